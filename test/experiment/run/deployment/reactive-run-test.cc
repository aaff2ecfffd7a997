// SPDX-License-Identifier: GPL-2.0-only
#include "own-run.h"
#include "support/test-errors.h"

#include "ns3/fiwi-network.h"
#include "ns3/fiwi-topology.h"
#include "ns3/simulator.h"

namespace ns3::fiwi
{

TEST(ReactiveRun, HitRatiosAgreeWithChe)
{
    for (const char* policy : {"lru", "fifo"})
    {
        auto result = test::RunSmall({{"cachePolicy", policy},
                                      {"users", "4"},
                                      {"exactUsers", "true"},
                                      {"fileSize", "1kB"},
                                      {"storage", "100kB"}});
        EXPECT_NEAR(result.metrics.at("hit_ratio"), result.metrics.at("che_hit_ratio"), 0.01);
        EXPECT_EQ(result.metrics.at("cache_fill"), 1);
        EXPECT_EQ(result.metrics.at("bound_violations"), 0);
        EXPECT_EQ(result.metrics.count("objective") + result.metrics.count("planned_hit_ratio"), 0);
    }
}

TEST(ReactiveRun, AMacroCellThatIsTheOriginKeepsItsFiles)
{
    const test::Options options{{"cachePolicy", "lru"},
                                {"fileSize", "10kB"},
                                {"storage", "1MB"},
                                {"duration", "200s"},
                                {"warmup", "0"}};
    auto result = RunOnce(test::SettingsWith(options, "cache-buffer"), {}).optimizers.at(0);
    // One request at a time, of about 5 s at the macro cell.
    EXPECT_GT(result.metrics["completed_requests"], 30);
    EXPECT_LT(result.metrics["unfinished_wait_max_s"], 100);
}

TEST(ReactiveRun, APolicyWithoutAModelGetsNoPrediction)
{
    const auto result = test::RunSmall({{"cachePolicy", "sieve"}, {"mode", "plan"}});
    EXPECT_EQ(result.metrics.count("che_hit_ratio") +
                  result.metrics.count("predicted_throughput_bps"),
              0);
}

TEST(ReactiveRun, AFullCacheAndItsRadioJustMeetThePowerBudget)
{
    CellSite site;
    site.cachePolicy = "lru";
    site.storageBytes = 10'000;
    site.cacheWPerBit = 3.0 / 80'000;
    Deployment deployment;
    deployment.catalog = Catalog::Zipf(100, 8000, 0.8);
    Topology::Create("line")->Place(deployment, 1, 0, site);
    deployment.users.emplace_back().position = {50, 0, 0};
    Network network(deployment);
    network.SetOptimizer("exact");
    network.StartWorkload("saturated");
    const Cell& cell = network.GetCells()[0];
    double emptyW = 0;
    Simulator::Schedule(NanoSeconds(1), [&] { emptyW = cell.power->GetCommittedW(); });
    Simulator::Stop(Seconds(1));
    Simulator::Run();
    EXPECT_NEAR(emptyW, 4, 1e-6);
    EXPECT_NEAR(cell.power->GetCommittedW(), 7, 1e-6);
    EXPECT_NEAR(cell.power->GetEnergy().cacheJ, 3, 0.1);
    Simulator::Destroy();

    EXPECT_INPUT_ERROR(test::RunSmall({{"cachePolicy", "lru"}, {"power", "3W"}}),
                       "a full lru cache draws 2 W");
    EXPECT_INPUT_ERROR(test::RunSmall({{"cachePolicy", "mru"}}), "or planned");
}

} // namespace ns3::fiwi
