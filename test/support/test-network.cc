// SPDX-License-Identifier: GPL-2.0-only
#include "test-network.h"

#include "ns3/fiwi-pon-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <cmath>

namespace ns3::fiwi::test
{

namespace
{

PathState
PathOfRate(uint32_t transmitter, double rateBps, const Band& band)
{
    const double snr = std::expm1(M_LN2 * rateBps / band.subcarrierHz);
    return {transmitter, {snr}, snr};
}

double
LogUniform(std::mt19937& random, double least, double most)
{
    return least * std::pow(most / least, std::uniform_real_distribution<>()(random));
}

void
MakeBackhaulWireless(Bench& bench, std::mt19937& random)
{
    RadioSetup& radio = bench.deployment.wirelessBackhaul.emplace();
    radio.band = {8, 1e9};
    bench.deployment.origin = {LogUniform(random, 100, 1e5), 0, 0};
    for (uint32_t cell = 0; cell < bench.plan.cells.size(); ++cell)
    {
        radio.table.push_back({PathOfRate(0, LogUniform(random, 2e7, 1e9), radio.band)});
        const bool twoLanes = random() % 2 == 0;
        bench.plan.backhaul.push_back({cell, cell, 1, twoLanes ? 0.7 : 1});
        bench.plan.backhaul.push_back({cell, cell, 1, twoLanes ? 0.3 : 0, FileLane(0)});
    }
}

} // namespace

Bench::Bench(const Catalog& catalog,
             const std::vector<std::vector<double>>& ratesBps,
             double backhaulBps)
{
    deployment.catalog = catalog;
    deployment.backhaulBps = backhaulBps;
    deployment.transport.overheads = false;
    deployment.transport.packetBytes = 1000;
    deployment.access.band = {100, 1e9};
    CellSite site;
    site.powerW = 1000;
    for (uint32_t cell = 0; cell < ratesBps.size(); ++cell)
    {
        deployment.cells.push_back(site);
        std::vector<RadioGrant>& grants = plan.cells.emplace_back().access;
        for (double rateBps : ratesBps[cell])
        {
            grants.push_back({static_cast<uint32_t>(deployment.users.size()),
                              static_cast<uint32_t>(grants.size()),
                              rateBps > 0 ? 1.0 : 0.0});
            deployment.users.emplace_back().cell = cell;
            deployment.access.table.push_back({PathOfRate(cell, rateBps, deployment.access.band)});
        }
    }
}

void
Bench::Cache(const std::vector<CachedFile>& content)
{
    for (CellPlan& cell : plan.cells)
    {
        cell.cached = content;
    }
}

Bench
RandomBench(std::mt19937& random)
{
    const auto chance = [&](uint32_t oneIn) { return random() % oneIn == 0; };
    std::vector<double> popularity(1 + random() % 6);
    std::vector<double> sizeBits;
    for (double& weight : popularity)
    {
        weight = LogUniform(random, 1, 10);
        sizeBits.push_back(8 * std::round(LogUniform(random, 100, 3e5)));
    }
    std::vector<std::vector<double>> ratesBps(1 + random() % 4);
    for (auto& cell : ratesBps)
    {
        cell.resize(random() % 5);
        for (double& rateBps : cell)
        {
            rateBps = chance(12) ? 0 : LogUniform(random, 1e7, 3e9);
        }
    }
    Bench bench(Catalog(popularity, sizeBits), ratesBps, std::round(LogUniform(random, 2e7, 2e9)));
    Deployment& deployment = bench.deployment;
    const std::vector<std::string> profiles = PonHelper::GetProfiles();
    deployment.pon = profiles[random() % profiles.size()];
    if (chance(4))
    {
        MakeBackhaulWireless(bench, random);
    }
    for (uint32_t cell = 0; cell < deployment.cells.size(); ++cell)
    {
        CellSite& site = deployment.cells[cell];
        site.fibreM = LogUniform(random, 100, 4e4);
        site.tree = chance(4) ? 1 : 0;
        site.bufferBytes = chance(3) ? LogUniform(random, 500, 1e6) : 1e9;
        site.bufferTurnoverS = chance(4) ? site.bufferBytes * 8 / LogUniform(random, 2e7, 2e9) : 0;
        for (uint32_t file = 0; file < popularity.size(); ++file)
        {
            if (chance(2))
            {
                bench.plan.cells[cell].cached.push_back(
                    {file, chance(4) ? LogUniform(random, 0.1, 1) : 1});
            }
        }
    }
    for (UserSite& user : deployment.users)
    {
        user.position = {LogUniform(random, 1, 3000), 0, 0};
    }
    deployment.transport = {static_cast<uint32_t>(LogUniform(random, 300, 4000)),
                            chance(2) ? 1 : static_cast<uint32_t>(LogUniform(random, 2, 40)),
                            !chance(3),
                            chance(3) ? Scheduling::FIFO : Scheduling::ROUND_ROBIN,
                            chance(3) ? Forwarding::STORE_AND_FORWARD : Forwarding::CUT_THROUGH,
                            static_cast<uint32_t>(1 + random() % 6),
                            chance(4)};
    return bench;
}

BenchRun::BenchRun(const Bench& bench,
                   const std::string& workload,
                   const std::map<std::string, std::string>& attributes,
                   double warmupS)
    : network(bench.deployment)
{
    if (bench.singlePackets)
    {
        network.GetService()->SetAttribute("SinglePackets", UintegerValue(*bench.singlePackets));
    }
    if (!workload.empty())
    {
        const auto requests = network.StartWorkload(workload);
        for (const auto& [name, value] : attributes)
        {
            requests->SetAttribute(name, StringValue(value));
        }
    }
    network.GetController()->Apply(bench.plan);
    statistics.emplace(network, Seconds(warmupS));
    for (const User& user : network.GetUsers())
    {
        user.client->TraceConnectWithoutContext("Completed", MakeCallback(&BenchRun::Note, this));
    }
}

BenchRun::~BenchRun()
{
    Simulator::Destroy();
}

void
BenchRun::Note(const RequestRecord& request)
{
    completed.push_back(request);
}

void
BenchRun::Run(double seconds)
{
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
}

double
BenchRun::Metric(const std::string& key) const
{
    return statistics->GetFigures().at(key);
}

} // namespace ns3::fiwi::test
