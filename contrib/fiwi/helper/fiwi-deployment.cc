// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-deployment.h"

#include "ns3/object-factory.h"

namespace ns3::fiwi
{

Ptr<PropagationLossModel>
MakeOfdmaLossModel()
{
    auto distance = CreateObject<LogDistancePropagationLossModel>();
    distance->SetPathLossExponent(4);
    distance->SetReference(1, 0);
    distance->SetNext(ObjectFactory("ns3::fiwi::RayleighLossModel").Create<PropagationLossModel>());
    return distance;
}

} // namespace ns3::fiwi
