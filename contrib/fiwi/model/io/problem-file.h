// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "json.h"

#include "ns3/fiwi-plan.h"

#include <functional>

/// The parts that the problem and solution files of several systems have.
namespace ns3::fiwi
{

/// Checks a problem file's `format`, refuses keys that are not its kind's, and reads its `catalog`.
Catalog ReadProblemHead(const JsonInput& file, std::vector<std::string> ownKeys);

/// A problem file's `format`, `kind` and `catalog`, for the kind to add its own keys to.
JsonOutput StartProblemFile(const std::string& kind, const Catalog& catalog);

/**
 * One path's SNRs at 1 W, a number per subcarrier.
 * @param subcarriers of the band; if 0, this array is the first and sets it
 */
std::vector<double> ReadSnrs(const JsonInput& array,
                             uint32_t& subcarriers,
                             double most = JsonInput::HUGE_NUMBER);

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
