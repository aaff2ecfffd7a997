// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "request-classes.h"

#include <map>

namespace ns3::fiwi
{

/// Files that all caches of a district treat alike.
struct FileGroup
{
    /// The part of each file that a node's planned cache holds.
    double GetFraction(uint32_t node) const;

    uint32_t file{0}; ///< one of them
    double count{0};
    double totalBits{0};
    SizeMoments requests;
    std::optional<uint32_t> home;                     ///< under `hash`
    std::vector<std::pair<uint32_t, double>> holders; ///< nodes in rising order, and their parts
};

/**
 * Che's approximation of a reactive cache that other caches' misses reach. After a cache below has
 * missed a file, it keeps that file for its own characteristic time, and so asks for it only after
 * such a pause. Times are counted in the requests of the whole network.
 */
class StackedCache
{
  public:
    /// The cache whose pause a request has waited out; null for one that may come at any time.
    using Filter = const StackedCache*;

    StackedCache(const std::vector<FileGroup>& groups, double capacityBits, CheModel model);

    /// Keeps this share of the requests that it has been told of.
    void Forget(double keptShare);
    /// Tells it of requests for each file of a group, and the chance that a miss brings that in.
    void AddRequests(size_t group, Filter filter, double rate, double keepChance);
    /// Works out its state. Returns by how much a file's chance of being held has moved at most.
    double Settle();

    bool Fits(size_t group) const;
    double GetHitChance(size_t group, Filter filter) const;
    double GetTime() const;
    /// See LimitFillRequests().
    double GetFillTime() const;

  private:
    struct Stream
    {
        Filter filter;
        std::vector<double> rates;
        std::vector<double> hitChances; ///< empty until it has been settled
    };

    /// A file's chance of being held. Also notes each stream's chance of a hit.
    double Hold(size_t group, double time);

    const std::vector<FileGroup>& m_groups;
    double m_capacityBits;
    CheModel m_model;
    double m_time{0};
    double m_totalRate{0};
    std::vector<Stream> m_streams;
    std::map<Filter, size_t> m_streamOf;
    std::vector<double> m_keptRates;
    std::vector<double> m_heldChances;
};

} // namespace ns3::fiwi
