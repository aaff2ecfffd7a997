// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-content-header.h"

#include <array>

namespace ns3::fiwi
{

/// What a packet or a request spends its time on. Transmission includes propagation.
enum DelayPart
{
    REQUEST_TIME,          ///< a request, or the cell's fetch for it, is on its way up
    BACKHAUL_QUEUEING,     ///< waiting for the backhaul
    BACKHAUL_TRANSMISSION, ///< crossing the backhaul
    BUFFER_TIME,           ///< waiting for room in the relay buffer, or passing through it
    ACCESS_QUEUEING,       ///< waiting for the user's radio link
    ACCESS_TRANSMISSION,   ///< crossing the radio link
    DELAY_PARTS,           ///< the number of parts
};

/// Seconds by DelayPart. They sum to the delay.
using DelayParts = std::array<double, DELAY_PARTS>;

/// Each DelayPart's name in output files.
constexpr std::array<const char*, DELAY_PARTS> DELAY_PART_NAMES{"request",
                                                                "backhaul_queueing",
                                                                "backhaul_transmission",
                                                                "buffer",
                                                                "access_queueing",
                                                                "access_transmission"};

/// A packet, or a train, that reached a user.
struct PacketRecord
{
    ContentHeader header; ///< user, cell, file, byte range and source
    uint32_t packets{1};  ///< how many the train holds
    double arrivedS{0};   ///< when its last bit arrived
    double delayS{0};     ///< since its entry into the first device on its path
    DelayParts parts{};   ///< of delayS
    /// How many packets this delay counts for in a mean or a distribution. Without trains it is 1.
    /// With trains, a sample of packets travels singly and stands for all; the rest have 0.
    double weight{1};
};

/// A request whose last byte reached the user.
struct RequestRecord
{
    uint32_t user{0};     ///< who asked
    uint32_t request{0};  ///< its number among this user's requests
    uint32_t cell{0};     ///< who sent the last byte
    uint32_t file{0};     ///< index in the catalog
    uint64_t bytes{0};    ///< its size
    bool hit{false};      ///< all of it came from a cache
    double requestedS{0}; ///< when it was made
    double delayS{0};     ///< until its last byte
    DelayParts parts{};   ///< of delayS: at each moment, what the next packet to arrive was doing
};

} // namespace ns3::fiwi
