// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../problem.h"

namespace ns3::fiwi::jointofdma
{

/// Which of the files that a cell's users want are cached, in the order of CellDemand::files.
using Selection = std::vector<bool>;
/// A selection per cell.
using Placement = std::vector<Selection>;

/// A user's requested bits by where they come from.
struct UserBits
{
    double cached{0};
    double fetched{0};
};

/// What one cell's users want. No other file is worth caching there.
struct CellDemand
{
    std::vector<uint32_t> users;
    std::vector<uint32_t> files;                ///< the largest first
    std::vector<double> sizeBits;               ///< of each of those
    std::vector<std::vector<uint32_t>> wanted;  ///< per user of the cell, places in `files`
    std::vector<std::vector<uint32_t>> bundles; ///< each file alone, and each user's several
    double storageBits{0};

    /// @param member a place in `users`
    UserBits GetUserBits(const Selection& selection, size_t member) const;
    double GetBackhaulBits(const Selection& selection) const;
    bool Fits(const Selection& selection) const;
    /// Takes each file that still fits, the largest first.
    Selection FillGreedily() const;
    /// The number of ways to drop one bundle or none and then add one or none.
    size_t CountSteps() const;
    /// The selection after one such step, if it differs and fits.
    std::optional<Selection> Step(const Selection& selection, size_t step) const;
};

std::vector<CellDemand> GetCellDemands(const Problem& problem);

} // namespace ns3::fiwi::jointofdma
