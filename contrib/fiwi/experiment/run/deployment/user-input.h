// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../model/io/catalog-file.h"
#include "../../../model/io/site-files.h"

#include "ns3/fiwi-settings.h"
#include "ns3/ptr.h"

#include <memory>

namespace ns3::fiwi
{

struct Replay;
class Workload;

/// What the files that `sites`, `userFile`, `catalog` and `trace` name hold. Those not given are
/// empty.
struct UserInput
{
    SiteFile sites;
    UserFile users;
    /// With what a trace adds to it, or else the trace's contents.
    CatalogFile catalog;
    std::shared_ptr<const Replay> replay;
    /// How many users a trace needs; 0 without one.
    uint32_t traceUsers{0};
    std::vector<std::string> notes;
};

/// Reads the files, unless the last call has read them under the same settings. @throws InputError
std::shared_ptr<const UserInput> ReadUserInput(const Settings& settings);

/// The workload that replays `trace`. @throws InputError
Ptr<Workload> MakeTraceWorkload(const Settings& settings);

/// Refuses a setting that the user gave although something else decides the matter.
void RefuseBeside(const Settings& settings, const std::string& name, const std::string& decider);

} // namespace ns3::fiwi
