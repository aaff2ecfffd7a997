// SPDX-License-Identifier: GPL-2.0-only
#include "setting.h"

#include "../../model/problem/message.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>
#include <filesystem>

namespace ns3::fiwi
{

namespace
{

std::string
ParseSettingNumber(const Setting& setting, const std::string& text)
{
    const double value = ParseQuantity(text, setting.unit);
    const bool broken = setting.kind == Setting::Kind::INTEGER && value != std::floor(value);
    FIWI_REFUSE_IF(broken || value < setting.least || value > setting.most,
                   text << (broken ? " is not a whole number" : " is out of range") << "; give "
                        << setting.DescribeValues());
    return FormatExactQuantity(value, setting.unit);
}

std::string
ParseSettingFlag(std::string text)
{
    const std::string written = text;
    std::transform(text.begin(), text.end(), text.begin(), [](unsigned char letter) {
        return std::tolower(letter);
    });
    if (text == "true" || text == "t" || text == "1" || text == "1.0")
    {
        return "true";
    }
    if (text == "false" || text == "f" || text == "0" || text == "0.0")
    {
        return "false";
    }
    throw InputError(Message('"', written, "\" is neither true nor false"));
}

std::string
ParseSettingPath(const std::string& text)
{
    std::error_code error;
    const auto status = std::filesystem::status(text, error);
    FIWI_REFUSE_IF(error, text << ": cannot be read (" << error.message() << ")");
    FIWI_REFUSE_IF(!std::filesystem::is_regular_file(status),
                   text + ": is a folder, pipe or device; give a file that can be read again");
    return std::filesystem::absolute(text).string();
}

void
RequireUsableText(const Setting& setting, const std::string& text)
{
    if (text.empty())
    {
        const std::string values = setting.DescribeValues();
        throw InputError("is empty; give " + (values.empty() ? "a value" : values));
    }
    FIWI_REFUSE_IF(text.find('\0') != std::string::npos, "holds a zero byte");
}

std::string
ParseByKind(const Setting& setting, const std::string& text)
{
    switch (setting.kind)
    {
    case Setting::Kind::QUANTITY:
    case Setting::Kind::INTEGER:
        return ParseSettingNumber(setting, text);
    case Setting::Kind::FLAG:
        return ParseSettingFlag(text);
    case Setting::Kind::PATH:
        return ParseSettingPath(text);
    case Setting::Kind::CHOICE:
        FIWI_REFUSE_IF(std::count(setting.choices.begin(), setting.choices.end(), text) == 0,
                       '"' << text << "\" is not one of " << Join(setting.choices));
        break;
    case Setting::Kind::TEXT:
        break;
    }
    return text;
}

} // namespace

Setting
Setting::Quantity(std::string name, std::string help, Unit unit, double least, double most)
{
    return {std::move(name), std::move(help), Kind::QUANTITY, unit, least, most};
}

Setting
Setting::Number(std::string name, std::string help, double least, double most)
{
    return Quantity(std::move(name), std::move(help), Unit::NONE, least, most);
}

Setting
Setting::Integer(std::string name, std::string help, uint32_t least, uint32_t most)
{
    Setting setting = Number(std::move(name), std::move(help), least, most);
    setting.kind = Kind::INTEGER;
    return setting;
}

Setting
Setting::Flag(std::string name, std::string help)
{
    return {std::move(name), std::move(help), Kind::FLAG};
}

Setting
Setting::Choice(std::string name, std::string help, std::vector<std::string> choices)
{
    Setting setting{std::move(name), std::move(help), Kind::CHOICE};
    setting.choices = std::move(choices);
    return setting;
}

Setting
Setting::Text(std::string name, std::string help)
{
    return {std::move(name), std::move(help), Kind::TEXT};
}

Setting
Setting::Path(std::string name, std::string help)
{
    return {std::move(name), std::move(help), Kind::PATH};
}

Setting&
Setting::Fallback(std::string value)
{
    fallback = std::move(value);
    return *this;
}

Setting&
Setting::Optional()
{
    optional = true;
    return *this;
}

Setting&
Setting::OfDeployment()
{
    ofDeployment = true;
    return *this;
}

Setting&
Setting::OnlyWith(std::string other, std::vector<std::string> values)
{
    onlyWith[std::move(other)] = std::move(values);
    return *this;
}

Setting&
Setting::IdleIf(Idleness why)
{
    whyIdle = std::move(why);
    return *this;
}

Setting&
Setting::Implies(std::string other, std::string value)
{
    implies[std::move(other)] = std::move(value);
    return *this;
}

Setting&
Setting::Check(Checker checker)
{
    check = std::move(checker);
    return *this;
}

std::string
Setting::Parse(const std::string& text) const
{
    try
    {
        RequireUsableText(*this, text);
        std::string value = ParseByKind(*this, text);
        if (check)
        {
            check(value);
        }
        return value;
    }
    catch (const InputError& error)
    {
        throw InputError(name + ": " + error.what());
    }
}

std::string
Setting::DescribeValues() const
{
    switch (kind)
    {
    case Kind::QUANTITY:
    case Kind::INTEGER:
        return FormatExactQuantity(least, unit) + " to " + FormatExactQuantity(most, unit);
    case Kind::FLAG:
        return "true or false";
    case Kind::PATH:
        return "a file";
    case Kind::CHOICE:
    case Kind::TEXT:
        break;
    }
    return Join(choices);
}

} // namespace ns3::fiwi
