#pragma once

#include "ns3/fiwi-deployment.h"
#include "ns3/fiwi-settings.h"

/// The parts of a deployment that the systems make in the same way.
namespace ns3::fiwi
{

/// A cell as the settings describe it. What does not apply under the preset is 0, the amplifier 1.
CellSite DescribeCell(const Settings& settings);

/// Places the cells and users by `layout`, `cells`, `users` and `radius`.
void DeploySites(const Settings& settings, Deployment& deployment);

/// The catalog by `files`, `zipf`, `fileSize` and, where sizes are log-normal, `fileSizeSigma`.
Catalog DeployCatalog(const Settings& settings);

} // namespace ns3::fiwi
