// SPDX-License-Identifier: GPL-2.0-only
#include "path-draws.h"

#include "ns3/double.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/random-variable-stream.h"

#include <cmath>

namespace ns3::fiwi
{

/**
 * A millimetre-wave path between aligned beams. It is in line of sight with probability
 * exp(-blockage x distance), and each state has its own exponent and Nakagami fading.
 */
class MmWaveLossModel : public PropagationLossModel
{
  public:
    static TypeId GetTypeId()
    {
        using Self = MmWaveLossModel;
        const auto exponent = MakeDoubleChecker<double>(0, 10);
        const auto shape = MakeDoubleChecker<double>(0.5, 1000);
        static TypeId tid =
            TypeId("ns3::fiwi::MmWaveLossModel")
                .SetParent<PropagationLossModel>()
                .SetGroupName("Fiwi")
                .AddConstructor<MmWaveLossModel>()
                .AddAttribute("Blockage",
                              "The mean number of blockers per metre of a path.",
                              DoubleValue(0.002),
                              MakeDoubleAccessor(&Self::m_blockagePerM),
                              MakeDoubleChecker<double>(0))
                .AddAttribute("LosExponent",
                              "The path loss exponent in line of sight.",
                              DoubleValue(2),
                              MakeDoubleAccessor(&Self::m_losExponent),
                              exponent)
                .AddAttribute("NlosExponent",
                              "The path loss exponent when blocked.",
                              DoubleValue(4),
                              MakeDoubleAccessor(&Self::m_nlosExponent),
                              exponent)
                .AddAttribute("LosShape",
                              "Nakagami's m in line of sight.",
                              DoubleValue(3),
                              MakeDoubleAccessor(&Self::m_losShape),
                              shape)
                .AddAttribute("NlosShape",
                              "Nakagami's m when blocked.",
                              DoubleValue(2),
                              MakeDoubleAccessor(&Self::m_nlosShape),
                              shape)
                .AddAttribute("AntennaGain",
                              "The gain of both antennas together, in dB.",
                              DoubleValue(18),
                              MakeDoubleAccessor(&Self::m_antennaGainDb),
                              MakeDoubleChecker<double>(-100, 100))
                .AddAttribute("ReferenceLoss",
                              "The path loss at 1 m and nearer, in dB.",
                              DoubleValue(61.4),
                              MakeDoubleAccessor(&Self::m_referenceLossDb),
                              MakeDoubleChecker<double>(0, 300))
                .AddAttribute("CoherenceTime",
                              "How long a path keeps its blockage and fading; 0 for ever.",
                              TimeValue(Seconds(0)),
                              MakeTimeAccessor(&Self::m_coherence),
                              MakeTimeChecker(Seconds(0)));
        return tid;
    }

  private:
    /// A node that moves keeps its draws, and leaves line of sight as it passes the blocker.
    struct Draws
    {
        double clearance{0}; ///< the distance to the first blocker, times the blockage
        double losFading{1};
        double nlosFading{1};
    };

    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override
    {
        const Draws& draws = m_draws.Get(a, b, m_coherence, [this] {
            return Draws{m_clearance->GetValue(1, 0),
                         m_fading->GetValue(m_losShape, 1 / m_losShape),
                         m_fading->GetValue(m_nlosShape, 1 / m_nlosShape)};
        });
        const double distanceM = std::max(1.0, a->GetDistanceFrom(b));
        const bool inSight = m_blockagePerM * distanceM < draws.clearance;
        return txPowerDbm + m_antennaGainDb - m_referenceLossDb -
               10 * (inSight ? m_losExponent : m_nlosExponent) * std::log10(distanceM) +
               10 * std::log10(inSight ? draws.losFading : draws.nlosFading);
    }

    int64_t DoAssignStreams(int64_t stream) override
    {
        m_clearance->SetStream(stream);
        m_fading->SetStream(stream + 1);
        return 2;
    }

    double m_blockagePerM{0};
    double m_losExponent{0};
    double m_nlosExponent{0};
    double m_losShape{1};
    double m_nlosShape{1};
    double m_antennaGainDb{0};
    double m_referenceLossDb{0};
    Time m_coherence;
    Ptr<ExponentialRandomVariable> m_clearance{CreateObject<ExponentialRandomVariable>()};
    Ptr<GammaRandomVariable> m_fading{CreateObject<GammaRandomVariable>()};
    mutable PathDraws<Draws> m_draws;
};

NS_OBJECT_ENSURE_REGISTERED(MmWaveLossModel);

} // namespace ns3::fiwi
