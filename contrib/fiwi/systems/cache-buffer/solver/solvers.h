// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../../model/solver/random-source.h"
#include "../problem.h"

/// Each solver throws InfeasibleError if a pico has no storage for the buffer that it needs.
namespace ns3::fiwi::cachebuffer
{

struct IcpOptions
{
    uint32_t mostIterations{100};
    double tolerance{1e-9}; ///< it stops once a round lowers Eq. 20a by less than this part
};

/// The defaults are the paper's.
struct AnnealingOptions
{
    double coolingRate{0.99};
    double finalTemperature{0.01}; ///< as a part of the first
    double step{0.01};             ///< the most by which a move changes a fraction
};

/// Algorithm 1 from empty caches: each pico in turn takes its best placement. Fills `history`.
Solution SolveIcp(const Problem& problem, const IcpOptions& options = {});

/// Algorithm 2 from a feasible solution. Returns the best point seen.
Solution Anneal(const Problem& problem,
                const Solution& start,
                const RandomSource& random,
                const AnnealingOptions& options = {});

/// Equal bandwidths, and the best placement for them (Theorem 2).
Solution SolveOceb(const Problem& problem);

/// Half of each storage is cache, filled by popularity; the best bandwidths for that.
Solution SolveOcfbob(const Problem& problem);

/// The global optimum, with a lower bound that meets it.
Solution SolveExact(const Problem& problem);

/// The solution with these placements and the best bandwidths for them (Theorem 3).
Solution ShareBand(const Problem& problem, std::vector<PicoChoice> placements);

} // namespace ns3::fiwi::cachebuffer
