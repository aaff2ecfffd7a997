// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-optimizer.h"

namespace ns3::fiwi
{

/// The TypeId of one of our optimizers. @param name within ns3::fiwi
template <typename Derived, typename Parent = Optimizer>
TypeId
DeclareOptimizer(const std::string& name)
{
    TypeId type("ns3::fiwi::" + name);
    return type.SetParent<Parent>().SetGroupName("Fiwi").template AddConstructor<Derived>();
}

} // namespace ns3::fiwi
