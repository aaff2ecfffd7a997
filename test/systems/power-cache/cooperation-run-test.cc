// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/system.h"
#include "model/content/server.h"
#include "model/control/dynamics-fixture.h"
#include "model/solver/link-sharing.h"
#include "systems/power-cache/judge.h"

#include "ns3/fiwi-links.h"
#include "ns3/fiwi-statistics.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

class Cooperation : public DynamicsTest
{
  protected:
    /// Four cells on a slow feeder and quick wires. Together they have room for all 20 files.
    static Deployment MakeWiredStreet(const std::string& routing)
    {
        Deployment deployment = MakeStreet(4, 2);
        deployment.backhaulBps = 10e6;
        deployment.neighbourBps = 1e10;
        deployment.routing = routing;
        deployment.transport.train = 16;
        return deployment;
    }

    static void Start(Network& network, const std::string& optimizer)
    {
        network.GetController()->SetOptimizer(Optimizer::Create(optimizer, "power-cache"));
        network.StartWorkload("saturated");
        network.GetController()->Replan();
    }

    /// The plan in force, on the network as it is now.
    static Verdict JudgeNow(const Network& network)
    {
        const auto controller = network.GetController();
        return powercache::Judge(controller->TakeSnapshot(), controller->GetPlan());
    }
};

TEST_F(Cooperation, DeliversItsPlanAndTwiceWhatExactDoes)
{
    const auto deliver = [](const std::string& optimizer) {
        // The preset, with files a hundredth the size that draw the same power.
        Settings settings("fiwi-ofdma");
        settings.Set("fileSize", "1MB").Set("storage", "400MB").Set("cachePower", "6.25e-10");
        Deployment deployment = System::ForKind("power-cache")->Deploy(settings);
        deployment.backhaulBps = 250e6;
        deployment.neighbourBps = 1e10;
        deployment.routing = "nearest";
        deployment.transport.train = 64;
        Network network(deployment);
        Start(network, optimizer);
        const Statistics statistics(network, Seconds(2));
        RunUntil(6);
        const std::pair result(statistics.GetFigures().at("throughput_bps"),
                               JudgeNow(network).objective);
        Simulator::Destroy();
        return result;
    };
    const auto [deliveredBps, plannedBps] = deliver("cooperative");
    EXPECT_GT(deliveredBps, 0.92 * plannedBps);
    EXPECT_GT(deliveredBps, 1.8 * deliver("exact").first);
}

TEST_F(Cooperation, PacketsComeFromTheNodesThatPlansCountOn)
{
    for (const char* routing : {"path", "nearest", "hash"})
    {
        SCOPED_TRACE(routing);
        Deployment deployment = MakeWiredStreet(routing);
        deployment.catalog = Catalog::Zipf(40, 8 * 200e3, 0.5);
        AddOlt(deployment, 6e5, 5e6, 1e-3);
        Network network(deployment);
        const auto controller = network.GetController();
        controller->SetOptimizer(Optimizer::Create("cooperative", "power-cache"));
        controller->Replan();
        const Snapshot snapshot = controller->TakeSnapshot();
        const Supply supply(snapshot);
        const std::vector<CellFlow> flows = supply.FindFlows(GetContents(snapshot));

        // Each file once from each cell, with a radio for every user.
        Plan plan = Optimizer::Create("equal-share", "")->Optimize(snapshot);
        controller->Adjust(snapshot, plan);
        const auto& servers = Router::Of(*network.GetService()).GetServers();
        const uint32_t metro =
            snapshot.graph.hops[supply.GetRoutes().FindToOrigin(4)->at(0)].transmitter;
        for (uint32_t cell = 0; cell < 4; ++cell)
        {
            double fromOrigin = 0;
            for (uint32_t file = 0; file < 40; ++file)
            {
                const uint64_t before = servers.back()->requests;
                network.GetUsers()[2 * size_t{cell}].client->Request(file);
                RunUntil(Simulator::Now().GetSeconds() + 2);
                fromOrigin +=
                    (servers.back()->requests - before) * snapshot.catalog.GetPopularity()[file];
            }
            const std::map<uint32_t, double> shares(flows[cell].shares.begin(),
                                                    flows[cell].shares.end());
            EXPECT_NEAR(fromOrigin, shares.at(metro), 1e-12);
        }
        Simulator::Destroy();
    }
}

TEST_F(Cooperation, ReplansAroundFailuresAndHandovers)
{
    for (const char* routing : {"path", "nearest", "hash"})
    {
        SCOPED_TRACE(routing);
        Deployment deployment = MakeWiredStreet(routing);
        AddOlt(deployment, 6e5, 5e6, 1e-3);
        deployment.headroom = 0.1;
        Network network(deployment);
        Start(network, "cooperative");
        Dynamics dynamics(network, MakeQuietSetup(Replanning::FULL));
        dynamics.FailCell(1, Seconds(1));
        dynamics.FailLink("olt", "cell3", Seconds(2));
        RunUntil(3);
        dynamics.HandOver(0, 2);
        RunUntil(10);
        const Verdict verdict = JudgeNow(network);
        EXPECT_THAT(verdict.broken, testing::IsEmpty());
        EXPECT_GT(verdict.objective, 0);
        EXPECT_GE(dynamics.GetFigures().at("cache_replans"), 3);
        Simulator::Destroy();
    }
}

TEST_F(Cooperation, FillsTheCacheOfACellWithoutUsers)
{
    Deployment deployment = MakeWiredStreet("nearest");
    deployment.users.resize(6);
    deployment.backhaulBps = 20e6;
    deployment.headroom = 0.5;
    Network network(deployment);
    Start(network, "exact");
    ASSERT_EQ(network.GetCells()[3].cache->GetStoredBytes(), 0);
    network.GetController()->SetOptimizer(Optimizer::Create("cooperative", "power-cache"));
    DynamicsSetup setup = MakeQuietSetup(Replanning::FULL);
    setup.replanIntervalS = 5;
    const Dynamics dynamics(network, setup);
    RunUntil(14);
    EXPECT_GT(network.GetCells()[3].cache->GetStoredBytes(), 0);
}

TEST_F(Cooperation, EqualSharesAfterAHandoverFitTheLinksThatMissesTake)
{
    // Neighbours supply every miss, so the slow feeder must hold nobody back.
    Deployment deployment = MakeWiredStreet("nearest");
    deployment.headroom = 0.1;
    {
        Network network(deployment);
        Start(network, "cooperative");
        const double beforeBps = JudgeNow(network).objective;
        Dynamics dynamics(network, MakeQuietSetup(Replanning::NONE));
        dynamics.HandOver(0, 1);
        EXPECT_GT(JudgeNow(network).objective, 0.85 * beforeBps);
        Simulator::Destroy();
    }
    // Here the link that binds is not the cells' feeder.
    deployment.routing = "path";
    deployment.backhaulBps = 1e9;
    AddOlt(deployment, 0, 5e6, 0);
    Network network(deployment);
    Start(network, "cooperative");
    Dynamics dynamics(network, MakeQuietSetup(Replanning::NONE));
    dynamics.HandOver(0, 1);
    EXPECT_THAT(JudgeNow(network).broken, testing::IsEmpty());
}

TEST_F(Cooperation, IsTheDefaultOnAGraphWhichOtherSystemsRefuse)
{
    const Settings settings("fiwi-ofdma");
    const auto system = System::ForKind("power-cache");
    const auto snapshotOf = [](const std::string& routing) {
        return Network(MakeWiredStreet(routing)).GetController()->TakeSnapshot();
    };
    // Under `path` the wires carry no miss.
    EXPECT_EQ(system->GetDefaultOptimizers(settings, snapshotOf("path")).front(), "exact");
    const Snapshot snapshot = snapshotOf("nearest");
    EXPECT_THAT(system->GetDefaultOptimizers(settings, snapshot),
                testing::ElementsAre("cooperative", "exact"));
    for (const auto& [kind, name] : {std::pair("cache-buffer", "icp"),
                                     std::pair("joint-ofdma", "joint"),
                                     std::pair("fair-hetnet", "ftacps")})
    {
        Snapshot periodic = snapshot;
        periodic.traffic.pattern = Traffic::Pattern::PERIODIC;
        EXPECT_EQ(Optimizer::Create(name, kind)->WhyUnfit(periodic), NOT_DIRECT);
    }
}

} // namespace ns3::fiwi::test
