// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/object-factory.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// "equal-share" for ns3::fiwi::EqualShareOptimizer with the base ns3::fiwi::Optimizer.
std::string ShortName(TypeId type, TypeId base);

/// Every class derived from the base that can be constructed, ordered by TypeId name.
std::vector<TypeId> FindSubclasses(TypeId base);

/// The short names of FindSubclasses(), sorted, each once.
std::vector<std::string> ShortNames(TypeId base);

/**
 * The subclasses with this TypeId name or short name. Case and hyphens do not matter.
 * @param what what the error calls the base, such as "optimizer"
 * @throws InputError, listing the names, if there is none.
 */
std::vector<TypeId> FindTypes(TypeId base, const std::string& name, const std::string& what);

/// The one result of FindTypes(). @throws InputError if there are several.
TypeId FindType(TypeId base, const std::string& name, const std::string& what);

template <typename Base>
Ptr<Base>
CreateByName(const std::string& name, const std::string& what)
{
    ObjectFactory factory;
    factory.SetTypeId(FindType(Base::GetTypeId(), name, what));
    return factory.Create<Base>();
}

} // namespace ns3::fiwi
