// SPDX-License-Identifier: GPL-2.0-only
// A metro tree, wired by hand: origin - wire - office with a cache - PON - four cells - radio.
#include "ns3/fiwi-module.h"
#include "ns3/mobility-helper.h"
#include "ns3/simulator.h"

using namespace ns3;

int
main()
{
    const auto service = CreateObject<fiwi::ContentService>();
    service->SetCatalog(fiwi::Catalog::Zipf(100, 8 * 100e3, 0.8));
    const auto origin = CreateObject<Node>();
    const auto office = CreateObject<Node>();
    const NodeContainer cells(4);
    const NodeContainer users(4);
    MobilityHelper().InstallAll(); // all at one point, as no position is given
    fiwi::CacheHelper(5e6, "lru").Install(office);
    const fiwi::ServerHelper servers(service);
    servers.Install(origin, fiwi::NodeRole::ORIGIN);
    servers.Install(office, fiwi::NodeRole::RELAY);
    servers.Install(cells, fiwi::NodeRole::CELL);
    servers.Join(fiwi::WireHelper(10e9, MilliSeconds(5)).Install(origin, office));
    servers.Join(fiwi::PonHelper().Install(office, cells));
    const fiwi::ClientHelper clients(service);
    for (uint32_t cell = 0; cell < cells.GetN(); ++cell)
    {
        clients.Install(fiwi::RadioHelper().Install(cells.Get(cell), users.Get(cell)));
    }
    clients.StartWorkload("saturated");
    const fiwi::Statistics statistics(service);
    Simulator::Stop(Seconds(1));
    Simulator::Run();
    std::cout << statistics;
    const double quickS = statistics.GetFileDelays().GetQuantileS(0.25);
    Simulator::Destroy();
    return quickS > 0 && quickS < 0.01 ? 0 : 1; // only the office's hits beat the wire's round trip
}
