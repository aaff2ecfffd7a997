// SPDX-License-Identifier: GPL-2.0-only
#include "dynamics-fixture.h"

#include "ns3/fiwi-statistics.h"

#include <algorithm>

namespace ns3::fiwi::test
{
namespace
{

using ReplanningTest = DynamicsTest;

/// Caches whatever the test says, and radiates the rest of the power.
class ScriptedOptimizer : public Optimizer
{
  public:
    std::vector<std::vector<CachedFile>> placement;

  private:
    Plan DoOptimize(const Snapshot& snapshot) override
    {
        Plan plan;
        const auto members = snapshot.GetUsersByCell();
        for (uint32_t cell = 0; cell < members.size(); ++cell)
        {
            const CellState& state = snapshot.cells[cell];
            CellPlan& planned = plan.cells.emplace_back();
            planned.cached = placement.at(cell);
            const double radiatedW =
                (state.powerW - state.cacheWPerBit * CachedBits(planned.cached, snapshot.catalog)) /
                state.amplifierFactor;
            for (uint32_t user : members[cell])
            {
                planned.access.push_back({user, user, radiatedW / members[cell].size()});
            }
        }
        return plan;
    }
};

Ptr<ScriptedOptimizer>
Script(const Network& network, std::vector<std::vector<CachedFile>> placement)
{
    const auto optimizer = CreateObject<ScriptedOptimizer>();
    optimizer->placement = std::move(placement);
    network.GetController()->SetOptimizer(optimizer);
    return optimizer;
}

DynamicsSetup
ReplanEachSecond()
{
    DynamicsSetup setup = MakeQuietSetup(Replanning::FULL);
    setup.replanIntervalS = 1;
    return setup;
}

void
KeepGreatest(double* greatest, double /*before*/, double now)
{
    *greatest = std::max(*greatest, now);
}

TEST_F(ReplanningTest, AFileEntersTheCacheWhenItsLastByteArrives)
{
    Deployment deployment = MakeStreet(1, 1);
    deployment.transport.overheads = false;
    deployment.backhaulBps = 8e6;
    const Network network(deployment);
    const auto optimizer = Script(network, {{{7, 1}, {8, 1}, {2, 0.5}}});
    const Dynamics dynamics(network, ReplanEachSecond());
    const auto cache = network.GetCells()[0].cache;
    RunUntil(0.5);
    optimizer->placement = {{{2, 1}, {0, 1}, {9, 0.5}}};

    // At 1 MB/s from 1 s on: 200 kB of file 0, the second half of file 2, and half of file 9.
    RunUntil(1.199);
    EXPECT_EQ(cache->GetFraction(0), 0);
    RunUntil(1.201);
    EXPECT_EQ(cache->GetFraction(7), 1);
    EXPECT_EQ(cache->GetFraction(8), 0);
    EXPECT_EQ(cache->GetFraction(0), 1);
    EXPECT_EQ(cache->GetFraction(2), 0.5);
    RunUntil(1.301);
    EXPECT_EQ(cache->GetFraction(2), 1);
    RunUntil(5);
    EXPECT_EQ(cache->GetFraction(9), 0.5);
    EXPECT_EQ(cache->GetStoredBytes(), 500e3);
    EXPECT_EQ(dynamics.GetFigures()["update_origin_bytes"], 400e3);
    EXPECT_EQ(dynamics.GetFigures()["updated_files"], 3);
}

TEST_F(ReplanningTest, ACacheShrinksOnlyOnceTheOthersHaveGrown)
{
    Deployment deployment = MakeStreet(3, 1);
    deployment.users.pop_back();
    deployment.backhaulBps = 1e6;
    const Network network(deployment);
    const auto optimizer = Script(network, {{{0, 1}}, {}, {{0, 1}}});
    const Dynamics dynamics(network, ReplanEachSecond());
    RunUntil(0.5);
    optimizer->placement = {{}, {{0, 1}}, {}};
    const auto holds = [&](uint32_t cell) {
        return network.GetCells()[cell].cache->GetFraction(0) == 1;
    };
    RunUntil(2.5);
    EXPECT_TRUE(holds(0) && !holds(1));
    RunUntil(3.5);
    EXPECT_TRUE(!holds(0) && holds(1));
    EXPECT_TRUE(holds(2)) << "a cell without users keeps its files";
}

TEST_F(ReplanningTest, UpdatesDelayAUsersTrainByOnePacketAtMost)
{
    for (const uint32_t train : {1, 16})
    {
        Deployment deployment = MakeStreet(1, 1);
        deployment.catalog = Catalog({1, 1}, {8 * 50e6, 8.0 * 1460 * train});
        deployment.cells[0].storageBytes = 50e6;
        deployment.backhaulBps = 100e6;
        deployment.transport.train = train;
        const Network network(deployment);
        network.GetService()->SetAttribute("SinglePackets", StringValue("0"));
        const auto optimizer = Script(network, {{}});
        const Dynamics dynamics(network, ReplanEachSecond());
        RunUntil(0.5);
        optimizer->placement = {{{0, 1}}};
        double longestWaitS = 0;
        void (*note)(double*, const PacketRecord&) = [](double* longest,
                                                        const PacketRecord& packet) {
            *longest = std::max(*longest, packet.parts[BACKHAUL_QUEUEING]);
        };
        const auto client = network.GetUsers()[0].client;
        client->TraceConnectWithoutContext("Rx", MakeBoundCallback(note, &longestWaitS));
        const int requests = 60;
        for (int request = 0; request < requests; ++request)
        {
            RunUntil(1.01 + 0.0501234 * request);
            client->Request(1);
        }
        const double packetS = 8 * 1500 / 100e6;
        EXPECT_LE(longestWaitS, packetS + 2e-9);
        EXPECT_GT(longestWaitS, 0.8 * packetS);

        // The updates take all that the user leaves.
        const double dueS = 1 + (50e6 / 1460 + requests * train) * packetS;
        RunUntil(dueS);
        EXPECT_EQ(network.GetCells()[0].cache->GetFraction(0), 0);
        RunUntil(dueS + 0.001);
        EXPECT_EQ(network.GetCells()[0].cache->GetFraction(0), 1);
        EXPECT_EQ(dynamics.GetFigures()["update_origin_bytes"], 50e6);
        Simulator::Destroy();
    }
}

TEST_F(ReplanningTest, NeighboursPassAFileOnSoThatItCrossesTheFeederOnce)
{
    Deployment deployment = MakeStreet(4, 1);
    deployment.backhaulBps = 8e6;
    const Network network(deployment);
    const auto optimizer = Script(network, {{{5, 1}}, {}, {}, {}});
    DynamicsSetup setup = ReplanEachSecond();
    setup.neighbourBps = 1e9;
    const Dynamics dynamics(network, setup);
    RunUntil(0.5);
    optimizer->placement.assign(4, {{0, 1}, {5, 1}});
    RunUntil(1.3);
    for (const Cell& cell : network.GetCells())
    {
        EXPECT_EQ(cell.cache->GetStoredBytes(), 400e3);
    }
    EXPECT_EQ(dynamics.GetFigures()["update_origin_bytes"], 200e3);
    EXPECT_EQ(dynamics.GetFigures()["update_neighbour_bytes"], 6 * 200e3);
}

TEST_F(ReplanningTest, BudgetsHoldAtEveryInstantWhileEverythingChanges)
{
    double updatedFiles = 0;
    for (const char* name : {"exact", "vabwf-dp", "wf-rc", "equal-share"})
    {
        Deployment deployment = MakeStreet(3, 3);
        deployment.backhaulBps = 40e6;
        deployment.transport.train = 8;
        deployment.access.makeLossModel = MakeOfdmaLossModel;
        for (CellSite& cell : deployment.cells)
        {
            cell.storageBytes = 2e6;
            cell.cacheWPerBit = 2.5e-7;
        }
        MoveUsers(deployment, 40);
        Network network(deployment);
        network.SetOptimizer(name);
        network.StartWorkload("saturated");
        const ByteAudit audit(network);
        double greatestW = 0;
        double greatestBytes = 0;
        for (const Cell& cell : network.GetCells())
        {
            cell.power->TraceConnectWithoutContext("Committed",
                                                   MakeBoundCallback(KeepGreatest, &greatestW));
            cell.cache->TraceConnectWithoutContext("Stored",
                                                   MakeBoundCallback(KeepGreatest, &greatestBytes));
        }
        DynamicsSetup setup = ReplanEachSecond();
        setup.handoverIntervalS = 0.1;
        setup.coherenceTimeS = 0.3;
        setup.driftIntervalS = 2;
        setup.driftShare = 0.5;
        setup.neighbourBps = 20e6;
        Dynamics dynamics(network, setup);
        dynamics.FailCell(1, Seconds(14));
        RunUntil(20);
        audit.ExpectBalance();
        EXPECT_NEAR(greatestW, 7, 1e-9) << name;
        EXPECT_LE(greatestBytes, 2e6) << name;
        EXPECT_GT(dynamics.GetFigures()["handovers"], 20) << name;
        updatedFiles += dynamics.GetFigures()["updated_files"];
        Simulator::Destroy();
    }
    EXPECT_GT(updatedFiles, 30);
}

TEST_F(ReplanningTest, PowerIsWaterFilledAnewInEachCoherenceTime)
{
    Deployment deployment = MakeStreet(1, 4);
    deployment.access.makeLossModel = MakeOfdmaLossModel;
    deployment.access.noiseDbmPerHz = -100;
    const Network network(deployment);
    DynamicsSetup setup = MakeQuietSetup(Replanning::POWER);
    setup.coherenceTimeS = 0.1;
    const Dynamics dynamics(network, setup);
    std::set<double> levelsW;
    for (int block = 0; block < 10; ++block)
    {
        RunUntil(0.1 * block + 0.001);
        const auto floorW = [&](uint32_t user) {
            return 1 / network.GetAccessChannel()->GetPath(0, user).meanSnrPerW;
        };
        const std::vector<RadioGrant> grants = network.GetCells()[0].access->GetGrants();
        const double levelW = grants.at(0).powerW + floorW(grants[0].receiver);
        for (const RadioGrant& grant : grants)
        {
            EXPECT_NEAR(grant.powerW + floorW(grant.receiver), levelW, 1e-9);
        }
        levelsW.insert(levelW);
    }
    EXPECT_EQ(levelsW.size(), 10U);
    EXPECT_EQ(dynamics.GetFigures()["power_replans"], 9);
}

TEST_F(ReplanningTest, CachesFollowADriftOnlyWithFullReplanning)
{
    for (const Replanning replanning : {Replanning::POWER, Replanning::FULL})
    {
        Network network(MakeStreet(1, 1));
        network.SetOptimizer("wf-fc");
        DynamicsSetup setup = ReplanEachSecond();
        setup.replanning = replanning;
        setup.driftIntervalS = 3;
        setup.driftShare = 1;
        const Dynamics dynamics(network, setup);
        RunUntil(5);
        const std::vector<uint32_t>& ranking = network.GetService()->GetCatalog().GetRanking();
        std::set<uint32_t> held;
        for (const CachedFile& cached : network.GetCells()[0].cache->GetContent())
        {
            held.insert(cached.file);
        }
        const std::set<uint32_t> first{0, 1, 2, 3, 4};
        const std::set<uint32_t> popular(ranking.begin(), ranking.begin() + 5);
        ASSERT_NE(first, popular);
        EXPECT_EQ(held, replanning == Replanning::FULL ? popular : first);
        Simulator::Destroy();
    }
}

} // namespace
} // namespace ns3::fiwi::test
