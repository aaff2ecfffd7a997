// SPDX-License-Identifier: GPL-2.0-only
#include "placement.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi::fairhetnet
{
namespace
{

constexpr int SAMPLING_ROUNDS = 2;
constexpr int PERIODS_PER_ROUND = 4;
constexpr int PASSES_PER_ROUND = 2;
/// The prices of a period are averaged over many, so a rough solution of each will do.
constexpr double MOST_SAMPLING_EFFORT = 0.02;

/// In a large network a user would only ever choose among a few cells.
constexpr size_t MOST_QUOTES = 8;

/// Keeps the cheapest cell for a miss, and the cheapest ones for a hit.
CellQuotes
KeepCheapest(CellQuotes quotes, double load)
{
    if (quotes.size() > MOST_QUOTES)
    {
        const auto by = [load](Quote CellQuote::*kind) {
            return [=](const CellQuote& first, const CellQuote& second) {
                return (first.*kind).GetCost(load, std::sqrt(load)) <
                       (second.*kind).GetCost(load, std::sqrt(load));
            };
        };
        std::iter_swap(quotes.begin(),
                       std::min_element(quotes.begin(), quotes.end(), by(&CellQuote::miss)));
        std::stable_sort(quotes.begin() + 1, quotes.end(), by(&CellQuote::hit));
        quotes.resize(MOST_QUOTES);
    }
    return quotes;
}

void
DrawRayleigh(std::vector<double>& snrPerW, const RandomSource& random)
{
    for (double& snr : snrPerW)
    {
        snr *= -std::log(random());
    }
}

/**
 * What a copy of each file in one cell saves, given the other caches. Every sampled user may ask
 * for every file and then takes its cheapest cell, so a copy next door lowers the worth.
 */
std::vector<double>
ValueCopies(const Problem& problem,
            const Placement& placement,
            std::vector<CellQuotes> samples,
            uint32_t cell)
{
    const auto ignoresCell = [cell](const CellQuotes& quotes) {
        return std::none_of(quotes.begin(), quotes.end(), [cell](const CellQuote& quote) {
            return quote.cell == cell;
        });
    };
    samples.erase(std::remove_if(samples.begin(), samples.end(), ignoresCell), samples.end());
    const Catalog& catalog = problem.catalog;
    const size_t cells = placement.size();
    std::vector<char> holds(catalog.GetCount() * cells);
    for (uint32_t other = 0; other < cells; ++other)
    {
        for (uint32_t file : placement[other])
        {
            holds[file * cells + other] = other != cell ? 1 : 0;
        }
    }
    std::vector<double> values(catalog.GetCount());
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        const double load = catalog.GetSizeBits()[file] * M_LN2 / problem.subcarrierHz;
        const auto cost = [load, root = std::sqrt(load)](const Quote& quote) {
            return quote.GetCost(load, root);
        };
        for (const CellQuotes& quotes : samples)
        {
            double without = HUGE_VAL;
            double with = HUGE_VAL;
            for (const CellQuote& quote : quotes)
            {
                const bool hit = holds[file * cells + quote.cell] != 0;
                without = std::min(without, cost(hit ? quote.hit : quote.miss));
                with = quote.cell == cell ? cost(quote.hit) : with;
            }
            values[file] += with < without ? without - with : 0;
        }
        values[file] *= catalog.GetPopularity()[file];
    }
    return values;
}

} // namespace

Problem
SamplePeriod(const Problem& caching, const Placement& placement, const RandomSource& random)
{
    Problem period = caching;
    period.phase = Phase::DELIVERY;
    for (size_t cell = 0; cell < period.cells.size(); ++cell)
    {
        period.cells[cell].cached = placement[cell];
        DrawRayleigh(period.cells[cell].backhaulSnrPerW, random);
    }
    std::vector<double> cumulative = caching.catalog.GetPopularity();
    std::partial_sum(cumulative.begin(), cumulative.end(), cumulative.begin());
    for (User& user : period.users)
    {
        for (std::vector<double>& path : user.snrPerW)
        {
            DrawRayleigh(path, random);
        }
        user.request = std::upper_bound(cumulative.begin(), cumulative.end() - 1, random()) -
                       cumulative.begin();
    }
    return period;
}

Placement
PlaceForDelivery(const Problem& caching, const SearchOptions& options, const RandomSource& random)
{
    const SearchOptions sampling{std::min(options.effort, MOST_SAMPLING_EFFORT),
                                 options.fixedCells};
    Placement placement = PlaceMostPopular(caching);
    const double meanLoad = caching.catalog.GetMeanRequestBits() * M_LN2 / caching.subcarrierHz;
    std::vector<CellQuotes> samples;
    for (int round = 0; round < SAMPLING_ROUNDS; ++round)
    {
        for (int period = 0; period < PERIODS_PER_ROUND; ++period)
        {
            const Problem sampled = SamplePeriod(caching, placement, random);
            for (const CellQuotes& quotes : QuotePeriod(sampled, sampling, random))
            {
                samples.push_back(KeepCheapest(quotes, meanLoad));
            }
        }
        for (int pass = 0; pass < PASSES_PER_ROUND; ++pass)
        {
            for (uint32_t cell = 0; cell < placement.size(); ++cell)
            {
                // A trace of popularity fills the room that no sample had a use for.
                std::vector<double> values = ValueCopies(caching, placement, samples, cell);
                const double largest = *std::max_element(values.begin(), values.end());
                for (size_t file = 0; file < values.size(); ++file)
                {
                    values[file] +=
                        caching.catalog.GetPopularity()[file] * (largest > 0 ? 1e-6 * largest : 1);
                }
                placement[cell] = PackKnapsack(values,
                                               caching.catalog.GetSizeBits(),
                                               caching.cells[cell].storageBits);
            }
        }
    }
    return placement;
}

} // namespace ns3::fiwi::fairhetnet
