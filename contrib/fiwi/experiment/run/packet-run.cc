// SPDX-License-Identifier: GPL-2.0-only
#include "packet-run.h"

#include "../../model/support/attributes.h"

#include "ns3/fiwi-tracers.h"
#include "ns3/global-value.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

namespace ns3::fiwi
{

namespace
{

constexpr uint64_t PROGRESS_STEPS = 50;

void
StopSimulation()
{
    Simulator::Stop();
}

void
ReportRequests(const Workload* workload,
               const std::function<void(double)>* progress,
               const RequestRecord& /*request*/)
{
    const uint64_t total = std::max<uint64_t>(1, *workload->GetTotalRequests());
    if (workload->GetRequestCount() % (total / PROGRESS_STEPS + 1) == 0)
    {
        (*progress)(std::min(1.0,
                             static_cast<double>(workload->GetRequestCount()) /
                                 static_cast<double>(total)));
    }
}

void
SetCount(const Ptr<ContentService>& service, const char* attribute, double count)
{
    SetUnlessOverridden(service,
                        attribute,
                        UintegerValue(static_cast<uint64_t>(std::min(count, 1e18))));
}

/// Spreads the packets that are timed among trains over the time that matters.
void
ExpectPackets(const Ptr<ContentService>& service, const RunLength& length)
{
    SetCount(service, "ExpectedPackets", length.packets);
    // What is sent shortly before the end of a long warm-up may still arrive after it.
    if (length.durationS && length.warmupS > *length.durationS)
    {
        const double packets =
            length.packets * 2 * *length.durationS / (length.warmupS + *length.durationS);
        Simulator::Schedule(Seconds(length.warmupS - *length.durationS),
                            [service, packets] { SetCount(service, "ExpectedPackets", packets); });
    }
}

/// Goes on timing the same share of packets, so that their delay's interval narrows with the
/// others.
void
RunOnWhileLengthened(const Ptr<ContentService>& service,
                     const RunLength& length,
                     const std::function<bool()>& lengthen)
{
    UintegerValue singlePackets;
    service->GetAttribute("SinglePackets", singlePackets);
    const double share = static_cast<double>(singlePackets.Get()) / length.packets;
    for (double packets = length.packets; lengthen(); packets = length.packets)
    {
        SetCount(service, "SinglePackets", share * (length.packets - packets));
        SetCount(service, "ExpectedPackets", length.packets - packets);
        Simulator::Stop(Seconds(length.warmupS) + Seconds(*length.durationS) - Simulator::Now());
        Simulator::Run();
    }
}

} // namespace

SimulationScope::~SimulationScope()
{
    Simulator::Destroy();
}

void
StopTrackingTimes()
{
    const SimulationScope scope;
    Simulator::Stop(Time());
    Simulator::Run();
}

void
ChooseEventScheduler(const Settings& settings)
{
    TypeIdValue chosen;
    GlobalValue::GetValueByName("SchedulerType", chosen);
    if (chosen.Get().GetName() == "ns3::MapScheduler" &&
        settings.GetOverrides().count("SchedulerType") == 0)
    {
        Simulator::SetScheduler(ObjectFactory("ns3::fiwi::QuadHeapScheduler"));
    }
}

void
StartLogs(const Settings& settings,
          const Network& network,
          const std::string& folder,
          const std::string& suffix)
{
    if (settings.GetFlag("requestLog"))
    {
        TraceRequests(network, folder + "/requests" + suffix + ".csv");
    }
    if (settings.GetFlag("packetLog"))
    {
        TracePackets(network, folder + "/packets" + suffix + ".csv");
    }
}

void
RunPackets(const Network& network,
           Workload& workload,
           const RunLength& length,
           const std::function<bool()>& lengthen,
           const std::function<void(double)>& progress)
{
    ExpectPackets(network.GetService(), length);
    workload.TraceConnectWithoutContext("Finished", MakeCallback(StopSimulation));
    if (length.durationS)
    {
        const double endS = length.warmupS + *length.durationS;
        Simulator::Stop(Seconds(length.warmupS) + Seconds(*length.durationS));
        for (uint64_t step = 1; step < PROGRESS_STEPS; ++step)
        {
            const double done = static_cast<double>(step) / PROGRESS_STEPS;
            Simulator::Schedule(Seconds(done * endS), [&progress, done] { progress(done); });
        }
    }
    else
    {
        for (const User& user : network.GetUsers())
        {
            user.client->TraceConnectWithoutContext(
                "Completed",
                MakeBoundCallback(ReportRequests, &std::as_const(workload), &progress));
        }
    }
    Simulator::Run();
    if (length.durationS)
    {
        RunOnWhileLengthened(network.GetService(), length, lengthen);
    }
    // A period whose requests wait for a link without a rate never ends by itself.
    while (!length.durationS && workload.ForceNextPeriod())
    {
        Simulator::Run();
    }
}

} // namespace ns3::fiwi
