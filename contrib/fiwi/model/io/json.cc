// SPDX-License-Identifier: GPL-2.0-only
#include "json.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"
#include "text-file.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>

namespace ns3::fiwi
{

JsonInput::JsonInput(std::shared_ptr<const nlohmann::json> value,
                     std::string file,
                     std::string place)
    : m_value(std::move(value)),
      m_file(std::move(file)),
      m_place(std::move(place))
{
}

JsonInput
JsonInput::ReadFile(const std::string& path)
{
    return Parse(ReadTextFile(path), path);
}

JsonInput
JsonInput::Parse(const std::string& text, const std::string& name)
{
    using Event = nlohmann::json::parse_event_t;
    std::vector<std::set<std::string>> openObjects;
    const auto watch = [&](int depth, Event event, nlohmann::json& parsed) {
        FIWI_REFUSE_IF(depth > static_cast<int>(limits::NESTING),
                       name << ": nested deeper than " << limits::NESTING << " levels");
        if (event == Event::object_start)
        {
            openObjects.emplace_back();
        }
        else if (event == Event::object_end)
        {
            openObjects.pop_back();
        }
        else if (event == Event::key && !openObjects.back().insert(parsed).second)
        {
            throw InputError(name + ": the key " + parsed.dump() + " stands twice; keep one");
        }
        return true;
    };
    try
    {
        return {std::make_shared<nlohmann::json>(nlohmann::json::parse(text, watch, true, true)),
                name,
                ""};
    }
    catch (const nlohmann::json::exception& error)
    {
        // The library's message has the line and column after an identifier in brackets.
        const std::string cause = error.what();
        throw InputError(name + ": not valid JSON: " + cause.substr(cause.find("] ") + 2, 300));
    }
}

void
JsonInput::Fail(const std::string& complaint) const
{
    throw InputError(m_file + ": " + (m_place.empty() ? "the file" : m_place) + " " + complaint);
}

void
JsonInput::RequireType(bool matches, const std::string& wanted) const
{
    if (!matches)
    {
        Fail("must be " + wanted + ", not " +
             (m_value->is_structured() ? Message("an ", m_value->type_name()) : m_value->dump()));
    }
}

JsonInput
JsonInput::Child(const nlohmann::json& value, std::string place) const
{
    return {std::shared_ptr<const nlohmann::json>(m_value, &value), m_file, std::move(place)};
}

bool
JsonInput::IsNull() const
{
    return m_value->is_null();
}

bool
JsonInput::Has(const std::string& key) const
{
    return m_value->contains(key);
}

std::vector<std::string>
JsonInput::Keys() const
{
    RequireType(m_value->is_object(), "an object");
    std::vector<std::string> keys;
    for (const auto& item : m_value->items())
    {
        keys.push_back(item.key());
    }
    return keys;
}

void
JsonInput::AllowOnly(const std::vector<std::string>& keys) const
{
    for (const std::string& key : Keys())
    {
        if (std::find(keys.begin(), keys.end(), key) == keys.end())
        {
            Fail(Message("has the unknown key \"", key, "\"; the keys are ", Join(keys)));
        }
    }
}

JsonInput
JsonInput::operator[](const std::string& key) const
{
    RequireType(m_value->is_object(), "an object");
    if (!Has(key))
    {
        Fail("lacks the key \"" + key + "\"");
    }
    return Child(m_value->at(key), m_place.empty() ? key : m_place + "." + key);
}

std::vector<JsonInput>
JsonInput::Items(size_t least, size_t most) const
{
    RequireType(m_value->is_array(), "an array");
    const size_t count = m_value->size();
    if (count < least || count > most)
    {
        const char* relation = least == most ? "" : (count < least ? "at least " : "at most ");
        Fail(Message("has ", count, " items; give ", relation, count < least ? least : most));
    }
    std::vector<JsonInput> items;
    items.reserve(count);
    for (const nlohmann::json& item : *m_value)
    {
        items.push_back(Child(item, m_place + "[" + std::to_string(items.size()) + "]"));
    }
    return items;
}

double
JsonInput::Number(double least, double most) const
{
    RequireType(m_value->is_number(), "a number");
    const auto number = m_value->get<double>();
    if (number < least)
    {
        Fail(Message("is ", m_value->dump(), "; give at least ", least));
    }
    if (number > most)
    {
        Fail(Message("is ", m_value->dump(), "; give at most ", most));
    }
    return number;
}

double
JsonInput::Positive(double most) const
{
    const double number = Number(-HUGE_NUMBER, most);
    if (number <= 0)
    {
        Fail("is " + m_value->dump() + "; give a number above 0");
    }
    return number;
}

uint32_t
JsonInput::Integer(uint32_t least, uint32_t most) const
{
    const double number = Number(least, most);
    RequireType(number == std::floor(number), "a whole number");
    return static_cast<uint32_t>(number);
}

uint32_t
JsonInput::Index(size_t count) const
{
    const uint32_t index = Integer();
    if (index >= count)
    {
        Fail(Message("is ", index, ", but there are only ", count, ", counted from 0"));
    }
    return index;
}

std::vector<double>
JsonInput::Numbers(double least, double most) const
{
    RequireType(m_value->is_array(), "an array");
    std::vector<double> numbers;
    numbers.reserve(m_value->size());
    for (const nlohmann::json& item : *m_value)
    {
        // Long arrays are common, so an item's place is spelt out only to complain of it.
        const bool good =
            item.is_number() && item.get<double>() >= least && item.get<double>() <= most;
        numbers.push_back(
            good ? item.get<double>()
                 : Child(item, Message(m_place, "[", numbers.size(), "]")).Number(least, most));
    }
    return numbers;
}

std::vector<uint32_t>
JsonInput::Indices(size_t count) const
{
    std::vector<uint32_t> indices;
    for (const JsonInput& item : Items())
    {
        indices.push_back(item.Index(count));
    }
    return indices;
}

std::string
JsonInput::Text() const
{
    RequireType(m_value->is_string(), "a string");
    return m_value->get<std::string>();
}

JsonOutput::JsonOutput()
    : m_value(std::make_unique<nlohmann::ordered_json>())
{
}

JsonOutput::JsonOutput(double number)
    : m_value(std::make_unique<nlohmann::ordered_json>(number))
{
}

JsonOutput::JsonOutput(int number)
    : m_value(std::make_unique<nlohmann::ordered_json>(number))
{
}

JsonOutput::JsonOutput(uint32_t number)
    : m_value(std::make_unique<nlohmann::ordered_json>(number))
{
}

JsonOutput::JsonOutput(uint64_t number)
    : m_value(std::make_unique<nlohmann::ordered_json>(number))
{
}

JsonOutput::JsonOutput(const char* text)
    : m_value(std::make_unique<nlohmann::ordered_json>(text))
{
}

JsonOutput::JsonOutput(const std::string& text)
    : m_value(std::make_unique<nlohmann::ordered_json>(text))
{
}

JsonOutput::JsonOutput(const std::vector<double>& numbers)
    : m_value(std::make_unique<nlohmann::ordered_json>(numbers))
{
}

JsonOutput::JsonOutput(const std::vector<uint32_t>& numbers)
    : m_value(std::make_unique<nlohmann::ordered_json>(numbers))
{
}

JsonOutput::JsonOutput(const JsonOutput& other)
    : m_value(std::make_unique<nlohmann::ordered_json>(*other.m_value))
{
}

JsonOutput::JsonOutput(JsonOutput&& other) noexcept = default;
JsonOutput::~JsonOutput() = default;

JsonOutput&
JsonOutput::operator=(JsonOutput other) noexcept
{
    m_value = std::move(other.m_value);
    return *this;
}

JsonOutput
JsonOutput::Object()
{
    JsonOutput object;
    *object.m_value = nlohmann::ordered_json::object();
    return object;
}

JsonOutput
JsonOutput::Array()
{
    JsonOutput array;
    *array.m_value = nlohmann::ordered_json::array();
    return array;
}

JsonOutput
JsonOutput::Set(const std::string& key, JsonOutput value) &&
{
    return std::move(Set(key, std::move(value)));
}

JsonOutput&
JsonOutput::Set(const std::string& key, JsonOutput value) &
{
    (*m_value)[key] = std::move(*value.m_value);
    return *this;
}

JsonOutput&
JsonOutput::Append(JsonOutput value)
{
    m_value->push_back(std::move(*value.m_value));
    return *this;
}

std::string
JsonOutput::Dump(bool indented) const
{
    // A path need not be valid UTF-8, and must not cost the user their results.
    const auto onBadText = nlohmann::ordered_json::error_handler_t::replace;
    return m_value->dump(indented ? 2 : -1, ' ', false, onBadText) + "\n";
}

} // namespace ns3::fiwi
