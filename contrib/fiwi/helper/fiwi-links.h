// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"

/// Short ways to give a Deployment a graph. Nodes are named; cells are cell0, cell1, ... by
/// default.
namespace ns3::fiwi
{

/// A relay with a cache of this size, and no limit on its power.
CellSite MakeRelay(const std::string& name, double storageBytes = 0);

/// A full-duplex wire.
LinkSite MakeWire(const std::string& one,
                  const std::string& other,
                  double rateBps,
                  double delayS = 0);
/// A PON from the node of its OLT to those of its ONUs. By default it has the deployment's profile.
LinkSite MakePon(const std::string& olt,
                 std::vector<std::string> onus,
                 const std::string& profile = "");
/// A radio hop, whose band and power the receivers share equally.
LinkSite MakeRadioHop(const std::string& sender, std::vector<std::string> receivers);

/**
 * Puts a relay named `olt` at the head of a deployment's PONs, and a wire from the origin to it.
 * @throws InputError if the deployment has links of its own or a wireless backhaul.
 */
void AddOlt(Deployment& deployment, double storageBytes, double metroBps, double metroDelayS);

} // namespace ns3::fiwi
