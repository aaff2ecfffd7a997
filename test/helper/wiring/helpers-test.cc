// SPDX-License-Identifier: GPL-2.0-only
#include "by-hand.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "support/test-network.h"

#include "ns3/fiwi-links.h"
#include "ns3/fiwi-pon-helper.h"
#include "ns3/fiwi-radio-helper.h"
#include "ns3/fiwi-tracers.h"
#include "ns3/fiwi-wire-helper.h"

#include <fstream>

namespace ns3::fiwi::test
{

static Ptr<PowerModel>
AddPowerModel(const Ptr<Node>& node, const Ptr<NetDevice>& radio)
{
    const auto power = CreateObject<PowerModel>();
    node->AggregateObject(power);
    power->Meter(DynamicCast<BaseNetDevice>(radio), node->GetObject<CacheStore>());
    return power;
}

TEST(ByHand, ATreeWithARelayCacheIsMeasuredAndTraced)
{
    const TempFolder folder;
    {
        ByHand net(146'000);
        const Ptr<Node> origin = net.AddServer(NodeRole::ORIGIN);
        const Ptr<Node> office = net.AddServer(NodeRole::RELAY, 1e6);
        const NodeContainer cells{net.AddServer(NodeRole::CELL), net.AddServer(NodeRole::CELL)};
        net.servers.Join(WireHelper(1e10, MilliSeconds(50)).Install(origin, office));
        const RadioHelper radio;
        for (uint32_t cell = 0; cell < 2; ++cell)
        {
            net.servers.Join(WireHelper(1e7).Install(office, cells.Get(cell)));
            net.AddClients(radio.Install(cells.Get(cell), net.AddNode()));
        }
        AddPowerModel(office, nullptr);
        const Statistics statistics(net.service);
        TraceRequests(net.service, folder.Path("requests.csv"));

        const double missS = net.Fetch(0, 3);
        EXPECT_NEAR(missS - net.Fetch(1, 3), 2 * 0.05, 1e-5);
        const auto metrics = statistics.GetFigures();
        EXPECT_EQ(metrics.at("misses"), 2);
        EXPECT_EQ(statistics.GetCellBytes(1), 146'000U);
        // Each of the two wires that feed a cell carried one file; the metro wire does not count.
        EXPECT_NEAR(metrics.at("backhaul_utilization") * 2000, 100 * 1500 * 8 / 1e7, 1e-6);
        EXPECT_DOUBLE_EQ(metrics.at("circuit_energy_j"), 2 * 2000);
        EXPECT_EQ(statistics.GetEnergy(0).GetTotalJ(), 0);
        EXPECT_EQ(metrics.at("checked_packets"), 0);
        EXPECT_EQ(metrics.count("bound_violations"), 0U);
    }
    std::ifstream file(folder.Path("requests.csv"));
    EXPECT_EQ(std::count(std::istreambuf_iterator<char>(file), {}, '\n'), 3);
}

TEST(ByHand, AControllerGivesBoundsUnlessContentCrossesAnAdapter)
{
    for (const bool stock : {false, true})
    {
        ByHand net(1e5);
        const Ptr<Node> origin = net.AddServer(NodeRole::ORIGIN);
        const Ptr<Node> cell = net.AddServer(NodeRole::CELL, 3e5);
        const auto backhaul = stock ? AdapterHelper().Install(PointToPoint(origin, cell, 1e9, 0))
                                    : PonHelper().Install(origin, cell);
        net.servers.Join(backhaul);
        const RadioHelper radio;
        const auto access = radio.Install(cell, NodeContainer(net.AddNode(), net.AddNode()), 0);
        net.AddClients(access);
        AddPowerModel(cell, access.Get(0));
        const auto controller = CreateObject<Controller>();
        origin->AddApplication(controller);
        controller->SetOptimizer(Optimizer::Create("equal-share", "power-cache"));
        controller->Manage(radio.GetChannel(), {PortOf(backhaul, 1)}, net.service);
        ClientHelper(net.service).StartWorkload("saturated");
        const Statistics statistics(net.service, Time(), controller);
        ByHand::Run(0.05);

        auto metrics = statistics.GetFigures();
        EXPECT_GT(metrics.at("completed_requests"), 2);
        EXPECT_EQ(metrics.at(stock ? "unchecked_packets" : "checked_packets"),
                  metrics.at("packets"));
        EXPECT_EQ(metrics["bound_violations"], 0);
        EXPECT_GT(metrics.at("radio_energy_j"), 0);
    }
}

TEST(ByHand, RequestsFollowAUserToAnotherCell)
{
    ByHand net(1e7);
    const NodeContainer cells{net.AddFullCell(), net.AddFullCell()};
    const RadioHelper radio;
    const auto first = radio.Install(cells.Get(0), net.AddNode());
    const auto base = DynamicCast<BaseNetDevice>(radio.Install(cells.Get(1), {}).Get(0));
    net.AddClients(first);
    net.clients[0]->Request(0);
    ByHand::Run(0.01);
    DynamicCast<TerminalNetDevice>(first.Get(1))->Associate(base);
    RadioHelper::GrantEqually(base, 1);
    ByHand::Run(10);
    EXPECT_EQ(net.completed.at(0).cell, 1U);
    net.ExpectAllDeliveredOnce();
}

TEST(ByHand, RefusesWhatWouldQuietlyGoWrong)
{
    ByHand net(1e5);
    const Ptr<Node> origin = net.AddServer(NodeRole::ORIGIN);
    const Ptr<Node> cell = net.AddServer(NodeRole::CELL);
    const auto pon = PonHelper().Install(origin, cell);
    EXPECT_INPUT_ERROR(CacheHelper(1e6).Install(cell), "install its cache first");
    EXPECT_INPUT_ERROR(CacheHelper(1e6, "best").Install(net.AddNode()), "lru");
    EXPECT_INPUT_ERROR(net.servers.Install(cell, NodeRole::RELAY), "has a server already");
    EXPECT_INPUT_ERROR(net.servers.Join({pon.Get(1), pon.Get(0)}), "must be the OLT");
    EXPECT_INPUT_ERROR(net.servers.Join(PonHelper().Install(origin, net.AddNode())), "no server");
    EXPECT_INPUT_ERROR(net.AddClients(pon), "has no cell");
    EXPECT_INPUT_ERROR(WireHelper(0), "needs a rate");
    const auto radio = RadioHelper().Install(cell, net.AddNode());
    net.AddClients(radio);
    EXPECT_INPUT_ERROR(net.AddClients(radio), "on this device already");
}

TEST(GraphStatistics, ChangingGainsOfAnyRadioHopWithdrawTheBounds)
{
    Bench bench(Catalog::Zipf(10, 8e4, 0), {{8e6}}, 1e8);
    bench.deployment.relays = {MakeRelay("hut"), MakeRelay("mast")};
    bench.deployment.links = {MakeWire("origin", "hut", 1e9),
                              MakeRadioHop("hut", {"mast"}),
                              MakeWire("mast", "cell0", 1e8)};
    BenchRun run(bench);
    const Statistics second(run.network); // must not disturb the first
    run.network.GetUsers()[0].client->Request(0);
    run.Run(1);
    EXPECT_EQ(run.Metric("checked_packets"), 10);
    EXPECT_NEAR(run.Metric("backhaul_utilization"), 8e4 / 1e8, 1e-8);

    const auto mast = DynamicCast<TerminalNetDevice>(run.network.GetRelays()[1].backhaul);
    mast->GetOfdmaChannel()->Refresh();
    run.network.GetUsers()[0].client->Request(1);
    run.Run(1);
    EXPECT_EQ(run.Metric("unchecked_packets"), 10);
}

} // namespace ns3::fiwi::test
