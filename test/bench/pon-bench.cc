// SPDX-License-Identifier: GPL-2.0-only
#include "ns3/fiwi-pon-helper.h"
#include "ns3/simulator.h"

#include <benchmark/benchmark.h>

namespace ns3::fiwi
{

namespace
{

NetDeviceContainer
InstallGpon(uint32_t onuCount, double fibreM)
{
    NodeContainer onus;
    onus.Create(onuCount);
    return PonHelper().Install(CreateObject<Node>(), onus, std::vector<double>(onuCount, fibreM));
}

/// Items are ONUs, their nodes included.
void
PonInstall(benchmark::State& state)
{
    for ([[maybe_unused]] auto iteration : state)
    {
        InstallGpon(state.range(0), 20e3).Get(0)->GetObject<OltNetDevice>()->GetRoundTrip();
        Simulator::Destroy();
    }
    state.SetItemsProcessed(state.iterations() * state.range(0));
}

/// Items are packets, to 32 ONUs at the end of so many metres of fibre.
void
PonDownstream(benchmark::State& state)
{
    const NetDeviceContainer devices = InstallGpon(32, state.range(0));
    const auto olt = StaticCast<LinkNetDevice>(devices.Get(0));
    olt->SetSentHandler([&](const Frame& frame) { olt->SendFrame(Frame(frame)); });
    int64_t packets = 0;
    for (uint32_t index = 1; index < devices.GetN(); ++index)
    {
        const auto onu = StaticCast<LinkNetDevice>(devices.Get(index));
        onu->SetFrameReceiver(1, [&](Frame&) { ++packets; });
        Frame frame;
        frame.packet = Create<Packet>();
        frame.destination = onu->GetMac();
        frame.protocol = 1;
        frame.bytes = frame.packetBytes = 1500;
        frame.flow = index;
        olt->SendFrame(std::move(frame));
    }
    for ([[maybe_unused]] auto iteration : state)
    {
        Simulator::Stop(MilliSeconds(100));
        Simulator::Run();
    }
    state.SetItemsProcessed(packets);
    Simulator::Destroy();
}

BENCHMARK(PonInstall)->Arg(32)->Arg(10'000)->Unit(benchmark::kMillisecond);
BENCHMARK(PonDownstream)->Arg(0)->Arg(20'000)->Unit(benchmark::kMillisecond);

} // namespace

} // namespace ns3::fiwi
