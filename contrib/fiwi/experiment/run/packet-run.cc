#include "packet-run.h"

#include "ns3/fiwi-tracers.h"
#include "ns3/global-value.h"
#include "ns3/simulator.h"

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
           const std::function<void(double)>& progress)
{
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
    // A period whose requests wait for a link without a rate never ends by itself.
    while (!length.durationS && workload.ForceNextPeriod())
    {
        Simulator::Run();
    }
}

} // namespace ns3::fiwi
