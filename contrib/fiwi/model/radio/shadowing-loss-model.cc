// SPDX-License-Identifier: GPL-2.0-only
#include "path-draws.h"

#include "ns3/double.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/random-variable-stream.h"

namespace ns3::fiwi
{

/// Log-normal shadowing with one lasting draw a path. ns-3's RandomPropagationLossModel draws anew
/// on every call.
class ShadowingLossModel : public PropagationLossModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::fiwi::ShadowingLossModel")
                                .SetParent<PropagationLossModel>()
                                .SetGroupName("Fiwi")
                                .AddConstructor<ShadowingLossModel>()
                                .AddAttribute("Sigma",
                                              "The standard deviation, in dB.",
                                              DoubleValue(8),
                                              MakeDoubleAccessor(&ShadowingLossModel::m_sigmaDb),
                                              MakeDoubleChecker<double>(0, 30));
        return tid;
    }

  private:
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override
    {
        const auto draw = [this] { return m_normal->GetValue(0, 1); };
        return txPowerDbm + m_sigmaDb * m_draws.Get(a, b, Time(), draw);
    }

    int64_t DoAssignStreams(int64_t stream) override
    {
        m_normal->SetStream(stream);
        return 1;
    }

    double m_sigmaDb{0};
    Ptr<NormalRandomVariable> m_normal{CreateObject<NormalRandomVariable>()};
    mutable PathDraws<double> m_draws;
};

NS_OBJECT_ENSURE_REGISTERED(ShadowingLossModel);

} // namespace ns3::fiwi
