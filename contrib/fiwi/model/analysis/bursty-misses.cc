// SPDX-License-Identifier: GPL-2.0-only
#include "bursty-misses.h"

#include "numerics.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ns3::fiwi
{

namespace
{

/// The mean backhaul traffic of equal users, beside a constant load that takes its share first.
double
CarriedByEqualUsersBps(int users,
                       double rateBps,
                       double missShare,
                       double steadyBps,
                       double backhaulBps)
{
    // In logarithms: the weights of thousands of users overflow.
    std::vector<double> logWeight(users + 1, 0);
    for (int missing = 1; missing <= users; ++missing)
    {
        const double slowdown = std::max(1.0, (steadyBps + missing * rateBps) / backhaulBps);
        logWeight[missing] =
            logWeight[missing - 1] +
            std::log(slowdown * (users - missing + 1) / missing * missShare / (1 - missShare));
    }
    const double peak = *std::max_element(logWeight.begin(), logWeight.end());
    double total = 0;
    double carriedBps = 0;
    for (int missing = 0; missing <= users; ++missing)
    {
        const double weight = std::exp(logWeight[missing] - peak);
        total += weight;
        carriedBps += weight * std::min(steadyBps + missing * rateBps, backhaulBps);
    }
    return carriedBps / total;
}

double
CarriedBps(const std::vector<BurstyUser>& users, double backhaulBps)
{
    double steadyBps = 0;
    double peakBps = 0;
    double meanBps = 0;
    double variance = 0;
    for (const auto& [radioBps, miss, crossings] : users)
    {
        const double rateBps = crossings * radioBps;
        const bool varies = miss > 0 && miss < 1;
        (varies ? meanBps : steadyBps) += miss * rateBps;
        peakBps += varies ? rateBps : 0;
        variance += miss * (1 - miss) * rateBps * rateBps;
    }
    if (peakBps == 0 || meanBps >= peakBps)
    {
        return std::min(steadyBps + meanBps, backhaulBps);
    }
    const double miss = meanBps / peakBps;
    const double count =
        std::clamp(std::round(peakBps * peakBps * miss * (1 - miss) / variance), 1.0, 1e6);
    return CarriedByEqualUsersBps(static_cast<int>(count),
                                  peakBps / count,
                                  miss,
                                  steadyBps,
                                  backhaulBps);
}

/// The x in (0, 1] at which a rising function reaches the target.
double
SolveRising(const std::function<double(double)>& function, double target)
{
    return FindLeast(0, 1, 48, [&](double x) { return !(function(x) < target); });
}

/// What the users' misses ask of the link, when a missed bit takes missBitS of a user's time.
template <typename MissBitS>
double
SumMissesBps(const std::vector<BurstyUser>& users, MissBitS missBitS)
{
    double sumBps = 0;
    for (const BurstyUser& user : users)
    {
        const auto& [rateBps, miss, crossings] = user;
        sumBps += miss > 0 ? crossings * miss / ((1 - miss) / rateBps + miss * missBitS(user)) : 0;
    }
    return sumBps;
}

} // namespace

double
FindFairRateBps(const std::vector<BurstyUser>& users, double linkBps)
{
    double fastestBps = 0;
    for (const BurstyUser& user : users)
    {
        fastestBps = std::max(fastestBps, user.rateBps);
    }
    const auto sumBps = [&](double share) {
        return SumMissesBps(users, [&](const BurstyUser& user) {
            return 1 / std::min(user.rateBps, share * fastestBps);
        });
    };
    return SolveRising(sumBps, CarriedBps(users, linkBps)) * fastestBps;
}

double
FindStoredRateBps(const std::vector<BurstyUser>& users, double linkBps)
{
    // Schweitzer's approximation: a fetch meets (n - 1) / n of the mean number of fetches.
    const double others = 1 - 1.0 / static_cast<double>(users.size());
    const auto balance = [&](double share) {
        const double sumBps = SumMissesBps(users, [&](const BurstyUser& user) {
            return 1 / user.rateBps + user.crossings / (share * linkBps);
        });
        return share + others * sumBps / linkBps;
    };
    return SolveRising(balance, 1) * linkBps;
}

} // namespace ns3::fiwi
