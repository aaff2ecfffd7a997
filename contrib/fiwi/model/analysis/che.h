#pragma once

#include "ns3/fiwi-catalog.h"

namespace ns3::fiwi
{

/// The eviction policies that Che's approximation covers.
enum class CheModel
{
    LRU,
    FIFO, ///< and random eviction, which has the same hit ratio
};

/**
 * Che's approximation of the share of requests that hit a warm cache, when requests are independent
 * draws from the catalog's popularity. Every file stays for one characteristic time, chosen so that
 * the mean content fills the cache; files larger than the cache never enter it.
 */
double CheHitRatio(const Catalog& catalog, double capacityBits, CheModel model);

} // namespace ns3::fiwi
