// SPDX-License-Identifier: GPL-2.0-only
#include "measured-results.h"

#include "../../model/problem/message.h"
#include "../../model/problem/transport-rules.h"
#include "../results/metric-catalog.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

const MetricDeclaration LEADING_MEASURED_METRICS(
    MetricGroup::MEASURED,
    {
        {"throughput_bps",
         "Throughput",
         Unit::BITS_PER_SECOND,
         "Content bits delivered per second"},
        {"hit_ratio", "Hit ratio", Unit::RATIO, "Share of the requests served by a cache"},
        {"requests", "Requests", Unit::NONE, "Requests measured: hits plus misses"},
        {"hits", "Hits", Unit::NONE, "Requests served by a cache", false},
        {"misses", "Misses", Unit::NONE, "Requests that needed the backhaul", false},
        {"packets", "Packets", Unit::NONE, "Packets delivered, counting each of a train", false},
        {"dropped_packets", "Dropped packets", Unit::NONE, "Packets dropped"},
        {"backhaul_utilization",
         "Backhaul utilisation",
         Unit::RATIO,
         "Share of the backhaul's capacity in use"},
        {"file_delay_mean_s",
         "File delay, mean",
         Unit::SECONDS,
         "Mean time from a request to its last byte"},
        {"file_delay_p50_s", "File delay, median", Unit::SECONDS, "Median file delay", false},
        {"file_delay_p99_s", "File delay, p99", Unit::SECONDS, "99th percentile of the file delay"},
        {"file_delay_max_s", "File delay, max", Unit::SECONDS, "Greatest file delay", false},
        {"packet_delay_mean_s",
         "Packet delay, mean",
         Unit::SECONDS,
         "Mean time from a packet's entry into the first device to its arrival"},
        {"packet_delay_p50_s", "Packet delay, median", Unit::SECONDS, "Median packet delay", false},
        {"packet_delay_p99_s",
         "Packet delay, p99",
         Unit::SECONDS,
         "99th percentile of the packet delay",
         false},
        {"packet_delay_max_s",
         "Packet delay, max",
         Unit::SECONDS,
         "Greatest delay among the timed packets"},
        {"bound_violations",
         "Bound violations",
         Unit::NONE,
         "Checked packets whose delay broke its bounds; absent unless all timed ones were checked, "
         "or one failed"},
        {"energy_j", "Energy", Unit::JOULES, "Drawn by cells and relays: radio, cache and circuit"},
        {"jain_fairness", "Jain's fairness", Unit::NONE, "Jain's index of the users' throughputs"},
    },
    MetricTrait::LEADING);

std::vector<MetricInfo>
MeasuredMetricInfos()
{
    constexpr Unit time = Unit::SECONDS;
    std::vector<MetricInfo> metrics{
        {"unfinished_requests",
         "Unfinished requests",
         Unit::NONE,
         "Requests still open at the end, which the file delays leave out"},
        {"unfinished_wait_max_s",
         "Oldest unfinished",
         time,
         "How long the oldest open request had waited at the end"},
        {"completed_requests",
         "Completed requests",
         Unit::NONE,
         "Requests that ended in the measured time",
         false},
        {"byte_hit_ratio",
         "Hit ratio by bytes",
         Unit::RATIO,
         "Share of the delivered bytes that came from a cache",
         false},
        {"timed_packets",
         "Packets timed",
         Unit::NONE,
         "Single packets that the packet delays are of: all, or with trains a sample"},
        {"checked_packets",
         "Packets checked",
         Unit::NONE,
         "Timed packets that were held against their floor and bound",
         false},
        {"unchecked_packets",
         "Packets without a bound",
         Unit::NONE,
         "Timed packets that met a change in the network, or took a way without a proven bound"},
        {"radio_energy_j",
         "Radio energy",
         Unit::JOULES,
         "Drawn by the amplifiers while links were sending",
         false},
        {"cache_energy_j", "Cache energy", Unit::JOULES, "Drawn by the caches", false},
        {"circuit_energy_j", "Circuit energy", Unit::JOULES, "Drawn by the circuits", false},
        {"duration_s", "Measured time", time, "Simulated time that the measured metrics cover"},
        {"warmup_s", "Warm-up", time, "Simulated time before that", false},
        {"train", "Packets per train", Unit::NONE, "Packets that were simulated as one"},
    };
    const char* const parts[] = {"request",
                                 "backhaul queueing",
                                 "backhaul sending",
                                 "buffer",
                                 "access queueing",
                                 "access sending"};
    for (const std::string what : {"file", "packet"})
    {
        for (size_t part = 0; part < DELAY_PARTS; ++part)
        {
            metrics.push_back({Message(what, "_delay_", DELAY_PART_NAMES[part], "_s"),
                               Message(what == "file" ? "File: " : "Packet: ", parts[part]),
                               time,
                               Message("Part of the mean ", what, " delay: ", parts[part]),
                               what == "file"});
        }
        for (const char* outcome : {"hit", "miss"})
        {
            for (const char* statistic : {"mean", "p50", "p99", "max"})
            {
                metrics.push_back({Message(outcome, "_", what, "_delay_", statistic, "_s"),
                                   Message("Of a ", outcome, ": ", what, ", ", statistic),
                                   time,
                                   Message("The ", what, " delay of a ", outcome, ": ", statistic),
                                   false});
            }
        }
    }
    return metrics;
}

const MetricDeclaration MEASURED_METRICS(MetricGroup::MEASURED, MeasuredMetricInfos());

using DelaySelector = DelayDistribution (Statistics::*)(const Selection&) const;

/// The distribution of all, of hits, of misses and of each cell's; an empty label means all.
ResultTable
TabulateDelays(const Statistics& statistics, DelaySelector select, uint32_t cells)
{
    std::vector<Selection> selections{{}, {{}, true}, {{}, false}};
    for (uint32_t cell = 0; cell < cells; ++cell)
    {
        selections.push_back({cell, {}});
    }
    ResultTable table{{"cell", "hit", "delay_s", "count", "cumulative_share"}, {}};
    for (const Selection& selection : selections)
    {
        const DelayDistribution delays = (statistics.*select)(selection);
        const double cell = selection.cell ? *selection.cell : NAN;
        const double hit = selection.hit ? static_cast<double>(*selection.hit) : NAN;
        const std::vector<DelayDistribution::Bin> bins = delays.GetBins();
        double total = 0;
        for (const DelayDistribution::Bin& bin : bins)
        {
            total += bin.weight;
        }
        double seen = 0;
        for (const auto& [meanS, count, weight] : bins)
        {
            seen += weight;
            table.rows.push_back({cell, hit, meanS, static_cast<double>(count), seen / total});
        }
    }
    return table;
}

void
AppendDelays(const DelayDistribution& delays, std::vector<double>& row)
{
    for (double delayS :
         {delays.GetMeanS(), delays.GetQuantileS(0.5), delays.GetQuantileS(0.99), delays.GetMaxS()})
    {
        row.push_back(delays.GetCount() > 0 ? delayS : NAN);
    }
}

void
ExtendCellTable(const Statistics& statistics, ResultTable& table)
{
    table.columns.insert(table.columns.end(),
                         {"throughput_bps",
                          "completed_requests",
                          "radio_energy_j",
                          "cache_energy_j",
                          "circuit_energy_j"});
    for (const char* what : {"file", "packet"})
    {
        for (const char* statistic : {"mean", "p50", "p99", "max"})
        {
            table.columns.push_back(Message(what, "_delay_", statistic, "_s"));
        }
    }
    for (uint32_t cell = 0; cell < table.rows.size(); ++cell)
    {
        const DelayDistribution files = statistics.GetFileDelays({cell, {}});
        const Energy energy = statistics.GetEnergy(cell);
        std::vector<double>& row = table.rows[cell];
        row.insert(
            row.end(),
            {8 * static_cast<double>(statistics.GetCellBytes(cell)) / statistics.GetDurationS(),
             static_cast<double>(files.GetCount()),
             energy.radioJ,
             energy.cacheJ,
             energy.circuitJ});
        AppendDelays(files, row);
        AppendDelays(statistics.GetPacketDelays({cell, {}}), row);
    }
}

void
ExtendUserTable(const Statistics& statistics, ResultTable& table)
{
    table.columns.insert(
        table.columns.end(),
        {"throughput_bps", "completed_requests", "file_delay_mean_s", "packet_delay_max_s"});
    for (uint32_t index = 0; index < table.rows.size(); ++index)
    {
        const UserTotals& user = statistics.GetUser(index);
        const auto completed = static_cast<double>(user.completed);
        table.rows[index].insert(table.rows[index].end(),
                                 {8 * static_cast<double>(user.bytes) / statistics.GetDurationS(),
                                  completed,
                                  user.fileDelaySumS / completed,
                                  user.packetDelayMaxS > 0 ? user.packetDelayMaxS : NAN});
    }
}

void
ExplainTrains(const Snapshot& snapshot, OptimizerResult& result)
{
    Metrics& metrics = result.metrics;
    metrics["train"] = snapshot.transport.train;
    if (metrics["timed_packets"] == metrics["packets"])
    {
        return;
    }
    result.notes.emplace_back(
        metrics["timed_packets"] > 0
            ? "Packets travel in trains, and now and then singly. Packet delays are those of the "
              "single ones that were timed, and so is their maximum; --train=1 times all."
            : "Packets travelled in trains and none was timed, so there are no packet delays; "
              "--train=1 times all.");
    // A link that serves one transfer at a time, from the cache, sends a train as it would its
    // packets.
    const bool harmless = metrics["misses"] == 0 && AdmittedTransfers(snapshot.transport) == 1;
    const double trains =
        snapshot.catalog.GetMeanRequestBits() / (8.0 * FrameBytes(snapshot.transport));
    if (!harmless && trains < 10)
    {
        result.warnings.push_back({"long trains",
                                   {"throughput_bps", "*file_delay_*"},
                                   "Trains are so long against the files that they can change "
                                   "throughput and file delays by over 10%. Leave train at auto."});
    }
}

} // namespace

void
AddMeasuredResults(const Statistics& statistics, const Network& network, OptimizerResult& result)
{
    const Metrics measured = statistics.GetFigures();
    if (measured.empty())
    {
        result.notes.emplace_back(
            "The workload ended during the warm-up, so nothing was measured.");
        return;
    }
    result.metrics.insert(measured.begin(), measured.end());
    result.intervals = statistics.GetIntervals();
    ExplainTrains(network.GetController()->GetSnapshot(), result);
    // If a bound was stated, they went unchecked because the network changed, and so may the floor.
    if (measured.count("unchecked_packets") > 0 && result.metrics.erase("packet_delay_bound_s") > 0)
    {
        result.metrics.erase("packet_delay_floor_s");
    }
    // A count of 0 would be read as a promise for all packets.
    if (result.metrics.count("packet_delay_bound_s") == 0 &&
        result.metrics["bound_violations"] == 0)
    {
        result.metrics.erase("bound_violations");
    }
    const uint32_t cells = network.GetCells().size();
    result.tables["file-delays"] = TabulateDelays(statistics, &Statistics::GetFileDelays, cells);
    result.tables["packet-delays"] =
        TabulateDelays(statistics, &Statistics::GetPacketDelays, cells);
    ExtendCellTable(statistics, result.tables["cells"]);
    ExtendUserTable(statistics, result.tables["users"]);
}

} // namespace ns3::fiwi
