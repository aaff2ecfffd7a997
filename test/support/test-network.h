// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-statistics.h"

#include <random>

namespace ns3::fiwi::test
{

/// A deployment and a plan whose link rates and cache contents are given outright.
struct Bench
{
    /// @param ratesBps each cell's users' rates. The PON is ideal, and there are no overheads.
    Bench(const Catalog& catalog,
          const std::vector<std::vector<double>>& ratesBps,
          double backhaulBps);

    /// Caches the same in every cell.
    void Cache(const std::vector<CachedFile>& content);

    Deployment deployment;
    Plan plan;
    std::optional<uint64_t> singlePackets; ///< ContentService's attribute
};

/// A bench with random cells, backhaul, catalog, caches, buffers and transport.
Bench RandomBench(std::mt19937& random);

/// A bench installed, planned and listened to. The simulation ends with this object.
struct BenchRun
{
    /// @param workload a name, or empty to make requests by hand
    explicit BenchRun(const Bench& bench,
                      const std::string& workload = "",
                      const std::map<std::string, std::string>& attributes = {},
                      double warmupS = 0);
    BenchRun(const BenchRun&) = delete;
    BenchRun& operator=(const BenchRun&) = delete;
    ~BenchRun();

    /// Runs for so long.
    void Run(double seconds);
    double Metric(const std::string& key) const;
    void Note(const RequestRecord& request);

    Network network;
    std::optional<Statistics> statistics;
    std::vector<RequestRecord> completed;
};

} // namespace ns3::fiwi::test
