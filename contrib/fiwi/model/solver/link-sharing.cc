// SPDX-License-Identifier: GPL-2.0-only
#include "link-sharing.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ns3::fiwi
{

namespace
{

/**
 * Maximises a sum of variables in [0, 1] times their values, while no row's weighted sum exceeds 1.
 * Each row of the table says: its basic variable = its last entry - the others times the columns'
 * variables, which are 0. The last row does so for minus the objective.
 */
class PackingSimplex
{
  public:
    PackingSimplex(size_t rows, size_t columns)
        : m_rows(rows),
          m_columns(columns),
          m_table((rows + 1) * (columns + 1), 0.0),
          m_variables(columns + rows),
          m_mirrored(columns, false)
    {
        std::iota(m_variables.begin(), m_variables.end(), 0);
        for (size_t row = 0; row < rows; ++row)
        {
            At(row, columns) = 1;
        }
    }

    /// A weight, or in the last row a value.
    double& At(size_t row, size_t column)
    {
        return m_table[row * (m_columns + 1) + column];
    }

    std::vector<double> Solve(double& work)
    {
        const double mostWork = work + 1e9;
        for (size_t left = 50 * (m_rows + m_columns); left > 0 && work < mostWork; --left)
        {
            const double* values = &At(m_rows, 0);
            const size_t column = std::max_element(values, values + m_columns) - values;
            if (values[column] < 1e-13)
            {
                break;
            }
            work += Raise(column) ? 1.0 * m_table.size() : 2.0 * (m_rows + m_columns);
        }
        std::vector<double> solution(m_columns);
        for (size_t place = 0; place < m_variables.size(); ++place)
        {
            if (const size_t variable = m_variables[place]; variable < m_columns)
            {
                const double value = place < m_columns ? 0 : At(place - m_columns, m_columns);
                solution[variable] = std::clamp(m_mirrored[variable] ? 1 - value : value, 0.0, 1.0);
            }
        }
        return solution;
    }

  private:
    /// Raises a column's variable until it or another meets a limit. Returns whether another did.
    bool Raise(size_t column)
    {
        const double tiny = 1e-11;
        double step = m_variables[column] < m_columns ? 1 : UNLIMITED;
        std::optional<size_t> limiting;
        for (size_t row = 0; row < m_rows; ++row)
        {
            const double slope = At(row, column);
            if (slope > tiny || (slope < -tiny && m_variables[m_columns + row] < m_columns))
            {
                const double room = slope > 0 ? At(row, m_columns) : 1 - At(row, m_columns);
                const double most = std::max(0.0, room) / std::abs(slope);
                limiting = most < step ? row : limiting;
                step = std::min(step, most);
            }
        }
        const bool meetsTop = !limiting || At(*limiting, column) < 0;
        if (limiting)
        {
            Pivot(*limiting, column);
        }
        if (meetsTop)
        {
            Mirror(column);
        }
        return limiting.has_value();
    }

    /// Replaces a column's variable by 1 less it.
    void Mirror(size_t column)
    {
        if (m_variables[column] >= m_columns)
        {
            // Only rounding can leave a row's slack without a limit.
            At(m_rows, column) = 0;
            return;
        }
        m_mirrored[m_variables[column]].flip();
        for (size_t row = 0; row <= m_rows; ++row)
        {
            At(row, m_columns) -= At(row, column);
            At(row, column) *= -1;
        }
    }

    void Pivot(size_t row, size_t column)
    {
        double* pivotRow = &At(row, 0);
        const double inverse = 1 / std::exchange(pivotRow[column], 1);
        std::for_each(pivotRow, pivotRow + m_columns + 1, [=](double& x) { x *= inverse; });
        for (size_t other = 0; other <= m_rows; ++other)
        {
            double* entries = &At(other, 0);
            const double factor = other == row ? 0 : std::exchange(entries[column], 0);
            for (size_t index = 0; factor != 0 && index <= m_columns; ++index)
            {
                entries[index] -= factor * pivotRow[index];
            }
        }
        std::swap(m_variables[column], m_variables[m_columns + row]);
    }

    size_t m_rows;
    size_t m_columns;
    std::vector<double> m_table;
    std::vector<size_t> m_variables; ///< of the columns, then of the rows; slacks count last
    std::vector<bool> m_mirrored;
};

} // namespace

std::vector<double>
SumLoadsBps(const std::vector<CellFlow>& flows,
            const std::vector<double>& ratesBps,
            size_t transmitters)
{
    std::vector<double> loadsBps(transmitters, 0.0);
    for (size_t cell = 0; cell < flows.size(); ++cell)
    {
        for (const auto& [transmitter, share] : flows[cell].shares)
        {
            loadsBps[transmitter] += share * ratesBps[cell];
        }
    }
    return loadsBps;
}

double
SumSuppliedBps(const std::vector<CellFlow>& flows, const std::vector<double>& ratesBps)
{
    double sumBps = 0;
    for (size_t cell = 0; cell < flows.size(); ++cell)
    {
        sumBps += ratesBps[cell] * std::max(0.0, 1 - flows[cell].stranded);
    }
    return sumBps;
}

std::vector<double>
FitRatesEvenly(const std::vector<CellFlow>& flows,
               std::vector<double> ratesBps,
               const std::vector<double>& capacitiesBps)
{
    const std::vector<double> loadsBps = SumLoadsBps(flows, ratesBps, capacitiesBps.size());
    for (size_t cell = 0; cell < flows.size(); ++cell)
    {
        double factor = 1;
        for (const auto& [transmitter, share] : flows[cell].shares)
        {
            if (share > 0 && loadsBps[transmitter] > capacitiesBps[transmitter])
            {
                factor = std::min(factor, capacitiesBps[transmitter] / loadsBps[transmitter]);
            }
        }
        ratesBps[cell] *= factor;
    }
    return ratesBps;
}

std::vector<double>
MaximiseRates(const std::vector<CellFlow>& flows,
              const std::vector<double>& ceilingsBps,
              const std::vector<double>& capacitiesBps,
              double& work)
{
    // With each cell at the most that it could have alone, only links that overflow need a row.
    std::vector<double> aloneBps = ceilingsBps;
    for (size_t cell = 0; cell < flows.size(); ++cell)
    {
        for (const auto& [transmitter, share] : flows[cell].shares)
        {
            aloneBps[cell] = std::min(aloneBps[cell], capacitiesBps[transmitter] / share);
        }
        work += 5.0 * flows[cell].shares.size();
    }
    const std::vector<double> loadsBps = SumLoadsBps(flows, aloneBps, capacitiesBps.size());
    std::vector<uint32_t> rowOf(capacitiesBps.size(), NOWHERE);
    uint32_t rows = 0;
    for (size_t transmitter = 0; transmitter < rowOf.size(); ++transmitter)
    {
        const bool overflows = loadsBps[transmitter] > capacitiesBps[transmitter] * (1 + 1e-12);
        rowOf[transmitter] = overflows ? rows++ : NOWHERE;
    }
    std::vector<double> evenBps = FitRatesEvenly(flows, aloneBps, capacitiesBps);
    if (rows == 0 || rows * flows.size() > 10'000'000)
    {
        return evenBps;
    }

    const double scaleBps = *std::max_element(aloneBps.begin(), aloneBps.end());
    PackingSimplex simplex(rows, flows.size());
    for (size_t cell = 0; cell < flows.size(); ++cell)
    {
        simplex.At(rows, cell) = aloneBps[cell] / scaleBps * (1 - flows[cell].stranded);
        for (const auto& [transmitter, share] : flows[cell].shares)
        {
            if (rowOf[transmitter] != NOWHERE)
            {
                simplex.At(rowOf[transmitter], cell) =
                    aloneBps[cell] * share / capacitiesBps[transmitter];
            }
        }
    }
    std::vector<double> bestBps = simplex.Solve(work);
    std::transform(bestBps.begin(),
                   bestBps.end(),
                   aloneBps.begin(),
                   bestBps.begin(),
                   std::multiplies<>());
    bestBps = FitRatesEvenly(flows, std::move(bestBps), capacitiesBps);
    return SumSuppliedBps(flows, bestBps) > SumSuppliedBps(flows, evenBps) ? bestBps : evenBps;
}

std::vector<double>
MaximiseRatesEvenly(const std::vector<CellFlow>& flows,
                    const std::vector<double>& ceilingsBps,
                    const std::vector<double>& capacitiesBps,
                    double floorBps)
{
    double work = 0;
    std::vector<double> bestBps = MaximiseRates(flows, ceilingsBps, capacitiesBps, work);
    const double mostBps = SumSuppliedBps(flows, bestBps);
    const double enoughBps = std::clamp(floorBps, 0.998 * mostBps, (1 - 1e-10) * mostBps);
    // Promises each cell a part of its even rate, and sees whether the rest still makes enough.
    const std::vector<double> evenBps = FitRatesEvenly(flows, ceilingsBps, capacitiesBps);
    const std::vector<double> evenLoadsBps = SumLoadsBps(flows, evenBps, capacitiesBps.size());
    for (double part : {1.0, 0.75, 0.5, 0.25, 0.1})
    {
        const auto add = [](std::vector<double> to, double times, const std::vector<double>& more) {
            for (size_t index = 0; index < to.size(); ++index)
            {
                to[index] = std::max(0.0, to[index] + times * more[index]);
            }
            return to;
        };
        const std::vector<double> restBps = MaximiseRates(flows,
                                                          add(ceilingsBps, -part, evenBps),
                                                          add(capacitiesBps, -part, evenLoadsBps),
                                                          work);
        std::vector<double> ratesBps = add(restBps, part, evenBps);
        if (SumSuppliedBps(flows, ratesBps) >= enoughBps)
        {
            return ratesBps;
        }
    }
    return bestBps;
}

void
LowerRates(const Snapshot& snapshot, uint32_t cell, double share, std::vector<RadioGrant>& grants)
{
    for (RadioGrant& grant : grants)
    {
        const double snrPerW =
            snapshot.users[grant.receiver].GetPath(cell).GetSnrPerW(grant.subcarrier);
        if (share < 1 && snrPerW > 0)
        {
            grant.powerW = std::expm1(share * std::log1p(grant.powerW * snrPerW)) / snrPerW;
        }
    }
}

} // namespace ns3::fiwi
