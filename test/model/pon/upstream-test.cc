// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-errors.h"
#include "test-pon.h"

#include "ns3/uinteger.h"

#include <algorithm>
#include <random>

namespace ns3::fiwi::test
{

namespace
{

/// Every profile with every policy that fits it.
const std::vector<std::pair<std::string, std::string>> GRANTED_PONS{
    {"gpon", "fixed"},
    {"gpon", "status-reporting"},
    {"xgpon", "fixed"},
    {"xgpon", "status-reporting"},
    {"xgspon", "fixed"},
    {"xgspon", "status-reporting"},
    {"epon", "fixed"},
    {"epon", "ipact-gated"},
    {"epon", "ipact-limited"},
    {"10gepon", "fixed"},
    {"10gepon", "ipact-gated"},
    {"10gepon", "ipact-limited"},
};

class BurstLog
{
  public:
    explicit BurstLog(const TestPon& pon)
    {
        pon.channel->TraceConnectWithoutContext("Burst", MakeCallback(&BurstLog::Add, this));
    }

    std::vector<UpstreamBurst> bursts;

  private:
    void Add(const UpstreamBurst& burst)
    {
        bursts.push_back(burst);
    }
};

/// Bunches of frames and trains of any size, with idle gaps between them. @return their number
size_t
SendBunches(TestPon& pon, uint32_t seed)
{
    std::mt19937 random(seed);
    const size_t frames = 400;
    for (size_t count = 0; count < frames; ++count)
    {
        const Time at = MilliSeconds(random() % 4 * 333) + NanoSeconds(random() % 3'000'000);
        const uint32_t onu = 1 + random() % (pon.devices.GetN() - 1);
        const uint32_t bytes = random() % 1501;
        pon.SendAt(at, onu, 0, bytes, random() % 10 == 0 ? 1 + random() % 50 : 1);
    }
    return frames;
}

std::vector<double>
DrawFibres(uint32_t seed)
{
    std::mt19937 random(seed);
    std::vector<double> fibreM(1 + random() % 20);
    const double reachM = std::vector{0.0, 20e3, 400e3}[seed % 3];
    for (double& lengthM : fibreM)
    {
        lengthM = reachM * static_cast<double>(random() % 100) / 99;
    }
    return fibreM;
}

/// Whether some burst of the ONU was arriving at that time.
bool
IsInBurst(const std::vector<UpstreamBurst>& bursts, uint32_t onu, const Time& time)
{
    const auto burst = std::partition_point(bursts.begin(), bursts.end(), [&](const auto& each) {
        return each.end < time;
    });
    return burst != bursts.end() && burst->onu == onu && burst->start < time;
}

void
ExpectFramesInOwnBursts(const TestPon& pon, const std::vector<UpstreamBurst>& bursts)
{
    for (uint32_t onu = 0; onu + 1 < pon.devices.GetN(); ++onu)
    {
        const auto sender = StaticCast<OnuNetDevice>(pon.Get(onu + 1));
        for (const auto& [device, frame] : pon.arrivals)
        {
            if (frame.source == sender->GetMac())
            {
                ASSERT_GE(frame.hop.started, frame.hop.enqueued);
                ASSERT_TRUE(IsInBurst(bursts, onu, frame.hop.started + sender->GetFibreDelay()));
                ASSERT_TRUE(IsInBurst(bursts, onu, frame.hop.arrived));
            }
        }
    }
}

/// Grants more than a cycle holds once anything waits. It has no TypeId of its own.
class GreedyDbaPolicy : public DbaPolicy
{
  public:
    uint64_t Grant(uint32_t /*onu*/, uint64_t waitingBytes) override
    {
        return waitingBytes;
    }
};

} // namespace

TEST(PonUpstream, BurstsNeverOverlapAndCarryEveryFrame)
{
    for (uint32_t trial = 0; trial < 3 * GRANTED_PONS.size(); ++trial)
    {
        const auto& [profile, dba] = GRANTED_PONS[trial / 3];
        SCOPED_TRACE(testing::Message() << profile << " " << dba << " " << trial);
        TestPon pon(profile, DrawFibres(trial), dba);
        const Time guard = NanoSeconds(100 + 50 * trial);
        pon.channel->SetAttribute("GuardTime", TimeValue(guard));
        const BurstLog log(pon);
        const size_t frames = SendBunches(pon, trial);
        Simulator::Run();
        ASSERT_EQ(pon.arrivals.size(), frames);
        for (size_t index = 1; index < log.bursts.size(); ++index)
        {
            ASSERT_GE(log.bursts[index].start, log.bursts[index - 1].end + guard);
            ASSERT_LE(log.bursts[index].usedBytes, log.bursts[index].grantedBytes);
        }
        ExpectFramesInOwnBursts(pon, log.bursts);
    }
}

TEST(PonUpstream, TracingChangesNothing)
{
    for (const auto& [profile, dba] : GRANTED_PONS)
    {
        std::vector<Time> arrived[2];
        for (int traced : {0, 1})
        {
            TestPon pon(profile, {3e3, 19e3, 20e3, 0}, dba);
            const auto log = traced == 1 ? std::make_unique<BurstLog>(pon) : nullptr;
            pon.onArrival = [&](uint32_t) { arrived[traced].push_back(Simulator::Now()); };
            SendBunches(pon, 1);
            Simulator::Run();
        }
        EXPECT_EQ(arrived[0], arrived[1]) << profile << " " << dba;
    }
}

TEST(PonUpstream, GatedIpactWaitsAsItsClosedFormSays)
{
    const uint32_t onus = 16;
    const double switchS = 1e-6 + (104 + 84) * 8e-9;
    const double shortS = (46 + 38) * 8e-9;
    const double longS = (1500 + 38) * 8e-9;
    for (double load : {0.1, 0.4, 0.7})
    {
        TestPon pon("epon", std::vector<double>(onus), "ipact-gated");
        const double perS = load / ((shortS + longS) / 2);
        std::mt19937 random(1);
        std::exponential_distribution<double> gapS(perS);
        const size_t packets = 100'000;
        double totalWaitS = 0;
        pon.Get(0)->SetFrameReceiver(TestPon::PROTOCOL, [&](Frame& frame) {
            totalWaitS += (frame.hop.started - frame.hop.enqueued).GetNanoSeconds() * 1e-9;
        });
        for (size_t count = 0; count < packets; ++count)
        {
            TestPon::RunFor(NanoSeconds(std::llround(gapS(random) * 1e9)));
            const uint32_t onu = 1 + random() % onus;
            pon.Send(onu, 0, random() % 2 == 0 ? 46 : 1500);
        }
        Simulator::Run();
        const double squareS2 = (shortS * shortS + longS * longS) / 2;
        const double expectedS = (perS * squareS2 + (3 * onus - load) * switchS) / (2 * (1 - load));
        std::cout << "load " << load << ": mean wait " << totalWaitS / packets * 1e6
                  << " us, closed form " << expectedS * 1e6 << " us\n";
        EXPECT_NEAR(totalWaitS / packets / expectedS, 1, 0.03);
    }
}

TEST(PonUpstream, AGrantTakesARoundTripAfterItsReport)
{
    for (const auto& [profile, dba] : GRANTED_PONS)
    {
        TestPon pon(profile, {100e3, 0}, dba);
        for (uint64_t count = 0; count < 50; ++count)
        {
            pon.SendAt(MicroSeconds(100'037 * (count + 1)), 1, 0, 100);
        }
        Simulator::Run();
        Time shortest = Seconds(1);
        for (const auto& [device, frame] : pon.arrivals)
        {
            shortest = Min(shortest, frame.hop.started - frame.hop.enqueued);
        }
        // Fixed grants come unasked.
        EXPECT_EQ(shortest >= MicroSeconds(980), dba != "fixed") << profile << " " << dba;
    }
}

TEST(PonUpstream, TheRoundTripIsTheLongestOnAnIdlePon)
{
    for (const auto& [profile, dba] : GRANTED_PONS)
    {
        TestPon pon(profile, {0, 20e3, 5e3, 19.9e3}, dba);
        for (uint32_t onu : {1, 3, 4})
        {
            pon.onArrival = [&](uint32_t device) {
                if (device == 0)
                {
                    pon.Send(0, onu, 128);
                }
            };
            std::mt19937 random(onu);
            Time longest;
            for (int count = 0; count < 100; ++count)
            {
                const Time gap = MilliSeconds(10) + NanoSeconds(random() % 10'000'000);
                const Time asked = Simulator::Now() + gap;
                pon.SendAt(gap, onu, 0, 128);
                Simulator::Run();
                longest = Max(longest, Simulator::Now() - asked);
            }
            EXPECT_LE(longest, pon.Get(onu)->GetRoundTrip()) << profile << " " << dba;
            EXPECT_GT(longest * 3, pon.Get(onu)->GetRoundTrip() * 2) << profile << " " << dba;
        }
    }
}

TEST(PonUpstream, IdlePollingCostsNoEvents)
{
    for (const auto& [profile, dba] : GRANTED_PONS)
    {
        TestPon pon(profile, {20e3, 19.999e3, 1e3}, dba);
        Simulator::Run();
        const uint64_t before = Simulator::GetEventCount();
        pon.SendAt(Seconds(1), 1, 0, 100);
        pon.SendAt(Days(365), 2, 0, 100);
        Simulator::Run();
        EXPECT_EQ(pon.arrivals.size(), 2);
        EXPECT_LE(Simulator::GetEventCount() - before, 2 * 9) << profile << " " << dba;
    }
}

TEST(PonUpstream, TenThousandOnusStretchTheCycle)
{
    for (const char* profile : {"gpon", "epon"})
    {
        TestPon pon(profile, std::vector<double>(10'000, 20e3));
        for (uint32_t onu = 1; onu <= 10'000; ++onu)
        {
            pon.Send(onu, 0, 1500);
        }
        Simulator::Run();
        EXPECT_EQ(pon.arrivals.size(), 10'000);
        EXPECT_LT(Simulator::Now(), pon.Get(0)->GetRoundTrip() + MicroSeconds(13));
        EXPECT_LT(Simulator::Now(), MilliSeconds(150));
    }
}

TEST(PonUpstream, FixedGrantsAreEqualAndEponLosesWhatFitsNoPacket)
{
    // Each of four ONUs has 250 us of a cycle.
    const double gponBytes = 250e-6 * 1.24416e9 / 8 - 4 - 11 - 2;
    const std::vector<std::pair<std::string, double>> packetsPerCycle{
        {"gpon", (gponBytes - 5) / 1523},
        {"epon", (31'250 - 313) / 1538}};
    for (const auto& [profile, packets] : packetsPerCycle)
    {
        TestPon pon(profile, {0, 20e3, 5e3, 1e3});
        pon.Saturate(2, 0, 1500);
        pon.Saturate(3, 0, 1500);
        TestPon::RunFor(MilliSeconds(102));
        for (uint32_t onu : {2, 3})
        {
            EXPECT_NEAR(pon.GetRateBps(onu, MilliSeconds(2)) / (packets * 12e6), 1, 1e-3);
        }
    }
}

TEST(PonUpstream, LimitedIpactProtectsALightOnu)
{
    for (const char* dba : {"ipact-gated", "ipact-limited"})
    {
        TestPon pon("epon", {1e3, 1e3}, dba);
        pon.Send(1, 0, 1500, 1000);
        pon.SendAt(MilliSeconds(1), 2, 0, 100);
        Simulator::Run();
        const Hop light = std::find_if(pon.arrivals.begin(), pon.arrivals.end(), [](auto& each) {
                              return each.frame.bytes == 100;
                          })->frame.hop;
        EXPECT_EQ(light.arrived - light.enqueued < MicroSeconds(300),
                  dba == std::string("ipact-limited"));
    }
}

TEST(PonUpstream, StatusReportingServesItsClassesInOrder)
{
    TestPon pon("gpon", {20e3, 1e3, 10e3, 5e3}, "status-reporting");
    pon.Get(1)->SetAttribute("FixedRate", DataRateValue(DataRate("200Mbps")));
    pon.Get(2)->SetAttribute("AssuredRate", DataRateValue(DataRate("400Mbps")));
    pon.Get(3)->SetAttribute("AssuredRate", DataRateValue(DataRate("50Mbps")));
    pon.Get(3)->SetAttribute("MaxRate", DataRateValue(DataRate("100Mbps")));
    for (uint32_t onu : {2, 3, 4})
    {
        pon.Saturate(onu, 0, 1500, 400);
    }
    TestPon::RunFor(MilliSeconds(105));
    // The idle ONU's fixed part is lost to the others.
    const double bestEffortMbps = (1244.16 - 4 * 17 * 8e-3 - 200 - 400 - 100) / 2;
    const auto wireMbps = [&](uint32_t onu) {
        return pon.GetRateBps(onu, MilliSeconds(5)) / 1e6 * 1523 / 1500;
    };
    EXPECT_NEAR(wireMbps(2), 400 + bestEffortMbps, 0.5);
    EXPECT_NEAR(wireMbps(3), 100, 0.5);
    EXPECT_NEAR(wireMbps(4), bestEffortMbps, 0.5);
}

TEST(PonUpstream, StatusReportingGrantsEachByteOnce)
{
    TestPon pon("xgpon", {300e3, 0}, "status-reporting");
    const BurstLog log(pon);
    pon.Send(1, 0, 1500, 10);
    Simulator::Run();
    uint64_t grantedBytes = 0;
    for (const UpstreamBurst& burst : log.bursts)
    {
        grantedBytes += burst.grantedBytes;
    }
    EXPECT_EQ(grantedBytes, 10 * 1528);
}

TEST(PonUpstream, TheIdealUpstreamIsOneSharedLine)
{
    TestPon pon("ideal", {0, 20e3});
    pon.channel->SetAttribute("IdealRate", DataRateValue(DataRate("100Mbps")));
    pon.Saturate(1, 0, 1000);
    pon.Saturate(2, 0, 1000);
    TestPon::RunFor(MilliSeconds(81));
    EXPECT_DOUBLE_EQ(pon.GetRateBps(1, MilliSeconds(1)), 50e6);
    EXPECT_DOUBLE_EQ(pon.GetRateBps(2, MilliSeconds(1)), 50e6);
}

TEST(PonDevices, EveryFrameIsInFlightOrArrivedOrDropped)
{
    for (const auto& [profile, dba] : GRANTED_PONS)
    {
        TestPon pon(profile, {20e3, 0}, dba);
        uint64_t sent = 0;
        for (int step = 0; step < 100; ++step, sent += 9)
        {
            pon.Send(0, 1 + step % 2, 1500, 3);
            pon.Send(1, 0, 1000 + step, 3);
            pon.Send(2, 0, 1000 + step, 3);
            TestPon::RunFor(MicroSeconds(step));
            pon.Get(step % 3)->Withdraw([&](const Frame&) { return step % 7 == 0; }, "test");
            uint64_t found = 3 * pon.arrivals.size();
            for (uint32_t device = 0; device < 3; ++device)
            {
                found += pon.Get(device)->GetDroppedPackets();
                pon.Get(device)->ForEachFrameInFlight([&](const Frame& f) { found += f.packets; });
            }
            ASSERT_EQ(found, sent + 9) << profile << " " << dba;
        }
        // This ends only if no withdrawn byte is still being reported.
        Simulator::Run();
    }
}

TEST(PonUpstream, OnlyProfilesThatSplitPacketsTakeOneAboveTheMtu)
{
    for (const char* profile : {"gpon", "epon"})
    {
        TestPon pon(profile, std::vector<double>(64));
        pon.Send(1, 0, 9000);
        Simulator::Run();
        EXPECT_EQ(pon.arrivals.size(), profile == std::string("gpon") ? 1 : 0);
        EXPECT_EQ(pon.arrivals.size() + pon.Get(1)->GetDroppedPackets(), 1);
    }
}

TEST(DbaPolicy, SaysWhyItDoesNotFit)
{
    const auto start = [](const char* profile, const char* dba, const char* rate = nullptr) {
        TestPon pon(profile, {0}, dba);
        if (rate != nullptr)
        {
            pon.Get(1)->SetAttribute(rate, DataRateValue(DataRate("2Gbps")));
        }
        pon.Send(1, 0, 1);
    };
    EXPECT_INPUT_ERROR(start("gpon", "ipact-gated"), "'ipact-gated' does not fit this gpon PON");
    EXPECT_INPUT_ERROR(start("epon", "status-reporting"), "125 us frames");
    EXPECT_INPUT_ERROR(start("ideal", "ipact-limited"), "no effect on the ideal PON");
    EXPECT_INPUT_ERROR(start("gpon", "fixed", "AssuredRate"), "would ignore");
    EXPECT_INPUT_ERROR(start("gpon", "status-reporting", "FixedRate"), "add up to 2000 Mb/s");

    TestPon pon("epon", {0}, "ipact-limited");
    pon.channel->GetDba()->SetAttribute("MaxGrant", UintegerValue(1537));
    EXPECT_INPUT_ERROR(pon.Send(1, 0, 1), "raise MaxGrant to 1538");
}

TEST(DbaPolicy, MayNotOverfillACycle)
{
    TestPon pon("gpon", {0});
    pon.channel->SetDba(CreateObject<GreedyDbaPolicy>());
    pon.Send(1, 0, 1500, 1000);
    // In a process of its own, since ns-3 never frees an event that throws.
    const auto run = [] {
        try
        {
            Simulator::Run();
        }
        catch (const InputError& error)
        {
            std::cerr << error.what();
            std::_Exit(2);
        }
    };
    EXPECT_EXIT(run(), testing::ExitedWithCode(2), "granted 1523000 bytes in a cycle");
}

} // namespace ns3::fiwi::test
