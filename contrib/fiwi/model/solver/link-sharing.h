// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "supply.h"

/// The cells' rates that the links can carry. Flows and rates are by cell, capacities by
/// transmitter.
namespace ns3::fiwi
{

/// So little load may be rounding alone, and overloads no link.
constexpr double ROUNDING_BPS = 1e-3;

std::vector<double> SumLoadsBps(const std::vector<CellFlow>& flows,
                                const std::vector<double>& ratesBps,
                                size_t transmitters);

/// The sum of the rates, less the shares that no node can supply.
double SumSuppliedBps(const std::vector<CellFlow>& flows, const std::vector<double>& ratesBps);

/// Lowers each cell's rate by the factor that the most overloaded of its links needs.
std::vector<double> FitRatesEvenly(const std::vector<CellFlow>& flows,
                                   std::vector<double> ratesBps,
                                   const std::vector<double>& capacitiesBps);

/**
 * The rates with the greatest SumSuppliedBps(), by the simplex method. With thousands of cells and
 * of full links it may stop short of that; the rates always fit.
 * @param work grows by about the number of arithmetic steps
 */
std::vector<double> MaximiseRates(const std::vector<CellFlow>& flows,
                                  const std::vector<double>& ceilingsBps,
                                  const std::vector<double>& capacitiesBps,
                                  double& work);

/// Likewise, but it throttles cells evenly rather than switch some off, where that costs at most
/// 0.2% and takes the sum no further below a floor.
std::vector<double> MaximiseRatesEvenly(const std::vector<CellFlow>& flows,
                                        const std::vector<double>& ceilingsBps,
                                        const std::vector<double>& capacitiesBps,
                                        double floorBps);

/// Lowers a cell's powers so that each grant keeps this share of its rate, if that is below 1.
void LowerRates(const Snapshot& snapshot,
                uint32_t cell,
                double share,
                std::vector<RadioGrant>& grants);

} // namespace ns3::fiwi
