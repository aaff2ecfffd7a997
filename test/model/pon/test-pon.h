// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/boolean.h"
#include "ns3/fiwi-pon-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <gtest/gtest.h>

namespace ns3::fiwi::test
{

/// A PON that records the frames which arrive. Device 0 is the OLT.
class TestPon
{
  public:
    static constexpr uint16_t PROTOCOL = 0x88b5;

    struct Arrival
    {
        uint32_t device;
        Frame frame;
    };

    TestPon(const std::string& profile,
            const std::vector<double>& fibreM,
            const std::string& dba = "fixed")
    {
        PonHelper helper;
        helper.SetChannelAttribute("Profile", StringValue(profile));
        helper.SetDba(dba);
        NodeContainer onus;
        onus.Create(fibreM.size());
        devices = helper.Install(CreateObject<Node>(), onus, fibreM);
        channel = DynamicCast<PonChannel>(devices.Get(0)->GetChannel());
        for (uint32_t index = 0; index < devices.GetN(); ++index)
        {
            Get(index)->SetFrameReceiver(PROTOCOL, [this, index](Frame& frame) {
                EXPECT_EQ(Simulator::GetContext(), Get(index)->GetNode()->GetId());
                arrivals.push_back({index, frame});
                if (onArrival)
                {
                    onArrival(index);
                }
            });
        }
    }

    TestPon(const TestPon&) = delete;
    TestPon& operator=(const TestPon&) = delete;

    ~TestPon()
    {
        Simulator::Destroy();
    }

    Ptr<LinkNetDevice> Get(uint32_t device) const
    {
        return StaticCast<LinkNetDevice>(devices.Get(device));
    }

    /// Packets of one size, as a flow of its own for each destination.
    Frame MakeFrame(uint32_t to, uint32_t packetBytes, uint32_t packets = 1) const
    {
        Frame frame;
        frame.packet = Create<Packet>();
        frame.destination = Get(to)->GetMac();
        frame.protocol = PROTOCOL;
        frame.packets = packets;
        frame.packetBytes = packetBytes;
        frame.bytes = uint64_t{packets} * packetBytes;
        frame.flow = to;
        return frame;
    }

    void Send(uint32_t from, uint32_t to, uint32_t packetBytes, uint32_t packets = 1) const
    {
        Get(from)->SendFrame(MakeFrame(to, packetBytes, packets));
    }

    void SendAt(const Time& at, uint32_t from, uint32_t to, uint32_t bytes, uint32_t packets = 1)
    {
        Simulator::Schedule(at, &TestPon::Send, this, from, to, bytes, packets);
    }

    /// Keeps a device's queue from running empty.
    void Saturate(uint32_t from, uint32_t to, uint32_t packetBytes, uint32_t backlog = 2)
    {
        Get(from)->SetSentHandler(
            [this, from, to, packetBytes](const Frame&) { Send(from, to, packetBytes); });
        for (uint32_t count = 0; count < backlog; ++count)
        {
            Send(from, to, packetBytes);
        }
    }

    static void RunFor(const Time& time)
    {
        Simulator::Stop(time);
        Simulator::Run();
    }

    /// The rate of what has arrived from one device since some time.
    double GetRateBps(uint32_t from, const Time& since) const
    {
        const Mac48Address source = Get(from)->GetMac();
        double bits = 0;
        for (const Arrival& arrival : arrivals)
        {
            const bool counts = arrival.frame.source == source && arrival.frame.hop.arrived > since;
            bits += counts ? 8 * static_cast<double>(arrival.frame.bytes) : 0;
        }
        return bits / (Simulator::Now() - since).GetSeconds();
    }

    NetDeviceContainer devices;
    Ptr<PonChannel> channel;
    std::vector<Arrival> arrivals;
    std::function<void(uint32_t device)> onArrival;
};

} // namespace ns3::fiwi::test
