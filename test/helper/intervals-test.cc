// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-network.h"

#include "ns3/rng-seed-manager.h"

#include <gtest/gtest.h>

namespace ns3::fiwi::test
{

TEST(SingleRunIntervals, CoverTheClosedFormsInAboutNineteenRunsOfTwenty)
{
    // M/G/1 at a load of 0.6: 1 ms with probability 0.9, else 11 ms. Both files are cached.
    Bench bench(Catalog({9, 1}, {8000, 88000}), {{8e6}}, 1e6);
    bench.Cache({{0, 1}, {1, 1}});
    bench.deployment.transport.scheduling = Scheduling::FIFO;
    const std::map<std::string, double> truth{
        {"throughput_bps", 0.6 * 8e6},
        {"file_delay_mean_s", 1e-3 * (2 + 0.3 * 13 / (2 * 0.4))}};
    std::map<std::string, int> covered;
    for (uint64_t seed = 1; seed <= 100; ++seed)
    {
        RngSeedManager::SetRun(seed);
        BenchRun run(bench, "poisson", {{"RequestRate", "300"}}, 1);
        run.Run(31);
        const auto intervals = run.statistics->GetIntervals();
        for (const auto& [key, value] : truth)
        {
            covered[key] += std::abs(run.Metric(key) - value) <= intervals.at(key) ? 1 : 0;
        }
    }
    RngSeedManager::SetRun(1);
    for (const auto& [key, runs] : covered)
    {
        EXPECT_GE(runs, 89) << key;
        EXPECT_LE(runs, 99) << key;
    }
}

} // namespace ns3::fiwi::test
