#include "che.h"

#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>

namespace ns3::fiwi
{

double
CheHitRatio(const Catalog& catalog, double capacityBits, CheModel model)
{
    const std::vector<double>& popularity = catalog.GetPopularity();
    const std::vector<double>& sizeBits = catalog.GetSizeBits();
    // The sum of weight x chance of being cached, for a characteristic time counted in requests.
    const auto expected = [&](const std::vector<double>& weight, double logTime) {
        const double time = std::exp(logTime);
        double sum = 0;
        for (size_t file = 0; file < weight.size(); ++file)
        {
            if (sizeBits[file] <= capacityBits)
            {
                const double requests = popularity[file] * time;
                sum += weight[file] * (model == CheModel::LRU ? -std::expm1(-requests)
                                                              : requests / (1 + requests));
            }
        }
        return sum;
    };
    const auto excessBits = [&](double logTime) {
        return expected(sizeBits, logTime) - capacityBits;
    };

    constexpr double LOG_FOREVER = 700;
    if (excessBits(LOG_FOREVER) <= 0)
    {
        return expected(popularity, LOG_FOREVER);
    }
    // In less time than one request, the cache cannot take in more than the largest file that fits.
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
    return expected(popularity, (root.first + root.second) / 2);
}

} // namespace ns3::fiwi
