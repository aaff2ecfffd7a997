// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "json.h"

#include "ns3/fiwi-catalog.h"

namespace ns3::fiwi
{

/// Checks a problem file's `format`, refuses keys that are not its kind's, and reads its `catalog`.
Catalog ReadProblemHead(const JsonInput& file, std::vector<std::string> ownKeys);

/// A problem file's `format`, `kind` and `catalog`, for the kind to add its own keys to.
JsonOutput StartProblemFile(const std::string& kind, const Catalog& catalog);

} // namespace ns3::fiwi
