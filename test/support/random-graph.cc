// SPDX-License-Identifier: GPL-2.0-only
#include "random-graph.h"

#include "model/analysis/planned-links.h"

#include "ns3/fiwi-links.h"
#include "ns3/fiwi-pon-helper.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::test
{

Bench
RandomGraphBench(std::mt19937& random)
{
    const auto chance = [&](uint32_t oneIn) { return random() % oneIn == 0; };
    const auto between = [&](double least, double most) {
        return least * std::pow(most / least, std::uniform_real_distribution<>()(random));
    };
    const auto pick = [&](const std::vector<std::string>& names) {
        return names[random() % names.size()];
    };
    Bench bench = RandomBench(random);
    Deployment& deployment = bench.deployment;
    deployment.wirelessBackhaul.reset();
    bench.plan.backhaul.clear();
    bench.singlePackets = 200;
    deployment.routing = pick({"path", "nearest", "hash"});
    deployment.copies = static_cast<Copies>(random() % 3);
    const bool lossy = chance(4);
    const auto wire = [&](const std::string& one, const std::string& other) {
        LinkSite link =
            MakeWire(one, other, between(2e7, 1e10), chance(2) ? between(1e-6, 3e-3) : 0);
        link.loss = lossy && chance(2) ? between(1e-3, 0.3) : 0;
        return link;
    };

    std::vector<std::string> joined{"origin"};
    deployment.origins = {{"origin"}};
    if (chance(3))
    {
        deployment.origins.push_back({joined.emplace_back("mirror")});
    }
    const bool reactive = chance(3);
    const Catalog& catalog = deployment.catalog;
    for (uint32_t count = random() % 4; count > 0; --count)
    {
        CellSite& relay = deployment.relays.emplace_back(
            MakeRelay("relay" + std::to_string(count), chance(3) ? 0 : catalog.GetTotalBits() / 7));
        relay.bufferBytes = chance(3) ? between(500, 1e6) : 1e9;
        relay.bufferTurnoverS = chance(6) ? relay.bufferBytes * 8 / between(2e7, 2e9) : 0;
        relay.cachePolicy = reactive && chance(2) ? "lru" : "";
        std::vector<CachedFile>& cached = bench.plan.relays.emplace_back().cached;
        for (uint32_t file = 0; file < catalog.GetCount() && relay.storageBytes > 0; ++file)
        {
            if (chance(3))
            {
                cached.push_back({file, chance(4) ? between(0.1, 1) : 1});
            }
        }
        deployment.links.push_back(wire(pick(joined), relay.name));
        joined.push_back(relay.name);
    }
    for (size_t cell = 0; cell < deployment.cells.size(); ++cell)
    {
        const std::string name = "cell" + std::to_string(cell);
        deployment.cells[cell].cachePolicy = reactive && chance(2) ? "fifo" : "";
        deployment.cells[cell].position = {between(10, 300), 0, 0};
        if (cell > 0 && deployment.links.back().type == LinkType::PON && chance(2))
        {
            deployment.links.back().to.push_back(name);
        }
        else if (chance(2))
        {
            deployment.links.push_back(
                MakePon(pick(joined), {name}, pick(PonHelper::GetProfiles())));
        }
        else
        {
            deployment.links.push_back(chance(3) ? MakeRadioHop(pick(joined), {name})
                                                 : wire(pick(joined), name));
        }
        joined.push_back(name);
    }
    // Cycles. Between cells, and among the others, so that every cell is still fed from above.
    const size_t firstCell = joined.size() - deployment.cells.size();
    for (uint32_t count = random() % 4; count > 0; --count)
    {
        const size_t one = random() % joined.size();
        const size_t other = random() % joined.size();
        if (one != other && (one < firstCell) == (other < firstCell))
        {
            deployment.links.push_back(wire(joined[one], joined[other]));
        }
    }
    return bench;
}

BoundedPackets::BoundedPackets(const BenchRun& run)
    : bounds(run.network.GetController()->GetSnapshot(), run.network.GetController()->GetPlan())
{
    const auto controller = run.network.GetController();
    for (const PlannedCell& cell :
         PlannedLinks(controller->GetSnapshot(), controller->GetPlan()).cells)
    {
        isRelayed.push_back(std::all_of(cell.ways.begin(), cell.ways.end(), [](const Way& way) {
            return way.stages.size() > 1;
        }));
    }
    for (const User& user : run.network.GetUsers())
    {
        user.client->TraceConnectWithoutContext("Rx", MakeCallback(&BoundedPackets::Note, this));
    }
}

void
BoundedPackets::Note(const PacketRecord& packet)
{
    const ContentHeader& data = packet.header;
    if (packet.weight > 0 && std::isfinite(bounds.GetBoundS(data.user, data.source)))
    {
        ++all;
        relayed += data.source == Source::BACKHAUL && isRelayed[data.cell] ? 1 : 0;
    }
}

} // namespace ns3::fiwi::test
