// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-settings.h"

/// The parts of a deployment that the systems make in the same way.
namespace ns3::fiwi
{

/// A cell as the settings describe it. What does not apply under the preset is 0, the amplifier 1.
CellSite DescribeCell(const Settings& settings);

/// Places cells and users by `sites` or `network` and `userFile`, or else `layout`, `cells`,
/// `users` and `radius`.
void DeploySites(const Settings& settings, Deployment& deployment);

/**
 * The catalog of `catalog` and `trace`. What they leave open follows `files`, `zipf`, `plateau`,
 * `fileSize` and, where sizes are log-normal, `fileSizeSigma`.
 */
Catalog DeployCatalog(const Settings& settings);

/// Refuses a user's file that a system has not built its deployment from. @throws InputError
void RequireInputUsed(const Settings& settings, const Deployment& deployment);

} // namespace ns3::fiwi
