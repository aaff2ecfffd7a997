// SPDX-License-Identifier: GPL-2.0-only
#include "support/random-graph.h"

#include "ns3/data-rate.h"
#include "ns3/fiwi-dynamics.h"
#include "ns3/fiwi-links.h"
#include "ns3/fiwi-prediction.h"
#include "ns3/fiwi-routing-strategy.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

using testing::HasSubstr;

static DelayBounds
BoundsOf(const BenchRun& run)
{
    return {run.network.GetController()->GetSnapshot(), run.network.GetController()->GetPlan()};
}

TEST(RandomGraphs, KeepTheirBoundsUnderEveryWorkload)
{
    const char* const workloads[] = {"saturated", "poisson", "saturated", "periodic", "isolated"};
    const char* seeds = std::getenv("FIWI_CASES");
    const uint32_t cases = seeds != nullptr ? std::stoi(seeds) : 500;
    double relayed = 0;
    for (uint32_t seed = 0; seed < cases; ++seed)
    {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        const Bench bench = RandomGraphBench(random);
        const std::string workload = workloads[seed % 5];
        std::map<std::string, std::string> attributes;
        if (workload == "poisson" || workload == "periodic")
        {
            attributes["RequestRate"] = std::to_string((1 + random() % 3) * 300);
        }
        BenchRun run(bench, workload, attributes);
        BoundedPackets bounded(run);
        run.Run(0.03);
        auto metrics = run.statistics->GetFigures();
        EXPECT_EQ(metrics["bound_violations"], 0);
        EXPECT_EQ(metrics["checked_packets"], bounded.all);
        EXPECT_TRUE(metrics["unchecked_packets"] == 0 || !bounded.bounds.WhyUnbounded().empty());
        if (metrics["timed_packets"] > 0)
        {
            EXPECT_GE(run.statistics->GetPacketDelays().GetMinS() + 1e-8,
                      bounded.bounds.GetNetworkFloorS().value());
        }
        const auto controller = run.network.GetController();
        const Prediction prediction = Predict(controller->GetSnapshot(), controller->GetPlan());
        for (const auto& estimate :
             {prediction.throughputBps, prediction.fileDelayS, prediction.originShare})
        {
            EXPECT_TRUE(!estimate || (estimate->value >= 0 && std::isfinite(estimate->value)));
        }
        relayed += bounded.relayed;
    }
    RecordProperty("relayed_packets", std::to_string(relayed));
    EXPECT_GT(relayed, 25 * cases);
}

/// origin - 100 Mb/s - office - 1 Gb/s - hut - PON - eight cells of five users who always miss.
static Bench
SlowMetro()
{
    Bench bench(Catalog({1}, {8e6}), std::vector(8, std::vector(5, 1e9)), 2e9);
    AddOlt(bench.deployment, 0, 1e9, 1e-5);
    bench.deployment.relays.push_back(MakeRelay("office"));
    bench.deployment.links[0].from = "office";
    bench.deployment.links.insert(bench.deployment.links.begin(),
                                  MakeWire("origin", "office", 1e8));
    bench.deployment.transport.overheads = true;
    return bench;
}

TEST(WayBound, IsNearlyReachedOverThreeHops)
{
    for (const Forwarding forwarding : {Forwarding::CUT_THROUGH, Forwarding::STORE_AND_FORWARD})
    {
        Bench bench = SlowMetro();
        bench.deployment.catalog = Catalog({1}, {8e5});
        bench.deployment.transport.forwarding = forwarding;
        BenchRun run(bench, "saturated");
        run.Run(0.5);
        const double reached =
            run.Metric("packet_delay_max_s") / BoundsOf(run).GetNetworkBoundS().value();
        RecordProperty(forwarding == Forwarding::CUT_THROUGH ? "cut" : "stored",
                       std::to_string(reached));
        EXPECT_EQ(run.Metric("bound_violations"), 0);
        EXPECT_GT(reached, 0.7);
    }
}

TEST(WayBound, CatchesAWireThatIsSlowerOrQuickerThanStated)
{
    for (const double share : {0.9, 1.0, 1.1})
    {
        Bench bench = SlowMetro();
        // A crowd tests the bound, and a lone download the floor.
        BenchRun run(bench, share > 1 ? "isolated" : "saturated");
        run.network.GetOriginDevices().front()->GetChannel()->SetAttribute(
            "IdealRate",
            DataRateValue(DataRate(static_cast<uint64_t>(share * 1e8))));
        run.Run(0.3);
        EXPECT_EQ(run.Metric("bound_violations") > 0, share != 1) << share;
    }
}

TEST(WayBound, HasTheFloorOfALonePacket)
{
    Bench bench = SlowMetro();
    bench.deployment.catalog = Catalog({1}, {8000});
    BenchRun run(bench, "isolated");
    run.Run(0.01);
    const double floorS = 8 * 1040 * (1 / 1e8 + 1 / 1e9 + 1 / 2e9 + 1 / 1e9) + 1e-5 + 1e-4;
    EXPECT_NEAR(BoundsOf(run).GetNetworkFloorS().value(), floorS, 3e-6);
    EXPECT_NEAR(run.Metric("packet_delay_max_s"), BoundsOf(run).GetNetworkFloorS().value(), 1e-8);
}

/// Two cells, each with the file that the other lacks.
static Bench
Neighbours(double neighbourBps)
{
    Bench bench(Catalog({1, 1}, {8e5, 8e5}), {std::vector(30, 1e8), {1e8}}, 1e9);
    bench.plan.cells[0].cached = {{0, 1}};
    bench.plan.cells[1].cached = {{1, 1}};
    bench.deployment.neighbourBps = neighbourBps;
    bench.deployment.routing = "nearest";
    bench.deployment.transport.overheads = true;
    AddOlt(bench.deployment, 0, 1e9, 0.01);
    return bench;
}

TEST(WayBound, AllowsForTheCreditOfTheOtherDirection)
{
    // The lone user's content shares its wire only with the asking of thirty others.
    Bench bench = Neighbours(1e7);
    bench.deployment.links = {MakeWire("origin", "cell0", 1e6), MakeWire("origin", "cell1", 1e6)};
    bench.deployment.relays.clear();
    BenchRun run(bench, "saturated");
    run.Run(3);
    EXPECT_EQ(run.Metric("bound_violations"), 0);
    EXPECT_EQ(run.Metric("checked_packets"), run.Metric("packets"));
    Snapshot alone = run.network.GetController()->GetSnapshot();
    Plan plan = bench.plan;
    plan.cells[0].access.clear();
    EXPECT_GT(BoundsOf(run).GetBoundS(30), 1.5 * DelayBounds(alone, plan).GetBoundS(30));
}

static void
ExpectUnbounded(const Bench& bench, const std::string& reason)
{
    BenchRun run(bench, "saturated");
    run.Run(0.5);
    const DelayBounds bounds = BoundsOf(run);
    EXPECT_THAT(bounds.WhyUnbounded(), HasSubstr(reason));
    EXPECT_FALSE(bounds.GetNetworkBoundS());
    EXPECT_TRUE(bounds.GetNetworkFloorS());
    EXPECT_GT(run.Metric("unchecked_packets"), 0);
    EXPECT_EQ(run.Metric("checked_packets"),
              run.statistics->GetPacketDelays({{}, true}).GetCount());
}

TEST(WayBound, IsAbsentWithItsReasonWhereNoneIsProven)
{
    ExpectUnbounded(Neighbours(0), "the PON from 'cell0' and 1 more to 'olt' guarantees no rate");
    Bench bench = SlowMetro();
    bench.deployment.links[0].loss = 0.01;
    ExpectUnbounded(bench, "the wire from 'origin' to 'office' loses packets");
    bench = SlowMetro();
    bench.deployment.transport.forwarding = Forwarding::STORE_AND_FORWARD;
    bench.deployment.catalog = Catalog({1}, {8e4});
    bench.deployment.relays[0].bufferBytes = 39e4;
    ExpectUnbounded(bench, "the buffer of 'olt' is too small");
}

TEST(WayBound, IsNotClaimedOnceALinkFails)
{
    Bench bench = SlowMetro();
    bench.deployment.links.push_back(MakeWire("origin", "olt", 1e10));
    BenchRun run(bench, "saturated");
    DynamicsSetup setup;
    setup.replanning = Replanning::NONE;
    Dynamics dynamics(run.network, setup);
    dynamics.FailLink("origin", "olt", Seconds(0.01));
    run.Run(0.2);
    EXPECT_EQ(run.Metric("bound_violations"), 0);
    EXPECT_GT(run.Metric("unchecked_packets"), 0);
}

/// Asks any node at all.
class RoamingRoutingStrategy : public RoutingStrategy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::RoamingRoutingStrategy")
                                .SetParent<RoutingStrategy>()
                                .AddConstructor<RoamingRoutingStrategy>();
        return tid;
    }

    std::optional<uint32_t> ChooseSupplier(uint32_t /*cell*/, uint32_t /*file*/) override
    {
        return m_calls++ % GetRoutes().GetGraph().nodes.size();
    }

  private:
    uint32_t m_calls{0};
};

NS_OBJECT_ENSURE_REGISTERED(RoamingRoutingStrategy);

TEST(WayBound, CoversEveryChoiceOfAUsersStrategy)
{
    Bench bench(Catalog({1}, {8e4}), {{1e8, 1e8}}, 1e9);
    bench.deployment.relays = {MakeRelay("aside")};
    bench.deployment.links = {MakeWire("origin", "cell0", 1e9), MakeWire("cell0", "aside", 1e7)};
    const double straightS = BoundsOf(BenchRun(bench, "saturated")).GetNetworkBoundS().value();
    bench.deployment.routing = "roaming";
    BenchRun run(bench, "saturated");
    run.Run(1);
    EXPECT_GT(run.Metric("packet_delay_max_s"), 2 * straightS);
    EXPECT_EQ(run.Metric("bound_violations"), 0);
    EXPECT_EQ(run.Metric("checked_packets"), run.Metric("packets"));
    const Prediction prediction = Predict(run.network.GetController()->GetSnapshot(), bench.plan);
    EXPECT_FALSE(prediction.throughputBps);
    EXPECT_THAT(prediction.whyAbsent, HasSubstr("'roaming'"));
}

TEST(WayBound, AllowsForALargerPieceThatWasAskedForEarlier)
{
    Bench bench(Catalog({1}, {8e6}), {{1e9}, {1e9}}, 1e8);
    bench.deployment.transport.overheads = true;
    bench.deployment.transport.scheduling = Scheduling::FIFO;
    bench.deployment.transport.forwarding = Forwarding::STORE_AND_FORWARD;
    // The second cell asks a little later, but is heard first.
    bench.deployment.users[1].position = {3000, 0, 0};
    bench.deployment.cells[1].fibreM = 100;
    bench.deployment.cells[1].bufferBytes = 10'000;
    BenchRun run(bench, "periodic", {{"RequestRate", "1"}});
    run.Run(0.5);
    EXPECT_GT(run.statistics->GetUser(1).packetDelayMaxS, 0.08);
    EXPECT_EQ(run.Metric("bound_violations"), 0);
}

TEST(WayBound, OfAChainNeedsNoGraph)
{
    for (uint32_t seed = 0; seed < 100; ++seed)
    {
        std::mt19937 random(seed);
        const Bench bench = RandomBench(random);
        const BenchRun run(bench, "saturated");
        Snapshot bare = run.network.GetController()->GetSnapshot();
        // A relay that nothing is joined to changes nothing, but has the graph read.
        Snapshot full = bare;
        full.relays.emplace_back();
        full.graph.nodes.insert(full.graph.nodes.begin() + full.cells.size(), {"spare"});
        for (HopState& hop : full.graph.hops)
        {
            ++(hop.from == full.cells.size() ? hop.from : hop.to);
        }
        bare.graph = {};
        const DelayBounds ofChain(bare, bench.plan);
        const DelayBounds ofGraph(full, bench.plan);
        EXPECT_EQ(ofChain.GetNetworkFloorS(), ofGraph.GetNetworkFloorS()) << seed;
        EXPECT_EQ(ofChain.GetNetworkBoundS(), ofGraph.GetNetworkBoundS()) << seed;
        const double chainBps = Predict(bare, bench.plan).throughputBps.value_or(Estimate()).value;
        EXPECT_NEAR(Predict(full, bench.plan).throughputBps.value_or(Estimate()).value,
                    chainBps,
                    1e-9 * chainBps)
            << seed;
    }
}

} // namespace ns3::fiwi::test
