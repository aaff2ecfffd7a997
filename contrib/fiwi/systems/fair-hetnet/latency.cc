// SPDX-License-Identifier: GPL-2.0-only
#include "latency.h"

#include "../../model/analysis/spectral-efficiency.h"
#include "../../model/problem/message.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi::fairhetnet
{
namespace
{

std::vector<uint32_t>
Sorted(std::vector<uint32_t> files)
{
    std::sort(files.begin(), files.end());
    return files;
}

/// The time that a request spends on the backhaul, averaged over popularity.
double
MeanFetchTime(const Catalog& catalog, const CellSolution& cell, double rateBps)
{
    std::vector<double> chance = catalog.GetPopularity();
    for (uint32_t file : cell.cached)
    {
        chance[file] = 0;
    }
    double seconds = 0;
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        seconds += TimeToPass(chance[file] * catalog.GetSizeBits()[file],
                              cell.backhaulShare[file] * rateBps);
    }
    return seconds;
}

void
RequireAtMost(double used, double limit, const std::string& what, Verdict& verdict)
{
    if (!(used <= limit * CONSTRAINT_SLACK))
    {
        verdict.broken.push_back(Message(what, " is ", used, ", above the limit of ", limit));
    }
}

void
JudgeCache(const Problem& problem, const Solution& solution, size_t cell, Verdict& verdict)
{
    const std::vector<uint32_t> files = Sorted(solution.cells[cell].cached);
    if (std::adjacent_find(files.begin(), files.end()) != files.end())
    {
        verdict.broken.push_back(Message("cell ", cell, " caches a file twice"));
    }
    if (problem.phase == Phase::DELIVERY && files != Sorted(problem.cells[cell].cached))
    {
        verdict.broken.push_back(Message("the cache of cell ", cell, " changes during delivery"));
    }
    RequireAtMost(CachedBits(WholeFiles(files), problem.catalog),
                  problem.cells[cell].storageBits,
                  Message("the storage of cell ", cell, " in bits"),
                  verdict);
}

void
JudgeRadio(const Problem& problem, const Solution& solution, size_t cell, Verdict& verdict)
{
    const CellSolution& chosen = solution.cells[cell];
    RequireAtMost(RadiatedW(chosen.access),
                  problem.cells[cell].powerW,
                  Message("the power of cell ", cell, " in W"),
                  verdict);
    RequireAtMost(std::accumulate(chosen.backhaulShare.begin(), chosen.backhaulShare.end(), 0.0),
                  1,
                  Message("the sum of the backhaul shares of cell ", cell),
                  verdict);
    for (const RadioGrant& grant : chosen.access)
    {
        if (solution.servingCell[grant.receiver] != cell)
        {
            verdict.broken.push_back(Message("cell ",
                                             cell,
                                             " gives a subcarrier to user ",
                                             grant.receiver,
                                             ", whom it does not serve"));
        }
    }
}

} // namespace

double
Efficiency(Phase phase, double signal, const std::vector<double>& interferers)
{
    return phase == Phase::CACHING ? ErgodicEfficiency(signal, interferers)
                                   : InstantEfficiency(signal, interferers);
}

std::vector<double>
ComputeAccessRates(const Problem& problem, const Solution& solution)
{
    const size_t cells = solution.cells.size();
    std::vector<double> powersW(problem.CountAccessSubcarriers() * cells);
    for (size_t cell = 0; cell < cells; ++cell)
    {
        for (const RadioGrant& grant : solution.cells[cell].access)
        {
            powersW[grant.subcarrier * cells + cell] = grant.powerW;
        }
    }
    std::vector<double> rates(problem.users.size());
    std::vector<double> interferers;
    for (size_t cell = 0; cell < cells; ++cell)
    {
        for (const RadioGrant& grant : solution.cells[cell].access)
        {
            const auto& snrPerW = problem.users[grant.receiver].snrPerW;
            interferers.clear();
            for (size_t other = 0; other < cells; ++other)
            {
                const double powerW = powersW[grant.subcarrier * cells + other];
                if (powerW > 0 && other != cell)
                {
                    interferers.push_back(powerW * snrPerW[other][grant.subcarrier]);
                }
            }
            const double signal = grant.powerW * snrPerW[cell][grant.subcarrier];
            rates[grant.receiver] +=
                problem.subcarrierHz * Efficiency(problem.phase, signal, interferers);
        }
    }
    return rates;
}

std::vector<double>
ComputeBackhaulRates(const Problem& problem, const Grants& backhaul)
{
    std::vector<double> rates(problem.cells.size());
    for (const RadioGrant& grant : backhaul)
    {
        const double snrPerW = problem.cells[grant.receiver].backhaulSnrPerW[grant.subcarrier];
        rates[grant.receiver] +=
            problem.subcarrierHz * Efficiency(problem.phase, grant.powerW * snrPerW);
    }
    return rates;
}

std::vector<UserLatency>
ComputeLatencies(const Problem& problem, const Solution& solution)
{
    const std::vector<double> accessRates = ComputeAccessRates(problem, solution);
    const std::vector<double> backhaulRates = ComputeBackhaulRates(problem, solution.backhaul);
    std::vector<UserLatency> latencies(problem.users.size());
    for (size_t user = 0; user < latencies.size(); ++user)
    {
        const uint32_t serving = solution.servingCell[user];
        const CellSolution& cell = solution.cells[serving];
        UserLatency& latency = latencies[user];
        latency.rateBps = accessRates[user];
        if (problem.phase == Phase::CACHING)
        {
            latency.accessS = TimeToPass(problem.catalog.GetMeanRequestBits(), latency.rateBps);
            latency.backhaulS = MeanFetchTime(problem.catalog, cell, backhaulRates[serving]);
            continue;
        }
        const uint32_t file = problem.users[user].request;
        const double bits = problem.catalog.GetSizeBits()[file];
        latency.accessS = TimeToPass(bits, latency.rateBps);
        if (std::find(cell.cached.begin(), cell.cached.end(), file) == cell.cached.end())
        {
            latency.backhaulS = TimeToPass(bits, cell.backhaulShare[file] * backhaulRates[serving]);
        }
    }
    return latencies;
}

double
ComputeObjective(const Problem& problem, const std::vector<UserLatency>& latencies)
{
    double objective = 0;
    for (size_t user = 0; user < latencies.size(); ++user)
    {
        const double seconds = latencies[user].GetTotalS();
        if (std::isinf(seconds))
        {
            return seconds;
        }
        objective = problem.fairness == Fairness::MIN_MAX
                        ? std::max(objective, seconds)
                        : objective + problem.users[user].weight * seconds;
    }
    return objective;
}

std::vector<std::string>
FindShortfalls(const Problem& problem, const std::vector<UserLatency>& latencies)
{
    std::vector<std::string> shortfalls;
    for (size_t user = 0; user < latencies.size(); ++user)
    {
        const UserLatency& got = latencies[user];
        const double leastBps = problem.users[user].minRateBps;
        if (got.rateBps * CONSTRAINT_SLACK < leastBps)
        {
            shortfalls.push_back(Message("user ", user, " gets ", got.rateBps) +
                                 Message(" bit/s, below its minimum rate of ", leastBps, " bit/s"));
        }
        else if (std::isinf(got.GetTotalS()))
        {
            shortfalls.push_back(Message("user ", user, " gets no rate on the ") +
                                 (std::isinf(got.accessS) ? "access" : "backhaul") +
                                 ", so it can meet no deadline");
        }
        else if (got.GetTotalS() > problem.deadlineS * CONSTRAINT_SLACK)
        {
            shortfalls.push_back(Message("user ", user, " waits ", got.GetTotalS()) +
                                 Message(" s, past the deadline of ", problem.deadlineS, " s"));
        }
    }
    return shortfalls;
}

Verdict
Judge(const Problem& problem, const Solution& solution)
{
    const std::vector<UserLatency> latencies = ComputeLatencies(problem, solution);
    Verdict verdict{ComputeObjective(problem, latencies), {}};
    for (size_t cell = 0; cell < problem.cells.size(); ++cell)
    {
        JudgeCache(problem, solution, cell, verdict);
        JudgeRadio(problem, solution, cell, verdict);
    }
    RequireAtMost(RadiatedW(solution.backhaul),
                  problem.originPowerW,
                  "the origin's power in W",
                  verdict);
    for (std::string& shortfall : FindShortfalls(problem, latencies))
    {
        verdict.broken.push_back(std::move(shortfall));
    }
    return verdict;
}

} // namespace ns3::fiwi::fairhetnet
