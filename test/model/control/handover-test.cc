// SPDX-License-Identifier: GPL-2.0-only
#include "dynamics-fixture.h"
#include "support/test-errors.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/fiwi-statistics.h"

#include <cmath>
#include <random>

namespace ns3::fiwi::test
{
namespace
{

using HandoverTest = DynamicsTest;

/// Each user has a subcarrier in its cell, unless it is among the silenced.
Plan
PlanFor(const std::vector<uint32_t>& servingCell,
        uint32_t cells,
        const std::set<uint32_t>& silenced = {})
{
    Plan plan;
    plan.cells.resize(cells);
    plan.servingCell = servingCell;
    for (uint32_t user = 0; user < servingCell.size(); ++user)
    {
        if (silenced.count(user) == 0)
        {
            plan.cells[servingCell[user]].access.push_back({user, user, 0.2});
        }
    }
    return plan;
}

/// One of 128 ways to carry content, by the bits of a number.
Deployment
MakeVariedStreet(uint32_t variant)
{
    const auto has = [variant](uint32_t bit) { return (variant >> bit & 1) != 0; };
    Deployment deployment = MakeStreet(3, 2);
    deployment.catalog = Catalog({4, 3, 2, 1}, {8 * 30'001, 8 * 47'000, 8 * 700, 8 * 90'000});
    deployment.backhaulBps = 100e6;
    deployment.transport.scheduling = has(0) ? Scheduling::FIFO : Scheduling::ROUND_ROBIN;
    deployment.transport.forwarding =
        has(1) ? Forwarding::STORE_AND_FORWARD : Forwarding::CUT_THROUGH;
    deployment.transport.train = has(2) ? 4 : 1;
    deployment.transport.shareFetches = has(3);
    deployment.transport.overheads = has(4);
    deployment.transport.transfersPerUser = 3;
    for (CellSite& cell : deployment.cells)
    {
        cell.bufferBytes = has(5) ? 50e3 : 1e6;
        cell.bufferTurnoverS = has(6) ? 0.01 : 0;
    }
    if (variant % 3 == 0)
    {
        deployment.pon = "gpon";
    }
    // So far away that frames are in the air when their user leaves.
    deployment.users[0].position.y = 6000;
    deployment.access.noiseDbmPerHz = -230;
    return deployment;
}

class HandoverStormTest : public DynamicsTest, public testing::WithParamInterface<uint32_t>
{
};

TEST_P(HandoverStormTest, AThousandHandoversLoseAndDoubleNoByte)
{
    const Network network(MakeVariedStreet(GetParam()));
    const ByteAudit audit(network);
    std::mt19937 random(GetParam());
    std::vector<uint32_t> serving{0, 0, 1, 1, 2, 2};
    const auto apply = [&](const std::set<uint32_t>& silenced) {
        Plan plan = PlanFor(serving, 3, silenced);
        plan.cells[0].cached = {{0, 1}, {1, 0.3}};
        plan.cells[1].cached = {{1, 0.7}, {3, 0.5}};
        network.GetController()->Apply(plan);
    };
    apply({});
    uint64_t requests = 0;
    for (uint32_t handover = 0; handover < 1000 && !HasFailure(); ++handover)
    {
        const uint32_t user = random() % serving.size();
        if (network.GetUsers()[user].client->GetUnfinishedCount() < 4 && random() % 3 == 0)
        {
            network.GetUsers()[user].client->Request(random() % 4);
            ++requests;
        }
        // From the same instant to several packets later.
        const std::array gapsS{0.0, 3e-6, 2e-5, 3e-4, 2e-3, 2e-2};
        Simulator::Stop(Seconds(gapsS.at(random() % gapsS.size())));
        Simulator::Run();
        serving[user] = (serving[user] + 1 + random() % 2) % 3;
        apply({static_cast<uint32_t>(random() % 24)});
        audit.ExpectBalance();
    }
    apply({});
    Simulator::Run();
    EXPECT_GT(requests, 100U);
    audit.ExpectAllServed(requests);
}

INSTANTIATE_TEST_SUITE_P(Transports, HandoverStormTest, testing::Range(0U, 128U));

TEST_F(HandoverTest, AUserChangesCellWhereTheOtherIsStrongerByTheHysteresis)
{
    Deployment deployment = MakeStreet(2, 0);
    deployment.users.emplace_back().position = {50, 0, 0};
    deployment.makeUserMobility = [](uint32_t /*user*/, const Vector& start) {
        const auto car = CreateObject<ConstantVelocityMobilityModel>();
        car->SetPosition(start);
        car->SetVelocity({10, 0, 0});
        return car;
    };
    const Network network(deployment);
    DynamicsSetup setup;
    setup.hysteresisDb = 6;
    setup.timeToTriggerS = 1;
    setup.handoverIntervalS = 0.01;
    const Dynamics dynamics(network, setup);

    // (x / (200 - x))^4 is 6 dB there.
    const double ratio = std::pow(10, 0.6 / 4);
    const double dueS = (200 * ratio / (1 + ratio) - 50) / 10 + setup.timeToTriggerS;
    RunUntil(dueS - 0.01);
    EXPECT_EQ(network.GetUsers()[0].access->GetBase()->GetIndex(), 0U);
    RunUntil(dueS + 0.07);
    EXPECT_EQ(network.GetUsers()[0].access->GetBase()->GetIndex(), 1U);
    RunUntil(14);
    EXPECT_EQ(dynamics.GetFigures()["handovers"], 1);
}

TEST_F(HandoverTest, WithoutReplanningANewcomerGetsAnEqualShare)
{
    const Network network(MakeStreet(2, 2));
    Dynamics dynamics(network, MakeQuietSetup(Replanning::NONE));
    RunUntil(1);
    dynamics.HandOver(0, 1);

    const Cell& cell = network.GetCells()[1];
    const std::vector<RadioGrant> grants = cell.access->GetGrants();
    ASSERT_EQ(grants.size(), 3U);
    for (const RadioGrant& grant : grants)
    {
        EXPECT_EQ(grant.share, 1);
        EXPECT_DOUBLE_EQ(grant.powerW, grants[0].powerW);
    }
    EXPECT_NEAR(cell.power->GetCommittedW(), 7, 1e-9);
    EXPECT_EQ(dynamics.GetFigures()["power_replans"], 0);
}

TEST_F(HandoverTest, AnInterruptionDelaysATransferByItsLength)
{
    const auto finishS = [](double interruptionS) {
        const Network network(MakeStreet(2, 1));
        DynamicsSetup setup = MakeQuietSetup(Replanning::NONE);
        setup.interruptionS = interruptionS;
        Dynamics dynamics(network, setup);
        Statistics statistics(network);
        RunUntil(0.1);
        network.GetUsers()[0].client->Request(19);
        RunUntil(0.11);
        dynamics.HandOver(0, 1);
        RunUntil(10);
        const double delayS = statistics.GetFileDelays().GetMeanS();
        Simulator::Destroy();
        return delayS;
    };
    EXPECT_NEAR(finishS(0.05) - finishS(0), 0.05, 1e-6);
}

TEST_F(HandoverTest, AUserWhoLosesItsGrantHoldsNobodyUp)
{
    for (const bool shared : {false, true})
    {
        Deployment deployment = MakeStreet(1, 2);
        deployment.transport.shareFetches = shared;
        deployment.transport.forwarding =
            shared ? Forwarding::CUT_THROUGH : Forwarding::STORE_AND_FORWARD;
        deployment.cells[0].bufferBytes = 200e3;
        const Network network(deployment);
        const ByteAudit audit(network);
        network.GetController()->Apply(PlanFor({0, 0}, 1));
        network.GetUsers()[0].client->Request(3);
        RunUntil(0.01);
        network.GetController()->Apply(PlanFor({0, 0}, 1, {0}));
        RunUntil(0.02);
        network.GetUsers()[1].client->Request(3);
        RunUntil(5);
        EXPECT_EQ(network.GetUsers()[0].client->GetUnfinishedCount(), 1U);
        EXPECT_EQ(network.GetUsers()[1].client->GetUnfinishedCount(), 0U);
        network.GetController()->Apply(PlanFor({0, 0}, 1));
        RunUntil(10);
        audit.ExpectAllServed(2);
        Simulator::Destroy();
    }
}

TEST_F(HandoverTest, AFailedCellHandsItsUsersOverAndDrawsNothing)
{
    for (const Replanning replanning : {Replanning::NONE, Replanning::POWER, Replanning::FULL})
    {
        const Network network(MakeStreet(3, 2));
        const ByteAudit audit(network);
        DynamicsSetup setup;
        setup.replanning = replanning;
        Dynamics dynamics(network, setup);
        dynamics.FailCell(0, Seconds(0.05));
        RunUntil(0.01);
        for (const User& user : network.GetUsers())
        {
            user.client->Request(0);
            user.client->Request(19);
        }
        RunUntil(0.051);
        const double drawnJ = network.GetCells()[0].power->GetEnergy().GetTotalJ();
        EXPECT_GT(drawnJ, 0.1);
        RunUntil(30);
        audit.ExpectAllServed(12);
        EXPECT_EQ(dynamics.GetFigures()["handovers"], 2);
        EXPECT_EQ(network.GetUsers()[0].access->GetBase()->GetIndex(), 1U);
        EXPECT_EQ(network.GetCells()[0].power->GetEnergy().GetTotalJ(), drawnJ);
        EXPECT_INPUT_ERROR(dynamics.FailCell(3), "no cell 3");
        Simulator::Destroy();
    }
}

TEST_F(HandoverTest, EveryOptimizerMeetsTheSamePaths)
{
    for (const char* model : {"random-waypoint",
                              "random-walk-2d",
                              "ns3::RandomDirection2dMobilityModel",
                              "gauss-markov",
                              "steady-state-random-waypoint",
                              "constant-velocity"})
    {
        Deployment deployment = MakeStreet(2, 2);
        MoveUsers(deployment, 10, model);
        std::vector<Vector> ends;
        for (const char* optimizer : {"wf-fc", "wf-rc"})
        {
            Network network(deployment);
            network.SetOptimizer(optimizer);
            const Dynamics dynamics(network);
            RunUntil(9);
            const auto mobility = network.GetUsers()[3].node->GetObject<MobilityModel>();
            ends.push_back(mobility->GetPosition());
            EXPECT_NEAR(mobility->GetVelocity().GetLength(), 10, 0.01) << model;
            Simulator::Destroy();
        }
        EXPECT_LT(CalculateDistance(ends[0], ends[1]), 1e-9) << model;
        EXPECT_GT(CalculateDistance(ends[0], deployment.users[3].position), 1) << model;
        EXPECT_EQ(ends[0].z, 0) << model;
    }
}

} // namespace
} // namespace ns3::fiwi::test
