// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "json.h"

#include "ns3/fiwi-plan.h"

#include <functional>

namespace ns3::fiwi
{

/// A `cached` array: whole files by index. A file named twice is refused.
std::vector<CachedFile> ReadCachedFiles(const JsonInput& cached, uint32_t files);
JsonOutput WriteCachedFiles(const std::vector<CachedFile>& cached);

/**
 * An array with an item per subcarrier: null, or a receiver and `power_w`. `backhaul` is one.
 * @param receiverKey "cell" or "user"
 * @param laneKey a further key that items may have, which the caller reads
 */
std::vector<RadioGrant> ReadGrants(const JsonInput& grants,
                                   uint32_t subcarriers,
                                   const std::string& receiverKey,
                                   uint32_t receivers,
                                   const std::string& laneKey = "");

/// Adds keys of its own to a grant's item.
using GrantAnnotator = std::function<void(const RadioGrant&, JsonOutput&)>;

/// The same array. Grants that share a subcarrier must agree in receiver and power.
JsonOutput WriteGrants(const std::vector<RadioGrant>& grants,
                       uint32_t subcarriers,
                       const std::string& receiverKey,
                       const GrantAnnotator& annotate = {});

} // namespace ns3::fiwi
