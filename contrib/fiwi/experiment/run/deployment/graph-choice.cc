// SPDX-License-Identifier: GPL-2.0-only
#include "graph-choice.h"

#include "../../../model/io/unicode.h"
#include "../../../model/problem/input-limits.h"
#include "../../../model/problem/message.h"
#include "../../../model/support/choices.h"
#include "../../../model/support/type-names.h"
#include "../../settings/setting.h"
#include "own-network.h"

#include "ns3/fiwi-links.h"
#include "ns3/fiwi-routing-strategy.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

std::string
RoutingName(const std::string& written)
{
    const TypeId base = RoutingStrategy::GetTypeId();
    return ShortName(FindType(base, written, "routing strategy"), base);
}

std::string
WhyCopiesAreIdle(const Settings& settings)
{
    if (RoutingName(settings.GetText("routing")) == "hash")
    {
        return "has no effect under routing=hash, where only a file's home keeps it";
    }
    bool reactive = !ReactivePolicyOf(settings.GetText("cachePolicy")).empty();
    if (HasOwnNetwork(settings))
    {
        const OwnNetwork own = ReadOwnNetwork(settings);
        const auto isReactive = [](const CellSite& site) { return !site.cachePolicy.empty(); };
        reactive = std::any_of(own.cells.begin(), own.cells.end(), isReactive) ||
                   std::any_of(own.relays.begin(), own.relays.end(), isReactive);
    }
    return reactive ? "" : "has an effect only with a reactive cache; give cachePolicy=lru, say";
}

std::vector<Setting>
GraphSettings()
{
    const auto storage = [](const char* name, const char* help) {
        return Setting::Quantity(name, help, Unit::BYTES, 0, 1e18).Fallback("0");
    };
    const auto rate = [](const char* name, const char* help) {
        return Setting::Quantity(name, help, Unit::BITS_PER_SECOND, 1, 1e15).Optional();
    };
    std::vector<Setting> settings{
        storage("oltStorage", "Storage of a cache at the OLT"),
        rate("metroRate", "Rate of the wire from the origin to the OLT; auto is 1Tbps"),
        Setting::Quantity("metroDelay",
                          "Its delay, one way; auto is 0",
                          Unit::SECONDS,
                          0,
                          limits::WIRE_DELAY_S)
            .Optional(),
        Setting::Text("routing",
                      "Whom a cell asks for a miss: path, nearest, hash or another's name")
            .Fallback("path")
            .Check(RoutingName),
        Setting::Choice("copies",
                        "Which reactive caches on the way back keep a file",
                        choices::Copyings())
            .Fallback("everywhere")
            .IdleIf(WhyCopiesAreIdle),
        rate("linkRate", "Rate of each wire to which the network file gives none")
            .IdleIf([](const Settings& given) {
                return HasOwnNetwork(given) ? "" : "has an effect only with network";
            }),
        storage("relayStorage", "Storage of a cache at each node of a GraphML network")
            .OnlyWith("network"),
    };
    for (Setting& setting : settings)
    {
        setting.OfDeployment();
    }
    return settings;
}

const SettingGroup GRAPH_SETTINGS("Nodes and links", GraphSettings());

void
ChooseOlt(const Settings& settings, Deployment& deployment)
{
    const char* given = settings.GetNumber("oltStorage") > 0 ? "oltStorage"
                        : settings.Has("metroRate")          ? "metroRate"
                        : settings.Has("metroDelay")         ? "metroDelay"
                                                             : nullptr;
    if (given == nullptr)
    {
        return;
    }
    FIWI_REFUSE_IF(
        deployment.wirelessBackhaul,
        given << ": applies to a PON's OLT, but this backhaul is wireless; see backhaulLink");
    const LinkSite metro = DescribeMetroWire(settings, "origin", "olt");
    AddOlt(deployment, 0, metro.rateBps, metro.delayS);
    deployment.relays.back() = DescribeRelay(settings, "olt", settings.GetNumber("oltStorage"));
}

template <typename Predicate>
bool
HasLink(const Deployment& deployment, const Predicate& fits)
{
    return std::any_of(deployment.links.begin(), deployment.links.end(), fits);
}

/// Says which of the scenario's settings for links no link of a user's own network has taken.
void
NoteUnusedSettings(const Settings& settings, const Deployment& deployment, GraphRemarks& remarks)
{
    std::set<std::string> used;
    for (const LinkSite& link : deployment.links)
    {
        const std::string pon = link.pon.empty() ? deployment.pon : link.pon;
        const bool isPon = link.type == LinkType::PON;
        const bool isRadio = link.type == LinkType::RADIO;
        for (const auto& [name, takes] :
             {std::pair("pon", isPon && pon == deployment.pon),
              {"backhaul", isPon && pon == "ideal" && link.rateBps == 0},
              {"dba", isPon && (link.dba.empty() || link.dba == deployment.dba)},
              {"fec", isPon && link.fec.value_or(true)},
              {"fibre", isPon && !link.fibreM},
              {"wirelessPower", isRadio && link.powerW == settings.GetNumber("wirelessPower")},
              {"wirelessBandwidth",
               isRadio && link.bandwidthHz == settings.GetNumber("wirelessBandwidth")}})
        {
            used.insert(takes ? name : "");
        }
    }
    for (const std::string name :
         {"pon", "backhaul", "dba", "fec", "fibre", "wirelessPower", "wirelessBandwidth"})
    {
        if (settings.WasGiven(name) && used.count(name) == 0)
        {
            remarks.notes.push_back("The setting " + name +
                                    " has no effect, since no link of the network takes it.");
        }
    }
}

void
RequirePowerForCaches(const std::vector<CellSite>& sites, const Catalog& catalog)
{
    for (const CellSite& site : sites)
    {
        const double cacheW =
            site.cacheWPerBit * std::min(8 * site.storageBytes, catalog.GetTotalBits());
        FIWI_REFUSE_IF(!site.cachePolicy.empty() &&
                           cacheW > std::max(0.0, site.powerW - site.circuitW),
                       site.describedAt << ": the full cache of " << Cite(site.name) << " draws "
                                        << cacheW << " W, more than its power leaves; lower "
                                        << "storage or cachePower, or raise power");
    }
}

GraphRemarks
UseOwnNetwork(const Settings& settings, Deployment& deployment)
{
    OwnNetwork own = ReadOwnNetwork(settings);
    RequirePowerForCaches(own.cells, deployment.catalog);
    RequirePowerForCaches(own.relays, deployment.catalog);
    deployment.cells = std::move(own.cells);
    deployment.relays = std::move(own.relays);
    deployment.origins = std::move(own.origins);
    deployment.links = std::move(own.links);
    GraphRemarks remarks{std::move(own.unplaced), std::move(own.notes)};
    NoteUnusedSettings(settings, deployment, remarks);
    return remarks;
}

} // namespace

bool
RoutesSideways(const Settings& settings)
{
    return settings.Has("routing") && RoutingName(settings.GetText("routing")) != "path";
}

GraphRemarks
ChooseGraph(const Settings& settings, Deployment& deployment)
{
    GraphRemarks remarks{{"olt"}, {}};
    if (!deployment.wirelessBackhaul || settings.Has("problem"))
    {
        remarks.unplaced.insert("origin");
    }
    if (HasOwnNetwork(settings))
    {
        remarks = UseOwnNetwork(settings, deployment);
    }
    else if (settings.Has("problem"))
    {
        return remarks;
    }
    else
    {
        ChooseOlt(settings, deployment);
    }
    // The core knows `path` by that spelling alone, and a user's class by any.
    const bool sideways = RoutesSideways(settings);
    deployment.routing = sideways ? settings.GetText("routing") : "path";
    deployment.copies = ParseChoice<Copies>(choices::Copyings(), settings.GetText("copies"));
    // Under `path` a generated network needs these links only for updates, which add them.
    if (sideways || HasOwnNetwork(settings))
    {
        deployment.neighbourBps = settings.GetNumber("neighbourRate");
    }
    if (sideways && deployment.links.empty() && deployment.neighbourBps == 0)
    {
        remarks.notes.emplace_back("No cell can reach another's cache, so routing changes nothing; "
                                   "give neighbourRate, oltStorage or metroRate.");
    }
    if (!deployment.transport.overheads &&
        HasLink(deployment, [](const LinkSite& link) { return link.delayS > 0; }))
    {
        remarks.notes.emplace_back(
            "With overheads=false no propagation is counted, so the wires' delays have no effect.");
    }
    return remarks;
}

} // namespace ns3::fiwi
