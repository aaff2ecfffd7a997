// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-two-tier.h"

#include "../../helper/urban-loss.h"
#include "../../model/problem/message.h"
#include "../../model/support/streams.h"
#include "problem.h"
#include "two-tier-costs.h"

#include "ns3/boolean.h"
#include "ns3/fiwi-topology.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::cachebuffer
{

namespace
{

/// The quadrature's time grows as the square of their number.
constexpr uint32_t MOST_PICOS = 200;
constexpr int MOST_PLACING_TRIES = 100'000;

Coverage
ToCoverage(const CellSite& site)
{
    const double powerW = (site.powerW - site.circuitW) / site.amplifierFactor;
    return {site.position.x, site.position.y, site.radiusM, powerW, site.position.z};
}

/// One cell at (0, 0), to draw users in its disc.
class MacroUserTopology : public Topology
{
  public:
    std::vector<UserSite> DrawUsers(const CellSite& macro, double users)
    {
        Deployment drawn;
        Place(drawn, 1, users, macro);
        return drawn.users;
    }

  private:
    std::vector<Vector> PlaceCells(uint32_t count, double /*radiusM*/) override
    {
        return std::vector<Vector>(count);
    }
};

void
RequireFewPicos(size_t count)
{
    FIWI_REFUSE_IF(count > MOST_PICOS,
                   "cells: " << count << " pico cells are too many to average over; give at most "
                             << MOST_PICOS << ", or a problem file");
}

TwoTierLayout
MakeLayout(const TwoTierNetwork& network, const CellSite& macro)
{
    const double noiseDbW = network.noiseDbmPerHz - 30 + 10 * std::log10(network.bandwidthHz);
    const double snrAt1M = std::pow(10, (-URBAN_LOSS_AT_1_M_DB - noiseDbW) / 10);
    TwoTierLayout layout{ToCoverage(macro), {}, [snrAt1M](double distanceM) {
                             return snrAt1M *
                                    std::pow(std::max(distanceM, 1.0), -URBAN_LOSS_EXPONENT);
                         }};
    FIWI_REFUSE_IF(!(layout.macro.powerW > 0),
                   "macroPower: the macro cell has no power for its radio; give more than 0 W");
    for (const CellSite& pico : network.picos)
    {
        FIWI_REFUSE_IF(!(layout.picos.emplace_back(ToCoverage(pico)).powerW > 0),
                       "power: pico cell " << layout.picos.size() - 1
                                           << " has no power for its radio; give more than 0 W");
    }
    CheckLayout(layout);
    return layout;
}

void
AddForecasts(const TwoTierLayout& layout, double users, std::vector<CellSite>& cells)
{
    RequireFewPicos(layout.picos.size());
    const double usersPerM2 = users / layout.macro.GetAreaM2();
    for (size_t pico = 0; pico < layout.picos.size(); ++pico)
    {
        cells[pico].forecast = {usersPerM2 * layout.picos[pico].GetAreaM2(),
                                GetMeanPicoCost(layout, pico)};
    }
    cells.back().forecast = {usersPerM2 * GetMacroAreaM2(layout), GetMeanMacroCost(layout)};
}

/// The pico whose disc holds the position, or else the macro.
uint32_t
FindCoveringCell(const TwoTierLayout& layout, const Vector& position)
{
    const auto covers = [&](const Coverage& pico) {
        return pico.GetDistanceM(position.x, position.y) <= pico.radiusM;
    };
    return std::find_if(layout.picos.begin(), layout.picos.end(), covers) - layout.picos.begin();
}

std::optional<Vector>
DrawFreePosition(const std::vector<CellSite>& picos,
                 double radiusM,
                 double macroRadiusM,
                 UniformRandomVariable& uniform)
{
    for (int tried = 0; tried < MOST_PLACING_TRIES; ++tried)
    {
        const double xM = uniform.GetValue(-macroRadiusM, macroRadiusM);
        const Vector position(xM, uniform.GetValue(-macroRadiusM, macroRadiusM), 0);
        const auto overlaps = [&](const CellSite& other) {
            return CalculateDistance(position, other.position) < 2 * radiusM;
        };
        if (position.GetLength() >= radiusM && position.GetLength() <= macroRadiusM - radiusM &&
            std::none_of(picos.begin(), picos.end(), overlaps))
        {
            return position;
        }
    }
    return std::nullopt;
}

} // namespace

CellSite
DescribePico()
{
    CellSite pico;
    pico.powerW = 1;
    pico.circuitW = 0;
    pico.amplifierFactor = 1;
    pico.cacheWPerBit = 0;
    pico.storageBytes = 125e6;
    pico.bufferTurnoverS = 5;
    pico.radiusM = 150;
    return pico;
}

std::vector<CellSite>
PlacePicos(uint32_t count, const CellSite& pico, double macroRadiusM)
{
    RequireFewPicos(count);
    const double scale = macroRadiusM / 1000;
    const std::vector<Vector> published{{-339 * scale, 741 * scale, 0},
                                        {218 * scale, -230 * scale, 0},
                                        {561 * scale, -457 * scale, 0}};
    const auto uniform = CreateObject<UniformRandomVariable>();
    uniform->SetStream(streams::TOPOLOGY + 1);
    std::vector<CellSite> picos;
    while (picos.size() < count)
    {
        const std::optional<Vector> position =
            picos.size() < published.size()
                ? published[picos.size()]
                : DrawFreePosition(picos, pico.radiusM, macroRadiusM, *uniform);
        FIWI_REFUSE_IF(!position,
                       "cells: only " << picos.size() << " pico cells with a radius of "
                                      << pico.radiusM
                                      << " m could be placed without overlap; lower cells or "
                                         "radius, or raise macroRadius");
        picos.emplace_back(pico).position = *position;
    }
    return picos;
}

Deployment
TwoTierNetwork::Deploy() const
{
    FIWI_REFUSE_IF(!(bandwidthHz > 0), "bandwidth: is " << bandwidthHz << "; give more than 0 Hz");
    CellSite macro = DescribePico();
    macro.powerW = macroPowerW;
    macro.storageBytes = catalog.GetTotalBits() / 8;
    macro.bufferTurnoverS = 0;
    macro.radiusM = macroRadiusM;
    const TwoTierLayout layout = MakeLayout(*this, macro);
    RequireTractable(picos.size(), catalog.GetCount());

    Deployment deployment;
    deployment.kind = KIND;
    deployment.catalog = catalog;
    deployment.cells = picos;
    deployment.cells.push_back(macro);
    deployment.access = {{1, bandwidthHz, Fading::ERGODIC, Interference::ALWAYS_ON},
                         noiseDbmPerHz,
                         [] { return MakeUrbanLossModel(1); },
                         {}};
    deployment.wirelessBackhaul = deployment.access;
    deployment.wirelessBackhaul->band.interference = Interference::NONE;
    deployment.originPowerW = macroPowerW;

    deployment.users = knownUsers;
    if (knownUsers.empty())
    {
        AddForecasts(layout, users, deployment.cells);
        const auto topology = CreateObject<MacroUserTopology>();
        topology->SetAttribute("ExactUsers", BooleanValue(exactUsers));
        deployment.users = topology->DrawUsers(macro, users);
    }
    for (UserSite& user : deployment.users)
    {
        if (knownUsers.empty() || !user.cell)
        {
            user.cell = FindCoveringCell(layout, user.position);
        }
    }
    return deployment;
}

} // namespace ns3::fiwi::cachebuffer
