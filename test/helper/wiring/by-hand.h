// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-adapter-helper.h"
#include "ns3/fiwi-content-helpers.h"
#include "ns3/fiwi-statistics.h"
#include "ns3/mobility-helper.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

/// A service with ten equal files, and a log of what its clients get. It ends the simulation.
struct ByHand
{
    explicit ByHand(double fileBytes)
    {
        service->SetCatalog(Catalog::Zipf(10, 8 * fileBytes, 0));
    }

    ByHand(const ByHand&) = delete;
    ByHand& operator=(const ByHand&) = delete;

    ~ByHand()
    {
        Simulator::Destroy();
    }

    static Ptr<Node> AddNode()
    {
        const auto node = CreateObject<Node>();
        MobilityHelper().Install(node);
        return node;
    }

    Ptr<Node> AddServer(NodeRole role, double cacheBytes = 0) const
    {
        const Ptr<Node> node = AddNode();
        if (cacheBytes > 0)
        {
            CacheHelper(cacheBytes).Install(node);
        }
        servers.Install(node, role);
        return node;
    }

    /// A cell that holds the first five files.
    Ptr<Node> AddFullCell() const
    {
        const Ptr<Node> node = AddServer(NodeRole::CELL, 1e12);
        node->GetObject<CacheStore>()->SetContent({{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}},
                                                  service->GetCatalog());
        return node;
    }

    void AddClients(const NetDeviceContainer& link)
    {
        const ApplicationContainer installed = ClientHelper(service).Install(link);
        for (uint32_t index = 0; index < installed.GetN(); ++index)
        {
            Watch(DynamicCast<ClientApplication>(installed.Get(index)));
        }
    }

    void Watch(Ptr<ClientApplication> client)
    {
        clients.push_back(client);
        client->TraceConnectWithoutContext("Completed", MakeCallback(&ByHand::OnCompleted, this));
        client->TraceConnectWithoutContext("Rx", MakeCallback(&ByHand::OnPacket, this));
    }

    void OnCompleted(const RequestRecord& request)
    {
        completed.push_back(request);
    }

    void OnPacket(const PacketRecord& packet)
    {
        repeats += offsets.emplace(packet.header.GetKey(), packet.header.offset).second ? 0 : 1;
    }

    static void Run(double seconds)
    {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
    }

    /// The delay of a request that has the network to itself.
    double Fetch(uint32_t user, uint32_t file)
    {
        const size_t before = completed.size();
        clients.at(user)->Request(file);
        Run(1000);
        return completed.at(before).delayS;
    }

    void ExpectAllDeliveredOnce() const
    {
        EXPECT_EQ(repeats, 0U);
        for (const auto& client : clients)
        {
            EXPECT_EQ(client->GetUnfinishedCount(), 0U);
            EXPECT_EQ(client->GetDeliveredBytes(), client->GetRequestedBytes());
        }
    }

    Ptr<ContentService> service{CreateObject<ContentService>()};
    ServerHelper servers{service};
    std::vector<Ptr<ClientApplication>> clients;
    std::vector<RequestRecord> completed;
    std::set<std::pair<uint64_t, uint64_t>> offsets;
    uint64_t repeats{0};
};

inline NetDeviceContainer
PointToPoint(Ptr<Node> one,
             Ptr<Node> other,
             double rateBps,
             double delayS,
             const char* queue = "100p")
{
    PointToPointHelper helper;
    helper.SetDeviceAttribute("DataRate", DataRateValue(DataRate(static_cast<uint64_t>(rateBps))));
    helper.SetChannelAttribute("Delay", TimeValue(Seconds(delayS)));
    helper.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue(queue));
    return helper.Install(one, other);
}

inline Ptr<LinkNetDevice>
PortOf(const NetDeviceContainer& link, uint32_t index)
{
    return DynamicCast<LinkNetDevice>(link.Get(index));
}

} // namespace ns3::fiwi::test
