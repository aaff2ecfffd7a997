// SPDX-License-Identifier: GPL-2.0-only
#include "radio-sharing.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

bool
GivesOneSubcarrierEach(const Plan& plan)
{
    std::set<uint32_t> served;
    for (const CellPlan& cell : plan.cells)
    {
        for (const RadioGrant& grant : cell.access)
        {
            if (grant.share != 1 || !served.insert(grant.receiver).second)
            {
                return false;
            }
        }
    }
    return true;
}

std::vector<RadioGrant>
TakeTurns(const std::vector<RadioGrant>& planned, const std::vector<uint32_t>& users)
{
    std::vector<RadioGrant> grants;
    for (const RadioGrant& grant : planned)
    {
        for (uint32_t user : users)
        {
            grants.push_back({user,
                              grant.subcarrier,
                              grant.powerW,
                              grant.share / static_cast<double>(users.size())});
        }
    }
    return grants;
}

} // namespace

std::vector<RadioGrant>
ShareBandEqually(const std::vector<uint32_t>& receivers, uint32_t subcarriers, double radiatedW)
{
    // In steps of which a subcarrier has as many as there are receivers.
    const uint64_t steps = receivers.size();
    std::vector<RadioGrant> grants;
    for (uint64_t step = 0; step < steps * subcarriers && radiatedW > 0;)
    {
        const uint64_t receiver = step / subcarriers;
        const uint64_t subcarrier = step / steps;
        const uint64_t end = std::min((receiver + 1) * subcarriers, (subcarrier + 1) * steps);
        grants.push_back({receivers[receiver],
                          static_cast<uint32_t>(subcarrier),
                          radiatedW / subcarriers,
                          static_cast<double>(end - step) / static_cast<double>(steps)});
        step = end;
    }
    return grants;
}

std::vector<uint32_t>
StrongestChannels(const std::vector<double>& snrPerW, size_t most)
{
    // Below this, sums of reciprocals could overflow.
    const double silent = 1e-290;
    std::vector<uint32_t> channels;
    for (uint32_t channel = 0; channel < snrPerW.size(); ++channel)
    {
        if (snrPerW[channel] > silent)
        {
            channels.push_back(channel);
        }
    }
    std::stable_sort(channels.begin(), channels.end(), [&](uint32_t a, uint32_t b) {
        return snrPerW[a] > snrPerW[b];
    });
    channels.resize(std::min(most, channels.size()));
    return channels;
}

void
LimitPower(std::vector<RadioGrant>& grants, double radiatedW)
{
    const double wantedW = RadiatedW(grants);
    const double allowedW = std::max(0.0, radiatedW);
    for (RadioGrant& grant : grants)
    {
        grant.powerW *= wantedW > allowedW ? allowedW / wantedW : 1;
    }
}

double
SpareRadiatedW(const CellState& cell, const Catalog& catalog)
{
    return std::max(0.0, cell.powerW - cell.cacheWPerBit * CachedBits(cell.cached, catalog)) /
           cell.amplifierFactor;
}

std::vector<RadioGrant>
ShareCellAnew(const Snapshot& snapshot,
              const Plan& plan,
              uint32_t cell,
              const std::vector<uint32_t>& users)
{
    const double spareW = SpareRadiatedW(snapshot.cells[cell], snapshot.catalog);
    if (GivesOneSubcarrierEach(plan))
    {
        return ShareBandEqually(users,
                                std::min<size_t>(users.size(), snapshot.access.subcarriers),
                                spareW);
    }
    const auto sends = [](const CellPlan& planned) { return !planned.access.empty(); };
    const CellPlan& model = sends(plan.cells[cell])
                                ? plan.cells[cell]
                                : *std::find_if(plan.cells.begin(), plan.cells.end(), sends);
    std::vector<RadioGrant> grants = TakeTurns(model.access, users);
    LimitPower(grants, spareW);
    return grants;
}

std::vector<RadioGrant>
ShareBackhaulAnew(const Snapshot& snapshot,
                  const std::vector<RadioGrant>& grants,
                  const std::set<uint32_t>& cells)
{
    std::set<uint32_t> serving;
    for (const UserState& user : snapshot.users)
    {
        serving.insert(user.cell);
    }
    const auto isCutOff = [&](uint32_t cell) {
        const auto reaches = [cell](const RadioGrant& grant) {
            return grant.receiver == cell && grant.powerW * grant.share > 0;
        };
        return serving.count(cell) > 0 && std::none_of(grants.begin(), grants.end(), reaches);
    };
    if (!snapshot.backhaul || std::none_of(cells.begin(), cells.end(), isCutOff))
    {
        return grants;
    }
    return ShareBandEqually({serving.begin(), serving.end()},
                            snapshot.backhaul->subcarriers,
                            snapshot.originPowerW);
}

} // namespace ns3::fiwi
