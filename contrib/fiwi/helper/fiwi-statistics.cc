// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-statistics.h"

#include "../model/analysis/numerics.h"
#include "../model/content/server.h"
#include "../model/link/adapter-net-device.h"
#include "../model/problem/transport-rules.h"
#include "../model/support/sim-time.h"
#include "batch-means.h"
#include "network-meter.h"

#include "ns3/simulator.h"

#include <set>

namespace ns3::fiwi
{

namespace
{

void
AddDelayMetrics(std::map<std::string, double>& metrics,
                const std::string& stem,
                const DelayDistribution& delays,
                bool withParts)
{
    if (delays.GetCount() == 0)
    {
        return;
    }
    metrics[stem + "_mean_s"] = delays.GetMeanS();
    metrics[stem + "_p50_s"] = delays.GetQuantileS(0.5);
    metrics[stem + "_p99_s"] = delays.GetQuantileS(0.99);
    metrics[stem + "_max_s"] = delays.GetMaxS();
    for (size_t part = 0; withParts && part < DELAY_PARTS; ++part)
    {
        metrics[stem + "_" + DELAY_PART_NAMES[part] + "_s"] = delays.GetMeanParts()[part];
    }
}

/// Whether a snapshot's bounds speak of this network: of all its links, and its users by number.
bool
IsDescribedBy(Router& router, const Snapshot& snapshot)
{
    const auto isOwnLink = [](const LiveHop& hop) {
        return !DynamicCast<AdapterNetDevice>(hop.spoke);
    };
    const auto isPlannedFor = [&](const auto& entry) {
        const auto* terminal = dynamic_cast<const TerminalNetDevice*>(entry.second.device);
        return terminal != nullptr && terminal->GetIndex() == entry.first &&
               entry.first < snapshot.users.size();
    };
    return std::all_of(router.GetHops().begin(), router.GetHops().end(), isOwnLink) &&
           std::all_of(router.GetClients().begin(), router.GetClients().end(), isPlannedFor);
}

} // namespace

struct Statistics::Batches
{
    double startS{0};
    BatchMeans bits;
    BatchMeans hits;
    BatchMeans fileDelays;
    BatchMeans packetDelays;
    double fileDelaySquares{0};
};

Statistics::~Statistics() = default;

Statistics::Statistics(const Network& network, const Time& warmup)
    : Statistics(network.GetService(), warmup, network.GetController())
{
}

Statistics::Statistics(Ptr<ContentService> service, const Time& warmup, Ptr<Controller> controller)
    : m_service(service),
      m_meter(std::make_unique<NetworkMeter>(service)),
      m_start(Simulator::Now() + warmup),
      m_batches(std::make_unique<Batches>())
{
    Router& router = Router::Of(*service);
    m_cells.resize(router.GetFreeNumber(NodeRole::CELL));
    m_batches->startS = ToSeconds(m_start);
    // One callback for all users, which so stays in the processor's cache.
    const auto onPacket = MakeCallback(&Statistics::OnPacket, this);
    for (const auto& [user, client] : router.GetClients())
    {
        m_users.resize(user + 1);
        client.application->TraceConnectWithoutContext("Rx", onPacket);
        client.application->TraceConnectWithoutContext(
            "Completed",
            MakeCallback(&Statistics::OnCompleted, this));
    }
    if (controller)
    {
        const auto forgetBounds = MakeCallback(&Statistics::ForgetBounds, this);
        std::set<Ptr<Channel>> radios;
        for (const Ptr<LinkNetDevice>& device : ListDevices(*service))
        {
            if (DynamicCast<RadioNetDevice>(device) && radios.insert(device->GetChannel()).second)
            {
                device->GetChannel()->TraceConnectWithoutContext("GainsChanged", forgetBounds);
            }
        }
        router.waysChanged.ConnectWithoutContext(forgetBounds);
        controller->TraceConnectWithoutContext("Adjusted", forgetBounds);
        controller->TraceConnectWithoutContext("Applied",
                                               MakeCallback(&Statistics::OnApplied, this));
        if (!controller->GetPlan().cells.empty())
        {
            OnApplied(controller->TakeSnapshot(), controller->GetPlan());
        }
    }
    if (warmup.IsZero())
    {
        BeginMeasuring();
    }
    else
    {
        Simulator::Schedule(warmup, &Statistics::BeginMeasuring, this);
    }
}

void
Statistics::BeginMeasuring()
{
    m_meter->Begin();
    m_measuring = true;
}

void
Statistics::OnApplied(const Snapshot& snapshot, const Plan& plan)
{
    m_bounds.reset();
    Router& router = Router::Of(*m_service);
    if (!IsDescribedBy(router, snapshot))
    {
        return;
    }
    // What is under way was let in by the last plan's windows, for which these bounds do not hold.
    for (const auto& [user, client] : router.GetClients())
    {
        if (client.application->GetUnfinishedCount() > 0)
        {
            return;
        }
    }
    m_bounds.emplace(snapshot, plan);
    const bool stored = snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD;
    m_storedSlack = stored && snapshot.transport.train > 1 ? 1.0 / HARMLESS_TRAINS : 0;
}

void
Statistics::ForgetBounds()
{
    m_bounds.reset();
}

void
Statistics::Check(const PacketRecord& packet)
{
    if (!m_bounds)
    {
        m_uncheckedPackets += m_measuring ? 1 : 0;
        return;
    }
    const ContentHeader& data = packet.header;
    // Each of a path's steps is rounded to the simulator's clock.
    const double slackS = 8 / TicksPerSecond() + 1e-9 * packet.delayS;
    const double storedS = data.source == Source::BACKHAUL ? m_storedSlack * packet.delayS : 0;
    const double boundS = m_bounds->GetBoundS(data.user, data.source);
    const bool violates =
        packet.delayS + slackS < m_bounds->GetFloorS(data.user, data.source, data.length) ||
        packet.delayS - slackS - storedS > boundS;
    // A broken bound matters in the warm-up too.
    (violates || std::isfinite(boundS) ? m_checkedPackets : m_uncheckedPackets) +=
        m_measuring || violates ? 1 : 0;
    m_violations += violates ? 1 : 0;
}

void
Statistics::OnPacket(const PacketRecord& packet)
{
    if (packet.weight > 0)
    {
        Check(packet);
    }
    if (!m_measuring)
    {
        return;
    }
    const size_t hit = packet.header.source == Source::CACHE ? 1 : 0;
    const double timeS = std::max(0.0, packet.arrivedS - m_batches->startS);
    CellTotals& cell = m_cells.at(packet.header.cell);
    cell.bytes[hit] += packet.header.length;
    cell.packetCounts[hit] += packet.packets;
    UserTotals& user = m_users[packet.header.user];
    user.bytes += packet.header.length;
    user.packets += packet.packets;
    m_batches->bits.Add(timeS, 8 * static_cast<double>(packet.header.length));
    if (packet.weight > 0)
    {
        cell.packets[hit].AddSample(packet.delayS, packet.parts, packet.weight);
        user.packetDelayMaxS = std::max(user.packetDelayMaxS, packet.delayS);
        m_batches->packetDelays.Add(timeS, packet.delayS, packet.weight);
    }
}

void
Statistics::OnCompleted(const RequestRecord& request)
{
    if (m_measuring)
    {
        m_cells[request.cell].files[request.hit ? 1 : 0].Add(request.delayS, request.parts);
        ++m_users[request.user].completed;
        m_users[request.user].fileDelaySumS += request.delayS;
        m_batches->hits.Add(GetDurationS(), request.hit ? 1 : 0);
        m_batches->fileDelays.Add(GetDurationS(), request.delayS);
        m_batches->fileDelaySquares += request.delayS * request.delayS;
    }
}

std::map<std::string, double>
Statistics::GetIntervals() const
{
    std::map<std::string, double> intervals;
    const DelayDistribution files = GetFileDelays();
    const double delaySumS = files.GetMeanS() * static_cast<double>(files.GetCount());
    const uint32_t fewestRequests = 32;
    if (files.GetCount() < fewestRequests || delaySumS <= 0)
    {
        return intervals;
    }
    double widening = 1;
    const auto add = [&](const char* key, std::optional<double> halfWidth) {
        if (halfWidth)
        {
            intervals[key] = widening * *halfWidth;
        }
    };
    // The network remembers for about as long as the downloads that are going on at any moment.
    const double durationS = GetDurationS();
    const double memories = durationS / (m_batches->fileDelaySquares / delaySumS);
    if (memories >= 6)
    {
        const auto batches = static_cast<uint32_t>(std::clamp(memories / 8, 4.0, 10.0));
        // Batches that are not much longer than that vary too little among themselves.
        widening = 1 / std::sqrt(1 - batches / memories);
        add("throughput_bps", m_batches->bits.GetRateHalfWidth(durationS, batches));
        add("file_delay_mean_s", m_batches->fileDelays.GetMeanHalfWidth(durationS, batches));
        for (uint32_t fewer = batches; fewer >= 4 && intervals.count("packet_delay_mean_s") == 0;
             fewer /= 2)
        {
            add("packet_delay_mean_s", m_batches->packetDelays.GetMeanHalfWidth(durationS, fewer));
        }
        // Each request is drawn anew, so shorter batches will do for hits.
        widening = 1;
        add("hit_ratio",
            m_batches->hits.GetMeanHalfWidth(durationS,
                                             static_cast<uint32_t>(std::min(memories, 16.0))));
    }
    return intervals;
}

double
Statistics::GetDurationS() const
{
    return m_measuring ? ToSeconds(Simulator::Now() - m_start) : 0;
}

template <typename Visit>
void
Statistics::ForEachSelected(const Selection& selection, Visit visit) const
{
    const size_t end = selection.cell ? *selection.cell + 1 : m_cells.size();
    for (size_t cell = selection.cell.value_or(0); cell < end; ++cell)
    {
        for (bool hit : {false, true})
        {
            if (selection.hit.value_or(hit) == hit)
            {
                visit(m_cells.at(cell), hit ? 1 : 0);
            }
        }
    }
}

DelayDistribution
Statistics::GetPacketDelays(const Selection& selection) const
{
    // Each cell's hits and misses count by their true numbers, whatever their share of the sample.
    DelayDistribution merged;
    ForEachSelected(selection, [&](const CellTotals& cell, size_t hit) {
        merged.MergeSample(cell.packets[hit], static_cast<double>(cell.packetCounts[hit]));
    });
    return merged;
}

DelayDistribution
Statistics::GetFileDelays(const Selection& selection) const
{
    DelayDistribution merged;
    ForEachSelected(selection,
                    [&](const CellTotals& cell, size_t hit) { merged.Merge(cell.files[hit]); });
    return merged;
}

const UserTotals&
Statistics::GetUser(uint32_t user) const
{
    return m_users.at(user);
}

uint64_t
Statistics::GetCellBytes(uint32_t cell) const
{
    return m_cells.at(cell).bytes[0] + m_cells.at(cell).bytes[1];
}

Energy
Statistics::GetEnergy(uint32_t cell) const
{
    return m_measuring ? m_meter->GetEnergy(cell) : Energy();
}

void
Statistics::AddTrafficMetrics(std::map<std::string, double>& metrics) const
{
    double bytes = 0;
    std::vector<double> userBytes;
    Time longestWait;
    for (const char* count : {"packets", "completed_requests", "unfinished_requests"})
    {
        metrics[count] = 0;
    }
    const auto& clients = Router::Of(*m_service).GetClients();
    for (const auto& [index, live] : clients)
    {
        const UserTotals user = index < m_users.size() ? m_users[index] : UserTotals();
        const ClientApplication* client = live.application;
        bytes += static_cast<double>(user.bytes);
        userBytes.push_back(static_cast<double>(user.bytes));
        metrics["packets"] += static_cast<double>(user.packets);
        metrics["completed_requests"] += static_cast<double>(user.completed);
        metrics["unfinished_requests"] += static_cast<double>(client->GetUnfinishedCount());
        longestWait = Max(longestWait, client->GetLongestWait());
    }
    metrics["unfinished_wait_max_s"] = ToSeconds(longestWait);
    metrics["throughput_bps"] = bytes > 0 && GetDurationS() > 0 ? 8 * bytes / GetDurationS() : 0;
    if (bytes > 0)
    {
        metrics["jain_fairness"] = JainIndex(userBytes);
        for (const CellTotals& cell : m_cells)
        {
            metrics["byte_hit_ratio"] += static_cast<double>(cell.bytes[1]) / bytes;
        }
    }
}

std::map<std::string, double>
Statistics::GetFigures() const
{
    std::map<std::string, double> metrics;
    if (!m_measuring)
    {
        return metrics;
    }
    metrics["duration_s"] = GetDurationS();
    AddTrafficMetrics(metrics);
    m_meter->AddTo(metrics);
    AddDelayMetrics(metrics, "file_delay", GetFileDelays(), true);
    AddDelayMetrics(metrics, "packet_delay", GetPacketDelays(), true);
    for (bool hit : {false, true})
    {
        const std::string outcome = hit ? "hit_" : "miss_";
        AddDelayMetrics(metrics, outcome + "file_delay", GetFileDelays({{}, hit}), false);
        AddDelayMetrics(metrics, outcome + "packet_delay", GetPacketDelays({{}, hit}), false);
    }
    metrics["timed_packets"] = static_cast<double>(GetPacketDelays().GetCount());
    metrics["checked_packets"] = static_cast<double>(m_checkedPackets);
    if (m_checkedPackets > 0)
    {
        metrics["bound_violations"] = static_cast<double>(m_violations);
    }
    if (m_uncheckedPackets > 0)
    {
        metrics["unchecked_packets"] = static_cast<double>(m_uncheckedPackets);
    }
    return metrics;
}

std::ostream&
operator<<(std::ostream& out, const Statistics& statistics)
{
    for (const auto& [key, value] : statistics.GetFigures())
    {
        out << key << std::string(38 - std::min<size_t>(key.size(), 37), ' ') << value << '\n';
    }
    return out;
}

} // namespace ns3::fiwi
