// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/**
 * What a shared link guarantees. While it has data, packets with b_1, b_2, ... content bytes have
 * all left after latencyS plus the sum of 8 (b_i + overheadBytes) / rateBps. No packet takes less
 * than 8 b_i / peakRateBps.
 */
struct LinkService
{
    double rateBps{0};     ///< long-run rate after framing and error correction; 0 promises nothing
    double peakRateBps{0}; ///< the line rate
    double overheadBytes{0}; ///< the most that headers and framing add to one packet
    double latencyS{0};      ///< the most by which the link may lag behind rateBps
};

/// The rates of a transmitter that feeds cells, such as the downstream of one PON.
struct FeederState
{
    double contentRateBps{0};   ///< what a plan may count on: the papers' C, less any headroom
    double saturatedRateBps{0}; ///< content bits per second that full packets deliver
    LinkService service;        ///< its worst case
};

/// What a node does.
enum class NodeRole
{
    CELL,   ///< serves users, and can do all that a relay does
    RELAY,  ///< passes content on, and may cache it
    ORIGIN, ///< holds every file
};

/// What joins nodes.
enum class LinkType
{
    WIRE,  ///< two nodes, at one rate in each direction
    PON,   ///< an OLT and its ONUs
    RADIO, ///< a base and its terminals
};

/// Which reactive caches on the way back keep a file.
enum class Copies
{
    EVERYWHERE, ///< all
    EDGE,       ///< the one nearest to the user
    DOWN,       ///< the one next below the node that had it
};

/// A node as routing sees it.
struct NodeState
{
    std::string name;               ///< unique in its network
    NodeRole role{NodeRole::RELAY}; ///< see NodeRole
    double storageBits{0};          ///< the room of its cache; 0 without one
    bool working{true};             ///< false once it has failed
};

/// One sender's queue and capacity. All hops down one PON share one.
struct TransmitterState
{
    LinkType type{LinkType::WIRE}; ///< see LinkType
    FeederState rates;             ///< not filled in if `planned`
    double loss{0};                ///< the chance that a packet must be sent again
    bool planned{false};           ///< Plan::backhaul gives it its rate
};

/// One direction in which content can pass between two neighbouring nodes.
struct HopState
{
    uint32_t from{0};        ///< the node that sends the content
    uint32_t to{0};          ///< the node that asks for it
    uint32_t transmitter{0}; ///< index in GraphState::transmitters
    double propagationS{0};  ///< one way
    double roundTripS{0};    ///< what a fetch's window allows for
    double costS{0};         ///< about the time for one packet: the distance that routing goes by
    bool working{true};      ///< false once its link or one of its nodes has failed
};

/// The nodes of a network, and the ways between them.
struct GraphState
{
    /// First the cells, in their own order; then the relays, in theirs; then the origins.
    std::vector<NodeState> nodes;
    std::vector<TransmitterState> transmitters; ///< see TransmitterState
    std::vector<HopState> hops;                 ///< two for each pair of neighbours
    std::string routing{"path"};                ///< the RoutingStrategy's short name
    Copies copies{Copies::EVERYWHERE};          ///< see Copies
};

} // namespace ns3::fiwi
