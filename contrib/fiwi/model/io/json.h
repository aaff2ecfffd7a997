// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/**
 * A value inside a JSON file. Every accessor checks type and range, and throws an InputError that
 * names the file and the place, such as "p.json: cells[2].power_w". It also keeps nlohmann-json's
 * slow header out of all other sources.
 */
class JsonInput
{
  public:
    static constexpr double HUGE_NUMBER = 1e100;

    static JsonInput ReadFile(const std::string& path);
    /// @param name what errors call the text
    static JsonInput Parse(const std::string& text, const std::string& name);

    bool IsNull() const;
    bool Has(const std::string& key) const;
    std::vector<std::string> Keys() const;
    /// Refuses keys other than these, so that a misspelt one is not silently ignored.
    void AllowOnly(const std::vector<std::string>& keys) const;
    JsonInput operator[](const std::string& key) const;
    /// An array's items.
    std::vector<JsonInput> Items(size_t least = 0,
                                 size_t most = std::numeric_limits<size_t>::max()) const;

    double Number(double least = -HUGE_NUMBER, double most = HUGE_NUMBER) const;
    double Positive(double most = HUGE_NUMBER) const;
    /// A whole number, which may be written as 16.0.
    uint32_t Integer(uint32_t least = 0,
                     uint32_t most = std::numeric_limits<uint32_t>::max()) const;
    /// An index into `count` things.
    uint32_t Index(size_t count) const;
    std::vector<double> Numbers(double least = -HUGE_NUMBER, double most = HUGE_NUMBER) const;
    std::vector<uint32_t> Indices(size_t count) const;
    std::string Text() const;

    /// Throws an InputError: this value's place, then the complaint.
    [[noreturn]] void Fail(const std::string& complaint) const;

  private:
    JsonInput(std::shared_ptr<const nlohmann::json> value, std::string file, std::string place);
    JsonInput Child(const nlohmann::json& value, std::string place) const;
    void RequireType(bool matches, const std::string& wanted) const;

    std::shared_ptr<const nlohmann::json> m_value;
    std::string m_file;
    std::string m_place;
};

/// A JSON value being put together. Objects keep the order of their keys.
class JsonOutput
{
  public:
    /// null
    JsonOutput();
    JsonOutput(double number);
    JsonOutput(int number);
    JsonOutput(uint32_t number);
    JsonOutput(uint64_t number);
    JsonOutput(const char* text);
    JsonOutput(const std::string& text);
    JsonOutput(const std::vector<double>& numbers);
    JsonOutput(const std::vector<uint32_t>& numbers);
    JsonOutput(const JsonOutput& other);
    JsonOutput(JsonOutput&& other) noexcept;
    JsonOutput& operator=(JsonOutput other) noexcept;
    ~JsonOutput();

    static JsonOutput Object();
    static JsonOutput Array();

    /// An array of what `write` makes of each item.
    template <typename Range, typename Write>
    static JsonOutput Array(const Range& items, const Write& write)
    {
        JsonOutput array = Array();
        for (const auto& item : items)
        {
            array.Append(write(item));
        }
        return array;
    }

    JsonOutput& Set(const std::string& key, JsonOutput value) &;
    JsonOutput Set(const std::string& key, JsonOutput value) &&;
    JsonOutput& Append(JsonOutput value);
    /// The text, ending in a newline; on one line unless indented.
    std::string Dump(bool indented = false) const;

  private:
    std::unique_ptr<nlohmann::ordered_json> m_value;
};

} // namespace ns3::fiwi
