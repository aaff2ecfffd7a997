// SPDX-License-Identifier: GPL-2.0-only
#include "outcome.h"

#include "../results/checksum.h"

#include <cstring>
#include <type_traits>

namespace ns3::fiwi
{

namespace
{

/// Moves values to or from bytes, so that one list of the fields serves both directions.
class OutcomeArchive
{
  public:
    /// Writes.
    explicit OutcomeArchive(std::string* output)
        : m_output(output)
    {
    }

    /// Reads bytes that have passed their checksum.
    explicit OutcomeArchive(std::string_view input)
        : m_input(input)
    {
    }

    template <typename... Values>
    void operator()(Values&... values)
    {
        (Transfer(values), ...);
    }

  private:
    void TransferBytes(void* data, size_t count)
    {
        if (m_output != nullptr)
        {
            m_output->append(static_cast<const char*>(data), count);
        }
        else
        {
            m_input.remove_prefix(m_input.copy(static_cast<char*>(data), count));
        }
    }

    template <typename Number, typename = std::enable_if_t<std::is_scalar_v<Number>>>
    void Transfer(Number& number)
    {
        TransferBytes(&number, sizeof number);
    }

    template <typename Sequence>
    void TransferSize(Sequence& sequence)
    {
        uint64_t size = sequence.size();
        Transfer(size);
        sequence.resize(size);
    }

    void Transfer(std::string& text)
    {
        TransferSize(text);
        TransferBytes(text.data(), text.size());
    }

    template <typename Item>
    void Transfer(std::vector<Item>& items)
    {
        TransferSize(items);
        for (Item& item : items)
        {
            Transfer(item);
        }
    }

    template <typename Value>
    void Transfer(std::map<std::string, Value>& map)
    {
        uint64_t size = map.size();
        Transfer(size);
        for (auto entry = map.begin(); size > 0; --size, ++entry)
        {
            std::string key = m_output != nullptr ? entry->first : "";
            Transfer(key);
            entry = map.try_emplace(entry, std::move(key));
            Transfer(entry->second);
        }
    }

    void Transfer(ResultTable& table)
    {
        auto& [columns, rows, texts] = table;
        (*this)(columns, rows);
    }

    void Transfer(Warning& warning)
    {
        auto& [mark, keys, note] = warning;
        (*this)(mark, keys, note);
    }

    // Structured bindings, so that a field added to a result cannot be forgotten here.
    void Transfer(OptimizerResult& result)
    {
        auto& [optimizer, metrics, intervals, tables, natures, notes, warnings, seconds] = result;
        (*this)(optimizer, metrics, tables, natures, notes, seconds);
    }

    void Transfer(Outcome& outcome)
    {
        auto& [optimizers, files] = outcome.result;
        (*this)(outcome.task, outcome.kind, outcome.cause, optimizers, files);
        // The records of release 0.1.0 end here, and reading past the end leaves a field empty.
        for (OptimizerResult& result : optimizers)
        {
            (*this)(result.intervals, result.warnings);
        }
        for (OptimizerResult& result : optimizers)
        {
            for (auto& [name, table] : result.tables)
            {
                (*this)(table.texts);
            }
        }
    }

    std::string* m_output{nullptr};
    std::string_view m_input;
};

} // namespace

std::string
EncodeOutcome(Outcome outcome)
{
    std::string bytes;
    OutcomeArchive archive(&bytes);
    archive(outcome);
    uint64_t checksum = Checksum(bytes);
    archive(checksum);
    return bytes;
}

std::optional<Outcome>
DecodeOutcome(std::string_view bytes)
{
    uint64_t checksum = 0;
    if (bytes.size() <= sizeof checksum)
    {
        return std::nullopt;
    }
    const std::string_view body = bytes.substr(0, bytes.size() - sizeof checksum);
    std::memcpy(&checksum, bytes.data() + body.size(), sizeof checksum);
    if (checksum != Checksum(body))
    {
        return std::nullopt;
    }
    Outcome outcome;
    OutcomeArchive archive(body);
    archive(outcome);
    return outcome;
}

} // namespace ns3::fiwi
