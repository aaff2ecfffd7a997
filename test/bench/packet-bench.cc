// SPDX-License-Identifier: GPL-2.0-only
// Packets a second on quickstart, and what stock ns-3 does with the same traffic.
#include "experiment/run/single-run.h"
#include "point-to-point-baseline.h"

#include "ns3/config.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <benchmark/benchmark.h>

namespace ns3::fiwi::test
{

namespace
{

/// A whole run, with its planning, installing and statistics. Most users end a file or two in it.
OptimizerResult
RunQuickstart(int64_t train, uint64_t& events)
{
    Settings settings("quickstart");
    settings.Set("optimizer", "exact").Set("train", std::to_string(train));
    settings.Set("warmup", "0").Set("duration", "120");
    RunOptions options;
    options.progress = [&events](double /*done*/) {
        Simulator::ScheduleDestroy([&events] { events = Simulator::GetEventCount(); });
    };
    return RunOnce(settings, options).optimizers.front();
}

void
CountPackets(benchmark::State& state, double packets, uint64_t events)
{
    state.counters["packets_per_s"] = {packets, benchmark::Counter::kIsIterationInvariantRate};
    state.counters["events_per_packet"] = static_cast<double>(events) / packets;
}

void
Quickstart(benchmark::State& state)
{
    uint64_t events = 0;
    Metrics metrics;
    for ([[maybe_unused]] auto iteration : state)
    {
        metrics = RunQuickstart(state.range(0), events).metrics;
    }
    CountPackets(state, metrics.at("packets"), events);
    state.counters["throughput_bps"] = metrics.at("throughput_bps");
    state.counters["file_delay_mean_s"] = metrics.at("file_delay_mean_s");
}

/// Without the single packets whose delays a run samples.
void
QuickstartInTrainsAlone(benchmark::State& state)
{
    Config::SetDefault("ns3::fiwi::ContentService::SinglePackets", UintegerValue(0));
    Quickstart(state);
    Config::Reset();
}

std::vector<BaselineUser>
ReadServedUsers(const ResultTable& table)
{
    const auto column = [&](const char* name) {
        return std::find(table.columns.begin(), table.columns.end(), name) - table.columns.begin();
    };
    std::vector<BaselineUser> users;
    for (const std::vector<double>& row : table.rows)
    {
        if (const double contentBps = row.at(column("throughput_bps")); contentBps > 0)
        {
            users.push_back({static_cast<uint32_t>(row.at(column("cell"))),
                             row.at(column("planned_rate_bps")),
                             contentBps});
        }
    }
    return users;
}

/// Each user gets what fiwi delivered to it, over a link of the same rate.
void
PointToPoint(benchmark::State& state, const char* scheduler)
{
    uint64_t events = 0;
    const OptimizerResult model = RunQuickstart(1024, events);
    const std::vector<BaselineUser> users = ReadServedUsers(model.tables.at("users"));
    uint64_t packets = 0;
    for ([[maybe_unused]] auto iteration : state)
    {
        Simulator::SetScheduler(ObjectFactory(scheduler));
        packets = RunPointToPoint(users, model.metrics.at("byte_hit_ratio"), 10);
        events = Simulator::GetEventCount();
        Simulator::Destroy();
    }
    CountPackets(state, static_cast<double>(packets), events);
}

void
TickAgain(int64_t ticks)
{
    Simulator::Schedule(TimeStep(ticks), TickAgain, ticks);
}

/// As many timers as quickstart has users, which do nothing but start again.
void
EmptyLoop(benchmark::State& state)
{
    for (int64_t timer = 0; timer < 200; ++timer)
    {
        TickAgain(MicroSeconds(1000 + timer).GetTimeStep() + timer);
    }
    for ([[maybe_unused]] auto iteration : state)
    {
        Simulator::Stop(Seconds(1));
        Simulator::Run();
    }
    state.counters["events_per_s"] = {static_cast<double>(Simulator::GetEventCount()),
                                      benchmark::Counter::kIsRate};
    Simulator::Destroy();
}

} // namespace

BENCHMARK(EmptyLoop)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(PointToPoint, stock, "ns3::MapScheduler")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(PointToPoint, heap, "ns3::fiwi::QuadHeapScheduler")
    ->Unit(benchmark::kMillisecond);
BENCHMARK(Quickstart)->ArgName("train")->Arg(1)->Arg(64)->Unit(benchmark::kMillisecond);
BENCHMARK(QuickstartInTrainsAlone)->ArgName("train")->Arg(64)->Unit(benchmark::kMillisecond);

} // namespace ns3::fiwi::test
