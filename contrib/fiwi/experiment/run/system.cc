// SPDX-License-Identifier: GPL-2.0-only
#include "system.h"

#include "../../model/support/type-names.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(System);

TypeId
System::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::System").SetParent<Object>().SetGroupName("Fiwi");
    return tid;
}

Ptr<System>
System::ForKind(const std::string& kind)
{
    return CreateByName<System>(kind, "kind of problem");
}

void
System::Configure(const Settings& /*settings*/, const Ptr<Optimizer>& /*optimizer*/) const
{
}

std::optional<PlannedNetwork>
System::FindSharedProblem(const Settings& /*settings*/, const PlannedNetwork& /*first*/) const
{
    return std::nullopt;
}

System::Measurement
System::Watch(const Settings& /*settings*/, Network& /*network*/)
{
    return nullptr;
}

} // namespace ns3::fiwi
