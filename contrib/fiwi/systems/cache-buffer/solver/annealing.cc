// SPDX-License-Identifier: GPL-2.0-only
#include "solvers.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::cachebuffer
{

namespace
{

/// Moves tried at the start to set the first temperature.
constexpr int TRIAL_MOVES = 100;

/// A new value for one cached fraction.
struct FractionMove
{
    size_t pico;
    size_t file;
    double fraction;
};

/// A placement whose Eq. 20a can be updated move by move.
class PlacementWalk
{
  public:
    PlacementWalk(const Problem& problem, std::vector<PicoChoice> choices)
        : m_problem(problem),
          m_choices(std::move(choices))
    {
        for (const PicoChoice& choice : m_choices)
        {
            m_loads.push_back(GetLoad(problem.catalog, choice.fraction));
            m_demand += GetDemand(m_loads.size() - 1, m_loads.back());
        }
    }

    FractionMove Draw(const RandomSource& random, double step) const
    {
        const auto pick = [&](size_t count) {
            return std::min(count - 1, static_cast<size_t>(random() * count));
        };
        const size_t pico = pick(m_choices.size());
        const size_t file = pick(m_problem.catalog.GetCount());
        const double fraction = m_choices[pico].fraction[file] + (2 * random() - 1) * step;
        return {pico, file, std::clamp(fraction, 0.0, 1.0)};
    }

    /// What the move would add to the objective; infinite if it overfills the storage.
    double GetRiseS(const FractionMove& move) const
    {
        const CacheLoad& before = m_loads[move.pico];
        const CacheLoad after = GetLoadAfter(move);
        if (after.storedBits > std::max(before.storedBits, m_problem.picos[move.pico].storageBits))
        {
            return HUGE_VAL;
        }
        const double added = GetDemand(move.pico, after) - GetDemand(move.pico, before);
        return added * (2 * m_demand + added) / m_problem.bandwidthHz +
               GetBufferDelayS(move.pico, after) - GetBufferDelayS(move.pico, before);
    }

    /// Makes the move and returns the one that undoes it.
    FractionMove Make(FractionMove move)
    {
        const CacheLoad after = GetLoadAfter(move);
        m_demand += GetDemand(move.pico, after) - GetDemand(move.pico, m_loads[move.pico]);
        m_loads[move.pico] = after;
        std::swap(m_choices[move.pico].fraction[move.file], move.fraction);
        return move;
    }

    std::vector<PicoChoice> TakeChoices()
    {
        return std::move(m_choices);
    }

  private:
    CacheLoad GetLoadAfter(const FractionMove& move) const
    {
        const double addedBits = (move.fraction - m_choices[move.pico].fraction[move.file]) *
                                 m_problem.catalog.GetSizeBits()[move.file];
        const double savedBits = addedBits * m_problem.catalog.GetPopularity()[move.file];
        const CacheLoad& load = m_loads[move.pico];
        return {load.storedBits + addedBits, std::max(0.0, load.missedBits - savedBits)};
    }

    double GetDemand(size_t pico, const CacheLoad& load) const
    {
        return std::sqrt(m_problem.picos[pico].fronthaulCost * load.missedBits);
    }

    double GetBufferDelayS(size_t pico, const CacheLoad& load) const
    {
        return TimeToPass(m_problem.turnoverS * load.missedBits,
                          m_problem.picos[pico].storageBits - load.storedBits);
    }

    const Problem& m_problem;
    std::vector<PicoChoice> m_choices;
    std::vector<CacheLoad> m_loads;
    double m_demand{0};
};

/// The paper leaves it open. At the mean size of a change, about a third of the rises are taken.
double
ChooseFirstTemperature(const PlacementWalk& walk, const RandomSource& random, double step)
{
    double sumS = 0;
    int changes = 0;
    for (int trial = 0; trial < TRIAL_MOVES; ++trial)
    {
        const double changeS = std::abs(walk.GetRiseS(walk.Draw(random, step)));
        if (changeS > 0 && std::isfinite(changeS))
        {
            sumS += changeS;
            ++changes;
        }
    }
    return sumS / std::max(1, changes);
}

} // namespace

Solution
Anneal(const Problem& problem,
       const Solution& start,
       const RandomSource& random,
       const AnnealingOptions& options)
{
    PlacementWalk walk(problem, start.picos);
    const double firstTemperature = ChooseFirstTemperature(walk, random, options.step);
    const auto moves = static_cast<uint64_t>(
        std::ceil(std::log(options.finalTemperature) / std::log(options.coolingRate)));
    std::vector<FractionMove> backToBest;
    double aboveBestS = 0;
    for (uint64_t made = 0; made < moves; ++made)
    {
        const double temperature = firstTemperature * std::pow(options.coolingRate, made);
        const FractionMove move = walk.Draw(random, options.step);
        const double riseS = walk.GetRiseS(move);
        if (riseS <= 0 || std::exp(-riseS / temperature) > random())
        {
            backToBest.push_back(walk.Make(move));
            aboveBestS += riseS;
        }
        if (aboveBestS < 0)
        {
            aboveBestS = 0;
            backToBest.clear();
        }
    }
    std::for_each(backToBest.rbegin(), backToBest.rend(), [&](auto undo) { walk.Make(undo); });

    // The walk's running sums carry rounding, so the full objective has the last word.
    Solution best = ShareBand(problem, walk.TakeChoices());
    if (!(best.objective < start.objective))
    {
        best.picos = start.picos;
        best.objective = start.objective;
    }
    return best;
}

} // namespace ns3::fiwi::cachebuffer
