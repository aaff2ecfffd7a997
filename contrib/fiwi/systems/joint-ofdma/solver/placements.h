// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "cell-demand.h"

#include <functional>

namespace ns3::fiwi::jointofdma
{

Placement PlaceNothing(const std::vector<CellDemand>& demands);

/// The wanted files among those.
Placement PlaceMostPopular(const Catalog& catalog, const std::vector<CellDemand>& demands);

/// Per cell, some of its selections.
using Choices = std::vector<std::vector<Selection>>;

/**
 * Each cell's selections that fit, less those that only load the backhaul more than another.
 * Nothing if they make more than `most` placements, or are too many to sift.
 */
std::optional<Choices> ListChoices(const std::vector<CellDemand>& demands, double most);

/// Visits every combination of the choices.
void ForEachPlacement(const Choices& choices, const std::function<void(const Placement&)>& visit);

} // namespace ns3::fiwi::jointofdma
