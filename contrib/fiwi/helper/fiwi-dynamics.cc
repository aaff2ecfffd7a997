// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-dynamics.h"

#include "../model/content/server.h"
#include "../model/control/cell-selector.h"
#include "../model/control/replanner.h"
#include "../model/problem/message.h"
#include "../model/support/attributes.h"
#include "../model/support/streams.h"
#include "graph-sites.h"
#include "link-installer.h"

#include "ns3/fiwi-error.h"
#include "ns3/mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"

namespace ns3::fiwi
{

namespace
{

const DynamicsSetup&
CheckedSetup(const DynamicsSetup& setup)
{
    const auto require = [](const char* name, double value, double most) {
        if (!(value >= 0 && value <= most))
        {
            throw InputError(Message("DynamicsSetup::", name, " is ", value, "; give 0 to ", most));
        }
    };
    const double longestS = 1e9;
    require("handoverIntervalS", setup.handoverIntervalS, longestS);
    require("hysteresisDb", setup.hysteresisDb, 1000);
    require("timeToTriggerS", setup.timeToTriggerS, longestS);
    require("interruptionS", setup.interruptionS, longestS);
    require("replanIntervalS", setup.replanIntervalS, longestS);
    require("neighbourBps", setup.neighbourBps, 1e15);
    require("coherenceTimeS", setup.coherenceTimeS, longestS);
    require("driftIntervalS", setup.driftIntervalS, longestS);
    require("driftShare", setup.driftShare, 1);
    return setup;
}

void
RequireIndex(const char* what, uint32_t index, size_t count)
{
    if (index >= count)
    {
        throw InputError(Message("there is no ",
                                 what,
                                 " ",
                                 index,
                                 "; the network has ",
                                 count,
                                 ", counted from 0"));
    }
}

/// Acts at each multiple of an interval, which is when loss models renew their draws.
void
RepeatEvery(double intervalS, const std::function<void()>& act)
{
    if (intervalS == 0)
    {
        return;
    }
    const int64_t ticks = std::max<int64_t>(1, Seconds(intervalS).GetTimeStep());
    Simulator::Schedule(TimeStep(ticks - Simulator::Now().GetTimeStep() % ticks), [intervalS, act] {
        act();
        RepeatEvery(intervalS, act);
    });
}

void
SetCoherenceTime(OfdmaChannel& channel, const Time& coherence)
{
    PointerValue first;
    channel.GetAttribute("PropagationLossModel", first);
    bool changes = channel.GetBand().fading == Fading::RAYLEIGH;
    for (auto model = first.Get<PropagationLossModel>(); model; model = model->GetNext())
    {
        changes = model->SetAttributeFailSafe("CoherenceTime", TimeValue(coherence)) || changes;
    }
    if (!changes)
    {
        throw InputError("coherenceTime: this radio has no fading or blockage to draw again; leave "
                         "it out, or use a loss model with the attribute CoherenceTime");
    }
}

/// Picks each file with this chance, and shuffles the popularities of those picked.
Catalog
DriftPopularity(const Catalog& catalog, double share, UniformRandomVariable& uniform)
{
    std::vector<double> popularity = catalog.GetPopularity();
    std::vector<uint32_t> picked;
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        if (uniform.GetValue() < share)
        {
            picked.push_back(file);
            std::swap(popularity[file],
                      popularity[picked[uniform.GetInteger(0, picked.size() - 1)]]);
        }
    }
    return {std::move(popularity), catalog.GetSizeBits()};
}

/// Adds wires between neighbouring cells, unless the deployment has given them some.
void
LinkNeighbours(const Network& network, double rateBps)
{
    Router& router = Router::Of(*network.GetService());
    for (const LiveHop& hop : router.GetHops())
    {
        if (hop.asker->role == NodeRole::CELL && hop.supplier->role == NodeRole::CELL &&
            hop.type == LinkType::WIRE)
        {
            return;
        }
    }
    std::vector<std::string> names;
    std::vector<Vector> positions;
    for (const Cell& cell : network.GetCells())
    {
        names.push_back(std::to_string(names.size()));
        positions.push_back(cell.node->GetObject<MobilityModel>()->GetPosition());
    }
    const auto nodeOf = [&](const std::string& name) {
        return network.GetCells()[std::stoul(name)].node;
    };
    for (const LinkSite& wire : ListNeighbourWires(names, positions, rateBps))
    {
        InstallWire(wire, nodeOf(wire.from), nodeOf(wire.to.front()), network.GetService());
    }
}

std::unique_ptr<CacheUpdater>
MakeCacheUpdater(const Network& network, const DynamicsSetup& setup)
{
    if (setup.replanning != Replanning::FULL)
    {
        return nullptr;
    }
    if (setup.neighbourBps > 0)
    {
        LinkNeighbours(network, setup.neighbourBps);
    }
    return std::make_unique<CacheUpdater>(network.GetService());
}

} // namespace

/// Connects what changes to what answers.
class Dynamics::Parts
{
  public:
    Parts(const Network& network, const DynamicsSetup& setup, const Time& warmup)
        : m_network(network),
          m_selector(network.GetAccessChannel(), setup),
          m_updater(MakeCacheUpdater(network, setup)),
          m_replanner(network.GetController(), setup.replanning, m_updater.get())
    {
        for (const Cell& cell : network.GetCells())
        {
            SetUnlessOverridden(cell.proxy,
                                "Interruption",
                                TimeValue(Seconds(setup.interruptionS)));
        }
        for (const User& user : network.GetUsers())
        {
            user.access->TraceConnectWithoutContext("HandedOver",
                                                    MakeCallback(&Parts::CountHandover, this));
        }
        if (setup.coherenceTimeS > 0)
        {
            SetCoherenceTime(*network.GetAccessChannel(), Seconds(setup.coherenceTimeS));
        }
        Simulator::Schedule(warmup, [this] { m_atStart = Count(); });
        const auto uniform = CreateObject<UniformRandomVariable>();
        uniform->SetStream(streams::DRIFT);
        RepeatEvery(setup.driftIntervalS,
                    [service = network.GetService(), share = setup.driftShare, uniform] {
                        service->SetCatalog(
                            DriftPopularity(service->GetCatalog(), share, *uniform));
                    });
        RepeatEvery(setup.coherenceTimeS, [this] { RedrawGains(); });
        RepeatEvery(setup.handoverIntervalS, [this] { CompareSignals(); });
        RepeatEvery(setup.replanIntervalS, [this] { m_replanner.OnTimer(); });
    }

    void HandOver(uint32_t user, uint32_t cell)
    {
        RequireIndex("user", user, m_network.GetUsers().size());
        RequireIndex("cell", cell, m_network.GetCells().size());
        const auto& terminal = m_network.GetUsers()[user].access;
        if (const uint32_t serving = terminal->GetBase()->GetIndex(); serving != cell)
        {
            terminal->Associate(m_network.GetCells()[cell].access);
            m_replanner.OnUsersMoved({serving, cell});
        }
    }

    void FailCell(uint32_t index, const Time& delay)
    {
        RequireIndex("cell", index, m_network.GetCells().size());
        FailNode(*GetRouter().GetServers()[index], delay);
    }

    void FailNode(Server& server, const Time& delay)
    {
        Simulator::Schedule(delay, [this, &server] {
            const bool isCell = server.role == NodeRole::CELL;
            if (isCell)
            {
                m_network.GetCells()[server.index].access->SetGrants({});
            }
            if (server.role != NodeRole::ORIGIN)
            {
                server.cache->SetContent({}, m_network.GetService()->GetCatalog());
                server.node->GetObject<PowerModel>()->SwitchOff();
            }
            const auto moved = isCell ? m_selector.Evacuate(server.index) : CellSelector::Cells();
            GetRouter().Fail(server);
            isCell ? m_replanner.OnUsersMoved(moved) : m_replanner.OnTimer();
        });
    }

    void FailLink(const Server& one, const Server& other, const Time& delay)
    {
        const auto joinsThem = [&](const LiveHop& hop) {
            return hop.supplier == &one && hop.asker == &other;
        };
        if (std::none_of(GetRouter().GetHops().begin(), GetRouter().GetHops().end(), joinsThem))
        {
            throw InputError(Message("no link joins '", one.name, "' and '", other.name, "'"));
        }
        Simulator::Schedule(delay, [this, &one, &other] {
            GetRouter().Fail(one, other);
            m_replanner.OnTimer();
        });
    }

    Router& GetRouter() const
    {
        return Router::Of(*m_network.GetService());
    }

    Server& FindNode(const std::string& name) const
    {
        if (Server* server = GetRouter().Find(name))
        {
            return *server;
        }
        throw InputError(Message("there is no node named '", name, "'"));
    }

    std::map<std::string, double> GetFigures() const
    {
        std::map<std::string, double> metrics;
        for (const auto& [key, count] : m_atStart.empty() ? m_atStart : Count())
        {
            metrics[key] = static_cast<double>(count - m_atStart.at(key));
        }
        return metrics;
    }

  private:
    using Counts = std::map<std::string, uint64_t>;

    void CountHandover(Ptr<BaseNetDevice> /*from*/, Ptr<BaseNetDevice> /*to*/)
    {
        ++m_handovers;
    }

    void RedrawGains()
    {
        const auto channel = m_network.GetAccessChannel();
        if (channel->GetBand().fading == Fading::RAYLEIGH)
        {
            channel->RedrawFading();
        }
        else
        {
            channel->Refresh();
        }
        ResizeWindows();
        m_replanner.OnGainsRedrawn();
    }

    void CompareSignals()
    {
        ResizeWindows();
        if (!m_replanner.ChoosesCells())
        {
            m_replanner.OnUsersMoved(m_selector.Reselect());
        }
    }

    /// Without new plans, a fetch would keep the window of the rate that its user once had.
    void ResizeWindows() const
    {
        for (const Cell& cell : m_network.GetCells())
        {
            cell.proxy->ResumeAll();
        }
    }

    Counts Count() const
    {
        Counts counts{{"handovers", m_handovers},
                      {"power_replans", m_replanner.GetPowerPlanCount()},
                      {"cache_replans", m_replanner.GetCachePlanCount()},
                      {"updated_files", m_updater ? m_updater->GetArrivedFiles() : 0},
                      {"update_origin_bytes", m_updater ? m_updater->GetOriginBytes() : 0},
                      {"update_neighbour_bytes", m_updater ? m_updater->GetNeighbourBytes() : 0}};
        for (const Cell& cell : m_network.GetCells())
        {
            counts["discarded_backhaul_bytes"] += cell.proxy->GetDiscardedBytes();
        }
        return counts;
    }

    Network m_network;
    CellSelector m_selector;
    std::unique_ptr<CacheUpdater> m_updater;
    Replanner m_replanner;
    uint64_t m_handovers{0};
    Counts m_atStart; ///< empty during the warm-up
};

Dynamics::Dynamics(const Network& network, const DynamicsSetup& setup, const Time& warmup)
    : m_parts(std::make_unique<Parts>(network, CheckedSetup(setup), warmup))
{
}

Dynamics::~Dynamics() = default;

void
Dynamics::HandOver(uint32_t user, uint32_t cell)
{
    m_parts->HandOver(user, cell);
}

void
Dynamics::FailCell(uint32_t cell, const Time& delay)
{
    m_parts->FailCell(cell, delay);
}

void
Dynamics::FailNode(const std::string& name, const Time& delay)
{
    m_parts->FailNode(m_parts->FindNode(name), delay);
}

void
Dynamics::FailLink(const std::string& one, const std::string& other, const Time& delay)
{
    m_parts->FailLink(m_parts->FindNode(one), m_parts->FindNode(other), delay);
}

std::map<std::string, double>
Dynamics::GetFigures() const
{
    return m_parts->GetFigures();
}

} // namespace ns3::fiwi
