// SPDX-License-Identifier: GPL-2.0-only
#include "cache-updater.h"

#include "../content/server.h"
#include "../problem/transport-rules.h"
#include "../solver/radio-sharing.h"
#include "../solver/supply.h"
#include "../support/log.h"

#include "ns3/fiwi-power-model.h"

#include <algorithm>

namespace ns3::fiwi
{

CacheUpdater::CacheUpdater(Ptr<ContentService> service)
    : m_service(service)
{
    Router& router = Router::Of(*service);
    for (Server* server : router.GetServers())
    {
        if (server->role != NodeRole::ORIGIN)
        {
            Site& site = m_sites.emplace_back();
            site.server = server;
            site.cache = server->cache;
        }
    }
    for (const LiveHop& hop : router.GetHops())
    {
        if (hop.type == LinkType::WIRE && hop.asker->role == NodeRole::CELL &&
            hop.supplier != nullptr && hop.supplier->role == NodeRole::CELL)
        {
            m_sites[hop.asker->index].neighbours.insert(hop.supplier->index);
        }
    }
}

std::optional<uint32_t>
CacheUpdater::FindFeeder(const Site& site)
{
    const Routes& routes = site.server->router.GetRoutes();
    const std::optional<Routes::Way> way = routes.FindToOrigin(site.server->index);
    return way ? std::optional(routes.GetGraph().hops[way->front()].transmitter) : std::nullopt;
}

void
CacheUpdater::SetArrivalHandler(std::function<void()> handler)
{
    m_arrivalHandler = std::move(handler);
}

bool
CacheUpdater::SetGoal(const Plan& goal)
{
    // Dropping is instant and refilling is slow, and one cell's smaller cache may count on
    // another's larger one.
    bool mayShrink = true;
    for (size_t cell = 0; cell < goal.cells.size(); ++cell)
    {
        const CellPlan& planned = goal.cells[cell];
        const double growthBytes = CachedBits(planned.cached, m_service->GetCatalog()) / 8 -
                                   m_sites[cell].cache->GetStoredBytes();
        mayShrink = mayShrink && (planned.access.empty() || growthBytes < 1);
    }
    const bool direct = IsDirect(Router::Of(*m_service).GetRoutes().GetGraph());
    bool dropped = false;
    for (size_t node = 0; node < goal.cells.size() + goal.relays.size(); ++node)
    {
        Site& site = m_sites.at(node);
        const bool isCell = node < goal.cells.size();
        const CellPlan& planned = isCell ? goal.cells[node] : goal.relays[node - goal.cells.size()];
        // A cell that serves nobody just now keeps its files for those who come, unless it is to
        // hold some for other cells.
        const bool resting = isCell && planned.access.empty() && !planned.bufferBits &&
                             site.server->working && (direct || planned.cached.empty());
        if (!resting && !site.cache->GetPolicy())
        {
            Retarget(site, planned, mayShrink || planned.bufferBits);
            dropped = MakeRoom(site) || dropped;
        }
    }
    for (Site& site : m_sites)
    {
        UseNeighbours(site);
    }
    UseOrigin();
    return dropped;
}

void
CacheUpdater::Retarget(Site& site, const CellPlan& goal, bool mayShrink)
{
    site.limitBytes = std::max(CachedBits(goal.cached, m_service->GetCatalog()) / 8,
                               mayShrink ? 0 : site.cache->GetStoredBytes());
    Compare(site, goal.cached);
    for (std::optional<Job>& download : site.downloads)
    {
        const auto needsIt = [&](const CachedFile& wanted) {
            return download && wanted.file == download->goal.file &&
                   wanted.fraction >= download->goal.fraction;
        };
        if (std::none_of(site.wanted.begin(), site.wanted.end(), needsIt))
        {
            End(download);
        }
    }
}

void
CacheUpdater::Compare(Site& site, const std::vector<CachedFile>& goal) const
{
    const Catalog& catalog = m_service->GetCatalog();
    site.wanted.clear();
    site.surplus.clear();
    std::vector<double> fractions(catalog.GetCount(), 0);
    for (const CachedFile& planned : goal)
    {
        fractions[planned.file] = planned.fraction;
        const uint64_t bytes = catalog.GetWholeBytes(planned.file);
        if (CachedBytes(bytes, planned.fraction) > site.cache->GetCachedBytes(planned.file, bytes))
        {
            site.wanted.push_back(planned);
        }
    }
    for (const CachedFile& held : site.cache->GetContent())
    {
        if (held.fraction > fractions[held.file])
        {
            site.surplus.push_back({held.file, fractions[held.file]});
        }
    }
    const auto morePopular = [&](const CachedFile& a, const CachedFile& b) {
        return catalog.GetPopularity()[a.file] > catalog.GetPopularity()[b.file];
    };
    std::stable_sort(site.wanted.begin(), site.wanted.end(), morePopular);
    std::stable_sort(site.surplus.begin(), site.surplus.end(), morePopular);
}

double
CacheUpdater::GetGrowthBytes(const Site& site, const CachedFile& goal) const
{
    return (goal.fraction - site.cache->GetFraction(goal.file)) *
           m_service->GetCatalog().GetSizeBits()[goal.file] / 8;
}

bool
CacheUpdater::MakeRoom(Site& site) const
{
    const double rounding = 1 + 1e-12;
    double allowedBytes = site.limitBytes * rounding;
    for (const std::optional<Job>& download : site.downloads)
    {
        allowedBytes -= download && download->hasRoom ? GetGrowthBytes(site, download->goal) : 0;
    }
    const size_t before = site.surplus.size();
    while (!site.surplus.empty() && site.cache->GetStoredBytes() > allowedBytes)
    {
        site.cache->Put(site.surplus.back(), m_service->GetCatalog());
        site.surplus.pop_back();
    }
    return site.surplus.size() < before;
}

std::optional<uint32_t>
CacheUpdater::FindHolder(const Site& site, const CachedFile& goal) const
{
    for (uint32_t neighbour : site.neighbours)
    {
        if (m_sites[neighbour].cache->GetFraction(goal.file) >= goal.fraction &&
            site.server->router.GetRoutes().FindBetween(site.server->index, neighbour))
        {
            return neighbour;
        }
    }
    return {};
}

const CachedFile*
CacheUpdater::FindNext(const Site& site, Supplier supplier) const
{
    const std::optional<Job>& other = site.downloads[supplier == ORIGIN ? NEIGHBOUR : ORIGIN];
    for (const CachedFile& wanted : site.wanted)
    {
        const bool nextDoor = FindHolder(site, wanted).has_value();
        // What another cell is getting may soon be next door, and need not cross the feeder again.
        const bool comesNearer = !site.neighbours.empty() && m_underWay.count(wanted.file) > 0;
        const bool available = supplier == NEIGHBOUR ? nextDoor : !nextDoor && !comesNearer;
        if (available && !(other && other->goal.file == wanted.file))
        {
            return &wanted;
        }
    }
    return nullptr;
}

void
CacheUpdater::Begin(Site& site, Supplier supplier, const CachedFile& wanted)
{
    const uint64_t bytes = m_service->GetCatalog().GetWholeBytes(wanted.file);
    ContentHeader range;
    range.cell = site.server->index;
    range.file = wanted.file;
    range.offset = site.cache->GetCachedBytes(wanted.file, bytes);
    range.length = CachedBytes(bytes, wanted.fraction) - range.offset;
    const std::optional<uint32_t> holder = FindHolder(site, wanted);
    const Errand errand{site.server->router.FindVia(site.server->index, holder), bytes, true, {}};
    site.downloads[supplier] = {
        wanted,
        holder,
        std::make_unique<Download>(
            *site.server,
            errand,
            0,
            range,
            [this, &site, supplier](uint64_t more) { OnBytes(site, supplier, more); },
            [this, &site, supplier] { End(site.downloads[supplier]); }),
        false};
    ++m_underWay[wanted.file];
}

void
CacheUpdater::UseNeighbours(Site& site)
{
    std::optional<Job>& download = site.downloads[NEIGHBOUR];
    if (download && download->neighbour &&
        m_sites[*download->neighbour].cache->GetFraction(download->goal.file) <
            download->goal.fraction)
    {
        End(download);
    }
    if (const CachedFile* next =
            download || site.neighbours.empty() ? nullptr : FindNext(site, NEIGHBOUR))
    {
        Begin(site, NEIGHBOUR, *next);
    }
}

void
CacheUpdater::UseOrigin()
{
    // Two keep a feeder busy between files. More would only make each of them late.
    const uint32_t mostAtOnce = 2;
    const std::vector<double>& popularity = m_service->GetCatalog().GetPopularity();
    std::map<std::optional<uint32_t>, uint32_t> running{{std::nullopt, mostAtOnce}};
    std::vector<std::optional<uint32_t>> feeders;
    for (const Site& site : m_sites)
    {
        feeders.push_back(FindFeeder(site));
        running[feeders.back()] += site.downloads[ORIGIN] ? 1 : 0;
    }
    while (true)
    {
        Site* chosen = nullptr;
        const CachedFile* best = nullptr;
        for (Site& site : m_sites)
        {
            const bool free =
                !site.downloads[ORIGIN] && running[feeders[site.server->index]] < mostAtOnce;
            const CachedFile* next = free ? FindNext(site, ORIGIN) : nullptr;
            if (next != nullptr &&
                (best == nullptr || popularity[next->file] > popularity[best->file]))
            {
                chosen = &site;
                best = next;
            }
        }
        if (chosen == nullptr)
        {
            return;
        }
        ++running[feeders[chosen->server->index]];
        Begin(*chosen, ORIGIN, *best);
    }
}

void
CacheUpdater::End(std::optional<Job>& download)
{
    if (!download)
    {
        return;
    }
    download->download->Cancel();
    if (--m_underWay.at(download->goal.file) == 0)
    {
        m_underWay.erase(download->goal.file);
    }
    download.reset();
}

void
CacheUpdater::OnBytes(Site& site, Supplier supplier, uint64_t bytes)
{
    m_bytes[supplier] += bytes;
    if (std::optional<Job>& job = site.downloads[supplier])
    {
        job->hasRoom = true;
        MakeRoom(site);
        if (job->download->IsDone())
        {
            const CachedFile arrived = job->goal;
            End(job);
            Store(site, arrived);
        }
    }
    if (supplier == NEIGHBOUR)
    {
        UseNeighbours(site);
    }
}

void
CacheUpdater::Store(Site& site, const CachedFile& arrived)
{
    // The radio gives up the file's power first, so that the budget holds between the two steps.
    const auto radio = DynamicCast<BaseNetDevice>(site.server->access);
    const auto power = site.server->node->GetObject<PowerModel>();
    const double cacheW = power->GetCacheWPerBit() * 8 *
                          (site.cache->GetStoredBytes() + GetGrowthBytes(site, arrived));
    const double spareW = (power->GetAvailableW() - cacheW) / power->GetAmplifierFactor();
    if (radio && radio->GetGrantedPowerW() > spareW)
    {
        std::vector<RadioGrant> grants = radio->GetGrants();
        LimitPower(grants, spareW);
        radio->SetGrants(grants);
    }
    site.cache->Put(arrived, m_service->GetCatalog());
    FIWI_LOG(cacheUpdater, INFO, site.server->name << " stores file " << arrived.file);
    ++m_files;

    const uint64_t bytes = m_service->GetCatalog().GetWholeBytes(arrived.file);
    const auto isMet = [&](const CachedFile& wanted) {
        return wanted.file == arrived.file &&
               CachedBytes(bytes, wanted.fraction) <= CachedBytes(bytes, arrived.fraction);
    };
    site.wanted.erase(std::remove_if(site.wanted.begin(), site.wanted.end(), isMet),
                      site.wanted.end());
    for (uint32_t neighbour : site.neighbours)
    {
        UseNeighbours(m_sites[neighbour]);
    }
    UseNeighbours(site);
    UseOrigin();
    m_arrivalHandler();
}

uint64_t
CacheUpdater::GetOriginBytes() const
{
    return m_bytes[ORIGIN];
}

uint64_t
CacheUpdater::GetNeighbourBytes() const
{
    return m_bytes[NEIGHBOUR];
}

uint64_t
CacheUpdater::GetArrivedFiles() const
{
    return m_files;
}

} // namespace ns3::fiwi
