// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "systems/fair-hetnet/solver/placement.h"

#include <cmath>
#include <complex>
#include <random>

namespace ns3::fiwi::test
{

inline RandomSource
MakeSeededSource(uint32_t seed)
{
    return [generator = std::mt19937(seed)]() mutable { return (generator() + 0.5) / 0x1p32; };
}

/// The defaults are the preset's.
struct HetnetSize
{
    uint32_t cells{5};
    uint32_t users{30};
    uint32_t subcarriers{64};
    uint32_t files{1000};
};

/// A caching-phase problem like the preset's, with the users dealt out to the cells in turn.
inline fairhetnet::Problem
DrawHetnet(uint32_t seed, const HetnetSize& size, fairhetnet::Fairness fairness)
{
    using Place = std::complex<double>;
    const RandomSource random = MakeSeededSource(seed);
    const auto drawNormal = [&] {
        const double radius = std::sqrt(-2 * std::log(random()));
        return radius * std::cos(2 * M_PI * random());
    };
    const auto drawInDisc = [&](double radiusM) {
        const double distanceM = radiusM * std::sqrt(random());
        return std::polar(distanceM, 2 * M_PI * random());
    };
    const auto drawPath = [&](Place span) {
        const double lossDb = 15.3 + 37.6 * std::log10(std::abs(span) + 1) + 8 * drawNormal();
        return std::vector<double>(size.subcarriers, std::pow(10, (149 - lossDb) / 10));
    };
    std::vector<double> sizeBits(size.files);
    for (double& bits : sizeBits)
    {
        bits = 8e6 * std::exp(0.5 + std::sqrt(1.5) * drawNormal());
    }
    fairhetnet::Problem problem;
    problem.catalog = {Catalog::Zipf(size.files, 1, 0.56).GetPopularity(), sizeBits};
    problem.phase = fairhetnet::Phase::CACHING;
    problem.fairness = fairness;
    problem.subcarrierHz = 312.5e3;
    problem.originPowerW = 50;
    std::vector<Place> sites;
    for (uint32_t cell = 0; cell < size.cells; ++cell)
    {
        sites.push_back(cell == 0 ? Place() : drawInDisc(430));
        problem.cells.push_back({cell == 0 ? 40.0 : 2.0,
                                 problem.catalog.GetTotalBits() * (cell == 0 ? 0.1 : 0.03),
                                 drawPath(sites.back() - 2000.0),
                                 {}});
    }
    for (uint32_t user = 0; user < size.users; ++user)
    {
        const uint32_t home = user % size.cells;
        const Place place = sites[home] + drawInDisc(home == 0 ? 500 : 70);
        problem.users.push_back({1, 3e5, {}, 0});
        for (const Place& site : sites)
        {
            problem.users.back().snrPerW.push_back(drawPath(place - site));
        }
    }
    return problem;
}

/// One of its delivery periods, with different contents in the caches.
inline fairhetnet::Problem
DrawHetnetPeriod(uint32_t seed, const HetnetSize& size, fairhetnet::Fairness fairness)
{
    const fairhetnet::Problem caching = DrawHetnet(seed, size, fairness);
    const RandomSource random = MakeSeededSource(~seed);
    return fairhetnet::SamplePeriod(caching, fairhetnet::PlaceAtRandom(caching, 2, random), random);
}

} // namespace ns3::fiwi::test
