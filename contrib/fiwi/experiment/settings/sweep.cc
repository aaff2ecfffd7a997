// SPDX-License-Identifier: GPL-2.0-only
#include "sweep.h"

#include "../../model/problem/message.h"
#include "overrides.h"
#include "scenario-file.h"
#include "setting.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <filesystem>
#include <set>

namespace ns3::fiwi
{

namespace
{

constexpr size_t MOST_SWEEP_POINTS = 10'000;

/// The parts between separators that no backslash precedes, trimmed, with backslashes left in.
std::vector<std::string>
SplitUnescaped(const std::string& text, char separator)
{
    std::vector<std::string> parts(1);
    for (size_t i = 0; i < text.size(); ++i)
    {
        if (text[i] == separator)
        {
            parts.emplace_back();
            continue;
        }
        parts.back() += text[i];
        if (text[i] == '\\' && i + 1 < text.size())
        {
            parts.back() += text[++i];
        }
    }
    for (std::string& part : parts)
    {
        part.erase(0, part.find_first_not_of(" \t\r\n"));
        part.erase(part.find_last_not_of(" \t\r\n") + 1);
    }
    return parts;
}

std::string
WithoutEscapes(std::string text)
{
    for (size_t i = text.find('\\'); i != std::string::npos; i = text.find('\\', i + 1))
    {
        text.erase(i, 1);
    }
    return text;
}

std::string
ParseSweptValue(const std::string& name, const std::string& text, const std::string& folder)
{
    if (IsOverrideName(name))
    {
        return ParseOverride(name, text).value_or("auto");
    }
    const Setting& setting = RequireSetting(name);
    if (text == "auto")
    {
        return text;
    }
    const bool isPath = setting.kind == Setting::Kind::PATH && !text.empty();
    return setting.Parse(isPath ? (std::filesystem::path(folder) / text).string() : text);
}

SweepAxis
ParseAxis(const std::string& text, const std::string& folder)
{
    const size_t equals = text.find('=');
    FIWI_REFUSE_IF(equals == std::string::npos || equals == 0,
                   '"' + text + R"(" is not name=values; give, say, "radius=50,100;zipf=0.6,1")");
    SweepAxis axis{SplitUnescaped(text, '=').front(), {}};
    const std::set<std::string> fixed{"scenario", "problem", "sweep", "runs", "RngRun", "RngSeed"};
    FIWI_REFUSE_IF(fixed.count(axis.name) > 0 || IsAboutExecution(axis.name),
                   axis.name + " cannot be swept; give it one value");
    std::set<std::string> seen;
    for (const std::string& written : SplitUnescaped(text.substr(equals + 1), ','))
    {
        axis.values.push_back(ParseSweptValue(axis.name, WithoutEscapes(written), folder));
        FIWI_REFUSE_IF(!seen.insert(axis.values.back()).second,
                       axis.name << " has the value " << written << " twice; keep one");
    }
    return axis;
}

Sweep
ParseAxes(const std::string& text, const std::string& folder)
{
    Sweep sweep;
    std::set<std::string> names;
    size_t points = 1;
    for (const std::string& part : SplitUnescaped(text, ';'))
    {
        if (part.empty() && !sweep.empty())
        {
            continue;
        }
        const SweepAxis& axis = sweep.emplace_back(ParseAxis(part, folder));
        FIWI_REFUSE_IF(!names.insert(axis.name).second,
                       axis.name + " stands twice; give all its values in one list");
        points *= axis.values.size();
        FIWI_REFUSE_IF(points > MOST_SWEEP_POINTS,
                       "has too many combinations; give at most " << MOST_SWEEP_POINTS);
    }
    return sweep;
}

/// A changed setting must count at one point at least, as a request rate does among workloads.
void
RequireEffect(const std::vector<SweepPoint>& points,
              const std::string& name,
              const Setting::Idleness& whyIdle)
{
    std::string reason;
    for (const auto& [values, settings] : points)
    {
        if (settings.WasGiven(name))
        {
            reason = whyIdle(settings);
            if (reason.empty())
            {
                return;
            }
        }
    }
    FIWI_REFUSE_IF(!reason.empty(), name << ": " << reason);
}

Setting::Idleness
IdleWithout(const std::string& other, const std::vector<std::string>& wanted)
{
    return [other, wanted](const Settings& settings) {
        // Each link of a network file chooses its own kind.
        const bool upToLinks =
            (other == "pon" || other == "backhaulLink") && HasOwnNetwork(settings);
        const bool met = settings.Has(other) &&
                         (wanted.empty() ||
                          std::count(wanted.begin(), wanted.end(), settings.GetText(other)) > 0);
        return met || upToLinks ? ""
                                : Message("has an effect only with ",
                                          other,
                                          wanted.empty() ? "" : "=",
                                          Join(wanted, " or "));
    };
}

} // namespace

Sweep
ParseSweep(const std::string& text, const std::string& folder)
{
    try
    {
        return text == "none" ? Sweep() : ParseAxes(text, folder);
    }
    catch (const InputError& error)
    {
        throw InputError(Message("sweep: ", error.what()));
    }
}

std::string
FormatSweep(const Sweep& sweep)
{
    std::string text;
    for (const SweepAxis& axis : sweep)
    {
        text += (text.empty() ? "" : ";") + axis.name;
        char separator = '=';
        for (const std::string& value : axis.values)
        {
            text += separator;
            separator = ',';
            for (const char letter : value)
            {
                text += letter == ',' || letter == ';' || letter == '\\' ? "\\" : "";
                text += letter;
            }
        }
    }
    return text.empty() ? "none" : text;
}

std::vector<SweepPoint>
ExpandSweep(const Settings& settings)
{
    std::vector<SweepPoint> points{{{}, settings}};
    points.front().settings.Set("sweep", "none");
    for (const SweepAxis& axis : ParseSweep(settings.GetText("sweep")))
    {
        std::vector<SweepPoint> longer;
        for (const SweepPoint& point : points)
        {
            for (const std::string& value : axis.values)
            {
                longer.push_back(point);
                longer.back().values.push_back(value);
                longer.back().settings.Set(axis.name, value);
            }
        }
        points = std::move(longer);
    }
    for (const Setting* setting : AllSettings())
    {
        for (const auto& [other, wanted] : setting->onlyWith)
        {
            RequireEffect(points, setting->name, IdleWithout(other, wanted));
        }
        if (setting->whyIdle)
        {
            RequireEffect(points, setting->name, setting->whyIdle);
        }
    }
    return points;
}

bool
IsAboutExecution(const std::string& name)
{
    return name == "out" || name == "jobs" || name == "overwrite" || name == "report" ||
           name == "figure";
}

} // namespace ns3::fiwi
