// SPDX-License-Identifier: GPL-2.0-only
#include "latency.h"

#include "../../model/analysis/numerics.h"
#include "../../model/analysis/spectral-efficiency.h"
#include "../../model/problem/message.h"

#include <map>
#include <set>

namespace ns3::fiwi::jointofdma
{

namespace
{

void
AddRequestedBits(const Problem& problem, const Plan& plan, LinkLoads& loads)
{
    std::vector<std::map<uint32_t, double>> fractions(problem.cells.size());
    for (size_t cell = 0; cell < problem.cells.size(); ++cell)
    {
        for (const CachedFile& entry : plan.cells.at(cell).cached)
        {
            fractions[cell][entry.file] = entry.fraction;
        }
    }
    std::vector<std::set<uint32_t>> seen(problem.cells.size());
    for (size_t u = 0; u < problem.users.size(); ++u)
    {
        const uint32_t cell = problem.users[u].cell;
        for (uint32_t file : problem.users[u].GetWantedFiles())
        {
            const double sizeBits = problem.catalog.GetSizeBits()[file];
            const double cachedBits = sizeBits * fractions[cell][file];
            loads[CACHED_ACCESS][u].bits += cachedBits;
            loads[FETCHED_ACCESS][u].bits += sizeBits - cachedBits;
            loads[BACKHAUL][cell].bits +=
                seen[cell].insert(file).second ? sizeBits - cachedBits : 0;
        }
    }
}

double
GrantRateBps(const Problem& problem, const RadioGrant& grant, const std::vector<double>& snrPerW)
{
    return grant.share * problem.subcarrierHz *
           InstantEfficiency(grant.powerW * snrPerW.at(grant.subcarrier));
}

void
JudgeCache(const Problem& problem, const Plan& plan, size_t cell, Verdict& verdict)
{
    double storedBits = 0;
    std::set<uint32_t> seen;
    for (const CachedFile& entry : plan.cells[cell].cached)
    {
        storedBits += entry.fraction * problem.catalog.GetSizeBits().at(entry.file);
        if (!seen.insert(entry.file).second || entry.fraction != 1)
        {
            verdict.broken.push_back(
                Message("cell ", cell, " must cache file ", entry.file, " once and whole"));
        }
    }
    const double storageBits = problem.cells[cell].storageBits;
    if (storedBits > storageBits * CONSTRAINT_SLACK)
    {
        verdict.broken.push_back(
            Message("cell ", cell, " caches ", storedBits, " bits in a storage of ", storageBits));
    }
}

/// @param taken the band's subcarriers that earlier transmitters use
void
JudgeTransmitter(const std::string& name,
                 const std::vector<RadioGrant>& grants,
                 double budgetW,
                 std::set<uint32_t>& taken,
                 Verdict& verdict)
{
    double spentW = 0;
    for (const RadioGrant& grant : grants)
    {
        spentW += grant.share * grant.powerW;
        if (!taken.insert(grant.subcarrier).second || grant.share != 1)
        {
            verdict.broken.push_back(Message(name,
                                             " shares subcarrier ",
                                             grant.subcarrier,
                                             ", which must serve one link"));
        }
        if (!(grant.powerW >= 0))
        {
            verdict.broken.push_back(
                Message(name, " has a negative power on subcarrier ", grant.subcarrier));
        }
    }
    if (spentW > budgetW * CONSTRAINT_SLACK)
    {
        verdict.broken.push_back(
            Message(name, " radiates ", spentW, " W, above its power budget of ", budgetW, " W"));
    }
}

/// Why a link with bits to send may have no rate.
std::string
ExplainNoRate(const Problem& problem, const LinkLoads& loads, bool backhaul)
{
    size_t links = 0;
    for (int stage = 0; stage < STAGES; ++stage)
    {
        for (const LinkLoad& link : loads[stage])
        {
            links += (stage == BACKHAUL) == backhaul && link.bits > 0 ? 1 : 0;
        }
    }
    const uint32_t subcarriers = backhaul ? problem.backhaulSubcarriers : problem.accessSubcarriers;
    if (links > subcarriers)
    {
        return Message("no subcarrier (",
                       links,
                       " links need one, and the band has ",
                       subcarriers,
                       ")");
    }
    return "no subcarrier with power and gain";
}

void
JudgeLatencies(const Problem& problem, const LinkLoads& loads, Verdict& verdict)
{
    const std::array<const char*, STAGES> owners{"user ", "user ", "cell "};
    const std::array<const char*, STAGES> traffic{"its cached files",
                                                  "its fetched files",
                                                  "its backhaul"};
    for (int stage = 0; stage < STAGES; ++stage)
    {
        const std::string noRate = ExplainNoRate(problem, loads, stage == BACKHAUL);
        for (size_t i = 0; i < loads[stage].size(); ++i)
        {
            const double latencyS = loads[stage][i].GetLatencyS();
            verdict.objective += latencyS;
            if (latencyS == UNLIMITED)
            {
                verdict.broken.push_back(Message(owners[stage],
                                                 i,
                                                 " misses the deadline: it has ",
                                                 noRate,
                                                 " for ",
                                                 traffic[stage]));
            }
            else if (latencyS > problem.deadlineS * CONSTRAINT_SLACK)
            {
                verdict.broken.push_back(Message(owners[stage],
                                                 i,
                                                 " misses the deadline of ",
                                                 problem.deadlineS,
                                                 " s: it needs ",
                                                 latencyS,
                                                 " s for ",
                                                 traffic[stage]));
            }
        }
    }
}

} // namespace

double
LinkLoad::GetLatencyS() const
{
    return TimeToPass(bits, rateBps);
}

LinkLoads
GetLinkLoads(const Problem& problem, const Plan& plan)
{
    LinkLoads loads;
    loads[CACHED_ACCESS].resize(problem.users.size());
    loads[FETCHED_ACCESS].resize(problem.users.size());
    loads[BACKHAUL].resize(problem.cells.size());
    AddRequestedBits(problem, plan, loads);
    for (const CellPlan& cell : plan.cells)
    {
        for (const RadioGrant& grant : cell.access)
        {
            const Stage stage = grant.lane == FETCHED_LANE ? FETCHED_ACCESS : CACHED_ACCESS;
            loads[stage].at(grant.receiver).rateBps +=
                GrantRateBps(problem, grant, problem.users.at(grant.receiver).snrPerW);
        }
    }
    for (const RadioGrant& grant : plan.backhaul)
    {
        loads[BACKHAUL].at(grant.receiver).rateBps +=
            GrantRateBps(problem, grant, problem.cells.at(grant.receiver).backhaulSnrPerW);
    }
    return loads;
}

Verdict
Judge(const Problem& problem, const Plan& plan)
{
    const LinkLoads loads = GetLinkLoads(problem, plan);
    Verdict verdict;
    std::set<uint32_t> taken;
    for (size_t cell = 0; cell < problem.cells.size(); ++cell)
    {
        JudgeCache(problem, plan, cell, verdict);
        const std::vector<RadioGrant>& grants = plan.cells[cell].access;
        JudgeTransmitter(Message("cell ", cell),
                         grants,
                         problem.cells[cell].powerW,
                         taken,
                         verdict);
        for (const RadioGrant& grant : grants)
        {
            if (problem.users[grant.receiver].cell != cell)
            {
                verdict.broken.push_back(
                    Message("cell ", cell, " sends to user ", grant.receiver, " of another cell"));
            }
        }
    }
    taken.clear();
    JudgeTransmitter("the origin", plan.backhaul, problem.originPowerW, taken, verdict);
    JudgeLatencies(problem, loads, verdict);
    return verdict;
}

} // namespace ns3::fiwi::jointofdma
