// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/type-id.h"

namespace ns3::fiwi
{

/**
 * Registers a class that is chosen by name. One without attributes or subclasses that only an
 * ObjectFactory makes needs no GetTypeId(): a constant at file scope that holds the result will do.
 * @param name within ns3::fiwi
 */
template <typename Class, typename Parent>
TypeId
DeclareType(const std::string& name)
{
    TypeId type("ns3::fiwi::" + name);
    type.SetParent<Parent>().SetGroupName("Fiwi").SetSize(sizeof(Class));
    return type.AddConstructor<Class>();
}

} // namespace ns3::fiwi
