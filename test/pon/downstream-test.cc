#include "test-pon.h"

#include <map>

namespace ns3::fiwi::test
{

TEST(PonDownstream, SaturatedPacketsDeliverTheStatedRate)
{
    for (const std::string& profile : PonHelper::GetProfiles())
    {
        TestPon pon(profile, std::vector<double>(32, 20e3));
        const double statedBps = pon.channel->GetFeederState(1460, 1500).contentRateBps;
        pon.Saturate(0, 1, 1500);
        TestPon::RunFor(MilliSeconds(21));
        EXPECT_NEAR(pon.GetRateBps(0, MilliSeconds(1)) * 1460 / 1500 / statedBps, 1, 1e-3)
            << profile;
    }
}

TEST(PonDownstream, AnAnswerComesWithinTheRoundTrip)
{
    for (const std::string& profile : PonHelper::GetProfiles())
    {
        TestPon pon(profile, {0, 20e3, 5e3});
        pon.onArrival = [&](uint32_t device) {
            if (device == 0)
            {
                pon.Send(0, 2, 128);
            }
        };
        pon.Send(2, 0, 128);
        Simulator::Run();
        ASSERT_EQ(pon.arrivals.size(), 2);
        EXPECT_LE(Simulator::Now(), pon.Get(2)->GetRoundTrip()) << profile;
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

} // namespace ns3::fiwi::test
