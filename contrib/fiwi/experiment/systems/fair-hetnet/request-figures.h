#pragma once

#include "../../run/run-result.h"

#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi::fairhetnet
{

/// Counts the different files among a period's requests, if the snapshot has any.
void AddRequestFigures(const Snapshot& snapshot, Figures& figures);

} // namespace ns3::fiwi::fairhetnet
