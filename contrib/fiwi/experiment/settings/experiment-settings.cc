// SPDX-License-Identifier: GPL-2.0-only
// The settings that say what to run and where its output goes.

#include "curve-name.h"
#include "setting.h"

namespace ns3::fiwi
{

namespace
{

const SettingGroup EXPERIMENT_SETTINGS(
    "Experiment",
    {
        Setting::Text("scenario",
                      "A preset or a TOML file; the default preset unless a problem file decides")
            .Optional(),
        Setting::Path("problem", "A problem file to solve, in place of a random deployment")
            .Optional(),
        Setting::Text("figure",
                      "Remake the papers' figures: a name, its start, a comma list, or all")
            .Optional(),
        Setting::Integer("runs", "Deployments per point", 1, 1'000'000).Fallback("1"),
        Setting::Text("sweep",
                      "Values to try in all combinations, such as \"radius=50,100;zipf=0.6,1\"")
            .Fallback("none"),
        Setting::Text("curves",
                      "Columns of a run's tables to average over runs: TABLE:Y:X, or a comma list")
            .Optional()
            .Check(ParseCurves),
        Setting::Integer("jobs", "Runs at a time; by default one per core, or per MPI rank", 1, 512)
            .Optional(),
        Setting::Text("out", "The output folder").Fallback("results"),
        Setting::Flag("overwrite", "Discard another campaign that the output folder holds")
            .Fallback("false"),
    });

} // namespace

} // namespace ns3::fiwi
