// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/analysis/numerics.h"
#include "../../model/problem/verdict.h"
#include "problem.h"

namespace ns3::fiwi::fairhetnet
{

/// What the model says that one user gets. A hop that carries bits at no rate takes for ever.
struct UserLatency
{
    double rateBps{0};
    double accessS{0};
    double backhaulS{0};

    double GetTotalS() const
    {
        return accessS + backhaulS;
    }
};

/// In bit/s/Hz: Shannon's rate in delivery, and its mean under Rayleigh fading in caching.
double Efficiency(Phase phase, double signal, const std::vector<double>& interferers = {});

/// Each user's rate, with every interferer always on.
std::vector<double> ComputeAccessRates(const Problem& problem, const Solution& solution);
/// Each cell's rate.
std::vector<double> ComputeBackhaulRates(const Problem& problem, const Grants& backhaul);
std::vector<UserLatency> ComputeLatencies(const Problem& problem, const Solution& solution);
double ComputeObjective(const Problem& problem, const std::vector<UserLatency>& latencies);

/// A sentence for each user that misses its minimum rate or the deadline, or is never served.
std::vector<std::string> FindShortfalls(const Problem& problem,
                                        const std::vector<UserLatency>& latencies);

/// The objective and every broken constraint of a solution whose lists have the right lengths.
Verdict Judge(const Problem& problem, const Solution& solution);

} // namespace ns3::fiwi::fairhetnet
