// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "update-link.h"

#include "ns3/fiwi-cache-store.h"
#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-radio-net-device.h"

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <optional>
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
    explicit CacheUpdater(Ptr<ContentService> service);
    CacheUpdater(const CacheUpdater&) = delete;
    CacheUpdater& operator=(const CacheUpdater&) = delete;

    /// Adds the next cell, by its devices.
    void AddCell(Ptr<BaseNetDevice> radio, Ptr<LinkNetDevice> backhaul);
    /// Lets a cell take files from another, through a device of its own.
    void AddNeighbour(uint32_t cell, uint32_t neighbour, Ptr<LinkNetDevice> device);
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

    struct Download
    {
        uint32_t number{0};
        CachedFile goal;
        std::optional<uint32_t> neighbour;
        uint64_t next{0}; ///< the first byte that has not been asked for
        uint64_t end{0};
        uint64_t missingBytes{0};
        bool hasRoom{false};
    };

    struct Site
    {
        Ptr<BaseNetDevice> radio;
        Ptr<CacheStore> cache;
        std::unique_ptr<UpdateLink> origin;
        std::map<uint32_t, std::unique_ptr<UpdateLink>> neighbours;

        double limitBytes{0};
        std::deque<CachedFile> wanted;   ///< the most popular first, those under way included
        std::vector<CachedFile> surplus; ///< what each may be cut to; the least popular last
        std::array<std::optional<Download>, 2> downloads; ///< by Supplier
    };

    std::unique_ptr<UpdateLink> MakeLink(uint32_t cell,
                                         Supplier supplier,
                                         Ptr<LinkNetDevice> device);
    void Retarget(Site& site, const CellPlan& goal, bool mayShrink);
    void Compare(Site& site, const std::vector<CachedFile>& goal) const;
    double GetGrowthBytes(const Site& site, const CachedFile& goal) const;
    bool MakeRoom(Site& site) const;
    std::optional<uint32_t> FindHolder(const Site& site, const CachedFile& goal) const;

    const CachedFile* FindNext(const Site& site, Supplier supplier) const;
    void Begin(Site& site, Supplier supplier, const CachedFile& wanted);
    static void AskForMore(Site& site, Supplier supplier);
    void UseNeighbours(Site& site);
    void UseOrigin();
    void End(std::optional<Download>& download);
    void OnBytes(Site& site, Supplier supplier, uint32_t number, uint64_t bytes);
    void Store(Site& site, const CachedFile& arrived);

    Ptr<ContentService> m_service;
    std::deque<Site> m_sites;
    std::function<void()> m_arrivalHandler;
    std::unordered_map<uint32_t, uint32_t> m_underWay; ///< by file: the downloads of all cells
    uint32_t m_downloads{0};
    std::array<uint64_t, 2> m_bytes{}; ///< by Supplier
    uint64_t m_files{0};
};

} // namespace ns3::fiwi
