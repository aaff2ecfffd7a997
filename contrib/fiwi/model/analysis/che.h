// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-catalog.h"

#include <functional>
#include <optional>
#include <string>

namespace ns3::fiwi
{

/// The eviction policies that Che's approximation covers.
enum class CheModel
{
    LRU,
    FIFO, ///< and random eviction, which has the same hit ratio
};

/// The model of an eviction policy, by its short name.
std::optional<CheModel> FindCheModel(const std::string& policy);

/// The characteristic time of a cache, in its own requests: that for which it is full on average.
/// @param heldBits its mean content if files stay for so many requests
double FindCharacteristicRequests(const std::function<double(double)>& heldBits,
                                  double capacityBits);

/// That time, or if all files fit, the time to see nearly all of them.
double LimitFillRequests(double characteristicRequests, double files);

/**
 * Che's approximation of a warm cache whose requests are independent draws from the catalog's
 * popularity. Every file stays for one characteristic time, chosen so that the mean content fills
 * the cache; files larger than the cache never enter it.
 */
class CheCache
{
  public:
    CheCache(Catalog catalog, double capacityBits, CheModel model);

    /// The chance that a file is cached.
    double GetHitChance(uint32_t file) const;
    /// The share of requests that hit.
    double GetHitRatio() const;
    /// See LimitFillRequests().
    double GetFillRequests() const;

  private:
    double SumOverFiles(const std::vector<double>& weight) const;

    Catalog m_catalog;
    double m_capacityBits;
    CheModel m_model;
    double m_requests{0};
};

} // namespace ns3::fiwi
