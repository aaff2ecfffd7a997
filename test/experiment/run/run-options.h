// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "experiment/run/single-run.h"

#include <algorithm>
#include <sstream>

namespace ns3::fiwi::test
{

using Options = std::map<std::string, std::string>;

/// Reads "name=value name=value".
inline Options
OptionsOf(const std::string& text)
{
    Options options;
    std::istringstream words(text);
    for (std::string word; words >> word;)
    {
        options[word.substr(0, word.find('='))] = word.substr(word.find('=') + 1);
    }
    return options;
}

inline std::vector<OptimizerResult>
RunWith(Options options)
{
    const auto scenario = options.extract("scenario");
    Settings settings = scenario ? Settings(scenario.mapped()) : Settings();
    for (const auto& [name, value] : options)
    {
        settings.Set(name, value);
    }
    return RunOnce(settings, {}).optimizers;
}

/// Under `exact`, unless the options name another.
inline OptimizerResult
RunOne(const std::string& options)
{
    return RunWith(OptionsOf("optimizer=exact " + options)).at(0);
}

inline std::vector<std::string>
MarksOf(const OptimizerResult& result)
{
    std::vector<std::string> marks;
    marks.reserve(result.warnings.size());
    for (const Warning& warning : result.warnings)
    {
        marks.push_back(warning.mark);
    }
    return marks;
}

} // namespace ns3::fiwi::test
