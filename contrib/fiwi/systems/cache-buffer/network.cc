// SPDX-License-Identifier: GPL-2.0-only
#include "network.h"

#include "../../model/analysis/planned-links.h"
#include "../../model/problem/message.h"
#include "../../model/solver/supply.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::cachebuffer
{

namespace
{

/// A plan with the access grants alone.
Plan
ShareAccess(const Snapshot& snapshot)
{
    Plan plan;
    plan.cells.resize(snapshot.cells.size());
    const auto members = snapshot.GetUsersByCell();
    for (size_t cell = 0; cell < members.size(); ++cell)
    {
        const double powerW = snapshot.cells[cell].powerW / snapshot.cells[cell].amplifierFactor;
        for (uint32_t user : members[cell])
        {
            plan.cells[cell].access.push_back({user, 0, powerW, 1.0 / members[cell].size()});
        }
    }
    return plan;
}

/// The rates under Eq. 4, and each pico's were it to have the whole fronthaul band.
PlannedLinks
RateWholeBands(const Snapshot& snapshot)
{
    Plan plan = ShareAccess(snapshot);
    for (uint32_t pico = 0; pico + 1 < snapshot.cells.size(); ++pico)
    {
        plan.backhaul.push_back({pico, 0, snapshot.originPowerW});
    }
    return {snapshot, plan};
}

bool
AgreeWithinSlack(double first, double second, double scale)
{
    return std::abs(first - second) <= (CONSTRAINT_SLACK - 1) * scale;
}

bool
HasSameAccess(const CellPlan& first, const CellPlan& second)
{
    const auto same = [](const RadioGrant& a, const RadioGrant& b) {
        return a.receiver == b.receiver && AgreeWithinSlack(a.powerW, b.powerW, b.powerW) &&
               AgreeWithinSlack(a.share, b.share, b.share);
    };
    return std::equal(first.access.begin(),
                      first.access.end(),
                      second.access.begin(),
                      second.access.end(),
                      same);
}

void
RequirePaperRules(const Snapshot& snapshot, const Plan& plan)
{
    const Catalog& catalog = snapshot.catalog;
    const Plan shared = ShareAccess(snapshot);
    for (size_t cell = 0; cell < snapshot.cells.size(); ++cell)
    {
        const CellState& state = snapshot.cells[cell];
        const double cachedBits = CachedBits(plan.cells[cell].cached, catalog);
        const double usedBits = cachedBits + plan.cells[cell].bufferBits.value_or(state.bufferBits);
        const bool macro = cell + 1 == snapshot.cells.size();
        FIWI_REFUSE_IF(!HasSameAccess(plan.cells[cell], shared.cells[cell]),
                       "cell " << cell
                               << " does not serve its users in equal shares at full power");
        FIWI_REFUSE_IF(macro && !AgreeWithinSlack(cachedBits, catalog.GetTotalBits(), cachedBits),
                       "the macro cell does not hold the whole catalog");
        FIWI_REFUSE_IF(!macro && state.bufferTurnoverS > 0 &&
                           !AgreeWithinSlack(usedBits, state.storageBits, usedBits),
                       "the buffer of cell " << cell << " is not what its cache leaves");
    }
    for (const RadioGrant& grant : plan.backhaul)
    {
        FIWI_REFUSE_IF(
            !AgreeWithinSlack(grant.powerW, snapshot.originPowerW, snapshot.originPowerW),
            "the fronthaul does not send at the origin's full power");
    }
}

} // namespace

std::string
WhyUnfit(const Snapshot& snapshot)
{
    if (!IsDirect(snapshot.graph))
    {
        return NOT_DIRECT;
    }
    const std::vector<CellState>& cells = snapshot.cells;
    if (!snapshot.backhaul || snapshot.backhaul->subcarriers != 1 ||
        snapshot.access.subcarriers != 1 ||
        snapshot.backhaul->subcarrierHz != snapshot.access.subcarrierHz)
    {
        return "it needs a wireless fronthaul and an access of one subcarrier each, equally wide";
    }
    if (cells.size() < 2 ||
        cells.back().storageBits * CONSTRAINT_SLACK < snapshot.catalog.GetTotalBits())
    {
        return "it needs pico cells and, last, a macro cell with storage for the whole catalog";
    }
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        const bool pico = cell + 1 < cells.size();
        if (!(cells[cell].powerW > 0) || cells[cell].cacheWPerBit > 0)
        {
            return Message("it needs cell ",
                           cell,
                           " to have radio power and a cache that draws none");
        }
        if (pico && !(snapshot.originPowerW * cells[cell].backhaulPath.value().GetSnrPerW(0) > 0))
        {
            return Message("it needs the fronthaul to reach cell ", cell);
        }
        if (pico && cells[cell].bufferTurnoverS != cells.front().bufferTurnoverS)
        {
            return "it needs one buffer turnover for all pico cells";
        }
    }
    return "";
}

std::vector<double>
GetPlannedUsers(const Snapshot& snapshot)
{
    const auto members = snapshot.GetUsersByCell();
    std::vector<double> users;
    for (size_t cell = 0; cell < members.size(); ++cell)
    {
        const std::optional<UserForecast>& forecast = snapshot.cells[cell].forecast;
        users.push_back(forecast ? forecast->users : members[cell].size());
    }
    return users;
}

Problem
ToProblem(const Snapshot& snapshot)
{
    if (const std::string why = WhyUnfit(snapshot); !why.empty())
    {
        throw InputError("the network poses no cache-buffer problem: " + why);
    }
    const size_t picos = snapshot.cells.size() - 1;
    RequireTractable(picos, snapshot.catalog.GetCount());
    const double bandHz = snapshot.access.subcarrierHz;
    const PlannedLinks links = RateWholeBands(snapshot);
    const auto members = snapshot.GetUsersByCell();
    const auto accessCost = [&](size_t cell) {
        if (const std::optional<UserForecast>& forecast = snapshot.cells[cell].forecast)
        {
            return forecast->users * forecast->hzPerBps;
        }
        double cost = 0;
        for (uint32_t user : members[cell])
        {
            cost += bandHz / links.users[user].rateBps / members[cell].size();
        }
        return cost;
    };

    Problem problem{snapshot.catalog,
                    bandHz,
                    snapshot.cells.front().bufferTurnoverS,
                    accessCost(picos),
                    {}};
    for (size_t pico = 0; pico < picos; ++pico)
    {
        problem.picos.push_back({snapshot.cells[pico].storageBits,
                                 accessCost(pico),
                                 bandHz / links.cells[pico].backhaulLane.leastBps});
    }
    return problem;
}

Plan
ToPlan(const Snapshot& snapshot, const std::vector<PicoChoice>& choices)
{
    Plan plan = ShareAccess(snapshot);
    for (uint32_t file = 0; file < snapshot.catalog.GetCount(); ++file)
    {
        plan.cells.back().cached.push_back({file});
    }
    for (uint32_t pico = 0; pico < choices.size(); ++pico)
    {
        CellPlan& cell = plan.cells[pico];
        const std::vector<double>& fraction = choices[pico].fraction;
        for (uint32_t file = 0; file < fraction.size(); ++file)
        {
            if (fraction[file] > 0)
            {
                cell.cached.push_back({file, fraction[file]});
            }
        }
        // Without a turnover the model's buffer may be empty, but packets need somewhere to wait.
        const CellState& state = snapshot.cells[pico];
        if (state.bufferTurnoverS > 0)
        {
            cell.bufferBits =
                std::max(0.0, state.storageBits - CachedBits(cell.cached, snapshot.catalog));
        }
        const double share = choices[pico].fronthaulHz / snapshot.access.subcarrierHz;
        plan.backhaul.push_back({pico, 0, snapshot.originPowerW, share});
    }
    return plan;
}

std::vector<PicoChoice>
ToChoices(const Snapshot& snapshot, const Plan& plan)
{
    RequirePaperRules(snapshot, plan);
    std::vector<PicoChoice> choices(snapshot.cells.size() - 1);
    for (size_t pico = 0; pico < choices.size(); ++pico)
    {
        choices[pico].fraction.assign(snapshot.catalog.GetCount(), 0);
        for (const CachedFile& held : plan.cells[pico].cached)
        {
            choices[pico].fraction.at(held.file) = held.fraction;
        }
    }
    for (const RadioGrant& grant : plan.backhaul)
    {
        if (grant.receiver < choices.size())
        {
            choices[grant.receiver].fronthaulHz += grant.share * snapshot.access.subcarrierHz;
        }
    }
    return choices;
}

PublishedDelays::PublishedDelays(const Snapshot& snapshot, const Plan& plan)
    : m_meanRequestBits(snapshot.catalog.GetMeanRequestBits())
{
    const Problem problem = ToProblem(snapshot);
    std::vector<PicoChoice> choices = ToChoices(snapshot, plan);
    for (size_t pico = 0; pico < choices.size(); ++pico)
    {
        const StageDelays delays = GetDelays(problem, problem.picos[pico], choices[pico]);
        const double meanS = delays.fronthaulS + delays.bufferS;
        const double missedBits = GetLoad(problem.catalog, choices[pico].fraction).missedBits;
        m_picos.push_back(
            {std::move(choices[pico].fraction), missedBits > 0 ? meanS / missedBits : 0, meanS});
    }
    for (const PlannedUser& user : RateWholeBands(snapshot).users)
    {
        m_cellOfUser.push_back(user.cell);
        m_userRateBps.push_back(user.rateBps);
    }
}

double
PublishedDelays::GetS(uint32_t user, uint32_t file, double sizeBits) const
{
    double delayS = sizeBits / m_userRateBps[user];
    if (m_cellOfUser[user] < m_picos.size())
    {
        const Relaying& pico = m_picos[m_cellOfUser[user]];
        delayS += (1 - pico.fraction.at(file)) * sizeBits * pico.perMissedBitS;
    }
    return delayS;
}

double
PublishedDelays::GetMeanS(uint32_t user) const
{
    const uint32_t cell = m_cellOfUser[user];
    return m_meanRequestBits / m_userRateBps[user] +
           (cell < m_picos.size() ? m_picos[cell].meanS : 0);
}

} // namespace ns3::fiwi::cachebuffer
