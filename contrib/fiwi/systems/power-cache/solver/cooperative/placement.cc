// SPDX-License-Identifier: GPL-2.0-only
#include "placement.h"

#include "../../../../model/solver/link-sharing.h"

#include <cmath>

namespace ns3::fiwi::powercache
{

namespace
{

/// The share of the best sum rate that may be given up for slack.
constexpr double NEARLY = 0.003;

} // namespace

Placement::Placement(const CacheNetwork& network, const Contents& contents)
    : m_network(&network),
      m_held(network.storeEntries, 0),
      m_answers(network.routeEntries),
      m_bits(network.stores.size(), 0.0)
{
    for (const CacheNetwork::Route& route : network.routes)
    {
        std::fill_n(m_answers.begin() + route.items.start,
                    route.items.end - route.items.first,
                    route.stops.size() - 1);
    }
    std::vector<uint32_t> holder(network.snapshot.catalog.GetCount(), NOWHERE);
    for (uint32_t node = 0; node < contents.size(); ++node)
    {
        for (const CachedFile& held : contents[node])
        {
            holder[held.file] = held.fraction == 1 ? node : NOWHERE;
        }
        const CacheNetwork::Store& store = network.stores[node];
        for (uint32_t item = store.items.first; item < store.items.end; ++item)
        {
            const std::vector<uint32_t>& files = network.items[item].files;
            const auto isHeld = [&](uint32_t file) { return holder[file] == node; };
            if (!files.empty() && std::all_of(files.begin(), files.end(), isHeld) &&
                m_bits[node] + network.items[item].bits <= store.roomBits)
            {
                Toggle(node, item);
            }
        }
    }
}

uint32_t
Placement::FindAnswerAfter(const CacheNetwork::Route& route, uint32_t stop, uint32_t item) const
{
    const uint32_t without = route.stops[stop].node;
    for (++stop; stop + 1 < route.stops.size(); ++stop)
    {
        if (const uint32_t node = route.stops[stop].node; Holds(node, item) && node != without)
        {
            break;
        }
    }
    return stop;
}

void
Placement::Toggle(uint32_t node, uint32_t item)
{
    Toggle(node, item, [](const CacheNetwork::Route&, uint32_t, uint32_t) {});
}

Outcome
Placement::Evaluate() const
{
    const CacheNetwork& network = *m_network;
    Outcome outcome;
    outcome.flows.resize(network.radios.size());
    outcome.ceilingsBps.resize(network.radios.size(), 0.0);
    std::vector<double> answered;
    for (const CacheNetwork::Route& route : network.routes)
    {
        answered.assign(route.stops.size(), 0.0);
        for (uint32_t item = route.items.first; item < route.items.end; ++item)
        {
            answered[GetAnswer(route, item)] += network.items[item].demand;
        }
        outcome.flows[route.cell].Add(route.stops, answered);
        outcome.work += 2.0 * (route.items.end - route.items.first) + 20.0 * route.stops.size();
    }
    for (size_t cell = 0; cell < network.radios.size(); ++cell)
    {
        outcome.flows[cell].Merge();
        outcome.ceilingsBps[cell] = network.radios[cell].GetRateBps(m_bits[cell]);
    }
    const std::vector<double>& capacitiesBps = network.capacitiesBps;
    const auto ratesBps =
        MaximiseRates(outcome.flows, outcome.ceilingsBps, capacitiesBps, outcome.work);
    outcome.sumBps = SumSuppliedBps(outcome.flows, ratesBps);
    const auto loadsBps = SumLoadsBps(outcome.flows, ratesBps, capacitiesBps.size());
    for (size_t link = 0; link < loadsBps.size(); ++link)
    {
        const double busy = loadsBps[link] > 0 ? loadsBps[link] / capacitiesBps[link] : 0;
        outcome.crowdedBps += loadsBps[link] * busy * busy * busy;
    }
    outcome.work += 200.0 * network.radios.size() + 10.0 * loadsBps.size();
    return outcome;
}

std::vector<uint32_t>
Placement::ListUsedFiles(uint32_t node) const
{
    const CacheNetwork::Store& store = m_network->stores[node];
    std::vector<bool> listed(store.items.end - store.items.first, false);
    std::vector<uint32_t> files;
    for (const CacheNetwork::Visit& visit : store.visits)
    {
        const CacheNetwork::Route& route = m_network->routes[visit.route];
        for (uint32_t item = route.items.first; item < route.items.end; ++item)
        {
            if (GetAnswer(route, item) == visit.stop && !listed[item - store.items.first])
            {
                listed[item - store.items.first] = true;
                const std::vector<uint32_t>& more = m_network->items[item].files;
                files.insert(files.end(), more.begin(), more.end());
            }
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

double
Placement::GetShareNotIn(const Placement& other) const
{
    double bits = 0;
    double newBits = 0;
    for (uint32_t node : m_network->planned)
    {
        const CacheNetwork::Span& items = m_network->stores[node].items;
        for (uint32_t item = items.first; item < items.end; ++item)
        {
            const bool isNew = Holds(node, item) && !other.Holds(node, item);
            newBits += isNew ? m_network->items[item].bits : 0;
        }
        bits += m_bits[node];
    }
    return newBits > 0 ? newBits / bits : 0;
}

Shortlist::Shortlist(const Placement& present)
    : m_present(present)
{
}

void
Shortlist::Offer(const Placement& placement, const Outcome& outcome)
{
    const double sumBps = outcome.sumBps;
    if (!m_entries.empty() && sumBps < GetBestBps() * (1 - NEARLY))
    {
        return;
    }
    // Bursts cost a full link about a tenth of what it carries.
    const double meritBps =
        sumBps * (1 - NEARLY * placement.GetShareNotIn(m_present)) - 0.1 * outcome.crowdedBps;
    const auto isNoWorse = [&](const Entry& entry) {
        return entry.sumBps >= sumBps && entry.meritBps >= meritBps;
    };
    if (std::any_of(m_entries.begin(), m_entries.end(), isNoWorse))
    {
        return;
    }
    const auto isBeaten = [&](const Entry& entry) {
        return entry.sumBps < sumBps * (1 - NEARLY) ||
               (entry.sumBps <= sumBps && entry.meritBps <= meritBps);
    };
    m_entries.erase(std::remove_if(m_entries.begin(), m_entries.end(), isBeaten), m_entries.end());
    const auto isAhead = [&](const Entry& entry) { return entry.sumBps > sumBps; };
    m_entries.insert(std::partition_point(m_entries.begin(), m_entries.end(), isAhead),
                     {placement, sumBps, meritBps});
}

const Placement&
Shortlist::GetBest() const
{
    return m_entries.front().placement;
}

double
Shortlist::GetBestBps() const
{
    return m_entries.front().sumBps;
}

const Placement&
Shortlist::Choose(double floorBps) const
{
    const auto reaches = [&](const Entry& entry) { return entry.sumBps >= floorBps; };
    return std::prev(std::partition_point(m_entries.begin() + 1, m_entries.end(), reaches))
        ->placement;
}

} // namespace ns3::fiwi::powercache
