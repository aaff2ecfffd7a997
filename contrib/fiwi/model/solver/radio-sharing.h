// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"

#include <set>

/// Ways to divide a radio that need no optimisation.
namespace ns3::fiwi
{

/// Equal parts of a band, and of the power, for each receiver; neighbours may share a subcarrier.
std::vector<RadioGrant> ShareBandEqually(const std::vector<uint32_t>& receivers,
                                         uint32_t subcarriers,
                                         double radiatedW);

/// The indices of at most `most` channels that carry any signal, the strongest first.
std::vector<uint32_t> StrongestChannels(const std::vector<double>& snrPerW, size_t most);

/// Lowers all powers by one factor, if together they radiate more than this.
void LimitPower(std::vector<RadioGrant>& grants, double radiatedW);

/// What a cell can radiate beside its cache as it is.
double SpareRadiatedW(const CellState& cell, const Catalog& catalog);

/**
 * Serves a cell's present users equally, under a plan that was made for others. If that plan gives
 * users one subcarrier each, so does this, with all the power that the cache leaves. Otherwise they
 * take turns on the cell's planned subcarriers; a cell without any copies the first that has some.
 */
std::vector<RadioGrant> ShareCellAnew(const Snapshot& snapshot,
                                      const Plan& plan,
                                      uint32_t cell,
                                      const std::vector<uint32_t>& users);

/// Keeps a wireless backhaul's grants, unless one of these cells has users and none; then all cells
/// with users share equally.
std::vector<RadioGrant> ShareBackhaulAnew(const Snapshot& snapshot,
                                          const std::vector<RadioGrant>& grants,
                                          const std::set<uint32_t>& cells);

} // namespace ns3::fiwi
