// SPDX-License-Identifier: GPL-2.0-only
#include "cache-updater.h"

#include "../problem/transport-rules.h"
#include "../solver/radio-sharing.h"
#include "../support/log.h"

#include "ns3/fiwi-power-model.h"

#include <algorithm>

namespace ns3::fiwi
{

CacheUpdater::CacheUpdater(Ptr<ContentService> service)
    : m_service(service)
{
}

std::unique_ptr<UpdateLink>
CacheUpdater::MakeLink(uint32_t cell, Supplier supplier, Ptr<LinkNetDevice> device)
{
    return std::make_unique<UpdateLink>(device,
                                        m_service->GetTransport(),
                                        [this, cell, supplier](uint32_t number, uint64_t bytes) {
                                            OnBytes(m_sites[cell], supplier, number, bytes);
                                        });
}

void
CacheUpdater::AddCell(Ptr<BaseNetDevice> radio, Ptr<LinkNetDevice> backhaul)
{
    Site& site = m_sites.emplace_back();
    site.radio = radio;
    site.cache = radio->GetNode()->GetObject<CacheStore>();
    site.origin = MakeLink(m_sites.size() - 1, ORIGIN, backhaul);
}

void
CacheUpdater::AddNeighbour(uint32_t cell, uint32_t neighbour, Ptr<LinkNetDevice> device)
{
    m_sites.at(cell).neighbours[neighbour] = MakeLink(cell, NEIGHBOUR, device);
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
    for (size_t cell = 0; cell < m_sites.size(); ++cell)
    {
        const CellPlan& planned = goal.cells.at(cell);
        const double growthBytes = CachedBits(planned.cached, m_service->GetCatalog()) / 8 -
                                   m_sites[cell].cache->GetStoredBytes();
        mayShrink = mayShrink && (planned.access.empty() || growthBytes < 1);
    }
    bool dropped = false;
    for (size_t cell = 0; cell < m_sites.size(); ++cell)
    {
        Site& site = m_sites[cell];
        const CellPlan& planned = goal.cells[cell];
        // A cell that serves nobody just now keeps its files for those who come.
        const bool resting = planned.access.empty() && !planned.bufferBits &&
                             site.radio->GetNode()->GetObject<PowerModel>()->IsOn();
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
    for (std::optional<Download>& download : site.downloads)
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
    for (const std::optional<Download>& download : site.downloads)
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
    for (const auto& [neighbour, link] : site.neighbours)
    {
        if (m_sites[neighbour].cache->GetFraction(goal.file) >= goal.fraction)
        {
            return neighbour;
        }
    }
    return {};
}

const CachedFile*
CacheUpdater::FindNext(const Site& site, Supplier supplier) const
{
    const std::optional<Download>& other = site.downloads[supplier == ORIGIN ? NEIGHBOUR : ORIGIN];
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
    const uint64_t first = site.cache->GetCachedBytes(wanted.file, bytes);
    const uint64_t end = CachedBytes(bytes, wanted.fraction);
    site.downloads[supplier] =
        {++m_downloads, wanted, FindHolder(site, wanted), first, end, end - first, false};
    ++m_underWay[wanted.file];
    AskForMore(site, supplier);
}

void
CacheUpdater::AskForMore(Site& site, Supplier supplier)
{
    if (std::optional<Download>& download = site.downloads[supplier])
    {
        ContentHeader range;
        range.cell = site.radio->GetIndex();
        range.request = download->number;
        range.file = download->goal.file;
        range.offset = download->next;
        range.length = download->end - download->next;
        download->next +=
            (download->neighbour ? site.neighbours.at(*download->neighbour) : site.origin)
                ->Ask(range);
    }
}

void
CacheUpdater::UseNeighbours(Site& site)
{
    std::optional<Download>& download = site.downloads[NEIGHBOUR];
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
    std::map<std::pair<uint32_t, uint64_t>, uint32_t> running;
    for (const Site& site : m_sites)
    {
        running[site.origin->GetTransmitter()] += site.downloads[ORIGIN] ? 1 : 0;
    }
    while (true)
    {
        Site* chosen = nullptr;
        const CachedFile* best = nullptr;
        for (Site& site : m_sites)
        {
            const bool free =
                !site.downloads[ORIGIN] && running[site.origin->GetTransmitter()] < mostAtOnce;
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
        ++running[chosen->origin->GetTransmitter()];
        Begin(*chosen, ORIGIN, *best);
    }
}

void
CacheUpdater::End(std::optional<Download>& download)
{
    if (download && --m_underWay.at(download->goal.file) == 0)
    {
        m_underWay.erase(download->goal.file);
    }
    download.reset();
}

void
CacheUpdater::OnBytes(Site& site, Supplier supplier, uint32_t number, uint64_t bytes)
{
    m_bytes[supplier] += bytes;
    std::optional<Download>& download = site.downloads[supplier];
    if (download && download->number == number)
    {
        download->hasRoom = true;
        MakeRoom(site);
        download->missingBytes -= bytes;
        if (download->missingBytes == 0)
        {
            const CachedFile arrived = download->goal;
            End(download);
            Store(site, arrived);
        }
    }
    if (supplier == NEIGHBOUR)
    {
        UseNeighbours(site);
    }
    AskForMore(site, supplier);
}

void
CacheUpdater::Store(Site& site, const CachedFile& arrived)
{
    // The radio gives up the file's power first, so that the budget holds between the two steps.
    const auto power = site.radio->GetNode()->GetObject<PowerModel>();
    const double cacheW = power->GetCacheWPerBit() * 8 *
                          (site.cache->GetStoredBytes() + GetGrowthBytes(site, arrived));
    const double spareW = (power->GetAvailableW() - cacheW) / power->GetAmplifierFactor();
    if (site.radio->GetGrantedPowerW() > spareW)
    {
        std::vector<RadioGrant> grants = site.radio->GetGrants();
        LimitPower(grants, spareW);
        site.radio->SetGrants(grants);
    }
    site.cache->Put(arrived, m_service->GetCatalog());
    FIWI_LOG(cacheUpdater,
             INFO,
             "cell " << site.radio->GetIndex() << " stores file " << arrived.file);
    ++m_files;

    const uint64_t bytes = m_service->GetCatalog().GetWholeBytes(arrived.file);
    const auto isMet = [&](const CachedFile& wanted) {
        return wanted.file == arrived.file &&
               CachedBytes(bytes, wanted.fraction) <= CachedBytes(bytes, arrived.fraction);
    };
    site.wanted.erase(std::remove_if(site.wanted.begin(), site.wanted.end(), isMet),
                      site.wanted.end());
    for (const auto& [neighbour, link] : site.neighbours)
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
