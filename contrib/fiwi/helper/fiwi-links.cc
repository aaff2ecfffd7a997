// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-links.h"

#include "graph-sites.h"

#include "ns3/fiwi-error.h"

namespace ns3::fiwi
{

CellSite
MakeRelay(const std::string& name, double storageBytes)
{
    CellSite relay;
    relay.name = name;
    relay.storageBytes = storageBytes;
    relay.powerW = UNLIMITED;
    relay.circuitW = 0;
    return relay;
}

LinkSite
MakeWire(const std::string& one, const std::string& other, double rateBps, double delayS)
{
    return {LinkType::WIRE, one, {other}, rateBps, delayS};
}

LinkSite
MakePon(const std::string& olt, std::vector<std::string> onus, const std::string& profile)
{
    LinkSite link{LinkType::PON, olt, std::move(onus)};
    link.pon = profile;
    return link;
}

LinkSite
MakeRadioHop(const std::string& sender, std::vector<std::string> receivers)
{
    return {LinkType::RADIO, sender, std::move(receivers)};
}

void
AddOlt(Deployment& deployment, double storageBytes, double metroBps, double metroDelayS)
{
    if (!deployment.links.empty() || deployment.wirelessBackhaul)
    {
        throw InputError("an OLT can be added only to a generated network of PONs");
    }
    deployment.relays.push_back(MakeRelay("olt", storageBytes));
    deployment.links = ListTrees(deployment, "olt");
    const std::string origin = deployment.origins.empty() ? "origin" : deployment.origins[0].name;
    deployment.links.insert(deployment.links.begin(),
                            MakeWire(origin, "olt", metroBps, metroDelayS));
}

} // namespace ns3::fiwi
