// SPDX-License-Identifier: GPL-2.0-only
#include "command-line.h"

#include "../../model/problem/message.h"
#include "setting.h"
#include "sweep.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <optional>

namespace ns3::fiwi
{

namespace
{

std::string
ValueOfOption(const Option& option)
{
    if (option.value)
    {
        return *option.value;
    }
    if (option.name.find("::") == std::string::npos && option.name.rfind("Rng", 0) != 0 &&
        RequireSetting(option.name).kind == Setting::Kind::FLAG)
    {
        return "true";
    }
    throw InputError(Message(option.name, ": needs a value; write --", option.name, "=VALUE"));
}

std::map<std::string, std::string>
CollectOptions(const std::vector<std::string>& arguments)
{
    std::map<std::string, std::string> options;
    for (const std::string& argument : arguments)
    {
        const Option option = SplitOption(argument);
        FIWI_REFUSE_IF(option.name.empty(),
                       '"' + argument +
                           "\" is not an option; write --name=value, in quotes if it has spaces");
        FIWI_REFUSE_IF(!options.emplace(option.name, ValueOfOption(option)).second,
                       option.name + ": is given twice; keep one");
    }
    return options;
}

void
RefuseSweptOptions(const Settings& settings, const std::map<std::string, std::string>& options)
{
    for (const SweepAxis& axis : ParseSweep(settings.GetText("sweep")))
    {
        const auto option = options.find(axis.name);
        FIWI_REFUSE_IF(
            option != options.end() && option->second != "auto" &&
                std::count(axis.values.begin(), axis.values.end(), "auto") == 0,
            axis.name + ": is also swept; leave it out, or give another --sweep or --sweep=none");
    }
}

Settings
SettingsOfOptions(const std::vector<std::string>& arguments,
                  const std::optional<Settings>& scenario)
{
    auto options = CollectOptions(arguments);
    const auto take = [&](const std::string& name) {
        const auto option = options.extract(name);
        return option.empty() ? "auto" : option.mapped();
    };
    const std::string named = take("scenario");
    Settings settings = scenario ? *scenario : Settings(named);
    // The problem goes first because it decides which other settings apply.
    settings.Set("problem", take("problem"));
    for (const auto& [name, value] : options)
    {
        settings.Set(name, value);
    }
    RefuseSweptOptions(settings, options);
    return settings;
}

} // namespace

Option
SplitOption(const std::string& argument)
{
    const size_t start = argument.find_first_not_of('-');
    if (start != 1 && start != 2)
    {
        return {};
    }
    const size_t equals = argument.find('=');
    if (equals == std::string::npos)
    {
        return {argument.substr(start), std::nullopt};
    }
    return {argument.substr(start, equals - start), argument.substr(equals + 1)};
}

std::optional<std::string>
FindOption(const std::vector<std::string>& arguments, const std::string& name)
{
    for (const std::string& argument : arguments)
    {
        if (const Option option = SplitOption(argument);
            option.name == name && option.value != "auto")
        {
            return option.value;
        }
    }
    return std::nullopt;
}

Settings
ParseOptions(const std::vector<std::string>& arguments, const std::optional<Settings>& scenario)
{
    try
    {
        return SettingsOfOptions(arguments, scenario);
    }
    catch (const InputError& error)
    {
        const std::string message = error.what();
        const bool aboutOption =
            std::any_of(arguments.begin(), arguments.end(), [&](const auto& argument) {
                return message.rfind(SplitOption(argument).name + ": ", 0) == 0;
            });
        throw InputError((aboutOption ? "--" : "") + message);
    }
}

} // namespace ns3::fiwi
