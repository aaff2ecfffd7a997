// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-catalog.h"
#include "ns3/fiwi-graph.h"
#include "ns3/fiwi-plan.h"

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// Stands for a budget or a deadline that does not limit anything.
constexpr double UNLIMITED = std::numeric_limits<double>::infinity();

/// How fast fading acts on a band's subcarriers, on top of the propagation loss model.
enum class Fading
{
    NONE,     ///< every subcarrier has the loss model's gain
    RAYLEIGH, ///< each subcarrier of each path has its own draw, held until it is drawn again
    ERGODIC,  ///< a packet spans many Rayleigh draws, so its rate is the mean over them
};

/// Which other transmitters on a subcarrier a receiver hears.
enum class Interference
{
    NONE,      ///< none: cells use different frequencies or lie far apart
    ALWAYS_ON, ///< all that have a grant there, sending or not
    ACTIVE,    ///< those that are sending at the moment
};

/// A radio band of equal subcarriers.
struct Band
{
    uint32_t subcarriers{40};                      ///< their number
    double subcarrierHz{500e3};                    ///< the width of each
    Fading fading{Fading::NONE};                   ///< see Fading
    Interference interference{Interference::NONE}; ///< see Interference
};

/// The radio path from one transmitter to one receiver. Its SNR at 1 W is gain over noise.
struct PathState
{
    uint32_t transmitter{0};     ///< a cell on the access; 0, the origin, on the backhaul
    std::vector<double> snrPerW; ///< now: one per subcarrier, or one for all
    double meanSnrPerW{0};       ///< without the band's fading

    /// The SNR at 1 W on one subcarrier.
    double GetSnrPerW(uint32_t subcarrier) const;
};

/// What to expect of a cell's users before they are known: means over all places in its area.
struct UserForecast
{
    double users{0};    ///< their number
    double hzPerBps{0}; ///< the band that one of them needs for a bit per second
};

/// One cell: a base station with a cache, a relay buffer and a power budget.
struct CellState
{
    double powerW{0};               ///< budget for radio and cache, after circuit power
    double amplifierFactor{1};      ///< watts drawn per watt radiated
    double cacheWPerBit{0};         ///< power drawn per cached bit
    double storageBits{0};          ///< room for the cache
    double bufferBits{0};           ///< the relay buffer's size
    double bufferTurnoverS{0};      ///< time for a full buffer to pass through; 0 for no limit
    std::vector<CachedFile> cached; ///< what the cache holds now
    bool working{true};             ///< false once the cell has failed

    std::optional<UserForecast> forecast; ///< for plans made before the users are known
    /**
     * The short name of a reactive cache's policy; empty if plans fill the cache. A plan's `cached`
     * is then only what it assumes. The full cache's power has been taken from powerW, and
     * cacheWPerBit is 0.
     */
    std::string cachePolicy;

    std::optional<uint32_t> feeder; ///< the last link from its origin; none on a wireless backhaul
    std::optional<PathState> backhaulPath; ///< from the origin, on a wireless backhaul
    double backhaulPropagationS{0};        ///< one way, origin to cell
    double backhaulRoundTripS{0};          ///< of a short message, waiting for its turn included
};

/// One user.
struct UserState
{
    uint32_t cell{0};               ///< the serving cell
    std::vector<PathState> paths;   ///< from every cell where cells interfere, else the serving one
    double propagationS{0};         ///< one way, from the serving cell
    double requestS{0};             ///< time that a request takes to reach the serving cell
    double weight{1};               ///< its weight in a sum over users
    double minRateBps{0};           ///< the least rate that it should get
    std::vector<uint32_t> requests; ///< the files that it is about to ask for, where that is known

    /// The path from a cell. @throws std::out_of_range if the snapshot does not hold it.
    const PathState& GetPath(uint32_t fromCell) const;
};

/// How a link orders its concurrent transfers.
enum class Scheduling
{
    ROUND_ROBIN, ///< a packet of each in turn
    FIFO,        ///< whole transfers, the oldest first
};

/// How a cell relays what it fetches.
enum class Forwarding
{
    CUT_THROUGH,       ///< each packet as it arrives
    STORE_AND_FORWARD, ///< once the file, or a buffer-sized piece of it, is there
};

/// Where a cell took the bytes that it sends to a user.
enum class Source : uint8_t
{
    CACHE,        ///< its cache
    BACKHAUL,     ///< a fetch of this request's own
    SHARED_FETCH, ///< its relay buffer, which another request's fetch filled
};

/// How content travels; the same throughout a network.
struct Transport
{
    uint32_t packetBytes{1460};                     ///< content bytes in a full packet
    uint32_t train{1};                              ///< packets that one ns3::Packet stands for
    bool overheads{true};                           ///< headers, framing, requests, propagation
    Scheduling scheduling{Scheduling::ROUND_ROBIN}; ///< see Scheduling
    Forwarding forwarding{Forwarding::CUT_THROUGH}; ///< see Forwarding
    uint32_t transfersPerUser{32};                  ///< served at once; further ones wait
    bool shareFetches{false};                       ///< concurrent misses for a file share a fetch
};

/// What is known in advance of the users' requests.
struct Traffic
{
    /// When requests come.
    enum class Pattern
    {
        UNKNOWN,   ///< in any way, for any number of bytes
        SATURATED, ///< each user asks again as soon as its file has arrived
        POISSON,   ///< independently, at requestRate
        PERIODIC,  ///< `burst` from every user at once, at requestRate on average
        ISOLATED,  ///< one at a time in the whole network
    };

    Pattern pattern{Pattern::UNKNOWN}; ///< see Pattern
    double requestRate{0};             ///< per user and second; 0 if the pattern has no fixed rate
    uint32_t burst{1};                 ///< requests that a user makes together
    /// Files of popularity 0 stand for ones that nobody has seen yet, so no plan can cache them.
    bool hasUnseenFiles{false};
    bool mergesRepeats{false}; ///< a user asks once for a file that it draws twice in a burst
};

/// A network at one instant: all that an optimizer or an analysis may know of it. @ingroup fiwi
struct Snapshot
{
    Catalog catalog;                  ///< the files and their popularity
    std::vector<CellState> cells;     ///< in the order in which they were installed
    std::vector<UserState> users;     ///< likewise
    Band access;                      ///< from the cells to the users
    std::vector<FeederState> feeders; ///< one per PON, or other link that feeds cells
    std::optional<Band> backhaul;     ///< from the origin to the cells, when wireless
    double originPowerW{0};           ///< the wireless backhaul's power budget
    double deadlineS{UNLIMITED};      ///< the longest latency that a plan may allow
    Transport transport;              ///< how content travels
    Traffic traffic;                  ///< when users ask for it
    /// The nodes between origins and cells. They have no radio, and no feeder.
    std::vector<CellState> relays;
    GraphState graph; ///< may be empty in a snapshot made by hand, which is then a chain

    /// The users of each cell, in rising order.
    std::vector<std::vector<uint32_t>> GetUsersByCell() const;
    /// Whether each cell fetches straight from one origin, without loss, and from nobody else.
    bool IsChain() const;
    /// The cell or relay at an index of the graph.
    const CellState& GetStore(uint32_t node) const;
};

} // namespace ns3::fiwi
