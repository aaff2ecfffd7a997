// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "deployment/graph-choice.h"
#include "system.h"

/// The results for each node and link: nodes.csv and links.csv.
namespace ns3::fiwi
{

/// Where the graph's links go if the system has a table `links` of its own, to merge them into it.
constexpr const char* SPARE_LINKS_TABLE = "graph-links";

/// Adds the two tables, with the columns that need no packets.
void AddGraphTables(const Deployment& deployment,
                    const GraphRemarks& remarks,
                    const GraphState& graph,
                    OptimizerResult& result);

/// Measures them, and the origins' load, in a network that has all its links and is about to run.
System::Measurement WatchGraph(const Deployment& deployment,
                               const GraphRemarks& remarks,
                               const Network& network,
                               double warmupS);

} // namespace ns3::fiwi
