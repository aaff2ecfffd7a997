// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-errors.h"
#include "test-pon.h"

#include "ns3/double.h"

#include <map>
#include <random>

namespace ns3::fiwi::test
{

TEST(PonDownstream, SaturatedPacketsDeliverTheStatedRate)
{
    for (const std::string& profile : PonHelper::GetProfiles())
    {
        TestPon pon(profile, std::vector<double>(32, 20e3));
        const double statedBps = pon.channel->GetFeederState(1460, 1500).saturatedRateBps;
        pon.Saturate(0, 1, 1500);
        TestPon::RunFor(MilliSeconds(21));
        EXPECT_NEAR(pon.GetRateBps(0, MilliSeconds(1)) * 1460 / 1500 / statedBps, 1, 1e-3)
            << profile;
    }
}

TEST(PonDownstream, WithoutOverheadsOnlyTheLineRateCounts)
{
    TestPon pon("epon", {20e3});
    pon.channel->SetAttribute("Overheads", BooleanValue(false));
    pon.Send(0, 1, 1000, 3);
    pon.Send(1, 0, 0);
    pon.Send(1, 0, 9000);
    Simulator::Run();
    ASSERT_EQ(pon.arrivals.size(), 3);
    EXPECT_EQ(pon.arrivals[1].frame.hop.arrived, Time(0));
    EXPECT_EQ(pon.arrivals[2].frame.hop.arrived, MicroSeconds(24));
    EXPECT_EQ(pon.Get(1)->GetRoundTrip(), Time(0));
}

TEST(PonDownstream, NetRatesAreThoseOfTheStandards)
{
    const std::vector<std::tuple<std::string, bool, double>> netMbps{{"gpon", false, 2449},
                                                                     {"gpon", true, 2295},
                                                                     {"xgpon", false, 8509},
                                                                     {"xgspon", false, 8508},
                                                                     {"epon", false, 975},
                                                                     {"10gepon", false, 8494}};
    for (const auto& [profile, fec, expected] : netMbps)
    {
        // With no ONU there are no grants.
        TestPon pon(profile, {});
        pon.channel->SetAttribute("Fec", BooleanValue(fec));
        EXPECT_NEAR(pon.channel->GetFeederState(1500, 1500).saturatedRateBps / 1e6, expected, 1)
            << profile;
    }
}

TEST(PonDownstream, ALonePacketTakesItsHandComputedTime)
{
    // One grant in 8 frames makes a header of 30 + 5 + 1 bytes; a packet is 1500 + 18 + 5.
    const double byteNs = 8 / 2.48832;
    const std::vector<std::pair<int64_t, double>> bytesAfterStartNs{{0, 36 + 1523},
                                                                    {50'000, 1523},
                                                                    {124'000, 36 + 1523}};
    for (const auto& [startNs, bytes] : bytesAfterStartNs)
    {
        TestPon pon("gpon", {10e3});
        pon.SendAt(NanoSeconds(startNs), 0, 1, 1500);
        Simulator::Run();
        const Hop hop = pon.arrivals.at(0).frame.hop;
        EXPECT_EQ(hop.started, NanoSeconds(startNs));
        EXPECT_EQ((hop.arrived - hop.started).GetNanoSeconds(), std::ceil(bytes * byteNs) + 49'000);
    }
}

TEST(PonDownstream, RoundingDoesNotChangeTheRate)
{
    TestPon pon("ideal", {0});
    pon.channel->SetAttribute("IdealRate", DataRateValue(DataRate("300Gbps")));
    for (int count = 0; count < 3000; ++count)
    {
        pon.Send(0, 1, 10);
    }
    Simulator::Run();
    EXPECT_EQ(Simulator::Now(), NanoSeconds(800));
}

TEST(PonDownstream, ATrainTakesAsLongAsItsPackets)
{
    for (const std::string& profile : PonHelper::GetProfiles())
    {
        const auto finish = [&](uint32_t train) {
            TestPon pon(profile, {0});
            for (uint32_t sent = 0; sent < 1000; sent += train)
            {
                pon.Send(0, 1, 1401, train);
            }
            Simulator::Run();
            return Simulator::Now().GetNanoSeconds();
        };
        EXPECT_NEAR(finish(1), finish(500), 1) << profile;
    }
}

TEST(PonDownstream, AHugeTrainDoesNotOverflow)
{
    TestPon pon("xgpon", {0});
    pon.Send(0, 1, 1500, UINT32_MAX);
    Simulator::Run();
    const double expectedS =
        8 * 1500.0 * UINT32_MAX / pon.channel->GetFeederState(1500, 1500).saturatedRateBps;
    EXPECT_NEAR(Simulator::Now().GetSeconds(), expectedS, 1e-6);
}

/// Checks every run of frames against the service, as if it began a busy period.
void
ExpectServiceHolds(const TestPon& pon, const LinkService& service, uint32_t headerBytes)
{
    double promisedS = 0;
    for (const auto& [device, frame] : pon.arrivals)
    {
        const auto contentBytes =
            static_cast<double>(frame.bytes - uint64_t{frame.packets} * headerBytes);
        const double startS = frame.hop.started.GetSeconds();
        const double endS = frame.hop.arrived.GetSeconds();
        const bool waited = frame.hop.started > frame.hop.enqueued;
        promisedS = (waited ? std::min(promisedS, startS) : startS) +
                    8 * (contentBytes + frame.packets * service.overheadBytes) / service.rateBps;
        ASSERT_LE(endS, promisedS + service.latencyS + 1e-12);
        ASSERT_GE(endS - startS + 1e-9, 8 * contentBytes / service.peakRateBps);
    }
}

TEST(PonDownstream, TheServiceIsAGuarantee)
{
    std::mt19937 random(1);
    const auto below = [&](uint32_t limit) { return static_cast<uint32_t>(random() % limit); };
    for (uint32_t trial = 0; trial < 72; ++trial)
    {
        const std::string profile = PonHelper::GetProfiles()[trial % 6];
        const bool polled = profile.find("epon") != std::string::npos && below(2) == 0;
        TestPon pon(profile, std::vector<double>(1 + below(40)), polled ? "ipact-gated" : "fixed");
        pon.channel->SetAttribute("Fec", BooleanValue(profile == "gpon" && below(2) == 0));
        const uint32_t headerBytes = below(2) * 40;
        const uint32_t contentBytes = 1 + below(std::vector{30, 1500, 65'000}[trial / 6 % 3]);
        const LinkService service =
            pon.channel->GetFeederState(contentBytes, contentBytes + headerBytes).service;
        for (int count = 0; count < 200; ++count)
        {
            const uint32_t bytes = below(2) == 0 ? contentBytes : 1 + below(contentBytes);
            const uint32_t packets = below(4) == 0 ? 1 + below(300) : 1;
            pon.SendAt(NanoSeconds(below(20'000'000)), 0, 1, headerBytes + bytes, packets);
        }
        Simulator::Run();
        ASSERT_EQ(pon.arrivals.size(), 200);
        SCOPED_TRACE(trial);
        ExpectServiceHolds(pon, service, headerBytes);
    }
}

TEST(PonDownstream, PollingTakesLessRoomWhenCyclesAreLong)
{
    TestPon pon("epon", std::vector<double>(16, 10e3), "ipact-limited");
    pon.Saturate(0, 1, 1500);
    for (uint32_t onu = 1; onu <= 16; ++onu)
    {
        pon.Saturate(onu, 0, 1500, 30);
    }
    TestPon::RunFor(MilliSeconds(60));
    // A GATE of 84 bytes for each burst of ten packets and 313 bytes of overhead.
    const double expectedBps = 1e9 * (1 - 84.0 / (15'380 + 313)) * 1500 / 1538;
    EXPECT_NEAR(pon.GetRateBps(0, MilliSeconds(10)) / expectedBps, 1, 1e-3);
    EXPECT_LT(pon.channel->GetFeederState(1500, 1500).saturatedRateBps, 0.92 * expectedBps);
}

TEST(PonDownstream, FlowsTakeTurnsAndBackgroundGoesLast)
{
    TestPon pon("gpon", {0, 0, 0});
    pon.Send(0, 1, 1000);
    Frame background = pon.MakeFrame(3, 1000);
    background.background = true;
    pon.Get(0)->SendFrame(std::move(background));
    for (uint32_t onu : {1, 1, 2, 2})
    {
        pon.Send(0, onu, 1000);
    }
    std::vector<uint32_t> order;
    pon.onArrival = [&](uint32_t device) { order.push_back(device); };
    Simulator::Run();
    EXPECT_THAT(order, testing::ElementsAre(1, 1, 2, 1, 2, 3));
}

TEST(PonDownstream, AFrameCostsOneEventAndAnotherForAFibre)
{
    for (const auto& [fibreM, events] : std::map<double, uint64_t>{{0, 1}, {20e3, 2}})
    {
        TestPon pon("gpon", {fibreM});
        Simulator::Run();
        const uint64_t before = Simulator::GetEventCount();
        for (int count = 0; count < 100; ++count)
        {
            pon.Send(0, 1, 1500, 1000);
        }
        Simulator::Run();
        EXPECT_EQ(Simulator::GetEventCount() - before, 100 * events);
    }
}

TEST(PonDownstream, FloodsUntilItKnowsWhereAnAddressIs)
{
    TestPon pon("gpon", {0, 5e3, 20e3});
    const Mac48Address bridged = Mac48Address::Allocate();
    const auto receivers = [&](const Address& destination) {
        pon.arrivals.clear();
        pon.Get(0)->Send(Create<Packet>(100), destination, TestPon::PROTOCOL);
        Simulator::Run();
        return pon.arrivals.size();
    };
    EXPECT_EQ(receivers(Mac48Address::GetBroadcast()), 3);
    EXPECT_EQ(receivers(Mac48Address::GetMulticast(Ipv4Address("224.0.0.9"))), 3);
    EXPECT_EQ(receivers(bridged), 3);
    for (uint32_t onu : {2, 3})
    {
        pon.Get(onu)->SendFrom(Create<Packet>(), bridged, pon.Get(0)->GetMac(), TestPon::PROTOCOL);
        Simulator::Run();
        ASSERT_EQ(receivers(bridged), 1);
        EXPECT_EQ(pon.arrivals[0].device, onu);
    }
}

TEST(PonDownstream, DropsAFrameForNobody)
{
    TestPon pon("gpon", {0});
    Frame frame = pon.MakeFrame(1, 100, 7);
    frame.destination = Mac48Address::Allocate();
    pon.Get(0)->SendFrame(std::move(frame));
    Simulator::Run();
    EXPECT_TRUE(pon.arrivals.empty());
    EXPECT_EQ(pon.Get(0)->GetDroppedPackets(), 7);
}

TEST(PonChannel, FollowsItsAttributesUntilTheFirstFrame)
{
    TestPon pon("ideal", {0});
    EXPECT_DOUBLE_EQ(pon.channel->GetFeederState(1, 2).saturatedRateBps, 2.48832e9 / 2);
    pon.channel->SetAttribute("IdealRate", DataRateValue(DataRate("1Mbps")));
    EXPECT_DOUBLE_EQ(pon.channel->GetFeederState(1, 2).saturatedRateBps, 0.5e6);
    pon.Get(1)->SetAttribute("FibreLength", DoubleValue(1000));
    EXPECT_NEAR(pon.Get(0)->GetRoundTrip().GetSeconds(), 2 * (1024e-6 + 4.9e-6), 5e-9);
    pon.Send(0, 1, 1);
    EXPECT_INPUT_ERROR(pon.channel->SetAttribute("Fec", BooleanValue(true)), "set it up first");
    EXPECT_INPUT_ERROR(pon.Get(1)->SetAttribute("FibreLength", DoubleValue(1)), "set it up first");
}

TEST(PonChannel, RefusesBadInput)
{
    PonHelper helper;
    EXPECT_INPUT_ERROR(helper.SetChannelAttribute("Profile", StringValue("bpon")), "gpon|xgpon");
    EXPECT_INPUT_ERROR(helper.SetChannelAttribute("Colour", StringValue("red")), "Colour");
    EXPECT_INPUT_ERROR(helper.SetDbaAttribute("MaxGrant", StringValue("1")), "MaxGrant");
    EXPECT_INPUT_ERROR(helper.SetDba("x"), "fixed, ipact-gated, ipact-limited, status-reporting");
    const NodeContainer one(CreateObject<Node>());
    EXPECT_INPUT_ERROR(helper.Install(one.Get(0), one, {1, 2}), "not 2");
    EXPECT_INPUT_ERROR(helper.Install(one.Get(0), one, {-1}), "length");
    EXPECT_INPUT_ERROR(helper.Install(one.Get(0), one, {std::nan("")}), "length");

    TestPon pon("ideal", {0});
    EXPECT_INPUT_ERROR(helper.EnablePcap("no such folder/x", pon.Get(0)), "no such folder/x");
    pon.channel->SetAttribute("Fec", BooleanValue(true));
    EXPECT_INPUT_ERROR(pon.Get(1)->GetRoundTrip(), "fec is an option of gpon");
    pon.channel->SetAttribute("IdealRate", DataRateValue(DataRate(0)));
    EXPECT_INPUT_ERROR(pon.Get(1)->GetRoundTrip(), "1 b/s or more");
}

} // namespace ns3::fiwi::test
