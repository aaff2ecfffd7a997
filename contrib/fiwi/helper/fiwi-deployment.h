// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"
#include "ns3/mobility-model.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/vector.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// Where a cell stands and what it has. The defaults are those of the preset `fiwi-ofdma`.
struct CellSite
{
    Vector position;                ///< in metres
    double powerW{7};               ///< radio, cache and circuits together
    double circuitW{2};             ///< drawn whatever the cell does
    double amplifierFactor{1.2};    ///< watts drawn per watt radiated
    double cacheWPerBit{6.25e-12};  ///< power drawn per cached bit
    double storageBytes{40e9};      ///< room for the cache
    double bufferBytes{1e9};        ///< the relay buffer, until a plan sizes it
    double bufferTurnoverS{0};      ///< time for a full buffer to pass through; 0 for no limit
    double fibreM{20e3};            ///< length of fibre to the OLT
    uint32_t tree{0};               ///< which PON it hangs on, counted from 0
    double radiusM{100};            ///< of the disc in which its users are placed
    std::string cachePolicy;        ///< an EvictionPolicy's name; empty if plans fill the cache
    std::vector<CachedFile> cached; ///< what its cache holds at the start

    std::optional<UserForecast> forecast; ///< passed on to the snapshots
    std::string name{};                   ///< for links to refer to; by default cell0, cell1, ...
    std::string describedAt{};            ///< such as "city.toml:12", for messages about it
};

/// Where a user stands and what it needs.
struct UserSite
{
    Vector position;                ///< in metres
    std::optional<uint32_t> cell;   ///< the serving cell; by default the nearest
    double weight{1};               ///< its weight in a sum over users
    double minRateBps{0};           ///< the least rate that it should get
    std::vector<uint32_t> requests; ///< the files that it asks for first, where that is known
};

/// The path gain of `fiwi-ofdma`: distance^-4 from 1 m on, with one Rayleigh draw per path.
Ptr<PropagationLossModel> MakeOfdmaLossModel();

/// One radio hop: the access, or a wireless backhaul.
struct RadioSetup
{
    Band band;                  ///< its subcarriers, fading and interference
    double noiseDbmPerHz{-174}; ///< at every receiver
    /// Makes the loss model; called anew for each network that is installed.
    std::function<Ptr<PropagationLossModel>()> makeLossModel{MakeOfdmaLossModel};
    /// If not empty, the paths of each receiver, in place of the loss model. Others are silent.
    std::vector<std::vector<PathState>> table;
};

/// A node that holds every file.
struct OriginSite
{
    std::string name;          ///< for links to refer to
    Vector position{};         ///< in metres; it matters to a radio hop only
    std::string describedAt{}; ///< see CellSite
};

/// A link between nodes. What does not concern its type is ignored; see also fiwi-links.h.
struct LinkSite
{
    LinkType type{LinkType::WIRE}; ///< see LinkType
    std::string from{};            ///< one end of a wire, a PON's OLT, or a radio's sender
    std::vector<std::string> to{}; ///< the other end, the ONUs, or the receivers
    double rateBps{0};             ///< of a wire, or of the PON profile `ideal`
    double delayS{0};              ///< of a wire, one way
    double loss{0};                ///< a packet's chance of being lost, on a wire or down a PON

    std::string pon{};              ///< by default the deployment's, or `ideal` if it has a rate
    std::string dba{};              ///< by default the deployment's, if the profile is too
    std::optional<bool> fec{};      ///< likewise
    std::optional<double> fibreM{}; ///< to each ONU; by default its node's own

    double powerW{40};                 ///< that a radio's sender radiates
    double bandwidthHz{100e6};         ///< of its band, with 128.1 + 37.6 log10(km) dB of loss
    std::optional<RadioSetup> radio{}; ///< in place of that band and loss

    std::string describedAt{}; ///< see CellSite
};

/// All that is needed to install a network, as plain values to fill in or change. @ingroup fiwi
struct Deployment
{
    Catalog catalog{Catalog::Zipf(1000, 8 * 100e6, 0.8)}; ///< the files
    std::vector<CellSite> cells;                          ///< at least one
    std::vector<UserSite> users;                          ///< may be none
    RadioSetup access;                                    ///< from the cells to the users
    /// Makes a user's MobilityModel, anew for each network; without it, users stand. See
    /// MoveUsers().
    std::function<Ptr<MobilityModel>(uint32_t user, const Vector& start)> makeUserMobility;

    std::string pon{"ideal"};    ///< the PON profile of every tree
    double backhaulBps{2.488e9}; ///< the rate of the profile `ideal`
    std::string dba{"fixed"};    ///< the upstream policy, by TypeId name or short name
    bool fec{false};             ///< GPON's optional error correction

    std::optional<RadioSetup> wirelessBackhaul; ///< if set, replaces the PON
    Vector origin;                              ///< where the wireless backhaul starts
    double originPowerW{40};                    ///< the wireless backhaul's power budget

    std::string kind{"power-cache"}; ///< the kind of problem that its optimizers solve
    double headroom{0};              ///< the share of each feeder that plans leave free
    double deadlineS{UNLIMITED};     ///< the longest latency that a plan may allow
    Transport transport;             ///< how content travels

    /// Nodes without users, which pass content on and may cache it; see MakeRelay().
    std::vector<CellSite> relays{};
    std::vector<OriginSite> origins{}; ///< by default one, named `origin`
    /// By default the PONs of the cells' trees, or the wireless backhaul, from the origin to the
    /// cells.
    std::vector<LinkSite> links{};
    double neighbourBps{0};            ///< adds wires between neighbouring cells; 0 for none
    std::string routing{"path"};       ///< a RoutingStrategy, by TypeId name or short name
    Copies copies{Copies::EVERYWHERE}; ///< see Copies
};

} // namespace ns3::fiwi
