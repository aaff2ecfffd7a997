// SPDX-License-Identifier: GPL-2.0-only
#include "che.h"

#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace ns3::fiwi
{

std::optional<CheModel>
FindCheModel(const std::string& policy)
{
    if (policy == "fifo" || policy == "random")
    {
        return CheModel::FIFO;
    }
    return policy == "lru" ? std::optional(CheModel::LRU) : std::nullopt;
}

double
FindCharacteristicRequests(const std::function<double(double)>& heldBits, double capacityBits)
{
    const auto excessBits = [&](double logRequests) {
        return heldBits(std::exp(logRequests)) - capacityBits;
    };
    constexpr double LOG_FOREVER = 700;
    if (capacityBits <= 0 || excessBits(LOG_FOREVER) <= 0)
    {
        return capacityBits > 0 ? std::exp(LOG_FOREVER) : 0;
    }
    // Less than one request cannot bring in more than the largest file that fits.
    double low = -1;
    double high = 4;
    while (excessBits(high) < 0)
    {
        low = high;
        high = std::min(2 * high, LOG_FOREVER);
    }
    std::uintmax_t iterations = 100;
    const auto closeEnough = [](double a, double b) { return std::abs(a - b) < 1e-10; };
    const auto root =
        boost::math::tools::toms748_solve(excessBits, low, high, closeEnough, iterations);
    return std::exp((root.first + root.second) / 2);
}

double
LimitFillRequests(double characteristicRequests, double files)
{
    // Whatever the popularity, after n requests at most files / (e n) of them are for a new file.
    return std::min(characteristicRequests, 20 * files);
}

CheCache::CheCache(Catalog catalog, double capacityBits, CheModel model)
    : m_catalog(std::move(catalog)),
      m_capacityBits(capacityBits),
      m_model(model)
{
    const auto heldBits = [this](double requests) {
        m_requests = requests;
        return SumOverFiles(m_catalog.GetSizeBits());
    };
    m_requests = FindCharacteristicRequests(heldBits, m_capacityBits);
}

double
CheCache::GetHitChance(uint32_t file) const
{
    if (m_catalog.GetSizeBits()[file] > m_capacityBits)
    {
        return 0;
    }
    const double requests = m_catalog.GetPopularity()[file] * m_requests;
    return m_model == CheModel::LRU ? -std::expm1(-requests) : requests / (1 + requests);
}

double
CheCache::SumOverFiles(const std::vector<double>& weight) const
{
    double sum = 0;
    for (uint32_t file = 0; file < weight.size(); ++file)
    {
        sum += weight[file] * GetHitChance(file);
    }
    return sum;
}

double
CheCache::GetHitRatio() const
{
    return SumOverFiles(m_catalog.GetPopularity());
}

double
CheCache::GetFillRequests() const
{
    return LimitFillRequests(m_requests, m_catalog.GetCount());
}

} // namespace ns3::fiwi
