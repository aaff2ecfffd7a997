// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-routes.h"
#include "ns3/fiwi-snapshot.h"

namespace ns3::fiwi
{

/// A transmitter between nodes, with the rates that it has under a plan.
struct Sender
{
    LinkService service;  ///< of a radio with several lanes, the slowest's rate and quickest's peak
    double contentBps{0}; ///< what full packets deliver, all lanes together
    double loss{0};
    bool planned{false};

    bool PromisesService() const
    {
        return service.rateBps > 0;
    }

    /// The most that a fetch takes it to have when it sizes its window.
    double GetNominalBps() const
    {
        return planned || !PromisesService() ? service.peakRateBps : service.rateBps;
    }
};

/// One step of content towards a cell: over a sender, and then through the buffer of the node `to`.
struct Stage
{
    uint32_t from{0};
    uint32_t to{0};
    uint32_t sender{0};
    double propagationS{0};
    double roundTripS{0};
    std::optional<uint32_t> creditSender{}; ///< carries the asking, if content may share it
};

/// The stages that bring content from a supplier to a cell, the cell's own first.
struct Way
{
    std::vector<uint32_t> stages;
    bool startsAtOrigin{false};
    bool open{true};              ///< every sender has a rate
    double contentBps{UNLIMITED}; ///< the most that one fetch gets

    // What a fetch sizes its window by.
    double nominalBps{UNLIMITED};
    double roundTripS{0};
    double bitS{0}; ///< at the most, for one bit to cross all senders in turn
};

/// The senders and stages of a network. Those of a graph have its transmitters' and hops' indices.
struct StageGraph
{
    /// Reads a chain from its cells and feeders, with a stage for each cell, and else the graph.
    /// @param radios each cell's link, on a wireless backhaul
    void ReadStages(const Snapshot& snapshot, const std::vector<Sender>& radios);

    Way MakeWay(Routes::Way hops, bool startsAtOrigin) const;
    /// A way without a rate, for a cell that is cut off.
    Way AddDeadWay(uint32_t cell);

    /// For messages, such as "the wire from 'core' to 'office'".
    std::string NameSender(const Snapshot& snapshot, uint32_t sender) const;

    std::vector<Sender> senders;
    std::vector<Stage> stages;
    bool isChain{true};
};

/// For messages: "cell 3" in a chain, and else the node's name.
std::string NameNode(const Snapshot& snapshot, const StageGraph& graph, uint32_t node);

} // namespace ns3::fiwi
