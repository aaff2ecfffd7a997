// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-dynamics.h"
#include "ns3/simulator.h"

#include <gtest/gtest.h>
#include <map>
#include <numeric>

namespace ns3::fiwi::test
{

class DynamicsTest : public testing::Test
{
  protected:
    void TearDown() override
    {
        Simulator::Destroy();
    }

    static void RunUntil(double seconds)
    {
        Simulator::Stop(Seconds(seconds) - Simulator::Now());
        Simulator::Run();
    }
};

/// Cells 200 m apart on a line, a few users near each, and gains of distance^-4.
inline Deployment
MakeStreet(uint32_t cells, uint32_t usersPerCell)
{
    Deployment deployment;
    deployment.catalog = Catalog::Zipf(20, 8 * 200e3, 1);
    deployment.access.makeLossModel = [] {
        const auto loss = CreateObject<LogDistancePropagationLossModel>();
        loss->SetPathLossExponent(4);
        loss->SetReference(1, 0);
        return loss;
    };
    for (uint32_t cell = 0; cell < cells; ++cell)
    {
        CellSite& site = deployment.cells.emplace_back();
        site.position = {200.0 * cell, 0, 0};
        site.storageBytes = 1e6;
        for (uint32_t user = 0; user < usersPerCell; ++user)
        {
            deployment.users.emplace_back().position = {200.0 * cell, 20.0 + 15 * user, 0};
        }
    }
    return deployment;
}

/// Nothing happens but what a test does.
inline DynamicsSetup
MakeQuietSetup(Replanning replanning)
{
    DynamicsSetup setup;
    setup.handoverIntervalS = 0;
    setup.replanIntervalS = 0;
    setup.replanning = replanning;
    return setup;
}

/// Checks at the users that each request gets each of its bytes once, and that its delays add up.
class ByteAudit
{
  public:
    explicit ByteAudit(const Network& network)
        : m_network(network)
    {
        for (const User& user : network.GetUsers())
        {
            user.client->TraceConnectWithoutContext("Rx", MakeCallback(&ByteAudit::OnPacket, this));
            user.client->TraceConnectWithoutContext("Completed",
                                                    MakeCallback(&ByteAudit::OnCompleted, this));
        }
    }

    void ExpectBalance() const
    {
        const ByteLedger ledger = m_network.GetLedger();
        EXPECT_EQ(ledger.requested, ledger.delivered + ledger.inFlight);
        EXPECT_EQ(ledger.dropped, 0U);
    }

    /// So many requests have ended, each counted once, and nothing of them is left anywhere.
    void ExpectAllServed(uint64_t requests) const
    {
        ExpectBalance();
        EXPECT_EQ(m_network.GetLedger().inFlight, 0U);
        EXPECT_EQ(m_completed, requests);
        uint64_t lookups = 0;
        for (const Cell& cell : m_network.GetCells())
        {
            lookups += cell.cache->GetHits() + cell.cache->GetMisses();
            EXPECT_EQ(cell.buffer->GetReservedBytes(), 0U);
        }
        EXPECT_EQ(lookups, requests);
    }

  private:
    void OnPacket(const PacketRecord& packet)
    {
        m_ranges[{packet.header.user, packet.header.request}].emplace(packet.header.offset,
                                                                      packet.header.length);
    }

    void OnCompleted(const RequestRecord& request)
    {
        ++m_completed;
        const auto ranges = m_ranges.extract({request.user, request.request});
        uint64_t next = 0;
        for (const auto& [offset, length] : ranges.mapped())
        {
            ASSERT_EQ(offset, next) << "user " << request.user << ", request " << request.request;
            next += length;
        }
        EXPECT_EQ(next, request.bytes);
        EXPECT_NEAR(std::accumulate(request.parts.begin(), request.parts.end(), 0.0),
                    request.delayS,
                    1e-9);
        EXPECT_GE(*std::min_element(request.parts.begin(), request.parts.end()), 0);
    }

    Network m_network;
    std::map<std::pair<uint32_t, uint32_t>, std::multimap<uint64_t, uint64_t>> m_ranges;
    uint64_t m_completed{0};
};

} // namespace ns3::fiwi::test
