// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "experiment/run/single-run.h"

namespace ns3::fiwi::test
{

using Options = std::map<std::string, std::string>;

inline Settings
SettingsWith(const Options& options, const std::string& scenario = "quickstart")
{
    Settings settings(scenario);
    for (const auto& [name, value] : options)
    {
        settings.Set(name, value);
    }
    return settings;
}

/// One small run of the options under `exact`, unless they say otherwise.
inline OptimizerResult
RunSmall(Options options)
{
    options.insert({{"optimizer", "exact"}, {"cells", "1"}});
    return RunOnce(SettingsWith(options), {}).optimizers.at(0);
}

inline std::string
TownFile(const std::string& name)
{
    return FIWI_SOURCE_DIR "/examples/town/" + name;
}

} // namespace ns3::fiwi::test
