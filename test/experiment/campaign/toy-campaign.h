// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "experiment/program.h"
#include "experiment/settings/setting.h"
#include "model/io/json.h"
#include "model/io/text-file.h"
#include "support/run-program.h"
#include "support/test-files.h"

#include "ns3/random-variable-stream.h"
#include "ns3/rng-seed-manager.h"

#include <filesystem>
#include <fstream>
#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

inline const SettingGroup TOY_SETTINGS("Toy", {Setting::Path("toyInput", "A file").Optional()});
inline const PresetDeclaration TOY_PRESET({"toy", "toy", "For tests", {{"radius", "10m"}}});

/// Campaigns of a runner whose metrics are known, each in a process of its own.
class ToyCampaign : public testing::Test
{
  protected:
    /// The throughput is the radius times the run number; the second optimizer's is 5 more.
    static RunResult RunToy(const Settings& settings, const RunOptions& options)
    {
        const auto run = static_cast<double>(RngSeedManager::GetRun());
        // Its stream is numbered by a global counter, so it shows any trace of an earlier run.
        const double draw = CreateObject<UniformRandomVariable>()->GetValue();
        OptimizerResult first;
        first.optimizer = "first";
        first.metrics = {{"throughput_bps", settings.GetNumber("radius") * run}, {"draw", draw}};
        first.tables["curve"] = {{"x", "y"}, {{1, run}}};
        OptimizerResult second = first;
        second.optimizer = "=second,\"b\"";
        second.metrics["throughput_bps"] += 5;
        if (run > 1)
        {
            second.metrics["hit_ratio"] = 0.5;
            second.notes = {"A late note."};
        }
        RunResult result{{first, second}, {}};
        if (options.wantFiles)
        {
            result.files["problem.json"] = "{}";
            std::ofstream(options.folder + "/trace-" + settings.GetText("radius")) << "packets";
        }
        return result;
    }

    /// @param before is called with the run number at the start of each run
    ProgramResult Launch(std::vector<std::string> options,
                         const std::function<void(uint64_t)>& before = {}) const
    {
        if (options.empty() || options.front().rfind("--scenario", 0) != 0)
        {
            options.emplace_back("--scenario=toy");
        }
        options.insert(options.begin(), "toy");
        const Runner runner = [&](const Settings& settings, const RunOptions& runOptions) {
            if (before)
            {
                before(RngSeedManager::GetRun());
            }
            return RunToy(settings, runOptions);
        };
        return RunInChild([&] { return RunProgramWith(options, runner); }, m_folder.Path());
    }

    std::string Text(const std::string& name) const
    {
        return ReadTextFile(m_folder.Path(name));
    }

    bool Exists(const std::string& name) const
    {
        return std::filesystem::exists(m_folder.Path(name));
    }

    std::vector<JsonInput> Entries(const std::string& key, const std::string& out = "results") const
    {
        return JsonInput::ReadFile(m_folder.Path(out + "/summary.json"))[key].Items();
    }

    TempFolder m_folder;
};

} // namespace ns3::fiwi::test
