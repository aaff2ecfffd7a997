// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/deployment/backhaul-choice.h"
#include "experiment/run/deployment/sites.h"
#include "own-run.h"
#include "support/run-program.h"
#include "support/test-errors.h"
#include "support/test-files.h"

namespace ns3::fiwi
{

namespace
{

Deployment
DeployedWith(const test::Options& options)
{
    const Settings settings = test::SettingsWith(options);
    Deployment deployment;
    deployment.catalog = DeployCatalog(settings);
    DeploySites(settings, deployment);
    ChooseBackhaul(settings, deployment);
    return deployment;
}

double
MeanDistanceToNeighbourM(const std::string& layout)
{
    const auto cells = DeployedWith({{"layout", layout}, {"cells", "400"}}).cells;
    double sumM = 0;
    for (const CellSite& cell : cells)
    {
        double nearestM = UNLIMITED;
        for (const CellSite& other : cells)
        {
            nearestM = &other == &cell
                           ? nearestM
                           : std::min(nearestM, CalculateDistance(cell.position, other.position));
        }
        sumM += nearestM;
    }
    return sumM / 400;
}

} // namespace

TEST(OwnDeployment, LayoutsSpaceTheirCellsAsTheyShould)
{
    for (const char* layout : {"hexagonal", "grid", "line"})
    {
        EXPECT_NEAR(MeanDistanceToNeighbourM(layout), 200, 1e-6) << layout;
    }
    // A Poisson process has 1 / (2 sqrt(density)), and a little more for the edges.
    EXPECT_NEAR(MeanDistanceToNeighbourM("poisson"), 95, 8);
    EXPECT_LT(MeanDistanceToNeighbourM("clustered"), 65);
    EXPECT_EQ(DeployedWith({{"layout", "grid"}, {"cells", "9"}}).cells[8].position,
              Vector(400, 400, 0));
    EXPECT_EQ(DeployedWith({{"layout", "line"}, {"cells", "9"}}).cells[8].position,
              Vector(1600, 0, 0));
}

TEST(OwnDeployment, RowsOverrideTheSettingsAndUsersFallInTheirDiscs)
{
    const test::TempFolder folder;
    const std::string sites = folder.Write("s.csv", "x,y,power,radius\n0,0,9W,\n5000,0,,10\n");
    const Deployment deployment = DeployedWith({{"sites", sites}, {"power", "5W"}});
    EXPECT_EQ(deployment.cells.at(0).powerW, 9);
    EXPECT_EQ(deployment.cells.at(1).powerW, 5);
    EXPECT_GT(deployment.users.size(), 100);
    for (const UserSite& user : deployment.users)
    {
        const uint32_t cell = user.cell.value_or(2);
        EXPECT_LE(CalculateDistance(user.position, deployment.cells.at(cell).position),
                  cell == 0 ? 100 : 10);
    }
    EXPECT_INPUT_ERROR(DeployedWith({{"sites", sites}, {"cells", "3"}}), "cells: has no effect");
    EXPECT_INPUT_ERROR(DeployedWith({{"sites", sites}, {"layout", "grid"}}),
                       "layout: has no effect");
}

TEST(OwnDeployment, ThePlateauFlattensTheHead)
{
    const auto popularity = DeployedWith({{"zipf", "2"}, {"plateau", "3"}}).catalog.GetPopularity();
    EXPECT_DOUBLE_EQ(popularity[0] / popularity[1], 25.0 / 16);
}

TEST(OwnDeployment, EachTreeHasAFeederOfItsOwn)
{
    for (const int trees : {1, 3})
    {
        auto result = test::RunSmall({{"cells", "6"},
                                      {"trees", std::to_string(trees)},
                                      {"users", "30"},
                                      {"pon", "ideal"},
                                      {"backhaul", "10Mbps"},
                                      {"storage", "0"},
                                      {"fileSize", "100kB"},
                                      {"duration", "10s"},
                                      {"overheads", "false"}});
        EXPECT_NEAR(result.metrics["throughput_bps"], trees * 10e6, trees * 0.1e6);
    }
    EXPECT_INPUT_ERROR(DeployedWith({{"trees", "33"}}), "give at most 32");
    EXPECT_INPUT_ERROR(DeployedWith({{"trees", "2"}, {"sites", test::TownFile("sites.csv")}}),
                       "the column tree");
}

TEST(OwnDeployment, AWirelessBackhaulGetsTheBaselineAndTheOthersSayWhyNot)
{
    test::Options options{{"cells", "3"},
                          {"users", "130"},
                          {"backhaulLink", "wireless"},
                          {"fileSize", "10kB"},
                          {"storage", "1MB"},
                          {"duration", "0.2s"}};
    auto results = RunOnce(test::SettingsWith(options), {}).optimizers;
    ASSERT_EQ(results.size(), 1);
    EXPECT_EQ(results[0].optimizer, "equal-share");
    EXPECT_THAT(results[0].notes, testing::Contains(testing::HasSubstr("it needs a PON")));
    EXPECT_EQ(results[0].metrics["unserved_users"], 0);
    EXPECT_NEAR(results[0].metrics["radio_power_w"], (5 - 8e6 * 6.25e-12) / 1.2, 1e-9);
    EXPECT_NEAR(results[0].metrics["hit_ratio"], results[0].metrics["planned_hit_ratio"], 0.03);
    EXPECT_EQ(results[0].metrics["bound_violations"], 0);
    EXPECT_INPUT_ERROR(test::RunSmall(options), "'exact' does not fit this network");
}

TEST(OwnDeployment, TheTownRunsToItsLastRequest)
{
    auto result = test::RunSmall({{"sites", test::TownFile("sites.csv")},
                                  {"cells", "6"},
                                  {"userFile", test::TownFile("users.csv")},
                                  {"catalog", test::TownFile("catalog.csv")},
                                  {"trace", test::TownFile("requests.csv")},
                                  {"cachePolicy", "lru"},
                                  {"train", "256"}});
    EXPECT_EQ(result.metrics["completed_requests"], 1000);
    EXPECT_EQ(result.tables["users"].rows.size(), 36);
    EXPECT_EQ(result.metrics["bound_violations"], 0);
}

TEST(Examples, EachClassIsChosenByItsName)
{
    const test::TempFolder folder;
    for (const auto& [program, choice] :
         test::Options{{"my-topology", "--layout=spiral"},
                       {"my-routing", "--routing=frugal"},
                       {"my-optimizer", "--optimizer=tithe"},
                       {"my-eviction", "--cachePolicy=largest-first"}})
    {
        const std::vector<std::string> options{choice,
                                               "--cells=3",
                                               "--users=9",
                                               "--fileSize=10kB",
                                               "--storage=100kB",
                                               "--duration=0.1s"};
        std::vector<std::string> command{test::ProgramPath(program)};
        command.insert(command.end(), options.begin(), options.end());
        const auto run = test::RunProgram(command, folder.Path());
        EXPECT_EQ(run.status, 0) << run.err;
        EXPECT_THAT(run.out, testing::HasSubstr("Hit ratio"));
        EXPECT_EQ(test::RunFiwiSim(options, folder.Path()).status, 2)
            << "the module knows " << choice;
    }
}

} // namespace ns3::fiwi
