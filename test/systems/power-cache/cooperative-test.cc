// SPDX-License-Identifier: GPL-2.0-only
#include "graph-brute-force.h"
#include "model/problem/plan-check.h"
#include "sample-graphs.h"
#include "support/test-errors.h"

#include "ns3/fiwi-optimizer.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::powercache
{

namespace
{

using testing::HasSubstr;
using testing::IsEmpty;

Ptr<Optimizer>
Seeded(const std::string& name)
{
    const auto optimizer = Optimizer::Create(name, KIND);
    optimizer->AssignStreams(1);
    return optimizer;
}

/// Checks what `cooperative` claims for its plan.
Plan
Cooperate(const Snapshot& snapshot)
{
    Plan plan = Seeded("cooperative")->Optimize(snapshot);
    const Verdict verdict = Judge(snapshot, plan);
    EXPECT_THAT(verdict.broken, IsEmpty());
    EXPECT_THAT(CheckPlan(snapshot, plan), IsEmpty());
    EXPECT_NEAR(plan.objective.value_or(-1), verdict.objective, 1e-2 + 1e-9 * verdict.objective);
    EXPECT_GE(plan.bound.value_or(UNLIMITED), verdict.objective);
    return plan;
}

std::vector<uint32_t>
FilesIn(const CellPlan& plan)
{
    std::vector<uint32_t> files;
    files.reserve(plan.cached.size());
    for (const CachedFile& held : plan.cached)
    {
        files.push_back(held.file);
    }
    return files;
}

/// Cells with radios of over 100 Mb/s, free caches, and ten files of one bit.
Problem
TenFiles(size_t cells, double storageBits, double feederBps, double exponent = 0)
{
    return {Catalog::Zipf(10, 1, exponent),
            feederBps,
            1e7,
            2,
            1,
            0,
            std::vector<Cell>(cells, {2, storageBits, {1e3, 1e3}})};
}

/// origin - a relay for 3 files - a relay for 2 - a PON - two cells for 1.
Snapshot
TwoRelays(const std::string& routing, double metroBps)
{
    GraphBuilder builder(TenFiles(2, 1, 1e9, 1), routing);
    const uint32_t office = builder.AddNode(NodeRole::RELAY, 3);
    const uint32_t hut = builder.AddNode(NodeRole::RELAY, 2);
    builder.Link(builder.AddNode(NodeRole::ORIGIN), {office}, metroBps, 1e-3);
    builder.Link(office, {hut}, 1e10, 1e-3);
    builder.FeedAll(hut);
    return builder.snapshot;
}

} // namespace

TEST(Cooperative, IsNearBruteForceAndBelowItsBound)
{
    for (const char* routing : {"path", "nearest", "hash"})
    {
        int beatsExact = 0;
        for (int seed = 0; seed < 30; ++seed)
        {
            SCOPED_TRACE(std::string(routing) + ", seed " + std::to_string(seed));
            std::mt19937 random(seed);
            const Snapshot snapshot = DrawSmallGraph(random, routing);
            if (SplitsByFeeder(snapshot))
            {
                continue;
            }
            const double optimumBps = GraphBruteForce(snapshot).FindOptimumBps();
            const Plan plan = Cooperate(snapshot);
            const double sumBps = plan.objective.value_or(-1);
            EXPECT_GE(sumBps, 0.99 * optimumBps);
            EXPECT_LE(sumBps, optimumBps + 1);
            EXPECT_GE(plan.bound.value_or(-1), optimumBps);
            if (const Verdict exact = Judge(snapshot, Seeded("exact")->Optimize(snapshot));
                exact.broken.empty())
            {
                EXPECT_GE(sumBps, exact.objective * (1 - 1e-8));
                beatsExact += sumBps > 1.1 * exact.objective ? 1 : 0;
            }
        }
        EXPECT_GT(beatsExact, 3);
    }
}

TEST(Cooperative, IsExactOnAChain)
{
    std::mt19937 random(1);
    GraphBuilder builder(DrawPaperProblem(random, 8, 6, 1e8), "nearest");
    builder.FeedAll(builder.AddNode(NodeRole::ORIGIN));
    const Plan exact = Seeded("exact")->Optimize(builder.snapshot);
    const Plan plan = Cooperate(builder.snapshot);
    EXPECT_EQ(plan.objective, exact.objective);
    EXPECT_TRUE(exact.bound);
    EXPECT_EQ(plan.bound, exact.bound);
}

TEST(Cooperative, PoolsTheCachesOfNeighbours)
{
    // Four caches of two files leave two of ten to the feeder; alone, each leaves eight.
    const Snapshot snapshot = MakeMesh(TenFiles(4, 2, 1e6), "nearest", 1e10);
    const Plan plan = Cooperate(snapshot);
    EXPECT_NEAR(plan.objective.value_or(0), 5e6, 1);
    EXPECT_NEAR(plan.bound.value_or(0), 5e6, 1e4);
    for (const CellPlan& cell : plan.cells)
    {
        EXPECT_EQ(cell.access.size(), 2U) << "equal cells are throttled, not switched off";
    }
    const Plan exact = Seeded("exact")->Optimize(snapshot);
    EXPECT_NEAR(Judge(snapshot, exact).objective, 1.25e6, 1);
    EXPECT_FALSE(exact.bound);
}

TEST(Cooperative, FillsRelaysEvenWhereNoLinkIsFull)
{
    const Plan plan = Cooperate(TwoRelays("path", 1e11));
    EXPECT_EQ(plan.relays.at(0).cached.size(), 3U);
    EXPECT_EQ(plan.relays.at(1).cached.size(), 2U);
}

TEST(Cooperative, ComesNearItsBoundWithManyFiles)
{
    std::mt19937 random(1);
    Problem problem = DrawPaperProblem(random, 4, 6, 5e7);
    // More files than the search takes one by one.
    problem.catalog = DrawUnequalCatalog(random, 10'000, 4e7, 0.8);
    for (Cell& cell : problem.cells)
    {
        cell.storageBits = 2e10;
    }
    for (const char* routing : {"nearest", "hash"})
    {
        Snapshot snapshot = MakeMesh(problem, routing, 1e9);
        // Unlike `exact`, it takes cells that differ in this.
        snapshot.cells[0].amplifierFactor = 2;
        const Plan plan = Cooperate(snapshot);
        EXPECT_GT(plan.objective.value_or(0), 0.97 * plan.bound.value_or(UNLIMITED)) << routing;
    }
}

TEST(Cooperative, KeepsAGoodPlacementAndRefillsPowerAroundIt)
{
    std::mt19937 random(2);
    Snapshot snapshot = MakeMesh(DrawPaperProblem(random, 6, 6, 5e7), "nearest", 1e10);
    const Plan first = Cooperate(snapshot);
    for (size_t cell = 0; cell < first.cells.size(); ++cell)
    {
        snapshot.cells[cell].cached = first.cells[cell].cached;
    }
    const Plan refilled = Seeded("cooperative")->PlanPower(snapshot).value_or(Plan());
    EXPECT_NEAR(Judge(snapshot, refilled).objective / first.objective.value_or(0), 1, 1e-9);
    snapshot.users[0].paths[0].snrPerW[0] *= 2;
    const Plan second = Cooperate(snapshot);
    for (size_t cell = 0; cell < first.cells.size(); ++cell)
    {
        const std::vector<uint32_t> before = FilesIn(first.cells[cell]);
        const std::vector<uint32_t> after = FilesIn(second.cells[cell]);
        const auto isNew = [&](uint32_t file) {
            return !std::binary_search(before.begin(), before.end(), file);
        };
        EXPECT_LE(std::count_if(after.begin(), after.end(), isNew), after.size() / 4);
    }
}

TEST(Cooperative, CountsThePartsOfFilesThatCachesHold)
{
    // The cells have half of each file and the hut three quarters: a quarter crosses the metro
    // link.
    Snapshot snapshot = TwoRelays("path", 1e6);
    for (uint32_t file = 0; file < 10; ++file)
    {
        snapshot.cells[0].cached.push_back({file, 0.5});
        snapshot.cells[1].cached.push_back({file, 0.5});
        snapshot.relays[1].cached.push_back({file, 0.75});
    }
    const Plan plan = Seeded("cooperative")->PlanPower(snapshot).value_or(Plan());
    EXPECT_NEAR(plan.objective.value_or(0), 4e6, 1);
}

TEST(Cooperative, PlansAroundAReactiveCacheWithoutABound)
{
    Snapshot snapshot = TwoRelays("path", 1e6);
    snapshot.relays[1].cachePolicy = "lru";
    const Plan plan = Cooperate(snapshot);
    EXPECT_THAT(FilesIn(plan.relays[1]), testing::ElementsAre(0, 1));
    EXPECT_THAT(FilesIn(plan.relays[0]), testing::Each(testing::Gt(1)));
    EXPECT_FALSE(plan.bound);
}

TEST(Cooperative, SaysWhatItCannotPlan)
{
    const Snapshot own = TwoRelays("my-idea", 1e6);
    EXPECT_THAT(Seeded("cooperative")->WhyUnfit(own), HasSubstr("my-idea"));
    EXPECT_INPUT_ERROR(Judge(own, Seeded("exact")->Optimize(own)), "my-idea");
    EXPECT_THAT(Seeded("cooperative")->WhyUnfit(MakeMesh(TenFiles(513, 1, 1e6), "hash", 1e9)),
                HasSubstr("512 cells"));
}

TEST(GraphJudge, NamesEachLinkAndRelayThatAPlanOverloads)
{
    Snapshot snapshot = TwoRelays("path", 1e6);
    Plan plan = Seeded("exact")->Optimize(snapshot);
    EXPECT_THAT(Judge(snapshot, plan).broken, testing::ElementsAre(HasSubstr("from n4 to n2")));

    snapshot = TwoRelays("path", 1e10);
    EXPECT_THAT(Judge(snapshot, plan).broken, IsEmpty());
    snapshot.relays[0].cacheWPerBit = 1;
    snapshot.relays[0].powerW = 2;
    plan.relays[1].cached.push_back({9});
    EXPECT_THAT(Judge(snapshot, plan).broken,
                testing::ElementsAre(HasSubstr("power budget exceeded: relay n2"),
                                     HasSubstr("storage exceeded: relay n3")));
}

TEST(RelayFilling, EachRelayTakesWhatIsMissedMostBelowIt)
{
    Snapshot snapshot = TwoRelays("path", 1e9);
    Plan plan = Seeded("equal-share")->Optimize(snapshot);
    EXPECT_THAT(FilesIn(plan.cells[0]), testing::ElementsAre(0));
    EXPECT_THAT(FilesIn(plan.relays.at(1)), testing::ElementsAre(1, 2));
    EXPECT_THAT(FilesIn(plan.relays.at(0)), testing::ElementsAre(3, 4, 5));

    // The second cell misses the first file, whose popularity makes up for half the users.
    snapshot.cells[1].storageBits = 0;
    snapshot.relays[0].cacheWPerBit = 1;
    snapshot.relays[0].powerW = 2;
    plan = Seeded("equal-share")->Optimize(snapshot);
    EXPECT_THAT(FilesIn(plan.relays.at(1)), testing::ElementsAre(0, 1));
    EXPECT_THAT(FilesIn(plan.relays.at(0)), testing::ElementsAre(2, 3));
}

TEST(RelayFilling, UnderHashARelayTakesOnlyWhatPassesIt)
{
    GraphBuilder builder(TenFiles(1, 1, 1e9, 1), "hash");
    const uint32_t aside = builder.AddNode(NodeRole::RELAY, 3);
    builder.FeedAll(builder.AddNode(NodeRole::ORIGIN));
    builder.Link(0, {aside}, 1e9, 1e-5);
    const Routes routes(builder.snapshot.graph);
    std::vector<uint32_t> homed;
    for (uint32_t file = 1; file < 10 && homed.size() < 3; ++file)
    {
        if (routes.FindHome(0, file) == aside)
        {
            homed.push_back(file);
        }
    }
    EXPECT_EQ(FilesIn(Seeded("equal-share")->Optimize(builder.snapshot).relays.at(0)), homed);
}

} // namespace ns3::fiwi::powercache
