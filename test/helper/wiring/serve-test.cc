// SPDX-License-Identifier: GPL-2.0-only
// Networks wired through the applications' own Serve() and Connect(), without the helpers for them.
#include "by-hand.h"

#include "ns3/fiwi-pon-helper.h"
#include "ns3/fiwi-radio-helper.h"

namespace ns3::fiwi::test
{

/// origin - PON - upper proxy - PON - lower proxy - radio - user. Only the upper may have a cache.
struct TwoProxies : ByHand
{
    explicit TwoProxies(bool caching)
        : ByHand(1e6),
          upperPon(PonHelper().Install(AddNode(), AddNode())),
          lowerPon(PonHelper().Install(upperPon.Get(1)->GetNode(), AddNode())),
          radio(RadioHelper().Install(lowerPon.Get(1)->GetNode(), AddNode()))
    {
        if (caching)
        {
            const auto cache = CreateObject<CacheStore>();
            cache->SetPolicy(EvictionPolicy::Create("lru"));
            lowerPon.Get(0)->GetNode()->AggregateObject(cache);
        }
        // From the bottom up, so that each names a server that does not run yet.
        const auto client = AddTo<ClientApplication>(radio.Get(1));
        client->Connect(0, PortOf(radio, 1), service);
        Watch(client);
        AddTo<ProxyApplication>(radio.Get(0))
            ->Serve(0,
                    PortOf(radio, 0),
                    PortOf(lowerPon, 1),
                    PortOf(lowerPon, 0)->GetMac(),
                    service);
        AddTo<ProxyApplication>(lowerPon.Get(0))
            ->Serve(1,
                    PortOf(lowerPon, 0),
                    PortOf(upperPon, 1),
                    PortOf(upperPon, 0)->GetMac(),
                    service);
        AddTo<OriginApplication>(upperPon.Get(0))->Serve(PortOf(upperPon, 0), service);
        upperPon.Get(0)->TraceConnectWithoutContext("Tx", MakeCallback(&TwoProxies::Count, this));
    }

    template <typename Type>
    static Ptr<Type> AddTo(const Ptr<NetDevice>& device)
    {
        const auto application = CreateObject<Type>();
        device->GetNode()->AddApplication(application);
        return application;
    }

    void Count(const Frame& frame)
    {
        originBytes += frame.bytes - 40;
    }

    NetDeviceContainer upperPon;
    NetDeviceContainer lowerPon;
    NetDeviceContainer radio;
    uint64_t originBytes{0};
};

TEST(Serve, ProxiesStackWithOrWithoutCacheAndBuffer)
{
    for (const bool caching : {false, true})
    {
        TwoProxies net(caching);
        const Statistics statistics(net.service);
        net.Fetch(0, 0);
        net.Fetch(0, 0);
        net.ExpectAllDeliveredOnce();
        EXPECT_EQ(net.originBytes, caching ? 1'000'000U : 2'000'000U);
        EXPECT_EQ(statistics.GetFigures().at("misses"), 2);
        EXPECT_EQ(statistics.GetFigures().count("energy_j"), 0U);
    }
}

TEST(Serve, APacketLostOnAnyLinkComesAgain)
{
    for (const char* reason : {"eaten", LinkNetDevice::LOST, LinkNetDevice::QUEUE_FULL})
    {
        TwoProxies net(true);
        for (uint32_t file = 0; file < 4; ++file)
        {
            net.clients[0]->Request(file);
        }
        for (const auto* link : {&net.upperPon, &net.lowerPon, &net.radio})
        {
            const Ptr<LinkNetDevice> sender = PortOf(*link, 0);
            for (int look = 0; look < 10'000 && sender->GetDroppedPackets() == 0; ++look)
            {
                ByHand::Run(3e-6);
                sender->Withdraw([](const Frame&) { return true; }, reason);
            }
            EXPECT_GT(sender->GetDroppedPackets(), 0U);
        }
        ByHand::Run(10);
        EXPECT_EQ(net.completed.size(), 4U) << reason;
        net.ExpectAllDeliveredOnce();
    }
}

} // namespace ns3::fiwi::test
