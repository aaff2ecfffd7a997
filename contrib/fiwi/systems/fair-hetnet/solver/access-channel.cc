// SPDX-License-Identifier: GPL-2.0-only
#include "access-channel.h"

#include <algorithm>
#include <array>

namespace ns3::fiwi::fairhetnet
{
namespace
{

/// ErgodicEfficiency's trapezoidal rule, tabulated with a wider step.
struct Quadrature
{
    static constexpr size_t NODES = 64;
    static constexpr double STEP = 0.9;

    Quadrature()
    {
        for (size_t k = 0; k < NODES; ++k)
        {
            z[k] = 7 * std::exp(-STEP * static_cast<double>(k));
            weight[k] = STEP * z[k] * std::exp(-z[k]);
        }
    }

    std::array<double, NODES> z{};
    std::array<double, NODES> weight{};
    /// The sum of a geometric tail over its first term.
    double tail{1 / (1 - std::exp(-STEP))};
};

const Quadrature QUADRATURE;

} // namespace

AccessChannel::AccessChannel(const Problem& problem)
    : cells(problem.cells.size()),
      users(problem.users.size()),
      subcarriers(problem.CountAccessSubcarriers()),
      ergodic(problem.phase == Phase::CACHING)
{
    for (const Cell& cell : problem.cells)
    {
        budgetW.push_back(cell.powerW);
    }
    for (uint32_t n = 0; n < subcarriers; ++n)
    {
        for (const User& user : problem.users)
        {
            for (const std::vector<double>& path : user.snrPerW)
            {
                m_gains.push_back(path[n]);
            }
        }
    }
}

void
AccessChannel::GetSlopes(uint32_t subcarrier, const Slot* row, uint32_t cell, double* slopes) const
{
    const double* gains = GetGains(subcarrier, row[cell].user);
    if (ergodic)
    {
        std::fill(slopes, slopes + cells, 0);
        Integrate(gains, row, cell, slopes);
        return;
    }
    const double signal = row[cell].powerW * gains[cell];
    const double disturbance = SumDisturbance(gains, row, cell);
    const double own = signal / (signal + disturbance);
    for (uint32_t other = 0; other < cells; ++other)
    {
        slopes[other] = other == cell ? own : -own * row[other].powerW * gains[other] / disturbance;
    }
}

double
AccessChannel::GetLoneRate(uint32_t user) const
{
    double snr = 0;
    for (uint32_t n = 0; n < subcarriers; ++n)
    {
        for (uint32_t cell = 0; cell < cells; ++cell)
        {
            snr = std::max(snr, GetEvenPowerW(cell) * GetGains(n, user)[cell]);
        }
    }
    return std::log1p(snr);
}

double
AccessChannel::Integrate(const double* gains, const Slot* row, uint32_t cell, double* slopes) const
{
    const double signal = row[cell].powerW * gains[cell];
    const double heard = signal + SumDisturbance(gains, row, cell);
    size_t nodes = 1;
    while (nodes < Quadrature::NODES && QUADRATURE.z[nodes - 1] * heard > 0.01)
    {
        ++nodes;
    }
    std::array<double, Quadrature::NODES> divisor;
    std::fill_n(divisor.begin(), nodes, 1);
    for (uint32_t other = 0; other < cells; ++other)
    {
        const double snr = row[other].powerW * gains[other];
        for (size_t k = 0; snr > 0 && k < nodes; ++k)
        {
            divisor[k] *= 1 + QUADRATURE.z[k] * snr;
        }
    }
    divisor[nodes - 1] /= QUADRATURE.tail;
    double rate = 0;
    for (size_t k = 0; k < nodes; ++k)
    {
        const double term = QUADRATURE.weight[k] * signal / divisor[k];
        rate += term;
        for (uint32_t other = 0; slopes != nullptr && other < cells; ++other)
        {
            const double snr = QUADRATURE.z[k] * row[other].powerW * gains[other];
            slopes[other] += term * (other == cell ? 1 : -snr) / (1 + snr);
        }
    }
    return rate;
}

} // namespace ns3::fiwi::fairhetnet
