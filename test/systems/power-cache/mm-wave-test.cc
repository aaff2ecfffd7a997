// SPDX-License-Identifier: GPL-2.0-only
#include "ns3/constant-position-mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/simulator.h"

#include <array>
#include <cmath>
#include <gtest/gtest.h>

namespace ns3::fiwi
{

namespace
{

Ptr<MobilityModel>
StandAt(double xM)
{
    auto place = CreateObject<ConstantPositionMobilityModel>();
    place->SetPosition({xM, 0, 0});
    return place;
}

Ptr<PropagationLossModel>
MakeMmWaveModel(const Time& coherence)
{
    ObjectFactory factory("ns3::fiwi::MmWaveLossModel", "CoherenceTime", TimeValue(coherence));
    auto model = factory.Create<PropagationLossModel>();
    model->AssignStreams(1);
    return model;
}

} // namespace

TEST(MmWaveLossModel, HasTheChancesAndMomentsOfEachState)
{
    // At 400 m the two states' means lie 52 dB apart, so a draw tells which it is in.
    const double distanceM = 400;
    const size_t paths = 20'000;
    const auto model = MakeMmWaveModel(Seconds(0));
    const auto base = StandAt(0);
    std::array<std::array<double, 3>, 2> moments{};
    for (size_t path = 0; path < paths; ++path)
    {
        const double gainDb = model->CalcRxPower(0, base, StandAt(distanceM)) - 18 + 61.4;
        const double gain = std::pow(10, gainDb / 10);
        const bool inSight = gain > std::pow(distanceM, -3);
        const double fading = gain * std::pow(distanceM, inSight ? 2 : 4);
        for (size_t power = 0; power < 3; ++power)
        {
            moments[inSight ? 0 : 1][power] += std::pow(fading, power);
        }
    }
    EXPECT_NEAR(moments[0][0] / paths, std::exp(-0.002 * distanceM), 0.012);
    for (const auto& [sums, shape] : {std::pair{moments[0], 3.0}, std::pair{moments[1], 2.0}})
    {
        EXPECT_NEAR(sums[1] / sums[0], 1, 0.025);
        EXPECT_NEAR(sums[2] / sums[0], 1 + 1 / shape, 0.07);
    }
    Simulator::Destroy();
}

TEST(MmWaveLossModel, KeepsAPathsDrawsForTheCoherenceTime)
{
    const auto base = StandAt(0);
    const auto user = StandAt(50);
    const auto steady = MakeMmWaveModel(Seconds(0));
    const auto changing = MakeMmWaveModel(Seconds(1));
    const double steadyDb = steady->CalcRxPower(0, base, user);
    const double firstDb = changing->CalcRxPower(0, base, user);
    const auto wait = [](double seconds) {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
    };
    wait(0.9);
    EXPECT_EQ(changing->CalcRxPower(0, user, base), firstDb);
    wait(0.2);
    EXPECT_NE(changing->CalcRxPower(0, base, user), firstDb);
    EXPECT_EQ(steady->CalcRxPower(0, base, user), steadyDb);
    Simulator::Destroy();
}

} // namespace ns3::fiwi
