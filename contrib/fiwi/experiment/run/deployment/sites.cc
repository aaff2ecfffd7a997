// SPDX-License-Identifier: GPL-2.0-only
#include "sites.h"

#include "../../../model/problem/message.h"
#include "../../../model/support/attributes.h"
#include "../../../model/support/streams.h"
#include "../../settings/setting.h"
#include "own-network.h"
#include "user-input.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-topology.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

const SettingGroup LAYOUT_SETTINGS(
    "Network",
    {
        Setting::Text("layout",
                      "How cells and users are placed: hexagonal, grid, line, poisson, clustered "
                      "or another's name")
            .Optional()
            .OfDeployment()
            .Check([](const std::string& name) { Topology::Create(name); }),
        Setting::Flag("exactUsers", "Place exactly that many users, not a Poisson number")
            .Optional()
            .OfDeployment(),
    });

const SettingGroup PLATEAU_SETTINGS(
    "Content",
    {Setting::Number("plateau",
                     "Added to each rank before the Zipf exponent applies (Zipf-Mandelbrot)",
                     0,
                     1e9)
         .Optional()
         .OfDeployment()});

/// The cells of a sites file, with users drawn in their discs.
class ListedTopology : public Topology
{
  public:
    explicit ListedTopology(std::vector<CellSite> cells)
        : m_cells(std::move(cells))
    {
    }

  private:
    std::vector<Vector> PlaceCells(uint32_t count, double /*radiusM*/) override
    {
        return std::vector<Vector>(count);
    }

    UserSite PlaceUser(const std::vector<CellSite>& /*cells*/) override
    {
        UserSite user = Topology::PlaceUser(m_cells);
        // On the ground, whatever the height of its cell.
        user.position.z = 0;
        return user;
    }

    std::vector<CellSite> m_cells;
};

Vector
ToVector(const FilePosition& position)
{
    return {position.x, position.y, position.z.value_or(0)};
}

std::vector<CellSite>
ListedCells(const SiteFile& file, const CellSite& usual)
{
    std::vector<CellSite> cells;
    for (const SiteRow& row : file.rows)
    {
        CellSite& cell = cells.emplace_back(usual);
        cell.position = ToVector(row.position);
        cell.powerW = row.powerW.value_or(usual.powerW);
        cell.storageBytes = row.storageBytes.value_or(usual.storageBytes);
        cell.fibreM = row.fibreM.value_or(usual.fibreM);
        cell.radiusM = row.radiusM.value_or(usual.radiusM);
        cell.tree = row.tree;
    }
    return cells;
}

std::vector<UserSite>
ListedUsers(const UserFile& file)
{
    std::vector<UserSite> users;
    for (const UserRow& row : file.rows)
    {
        UserSite& user = users.emplace_back();
        user.position = ToVector(row.position);
        user.cell = row.cell;
        user.weight = row.weight.value_or(user.weight);
        user.minRateBps = row.minRateBps.value_or(user.minRateBps);
    }
    return users;
}

void
RefuseOtherCount(const Settings& settings,
                 const std::string& name,
                 size_t count,
                 const std::string& decider)
{
    if (settings.Has(name) && settings.GetNumber(name) != static_cast<double>(count))
    {
        RefuseBeside(settings, name, decider);
    }
}

Ptr<Topology>
MakeTopology(const Settings& settings, const std::vector<CellSite>& listed)
{
    if (!listed.empty())
    {
        RefuseBeside(settings, "layout", "sites");
        RefuseOtherCount(settings,
                         "cells",
                         listed.size(),
                         settings.Has("sites") ? "sites" : "the network");
        return CreateObject<ListedTopology>(listed);
    }
    auto topology =
        Topology::Create(settings.Has("layout") ? settings.GetText("layout") : "hexagonal");
    for (const auto& [setting, attribute] :
         {std::pair("originDistance", "OriginDistance"), std::pair("macroRadius", "AreaRadius")})
    {
        TypeId::AttributeInformation found;
        if (settings.Has(setting) &&
            topology->GetInstanceTypeId().LookupAttributeByName(attribute, &found))
        {
            SetUnlessOverridden(topology, attribute, DoubleValue(settings.GetNumber(setting)));
        }
    }
    return topology;
}

std::vector<double>
DrawSizeBits(const Settings& settings, uint32_t count)
{
    std::vector<double> sizeBits(count, 8 * settings.GetNumber("fileSize"));
    const double sigma = settings.Has("fileSizeSigma") ? settings.GetNumber("fileSizeSigma") : 0;
    if (sigma > 0)
    {
        // `fileSize` stays the mean.
        const auto spread = CreateObject<LogNormalRandomVariable>();
        spread->SetStream(streams::CATALOG);
        for (double& bits : sizeBits)
        {
            bits = 8 * std::ceil(bits / 8 * spread->GetValue(-sigma * sigma / 2, sigma));
        }
    }
    return sizeBits;
}

/// A system may put a macro cell before or after those of the file.
template <typename Site, typename Row>
bool
HoldsRows(const std::vector<Site>& sites, const std::vector<Row>& rows)
{
    const auto same = [](const Site& site, const Row& row) {
        return row.position.x == site.position.x && row.position.y == site.position.y;
    };
    return std::search(sites.begin(), sites.end(), rows.begin(), rows.end(), same) != sites.end();
}

} // namespace

CellSite
DescribeCell(const Settings& settings)
{
    const auto numberOr = [&](const char* name, double otherwise) {
        return settings.Has(name) ? settings.GetNumber(name) : otherwise;
    };
    CellSite site;
    site.radiusM = numberOr("radius", site.radiusM);
    site.powerW = numberOr("power", 0);
    site.circuitW = numberOr("circuitPower", 0);
    site.amplifierFactor = numberOr("amplifierFactor", 1);
    site.cacheWPerBit = numberOr("cachePower", 0);
    site.storageBytes = numberOr("storage", 0);
    site.bufferBytes = numberOr("buffer", site.bufferBytes);
    site.bufferTurnoverS = numberOr("bufferTurnover", 0);
    site.fibreM = numberOr("fibre", site.fibreM);
    return site;
}

void
DeploySites(const Settings& settings, Deployment& deployment)
{
    const auto input = ReadUserInput(settings);
    const CellSite site = DescribeCell(settings);
    const std::vector<CellSite> listed =
        HasOwnNetwork(settings) ? ReadOwnNetwork(settings).cells : ListedCells(input->sites, site);
    const Ptr<Topology> topology = MakeTopology(settings, listed);
    const bool exact =
        input->replay || (settings.Has("exactUsers") && settings.GetFlag("exactUsers"));
    SetUnlessOverridden(topology, "ExactUsers", BooleanValue(exact));
    const double users = input->replay ? input->traceUsers : settings.GetNumber("users");
    topology->Place(deployment,
                    listed.empty() ? settings.GetInteger("cells") : listed.size(),
                    input->users.rows.empty() ? users : 0,
                    site);
    if (!listed.empty())
    {
        deployment.cells = listed;
    }
    if (!input->users.rows.empty())
    {
        RefuseOtherCount(settings, "users", input->users.rows.size(), "userFile");
        deployment.users = ListedUsers(input->users);
    }
}

Catalog
DeployCatalog(const Settings& settings)
{
    const auto input = ReadUserInput(settings);
    const CatalogFile& file = input->catalog;
    const char* source = settings.Has("catalog") ? "catalog" : "trace";
    if (file.count > 0)
    {
        RefuseOtherCount(settings, "files", file.count, source);
    }
    const uint32_t count = file.count > 0 ? file.count : settings.GetInteger("files");
    std::vector<double> popularity = file.popularity;
    if (popularity.empty())
    {
        const double plateau = settings.Has("plateau") ? settings.GetNumber("plateau") : 0;
        popularity = Catalog::Zipf(count, 8, settings.GetNumber("zipf"), plateau).GetPopularity();
    }
    else
    {
        RefuseBeside(settings, "zipf", source);
        RefuseBeside(settings, "plateau", source);
    }
    if (file.sizeBits.empty())
    {
        return {std::move(popularity), DrawSizeBits(settings, count)};
    }
    RefuseBeside(settings, "fileSize", source);
    RefuseBeside(settings, "fileSizeSigma", source);
    return {std::move(popularity), file.sizeBits};
}

void
RequireInputUsed(const Settings& settings, const Deployment& deployment)
{
    const auto input = ReadUserInput(settings);
    const auto require = [&](const std::string& name, bool used) {
        FIWI_REFUSE_IF(settings.Has(name) && !used,
                       name + ": does not apply to the scenario " + settings.GetPreset() +
                           ", which makes that part of the network itself");
    };
    require("sites", HoldsRows(deployment.cells, input->sites.rows));
    require("userFile", HoldsRows(deployment.users, input->users.rows));
    require("catalog", deployment.catalog.GetCount() == input->catalog.count);
    require("trace", deployment.catalog.GetCount() == input->catalog.count);
}

} // namespace ns3::fiwi
