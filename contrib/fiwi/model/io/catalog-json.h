#pragma once

#include "json.h"

#include "ns3/fiwi-catalog.h"

namespace ns3::fiwi
{

/// The `catalog` of a problem file of any kind.
Catalog ReadCatalog(const JsonInput& catalog);

/// A problem file's `format`, `kind` and `catalog`, for the kind to add its own keys to.
JsonOutput StartProblemFile(const std::string& kind, const Catalog& catalog);

} // namespace ns3::fiwi
