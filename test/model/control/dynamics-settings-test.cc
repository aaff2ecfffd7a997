// SPDX-License-Identifier: GPL-2.0-only
#include "support/run-program.h"
#include "support/test-files.h"

#include <fstream>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace ns3::fiwi::test
{
namespace
{

ProgramResult
RunSmallTown(std::vector<std::string> options, const TempFolder& folder)
{
    options.insert(options.begin(),
                   {"--cells=4",
                    "--users=16",
                    "--files=50",
                    "--fileSize=1MB",
                    "--storage=10MB",
                    "--duration=20s",
                    "--warmup=1s",
                    "--train=16",
                    "--optimizer=wf-fc,vabwf-dp"});
    return RunFiwiSim(options, folder.Path());
}

TEST(DynamicsSettingsTest, AChangingNetworkHasItsOwnMetricsAndNoAnalyticOnes)
{
    const TempFolder folder;
    const ProgramResult run = RunSmallTown({"--speed=20",
                                            "--driftInterval=5s",
                                            "--driftShare=50%",
                                            "--neighbourRate=1Gbps",
                                            "--coherenceTime=1s",
                                            "--failCell=2"},
                                           folder);
    ASSERT_EQ(run.status, 0) << run.err;
    const auto results =
        nlohmann::json::parse(std::ifstream(folder.Path("results/summary.json"))).at("results");
    for (const char* key : {"handovers",
                            "power_replans",
                            "cache_replans",
                            "update_origin_bytes",
                            "update_neighbour_bytes",
                            "throughput_bps"})
    {
        EXPECT_GT(results[0].at(key), 0) << key;
    }
    EXPECT_EQ(results[0].at("handovers"), results[1].at("handovers"));
    for (const char* key : {"predicted_throughput_bps",
                            "bound_throughput_bps",
                            "published_bound_bps",
                            "packet_delay_bound_s",
                            "bound_violations"})
    {
        EXPECT_FALSE(results[0].contains(key)) << key;
    }
}

TEST(DynamicsSettingsTest, PeriodsGoOnAfterACellFails)
{
    for (const std::string scenario : {"multicell-ofdma", "fair-hetnet"})
    {
        const TempFolder folder;
        const ProgramResult run = RunFiwiSim({"--scenario=" + scenario,
                                              "--periods=2",
                                              "--duration=1000s",
                                              "--failCell=1",
                                              "--failTime=10ms"},
                                             folder.Path());
        ASSERT_EQ(run.status, 0) << run.err;
        const auto summary =
            nlohmann::json::parse(std::ifstream(folder.Path("results/summary.json")));
        for (const auto& result : summary.at("results"))
        {
            EXPECT_GT(result.at("handovers"), 0) << scenario;
            EXPECT_LT(result.at("duration_s"), 1000) << scenario << ' ' << result.at("optimizer");
        }
    }
}

TEST(DynamicsSettingsTest, ASettingWithoutEffectIsRefused)
{
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"--speed=1", "--mode=plan"}, "speed: has no effect in plan mode"},
        {{"--replan=none"}, "replan: has an effect only with speed"},
        {{"--coherenceTime=1s", "--timeToTrigger=1s"}, "timeToTrigger: has an effect only"},
        {{"--speed=1", "--replan=power", "--neighbourRate=1Gbps"},
         "neighbourRate: has an effect only"},
        {{"--mobility=hierarchical"}, "makeUserMobility"},
        {{"--mobility=constant-position", "--speed=3"}, "has no speed"},
        {{"--mobility=teleport"}, "random-waypoint"},
        {{"--failCell=4"}, "give 0 to 3"},
        {{"--failCell=0", "--failTime=21s"}, "failTime"},
    };
    for (const auto& [options, message] : cases)
    {
        const TempFolder folder;
        const ProgramResult run = RunSmallTown(options, folder);
        EXPECT_EQ(run.status, 2) << message;
        EXPECT_THAT(run.err, testing::HasSubstr(message));
    }
}

TEST(DynamicsSettingsTest, EveryWayOfReplanningKeepsTheHeadroom)
{
    const TempFolder folder;
    const ProgramResult run = RunFiwiSim({"--cells=4",
                                          "--users=16",
                                          "--fileSize=1MB",
                                          "--storage=0",
                                          "--backhaul=40Mbps",
                                          "--headroom=0.3",
                                          "--speed=20",
                                          "--optimizer=exact",
                                          "--duration=20s",
                                          "--warmup=1s",
                                          "--train=16",
                                          "--report=false",
                                          "--sweep=replan=none,power"},
                                         folder.Path());
    ASSERT_EQ(run.status, 0) << run.err;
    const auto summary = nlohmann::json::parse(std::ifstream(folder.Path("results/summary.json")));
    for (const auto& result : summary.at("results"))
    {
        EXPECT_GT(result.at("handovers"), 10);
        EXPECT_NEAR(result.at("backhaul_utilization"), 0.7, 0.05);
    }
}

} // namespace
} // namespace ns3::fiwi::test
