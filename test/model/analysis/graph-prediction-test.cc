// SPDX-License-Identifier: GPL-2.0-only
#include "model/analysis/pace.h"
#include "model/analysis/planned-links.h"
#include "model/content/server.h"
#include "support/test-network.h"

#include "ns3/fiwi-links.h"
#include "ns3/fiwi-prediction.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

static Prediction
PredictionFor(const BenchRun& run)
{
    const auto controller = run.network.GetController();
    return Predict(controller->GetSnapshot(), controller->GetPlan());
}

static std::vector<CachedFile>
FilesFrom(uint32_t first, uint32_t end, uint32_t step = 1)
{
    std::vector<CachedFile> files;
    for (uint32_t file = first; file < end; file += step)
    {
        files.push_back({file, 1});
    }
    return files;
}

/// Four cells of five users, who have 6 to 14 Mb/s and ask for 100 files of 50 kB.
static Bench
FourCells()
{
    Bench bench(Catalog::Zipf(100, 4e5, 0.8),
                std::vector(4, std::vector{6e6, 8e6, 1e7, 12e6, 14e6}),
                5e7);
    bench.deployment.transport.overheads = true;
    return bench;
}

/// Two PONs of 50 Mb/s under an OLT's cache, behind 45 Mb/s.
static Bench
MetroTree()
{
    Bench bench = FourCells();
    bench.deployment.cells[2].tree = bench.deployment.cells[3].tree = 1;
    AddOlt(bench.deployment, 1e9, 45e6, 1e-3);
    bench.Cache(FilesFrom(0, 10));
    bench.plan.relays.emplace_back().cached = FilesFrom(10, 40);
    return bench;
}

/// Each has a quarter of the forty most popular files, and wires of 15 Mb/s to the other three.
static Bench
CooperatingCells()
{
    Bench bench = FourCells();
    bench.deployment.routing = "nearest";
    bench.deployment.neighbourBps = 15e6;
    for (uint32_t cell = 0; cell < 4; ++cell)
    {
        bench.plan.cells[cell].cached = FilesFrom(cell, 40, 4);
    }
    return bench;
}

/// A PON feeds one cell, and that the others over one or two wires. One file is held in parts.
static Bench
Mesh()
{
    Bench bench = FourCells();
    bench.deployment.backhaulBps = 8e7;
    bench.deployment.links = {MakePon("origin", {"cell0"}),
                              MakeWire("cell0", "cell1", 5e7, 1e-4),
                              MakeWire("cell1", "cell2", 2e7, 1e-4),
                              MakeWire("cell0", "cell3", 3e7, 1e-4),
                              MakeWire("cell3", "cell2", 1e7, 1e-4)};
    bench.Cache(FilesFrom(1, 10));
    bench.plan.cells[0].cached = FilesFrom(0, 25);
    bench.plan.cells[1].cached.push_back({0, 0.6});
    bench.plan.cells[2].cached.push_back({0, 0.2});
    return bench;
}

static double
CountOriginRequests(const BenchRun& run)
{
    return static_cast<double>(Router::Of(*run.network.GetService()).Find("origin")->requests);
}

/// Notes theory and packets, which --gtest_output=json shows.
static void
ExpectAgreement(const std::string& name, double predicted, double measured, double tolerance)
{
    testing::Test::RecordProperty(name,
                                  std::to_string(predicted) + ", " + std::to_string(measured));
    EXPECT_NEAR(predicted / measured, 1, tolerance) << name;
}

/// At a fixed rate, the busiest link has a load of 0.6.
static void
ExpectPredicted(const std::string& name,
                const Bench& bench,
                const std::string& workload,
                double tolerance)
{
    std::map<std::string, std::string> attributes;
    double completionsPerS = 0;
    {
        const BenchRun idle(bench, workload);
        const Snapshot& snapshot = idle.network.GetController()->GetSnapshot();
        completionsPerS = EstimatePace(snapshot, bench.plan).completionsPerS;
        if (workload == "poisson" || workload == "periodic")
        {
            const double rate = 0.6 / LoadPerRequestRate(snapshot, bench.plan);
            attributes["RequestRate"] = std::to_string(rate);
            completionsPerS = rate * static_cast<double>(snapshot.users.size());
        }
    }
    BenchRun run(bench, workload, attributes);
    run.Run((workload == "isolated" ? 1000 : 3000) / completionsPerS);
    const Prediction prediction = PredictionFor(run);
    ExpectAgreement(name + "_" + workload,
                    prediction.fileDelayS.value().value,
                    run.Metric("file_delay_mean_s"),
                    tolerance);
    EXPECT_NEAR(prediction.throughputBps.value().value / run.Metric("throughput_bps"), 1, 0.06);
    EXPECT_NEAR(prediction.originShare.value().value,
                CountOriginRequests(run) / run.Metric("requests"),
                0.04);
    EXPECT_FALSE(prediction.fileDelayS.value().exact);
    EXPECT_EQ(run.statistics->GetFigures()["bound_violations"], 0);
}

TEST(GraphPrediction, MeetsPacketsOnThreeKindsOfNetwork)
{
    for (auto [name, bench] :
         {std::pair("metro", MetroTree()), {"cooperating", CooperatingCells()}, {"mesh", Mesh()}})
    {
        ExpectPredicted(name, bench, "saturated", 0.05);
        ExpectPredicted(name, bench, "poisson", 0.07);
        ExpectPredicted(name, bench, "periodic", 0.07);
        ExpectPredicted(name, bench, "isolated", 0.03);
        bench.deployment.transport.forwarding = Forwarding::STORE_AND_FORWARD;
        ExpectPredicted(name + std::string("_stored"), bench, "saturated", 0.08);
    }
}

TEST(GraphPrediction, CountsAPonThatHashCrossesTwice)
{
    Bench bench = CooperatingCells();
    bench.deployment.neighbourBps = 0;
    bench.deployment.routing = "hash";
    AddOlt(bench.deployment, 0, 1e9, 0);
    ExpectPredicted("hash", bench, "saturated", 0.05);
}

TEST(GraphPrediction, AllowsForLosses)
{
    for (const double loss : {0.01, 0.1})
    {
        Bench bench = MetroTree();
        bench.deployment.links[0].loss = loss;
        bench.deployment.links[0].delayS = 0.005;
        for (const char* workload : {"saturated", "isolated"})
        {
            ExpectPredicted("loss" + std::to_string(loss), bench, workload, 0.08);
        }
    }
}

TEST(GraphPrediction, IsExactForALoneStoredDownload)
{
    Bench bench(Catalog({1}, {8e5}), {{8e6}}, 1e8);
    AddOlt(bench.deployment, 0, 4e7, 0);
    bench.deployment.transport.forwarding = Forwarding::STORE_AND_FORWARD;
    BenchRun run(bench, "isolated");
    run.Run(1);
    const Estimate delayS = PredictionFor(run).fileDelayS.value();
    EXPECT_TRUE(delayS.exact);
    EXPECT_NEAR(delayS.value, 0.128, 1e-8);
    EXPECT_NEAR(run.Metric("file_delay_mean_s"), 0.128, 1e-8);
}

TEST(GraphPrediction, SplitsAFileAmongThoseThatHoldItsParts)
{
    Bench bench(Catalog({1}, {8e5}), {{8e6}}, 1e8);
    AddOlt(bench.deployment, 1e6, 1e6, 0);
    bench.Cache({{0, 0.25}});
    bench.plan.relays.emplace_back().cached = {{0, 0.75}};
    const BenchRun run(bench, "poisson", {{"RequestRate", "10"}});
    // A quarter of 8 Mb/s.
    EXPECT_EQ(PredictionFor(run).unstable,
              "the wire from 'origin' to 'olt' is offered 2 times what it can carry");
}

TEST(GraphPrediction, IsAbsentWhereRelaysDoWhatNoModelCovers)
{
    Bench bench = MetroTree();
    bench.deployment.transport.shareFetches = true;
    EXPECT_THAT(PredictionFor(BenchRun(bench, "saturated")).whyAbsent, testing::HasSubstr("share"));
    bench = MetroTree();
    bench.deployment.relays[0].bufferBytes = 2000;
    const Prediction cramped = PredictionFor(BenchRun(bench, "isolated"));
    EXPECT_THAT(cramped.whyAbsent, testing::HasSubstr("the buffer of 'olt'"));
    EXPECT_FALSE(cramped.fileDelayS);
}

/// Reactive caches of 50 of 1,000 files in four cells, and of 200 at their OLT.
static void
ExpectOriginShare(const std::string& name,
                  const std::function<void(Deployment&)>& change,
                  double tolerance)
{
    Bench bench(Catalog::Zipf(1000, 800, 0.8), std::vector(4, std::vector{1e8}), 1e9);
    AddOlt(bench.deployment, 20'000, 1e9, 0);
    bench.deployment.relays[0].cachePolicy = "lru";
    for (CellSite& cell : bench.deployment.cells)
    {
        cell.storageBytes = 5'000;
        cell.cachePolicy = "lru";
    }
    change(bench.deployment);
    const double warmupS = 2;
    BenchRun run(bench, "poisson", {{"RequestRate", "1000"}}, warmupS);
    run.Run(warmupS);
    const double before = CountOriginRequests(run);
    run.Run(12);
    const double predicted = PredictionFor(run).originShare.value().value;
    ExpectAgreement(name,
                    predicted,
                    (CountOriginRequests(run) - before) / run.Metric("requests"),
                    tolerance);
    const auto controller = run.network.GetController();
    const PlannedLinks links(controller->GetSnapshot(), controller->GetPlan());
    ExpectAgreement(name + "_cells",
                    links.cells[0].missShare,
                    1 - run.Metric("hit_ratio"),
                    tolerance);
}

TEST(StackedCaches, LeaveTheOriginWhatCheSays)
{
    ExpectOriginShare(
        "everywhere",
        [](Deployment&) {},
        0.02);
    ExpectOriginShare(
        "small_olt",
        [](Deployment& d) { d.relays[0].storageBytes = 5'000; },
        0.02);
    ExpectOriginShare(
        "edge",
        [](Deployment& d) { d.copies = Copies::EDGE; },
        0.02);
    ExpectOriginShare(
        "down",
        [](Deployment& d) { d.copies = Copies::DOWN; },
        0.03);
    ExpectOriginShare(
        "hash",
        [](Deployment& d) { d.routing = "hash"; },
        0.02);
    for (const char* policy : {"fifo", "random", ""})
    {
        const auto change = [&](Deployment& d) {
            for (CellSite& cell : d.cells)
            {
                cell.cachePolicy = policy;
            }
            d.relays[0].cachePolicy = *policy != 0 ? policy : "lru";
        };
        ExpectOriginShare(*policy != 0 ? policy : "olt_alone", change, 0.05);
    }
    const auto addOffice = [](Deployment& d) {
        d.relays.push_back(MakeRelay("office", 30'000));
        d.relays.back().cachePolicy = "lru";
        d.links[0].from = "office";
        d.links.push_back(MakeWire("origin", "office", 1e9));
    };
    ExpectOriginShare("three_levels", addOffice, 0.06);
}

} // namespace ns3::fiwi::test
