// SPDX-License-Identifier: GPL-2.0-only
// Whole runs of fiwi-sim, with its start, its processes and its output files.
#include "support/run-program.h"
#include "support/test-files.h"

#include <benchmark/benchmark.h>
#include <fstream>

namespace ns3::fiwi::test
{

namespace
{

/// GNU time does the measuring, as a child of this process would inherit its peak of memory.
void
Program(benchmark::State& state, const std::vector<std::string>& options)
{
    for ([[maybe_unused]] auto iteration : state)
    {
        const TempFolder folder;
        std::vector<std::string> command{"time",
                                         "-f",
                                         "%e %U %S %M",
                                         "-o",
                                         "usage",
                                         ProgramPath("fiwi-sim"),
                                         "--report=false"};
        command.insert(command.end(), options.begin(), options.end());
        const ProgramResult result = RunProgram(command, folder.Path());
        double wallS = 0;
        double userS = 0;
        double systemS = 0;
        double memoryKib = 0;
        if (result.status != 0 ||
            !(std::ifstream(folder.Path("usage")) >> wallS >> userS >> systemS >> memoryKib))
        {
            state.SkipWithError(("fiwi-sim under GNU time ended with status " +
                                 std::to_string(result.status) + " " + result.err)
                                    .c_str());
            break;
        }
        state.SetIterationTime(wallS);
        state.counters["wall_s"] = wallS;
        state.counters["program_cpu_s"] = userS + systemS;
        state.counters["memory_mb"] = memoryKib * 1024 / 1e6;
    }
}

/// The feeder grows with the cells, so that every user's traffic stays the same. Sampling is off,
/// since its fixed effort would hide how the time grows.
std::vector<std::string>
ScaledOptions(int cells, int users, int files, int durationS)
{
    return {"--scenario=fiwi-ofdma",
            "--optimizer=exact",
            "--train=64",
            "--ns3::fiwi::ContentService::SinglePackets=0",
            "--warmup=0",
            "--cells=" + std::to_string(cells),
            "--users=" + std::to_string(users),
            "--backhaul=" + std::to_string(cells / 32) + "Gbps",
            "--files=" + std::to_string(files),
            "--duration=" + std::to_string(durationS)};
}

void
RunProgramOnce(benchmark::internal::Benchmark* run)
{
    run->Iterations(1)->UseManualTime()->Unit(benchmark::kMillisecond);
}

const std::vector<std::string> DEPLOYMENT_OPTIONS{"--scenario=fiwi-ofdma",
                                                  "--mode=plan",
                                                  "--runs=1000",
                                                  "--jobs=2"};

} // namespace

BENCHMARK_CAPTURE(Program, deployments, DEPLOYMENT_OPTIONS)->Apply(RunProgramOnce);
BENCHMARK_CAPTURE(Program, base, ScaledOptions(32, 200, 1000, 100))->Apply(RunProgramOnce);
BENCHMARK_CAPTURE(Program, cells_x10, ScaledOptions(320, 2000, 1000, 100))->Apply(RunProgramOnce);
BENCHMARK_CAPTURE(Program, files_x10, ScaledOptions(32, 200, 10'000, 100))->Apply(RunProgramOnce);
BENCHMARK_CAPTURE(Program, duration_x10, ScaledOptions(32, 200, 1000, 1000))->Apply(RunProgramOnce);
BENCHMARK_CAPTURE(Program, city, ScaledOptions(1024, 20'000, 1000, 2))->Apply(RunProgramOnce);

} // namespace ns3::fiwi::test
