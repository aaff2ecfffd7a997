// SPDX-License-Identifier: GPL-2.0-only
#include "path-draws.h"

#include "ns3/propagation-loss-model.h"
#include "ns3/random-variable-stream.h"

#include <cmath>

namespace ns3::fiwi
{

/// Rayleigh block fading. ns-3's own fading models draw anew on every call, so no plan could follow
/// them.
class RayleighLossModel : public PropagationLossModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::RayleighLossModel")
                                .SetParent<PropagationLossModel>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<RayleighLossModel>()
                                .AddAttribute("CoherenceTime",
                                              "How long a path keeps its draw; 0 for ever.",
                                              TimeValue(Seconds(0)),
                                              MakeTimeAccessor(&RayleighLossModel::m_coherence),
                                              MakeTimeChecker(Seconds(0)));
        return tid;
    }

  private:
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override
    {
        return txPowerDbm + m_gainsDb.Get(a, b, m_coherence, [this] {
            return 10 * std::log10(m_gain->GetValue(1, 0));
        });
    }

    int64_t DoAssignStreams(int64_t stream) override
    {
        m_gain->SetStream(stream);
        return 1;
    }

    Time m_coherence;
    Ptr<ExponentialRandomVariable> m_gain{CreateObject<ExponentialRandomVariable>()};
    mutable PathDraws<double> m_gainsDb;
};

NS_OBJECT_ENSURE_REGISTERED(RayleighLossModel);

} // namespace ns3::fiwi
