// SPDX-License-Identifier: GPL-2.0-only
#include "model/content/server.h"
#include "support/random-graph.h"
#include "support/test-errors.h"

#include "ns3/fiwi-dynamics.h"
#include "ns3/fiwi-links.h"

#include <gmock/gmock.h>
#include <list>

namespace ns3::fiwi::test
{

static const Server&
NodeNamed(const BenchRun& run, const std::string& name)
{
    return *Router::Of(*run.network.GetService()).Find(name);
}

static void
Fetch(BenchRun& run, uint32_t user, uint32_t file)
{
    run.network.GetUsers()[user].client->Request(file);
    run.Run(100);
}

/// origin - office - hut - PON - two cells with a user of 8 Mb/s each. Ten files of 100 kB.
static Bench
Tree(const std::string& policy)
{
    Bench bench(Catalog::Zipf(10, 8e5, 0), {{8e6}, {8e6}}, 1e8);
    Deployment& deployment = bench.deployment;
    deployment.relays = {MakeRelay("office", 1e6), MakeRelay("hut", 1e6)};
    deployment.links = {MakeWire("origin", "office", 1e9),
                        MakeWire("office", "hut", 4e8),
                        MakePon("hut", {"cell0", "cell1"})};
    for (auto* sites : {&deployment.cells, &deployment.relays})
    {
        for (CellSite& site : *sites)
        {
            site.cachePolicy = policy;
        }
    }
    return bench;
}

TEST(Graph, ALoneFileTakesTheSumOfItsHops)
{
    Bench bench = Tree("");
    {
        BenchRun run(bench);
        Fetch(run, 0, 0);
        // The radio's time for the file, and one packet on each other link.
        EXPECT_NEAR(run.completed.at(0).delayS, 0.1 + 8e3 * (1 / 1e9 + 1 / 4e8 + 1 / 1e8), 1e-8);
    }
    bench.deployment.transport.forwarding = Forwarding::STORE_AND_FORWARD;
    BenchRun run(bench);
    Fetch(run, 0, 0);
    EXPECT_NEAR(run.completed.at(0).delayS, 0.1 + 8e5 * (1 / 1e9 + 1 / 4e8 + 1 / 1e8), 1e-8);
}

TEST(Graph, AWindowFillsALongWay)
{
    Bench bench = Tree("");
    bench.deployment.transport.overheads = true;
    bench.deployment.links[0].delayS = 0.02;
    BenchRun run(bench);
    Fetch(run, 0, 0);
    EXPECT_NEAR(run.completed.at(0).delayS, 0.104 + 2 * 0.02, 1e-3);
}

TEST(Graph, AWindowFillsManySlowHops)
{
    Bench bench = Tree("");
    bench.deployment.links[0].rateBps = bench.deployment.links[1].rateBps = 9e6;
    bench.deployment.backhaulBps = 9e6;
    BenchRun run(bench);
    Fetch(run, 0, 0);
    EXPECT_NEAR(run.completed.at(0).delayS, 0.1 + 3 * 8e3 / 9e6, 1e-7);
}

TEST(Graph, StackedLruCachesCountAsTwoPlainListsDo)
{
    Bench bench = Tree("lru");
    bench.deployment.cells[0].storageBytes = 2e5;
    bench.deployment.relays[0].storageBytes = 5e5;
    bench.deployment.relays[1].storageBytes = 0;
    BenchRun run(bench);
    std::array<std::list<uint32_t>, 2> lists;
    std::array<uint64_t, 2> misses{};
    std::mt19937 random(1);
    for (int request = 0; request < 300; ++request)
    {
        const uint32_t file = random() % 10;
        Fetch(run, 0, file);
        bool missed = true;
        for (size_t level = 0; level < 2 && missed; ++level)
        {
            std::list<uint32_t>& list = lists[level];
            missed = std::count(list.begin(), list.end(), file) == 0;
            misses[level] += missed ? 1 : 0;
            list.remove(file);
            list.push_front(file);
            list.resize(std::min<size_t>(list.size(), level == 0 ? 2 : 5));
        }
    }
    EXPECT_EQ(NodeNamed(run, "hut").requests, misses[0]);
    EXPECT_EQ(NodeNamed(run, "office").requests - NodeNamed(run, "office").hits, misses[1]);
    EXPECT_EQ(NodeNamed(run, "origin").requests, misses[1]);
    EXPECT_EQ(NodeNamed(run, "origin").suppliedBytes, misses[1] * 100'000);
}

TEST(Graph, CopiesSaysWhoKeepsAFile)
{
    const auto holdersAfter = [](Copies copies, int requests) {
        Bench bench = Tree("lru");
        bench.deployment.copies = copies;
        BenchRun run(bench);
        for (int request = 0; request < requests; ++request)
        {
            Fetch(run, 0, 3);
        }
        std::string holders;
        for (const char* name : {"office", "hut", "cell0"})
        {
            holders += NodeNamed(run, name).GetCachedBytes(3, 1) > 0 ? name[0] : '-';
        }
        return holders;
    };
    EXPECT_EQ(holdersAfter(Copies::EVERYWHERE, 1), "ohc");
    EXPECT_EQ(holdersAfter(Copies::EDGE, 3), "--c");
    EXPECT_EQ(holdersAfter(Copies::DOWN, 1), "o--");
    EXPECT_EQ(holdersAfter(Copies::DOWN, 2), "oh-");
    EXPECT_EQ(holdersAfter(Copies::DOWN, 3), "ohc");
}

TEST(Graph, CellsServeEachOtherThroughTheOlt)
{
    for (const std::string routing : {"path", "nearest"})
    {
        Bench bench = Tree("");
        bench.deployment.routing = routing;
        bench.plan.cells[1].cached = {{0, 1}};
        BenchRun run(bench);
        Fetch(run, 0, 0);
        EXPECT_EQ(run.completed.size(), 1U);
        EXPECT_EQ(NodeNamed(run, "cell1").suppliedBytes, routing == "path" ? 0U : 100'000U);
        EXPECT_EQ(NodeNamed(run, "origin").requests, routing == "path" ? 1U : 0U);
    }
}

TEST(Graph, UnderHashEachFileLeavesTheOriginOnce)
{
    Bench bench = Tree("lru");
    bench.deployment.routing = "hash";
    bench.deployment.cells[0].storageBytes = bench.deployment.cells[1].storageBytes = 1e6;
    BenchRun run(bench);
    for (uint32_t request = 0; request < 40; ++request)
    {
        Fetch(run, request / 10 % 2, request % 10);
    }
    double storedBytes = 0;
    for (const char* name : {"office", "hut", "cell0", "cell1"})
    {
        storedBytes += NodeNamed(run, name).cache->GetStoredBytes();
    }
    EXPECT_EQ(storedBytes, 1e6);
    EXPECT_EQ(NodeNamed(run, "origin").requests, 10U);
}

TEST(Graph, ARelaySharesOneFetchAmongCells)
{
    Bench bench = Tree("");
    bench.deployment.transport.shareFetches = true;
    BenchRun run(bench);
    run.network.GetUsers()[0].client->Request(0);
    Fetch(run, 1, 0);
    EXPECT_EQ(run.completed.size(), 2U);
    EXPECT_EQ(NodeNamed(run, "origin").suppliedBytes, 100'000U);
}

TEST(Graph, ALossyWireCostsItsShareOfPackets)
{
    for (const uint32_t train : {1, 16})
    {
        Bench bench = Tree("");
        bench.deployment.links[1] = MakeWire("office", "hut", 4e6);
        bench.deployment.links[1].loss = 0.2;
        bench.deployment.transport.train = train;
        bench.singlePackets = 0;
        BenchRun run(bench, "saturated");
        run.Run(100);
        EXPECT_NEAR(run.Metric("throughput_bps") / 4e6, 0.8, 0.01);
        EXPECT_GT(run.Metric("dropped_packets"), 0.24 * run.Metric("packets"));
    }
}

TEST(Graph, APacketDroppedAnywhereIsSentAgain)
{
    for (const Scheduling scheduling : {Scheduling::ROUND_ROBIN, Scheduling::FIFO})
    {
        Bench bench = Tree("");
        bench.deployment.transport.overheads = true;
        bench.deployment.transport.scheduling = scheduling;
        bench.deployment.links[0].rateBps = 9e6;
        BenchRun run(bench);
        double dropped = 0;
        for (uint32_t request = 0; request < 6; ++request)
        {
            run.network.GetUsers()[request % 2].client->Request(request);
        }
        for (int step = 0; step < 3000; ++step)
        {
            for (const auto& device : run.network.GetDevices())
            {
                device->Withdraw([&](const Frame&) { return step % 7 == 0 && ++dropped > 0; },
                                 "noise");
            }
            run.Run(1e-4);
            const ByteLedger ledger = run.network.GetLedger();
            ASSERT_EQ(ledger.requested, ledger.delivered + ledger.inFlight + ledger.dropped);
        }
        run.Run(100);
        EXPECT_GT(dropped, 100);
        EXPECT_EQ(run.completed.size(), 6U);
    }
}

static DynamicsSetup
NoReplanning()
{
    DynamicsSetup setup;
    setup.replanning = Replanning::NONE;
    setup.handoverIntervalS = setup.replanIntervalS = 0;
    return setup;
}

TEST(Graph, AFailureIsRoutedAroundOrLeavesMissesUnserved)
{
    Bench bench = Tree("");
    bench.deployment.transport.scheduling = Scheduling::FIFO;
    bench.deployment.origins = {{"origin"}, {"mirror"}};
    bench.deployment.relays.push_back(MakeRelay("far"));
    bench.deployment.links.push_back(MakeWire("mirror", "far", 1e8));
    bench.deployment.links.push_back(MakeWire("far", "hut", 1e8));
    bench.Cache({{9, 1}});
    BenchRun run(bench);
    Dynamics dynamics(run.network, NoReplanning());
    dynamics.FailNode("office", Seconds(0.05));
    Fetch(run, 0, 0);
    EXPECT_NEAR(run.completed.at(0).delayS, 0.1, 0.005);
    EXPECT_NEAR(NodeNamed(run, "mirror").suppliedBytes, 50'000, 5'000);
    EXPECT_EQ(NodeNamed(run, "hut").requests, 1U);

    dynamics.FailLink("hut", "far", Seconds(0.05));
    Fetch(run, 0, 1);
    Fetch(run, 0, 9);
    EXPECT_EQ(run.completed.back().file, 9U);
    EXPECT_EQ(NodeNamed(run, "cell0").CountStranded(), 1U);
}

TEST(Graph, WhatCannotWorkIsRefusedWithItsPlace)
{
    const auto install = [](const std::function<void(Deployment&)>& change) {
        Bench bench = Tree("");
        bench.deployment.links[0].describedAt = "net.toml:7";
        change(bench.deployment);
        const BenchRun run(bench);
    };
    EXPECT_INPUT_ERROR(install([](Deployment& d) { d.links[0].rateBps = 0; }), "net.toml:7: ");
    EXPECT_INPUT_ERROR(install([](Deployment& d) { d.links[0].to = {"ofice"}; }), "'ofice'");
    EXPECT_INPUT_ERROR(install([](Deployment& d) { d.relays[1].name = "office"; }), "two nodes");
    EXPECT_INPUT_ERROR(install([](Deployment& d) { d.links[2].to.pop_back(); }),
                       "'cell1' has no way");
    EXPECT_INPUT_ERROR(install([](Deployment& d) { d.routing = "nerest"; }), "nearest");
}

/// Whether a working origin can be reached from a node, by a search of the test's own.
static bool
ReachesOrigin(const GraphState& graph, uint32_t start)
{
    std::set<uint32_t> seen{start};
    for (size_t round = 0; round < graph.nodes.size(); ++round)
    {
        for (const HopState& hop : graph.hops)
        {
            if (hop.working && seen.count(hop.to) > 0)
            {
                seen.insert(hop.from);
            }
        }
    }
    return graph.nodes[*seen.rbegin()].role == NodeRole::ORIGIN;
}

TEST(RandomGraphs, ConserveBytesEndEveryRequestThatHasAWayAndKeepTheirBounds)
{
    const char* seeds = std::getenv("FIWI_CASES");
    const uint32_t cases = seeds != nullptr ? std::stoi(seeds) : 400;
    double ended = 0;
    double stranded = 0;
    double sideways = 0;
    double relayed = 0;
    for (uint32_t seed = 0; seed < cases; ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const Bench bench = RandomGraphBench(random);
        BenchRun run(bench);
        BoundedPackets bounded(run);
        Router& router = Router::Of(*run.network.GetService());
        Dynamics dynamics(run.network, NoReplanning());
        for (uint32_t failure = 0; failure < seed % 3; ++failure)
        {
            const LiveHop& hop = router.GetHops()[random() % router.GetHops().size()];
            const Time when = MicroSeconds(random() % 20'000);
            random() % 3 == 0 && hop.asker->role != NodeRole::CELL
                ? dynamics.FailNode(hop.asker->name, when)
                : dynamics.FailLink(hop.asker->name, hop.supplier->name, when);
        }
        for (int step = 0; step < 8; ++step)
        {
            for (const User& user : run.network.GetUsers())
            {
                if (user.client->IsServed())
                {
                    user.client->Request(random() % bench.deployment.catalog.GetCount());
                }
            }
            run.Run(0.003);
            const ByteLedger ledger = run.network.GetLedger();
            ASSERT_EQ(ledger.requested, ledger.delivered + ledger.inFlight);
        }
        run.Run(1e5);

        const GraphState graph = router.Describe();
        std::vector<uint64_t> open(graph.nodes.size(), 0);
        for (const User& user : run.network.GetUsers())
        {
            open[user.access->GetBase()->GetIndex()] += user.client->GetUnfinishedCount();
        }
        for (const Server* server : router.GetServers())
        {
            SCOPED_TRACE(server->name);
            EXPECT_EQ(open[server->index], server->CountStranded());
            EXPECT_TRUE(open[server->index] == 0 || !ReachesOrigin(graph, server->index));
            EXPECT_TRUE(server->passages.empty());
            EXPECT_EQ(server->buffer ? server->buffer->GetReservedBytes() : 0, 0U);
            stranded += static_cast<double>(open[server->index]);
            sideways += server->role == NodeRole::CELL && server->suppliedBytes > 0 ? 1 : 0;
        }
        ended += static_cast<double>(run.completed.size());
        EXPECT_EQ(run.statistics->GetFigures()["bound_violations"], 0);
        // A failure ends the checking.
        if (seed % 3 == 0)
        {
            EXPECT_EQ(run.Metric("checked_packets"), bounded.all);
            relayed += bounded.relayed;
        }
    }
    EXPECT_GT(relayed, 10 * cases);
    EXPECT_GT(ended, 15 * cases);
    EXPECT_GT(stranded, cases / 4);
    EXPECT_GT(sideways, cases / 4);
}

} // namespace ns3::fiwi::test
