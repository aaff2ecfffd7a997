// SPDX-License-Identifier: GPL-2.0-only
#include "deployment.h"

#include "../../experiment/run/deployment/sites.h"
#include "../../experiment/settings/setting.h"
#include "../../model/problem/message.h"

#include "ns3/fiwi-topology.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi::jointofdma
{

namespace
{

const PresetDeclaration MULTICELL_OFDMA_PRESET(
    {"multicell-ofdma",
     KIND,
     "Four cells on a wireless backhaul, planned for known requests (Rezvani and Mokari)",
     {
         {"layout", "ring"},
         {"cells", "4"},
         {"users", "24"},
         {"exactUsers", "true"},
         {"radius", "100m"},
         {"originDistance", "4242.64m"},
         {"power", "15W"},
         {"originPower", "25W"},
         {"subcarriers", "256"},
         {"backhaulSubcarriers", "128"},
         {"subcarrierBandwidth", "19531.25Hz"},
         {"noise", "-174"},
         {"files", "50"},
         // The mean and spread of sizes whose logarithm in Mbit has mean 0.7 and variance 0.5.
         {"fileSize", "323214B"},
         {"fileSizeSigma", "0.70711"},
         {"zipf", "0.6"},
         {"storage", "1.875MB"},
         {"buffer", "auto"},
         {"deadline", "300s"},
         {"workload", "periodic"},
         {"periods", "1"},
         {"mergeRepeats", "true"},
         {"shareFetches", "true"},
     }});

/// The mean of the paper's fading is 0.8 and that of the band's is 1, so the loss takes the rest.
Ptr<PropagationLossModel>
MakeSquareLawLoss()
{
    auto loss = CreateObject<LogDistancePropagationLossModel>();
    loss->SetPathLossExponent(2);
    loss->SetReference(1, -10 * std::log10(0.8));
    return loss;
}

RadioSetup
DescribeFadingHop(const Settings& settings, uint32_t subcarriers)
{
    const Band band{subcarriers, settings.GetNumber("subcarrierBandwidth"), Fading::RAYLEIGH};
    return {band, settings.GetNumber("noise"), MakeSquareLawLoss, {}};
}

/// The origin of a ring is at its centre. For other cells it lies west of their centre.
Vector
PlaceOrigin(const Settings& settings, const std::vector<CellSite>& cells)
{
    const TypeId layout = Topology::Create(settings.GetText("layout"))->GetInstanceTypeId();
    if (!settings.Has("sites") && layout == Topology::Create("ring")->GetInstanceTypeId())
    {
        return {};
    }
    Vector origin(-settings.GetNumber("originDistance"), 0, 0);
    for (const CellSite& cell : cells)
    {
        origin.x += cell.position.x / static_cast<double>(cells.size());
        origin.y += cell.position.y / static_cast<double>(cells.size());
    }
    return origin;
}

/// The paper's cells have room for whatever they relay.
void
WidenBuffers(const Settings& settings, Deployment& deployment)
{
    for (CellSite& cell : deployment.cells)
    {
        const double ampleBytes = std::max(cell.bufferBytes, deployment.catalog.GetTotalBits() / 4);
        cell.bufferBytes = settings.Has("buffer") ? cell.bufferBytes : std::min(ampleBytes, 1e18);
    }
}

} // namespace

Deployment
DeployAroundOrigin(const Settings& settings)
{
    Deployment deployment;
    deployment.catalog = DeployCatalog(settings);
    DeploySites(settings, deployment);
    WidenBuffers(settings, deployment);
    deployment.access = DescribeFadingHop(settings, settings.GetInteger("subcarriers"));
    deployment.wirelessBackhaul =
        DescribeFadingHop(settings, settings.GetInteger("backhaulSubcarriers"));
    deployment.origin = PlaceOrigin(settings, deployment.cells);
    deployment.originPowerW = settings.GetNumber("originPower");
    deployment.deadlineS = settings.GetNumber("deadline");
    return deployment;
}

Deployment
DeployProblem(const Problem& problem, const Settings& settings)
{
    FIWI_REFUSE_IF(settings.WasGiven("requestsPerUser") && !settings.WasGiven("periods"),
                   "requestsPerUser: the problem file holds the requests; leave it out, or "
                   "add periods after the file's");
    Deployment deployment;
    deployment.catalog = problem.catalog;
    deployment.access.band = {std::max(problem.accessSubcarriers, 1U), problem.subcarrierHz};
    deployment.wirelessBackhaul.emplace().band = {problem.backhaulSubcarriers,
                                                  problem.subcarrierHz};
    deployment.originPowerW = problem.originPowerW;
    deployment.deadlineS = problem.deadlineS;
    for (const Cell& cell : problem.cells)
    {
        CellSite& site = deployment.cells.emplace_back(DescribeCell(settings));
        site.powerW = cell.powerW;
        site.storageBytes = cell.storageBits / 8;
        deployment.wirelessBackhaul->table.push_back({MakeTablePath(0, cell.backhaulSnrPerW)});
    }
    WidenBuffers(settings, deployment);
    // A workload that is told of no requests at all would draw its own.
    const auto isSilent = [](const User& user) { return user.requests.empty(); };
    if (std::all_of(problem.users.begin(), problem.users.end(), isSilent))
    {
        return deployment;
    }
    for (const User& user : problem.users)
    {
        UserSite& site = deployment.users.emplace_back();
        site.cell = user.cell;
        site.requests = user.requests;
        deployment.access.table.push_back({MakeTablePath(user.cell, user.snrPerW)});
    }
    return deployment;
}

} // namespace ns3::fiwi::jointofdma
