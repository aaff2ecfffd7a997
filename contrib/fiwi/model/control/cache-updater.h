// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../content/download.h"

#include "ns3/fiwi-cache-store.h"
#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-radio-net-device.h"

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <unordered_map>

namespace ns3::fiwi
{

/**
 * Brings caches to a placement, the most popular missing file first. A file counts once its last
 * byte has arrived, and old ones stay until their room is needed. Each cell takes one file at a
 * time from the origin, and one from its neighbours.
 */
class CacheUpdater
{
  public:
    /// Takes charge of the caches of all cells and relays. Cells that a wire joins are neighbours.
    explicit CacheUpdater(Ptr<ContentService> service);
    CacheUpdater(const CacheUpdater&) = delete;
    CacheUpdater& operator=(const CacheUpdater&) = delete;

    /// Is told whenever a file has entered a cache.
    void SetArrivalHandler(std::function<void()> handler);

    /// Replaces the placement. Returns whether a cache dropped files at once, being too full for
    /// it.
    bool SetGoal(const Plan& goal);

    uint64_t GetOriginBytes() const;
    uint64_t GetNeighbourBytes() const;
    uint64_t GetArrivedFiles() const;

  private:
    enum Supplier
    {
        ORIGIN,
        NEIGHBOUR,
    };

    struct Job
    {
        CachedFile goal;
        std::optional<uint32_t> neighbour;
        std::unique_ptr<Download> download;
        bool hasRoom{false};
    };

    struct Site
    {
        Server* server;
        Ptr<CacheStore> cache;
        std::set<uint32_t> neighbours;
        double limitBytes{0};
        std::deque<CachedFile> wanted;   ///< the most popular first, those under way included
        std::vector<CachedFile> surplus; ///< what each may be cut to; the least popular last
        std::array<std::optional<Job>, 2> downloads; ///< by Supplier
    };

    /// The transmitter that feeds a site on its way from the origin; none if it is cut off.
    static std::optional<uint32_t> FindFeeder(const Site& site);
    void Retarget(Site& site, const CellPlan& goal, bool mayShrink);
    void Compare(Site& site, const std::vector<CachedFile>& goal) const;
    double GetGrowthBytes(const Site& site, const CachedFile& goal) const;
    bool MakeRoom(Site& site) const;
    std::optional<uint32_t> FindHolder(const Site& site, const CachedFile& goal) const;

    const CachedFile* FindNext(const Site& site, Supplier supplier) const;
    void Begin(Site& site, Supplier supplier, const CachedFile& wanted);
    void UseNeighbours(Site& site);
    void UseOrigin();
    void End(std::optional<Job>& download);
    void OnBytes(Site& site, Supplier supplier, uint64_t bytes);
    void Store(Site& site, const CachedFile& arrived);

    Ptr<ContentService> m_service;
    std::deque<Site> m_sites;
    std::function<void()> m_arrivalHandler;
    std::unordered_map<uint32_t, uint32_t> m_underWay; ///< by file: the downloads of all cells
    std::array<uint64_t, 2> m_bytes{};                 ///< by Supplier
    uint64_t m_files{0};
};

} // namespace ns3::fiwi
