// SPDX-License-Identifier: GPL-2.0-only
#include "two-tier-costs.h"

#include "../../model/analysis/spectral-efficiency.h"
#include "../../model/problem/message.h"

#include <algorithm>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>
#include <numeric>

namespace ns3::fiwi::cachebuffer
{

namespace
{

/// Discs that touch must not be taken to overlap by rounding.
constexpr double TOUCHING = 1 - 1e-12;
/// The fading of all but the strongest interferers averages out, so those count as noise.
constexpr size_t FADING_INTERFERERS = 12;

double
Integrate(const std::function<double(double)>& integrand, double from, double to)
{
    // The tolerance is on the embedded 7-point rule; the result is far closer than that.
    constexpr unsigned mostHalvings = 8;
    constexpr double tolerance = 2e-3;
    using Rule = boost::math::quadrature::gauss_kronrod<double, 15>;
    // Boost compares the error on [-1, 1] with the scaled integral, so give it that interval.
    const double half = (to - from) / 2;
    const auto scaled = [&](double at) { return integrand(from + half * (at + 1)); };
    return half * Rule::integrate(scaled, -1.0, 1.0, mostHalvings, tolerance);
}

double
GetCostAt(const TwoTierLayout& layout, const Coverage& server, double xM, double yM)
{
    const auto heard = [&](const Coverage& station) {
        const double groundM = station.GetDistanceM(xM, yM);
        return station.powerW *
               layout.snrPerW(std::sqrt(groundM * groundM + station.heightM * station.heightM));
    };
    std::vector<double> interferers;
    interferers.reserve(layout.picos.size());
    if (&server != &layout.macro)
    {
        interferers.push_back(heard(layout.macro));
    }
    for (const Coverage& pico : layout.picos)
    {
        if (&server != &pico)
        {
            interferers.push_back(heard(pico));
        }
    }
    double noise = 1;
    if (interferers.size() > FADING_INTERFERERS)
    {
        const auto weak = interferers.begin() + FADING_INTERFERERS;
        std::nth_element(interferers.begin(), weak, interferers.end(), std::greater<>());
        noise = std::accumulate(weak, interferers.end(), noise);
        interferers.resize(FADING_INTERFERERS);
    }
    for (double& interferer : interferers)
    {
        interferer /= noise;
    }
    return 1 / ErgodicEfficiency(heard(server) / noise, interferers);
}

/**
 * How far a ray from a pico runs in that pico's part of the macro cell. The parts are those of the
 * power diagram: they are convex, tile the macro cell, and each holds its own pico's disc.
 */
double
GetReachM(const TwoTierLayout& layout, const Coverage& pico, double cosine, double sine)
{
    const auto along = [&](const Coverage& other) {
        return (other.xM - pico.xM) * cosine + (other.yM - pico.yM) * sine;
    };
    const auto power = [&](const Coverage& other) {
        return std::pow(other.GetDistanceM(pico.xM, pico.yM), 2) - std::pow(other.radiusM, 2);
    };
    const double toMacroM = along(layout.macro);
    double reachM = toMacroM + std::sqrt(toMacroM * toMacroM - power(layout.macro));
    for (const Coverage& other : layout.picos)
    {
        if (along(other) > 0)
        {
            reachM = std::min(reachM, (power(other) - power(pico)) / (2 * along(other)));
        }
    }
    return std::max(reachM, pico.radiusM);
}

std::string
Describe(const TwoTierLayout& layout, size_t index)
{
    const Coverage& pico = layout.picos[index];
    return Message("pico cell ",
                   index,
                   " at (",
                   pico.xM,
                   ", ",
                   pico.yM,
                   ") with a radius of ",
                   pico.radiusM,
                   " m");
}

void
CheckAgainstMacro(const TwoTierLayout& layout, size_t index)
{
    const Coverage& pico = layout.picos[index];
    const double distanceM = layout.macro.GetDistanceM(pico.xM, pico.yM);
    FIWI_REFUSE_IF(distanceM < pico.radiusM * TOUCHING,
                   Describe(layout, index) +
                       " covers the macro station; move it outwards or lower its radius");
    FIWI_REFUSE_IF((distanceM + pico.radiusM) * TOUCHING > layout.macro.radiusM,
                   Describe(layout, index)
                       << " reaches beyond the macro cell's radius of " << layout.macro.radiusM
                       << " m; move it inwards, lower its radius or widen the macro cell");
}

} // namespace

double
Coverage::GetDistanceM(double toXM, double toYM) const
{
    return std::sqrt((toXM - xM) * (toXM - xM) + (toYM - yM) * (toYM - yM));
}

double
Coverage::GetAreaM2() const
{
    return M_PI * radiusM * radiusM;
}

void
CheckLayout(const TwoTierLayout& layout)
{
    const std::vector<Coverage>& picos = layout.picos;
    FIWI_REFUSE_IF(picos.empty(), "there is no pico cell; give at least one");
    for (size_t index = 0; index < picos.size(); ++index)
    {
        for (size_t other = 0; other < index; ++other)
        {
            const double apartM = picos[index].GetDistanceM(picos[other].xM, picos[other].yM);
            FIWI_REFUSE_IF(apartM < (picos[index].radiusM + picos[other].radiusM) * TOUCHING,
                           Describe(layout, other)
                               << " overlaps " << Describe(layout, index)
                               << "; move them apart, or let their radii sum to at most " << apartM
                               << " m");
        }
    }
    for (size_t index = 0; index < picos.size(); ++index)
    {
        CheckAgainstMacro(layout, index);
    }
}

double
GetMacroAreaM2(const TwoTierLayout& layout)
{
    double areaM2 = layout.macro.GetAreaM2();
    for (const Coverage& pico : layout.picos)
    {
        areaM2 -= pico.GetAreaM2();
    }
    return areaM2;
}

// The cost peaks at the picos' rims, where they drown the macro. So the area is covered by rays
// from each pico's rim outwards, on a logarithmic scale.
double
GetMeanMacroCost(const TwoTierLayout& layout)
{
    double total = 0;
    for (const Coverage& pico : layout.picos)
    {
        const auto alongRay = [&](double angle) {
            const double cosine = std::cos(angle);
            const double sine = std::sin(angle);
            const auto at = [&](double logRadius) {
                const double r = std::exp(logRadius);
                return r * r *
                       GetCostAt(layout, layout.macro, pico.xM + r * cosine, pico.yM + r * sine);
            };
            const double reachM = GetReachM(layout, pico, cosine, sine);
            return Integrate(at, std::log(pico.radiusM), std::log(reachM));
        };
        total += Integrate(alongRay, 0, 2 * M_PI);
    }
    return total / GetMacroAreaM2(layout);
}

double
GetMeanPicoCost(const TwoTierLayout& layout, size_t pico)
{
    const Coverage& cell = layout.picos.at(pico);
    const auto alongRay = [&](double angle) {
        const double cosine = std::cos(angle);
        const double sine = std::sin(angle);
        const auto at = [&](double r) {
            return r * GetCostAt(layout, cell, cell.xM + r * cosine, cell.yM + r * sine);
        };
        return Integrate(at, 0, cell.radiusM);
    };
    return Integrate(alongRay, 0, 2 * M_PI) / cell.GetAreaM2();
}

} // namespace ns3::fiwi::cachebuffer
