// SPDX-License-Identifier: GPL-2.0-only
#include "pace.h"

#include "fetch-queues.h"
#include "open-queues.h"
#include "rough-prediction.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi
{

namespace
{

/// What lies beyond this share of the users or bytes cannot move a mean much.
constexpr double NEARLY_ALL = 0.98;

/// A request's mean time on each served user's link and in its file's lane, in rising order.
std::vector<double>
LoneRequestsS(const Snapshot& snapshot, const PlannedLinks& links)
{
    std::vector<double> seconds;
    for (const PlannedUser& user : links.users)
    {
        if (user.IsServed())
        {
            seconds.push_back(snapshot.catalog.GetMeanRequestBits() / user.rateBps /
                                  links.payloadShare +
                              links.cells[user.cell].fileLaneS);
        }
    }
    std::sort(seconds.begin(), seconds.end());
    return seconds;
}

/// The sizes of requests, in units of their mean.
struct SizeSpread
{
    explicit SizeSpread(const Catalog& catalog)
    {
        std::vector<std::pair<double, double>> byteShares;
        for (uint32_t file = 0; file < catalog.GetCount(); ++file)
        {
            const double size = catalog.GetSizeBits()[file] / catalog.GetMeanRequestBits();
            byteShares.emplace_back(size, catalog.GetPopularity()[file] * size);
            meanSquare += byteShares.back().second * size;
        }
        std::sort(byteShares.begin(), byteShares.end());
        double seen = 0;
        for (size_t index = 0; index < byteShares.size() && seen < NEARLY_ALL; ++index)
        {
            large = byteShares[index].first;
            seen += byteShares[index].second;
        }
    }

    double meanSquare{0};
    double large{1}; ///< nearly all bytes are in files of at most this size
};

double
CompletionsWithoutModel(const Snapshot& snapshot, const std::vector<double>& lonesS)
{
    const Traffic& traffic = snapshot.traffic;
    if (traffic.pattern == Traffic::Pattern::ISOLATED)
    {
        return static_cast<double>(lonesS.size()) /
               std::accumulate(lonesS.begin(), lonesS.end(), 0.0);
    }
    double completions = 0;
    for (double loneS : lonesS)
    {
        completions +=
            std::min(1 / loneS, traffic.requestRate > 0 ? traffic.requestRate : UNLIMITED);
    }
    return completions;
}

/// The most requests that can end in a second, if all users of the busiest link on a cell's ways
/// ask equally often.
double
CompletionsOnLinks(const Snapshot& snapshot, const PlannedLinks& links)
{
    const FetchQueues queues(snapshot, links, 1);
    std::vector<double> cellLoads(links.cells.size(), 0);
    for (size_t index = 0; index < links.cells.size(); ++index)
    {
        for (const RequestClass& requests : links.cells[index].classes)
        {
            links.ForEachStage(links.cells[index],
                               requests,
                               [&](size_t, const Stage& stage, double) {
                                   cellLoads[index] = std::max(cellLoads[index],
                                                               queues.senders[stage.sender].load);
                               });
        }
    }
    double completions = 0;
    for (const PlannedUser& user : links.users)
    {
        completions += user.IsServed() ? 1 / cellLoads[user.cell] : 0;
    }
    return completions;
}

} // namespace

Pace
EstimatePace(const Snapshot& snapshot, const Plan& plan)
{
    const PlannedLinks links(snapshot, plan);
    const std::vector<double> lonesS = LoneRequestsS(snapshot, links);
    Pace pace;
    pace.fillRequests = links.fillRequests;
    if (lonesS.empty())
    {
        return pace;
    }
    const Prediction prediction = PredictRoughly(snapshot, plan, links);
    pace.completionsPerS = prediction.throughputBps ? prediction.throughputBps->value /
                                                          snapshot.catalog.GetMeanRequestBits()
                                                    : CompletionsWithoutModel(snapshot, lonesS);
    if (!prediction.throughputBps && !links.isChain)
    {
        pace.completionsPerS = std::min(pace.completionsPerS, CompletionsOnLinks(snapshot, links));
    }
    pace.unstable = prediction.load >= 1;
    if (pace.unstable)
    {
        return pace;
    }

    const SizeSpread sizes(snapshot.catalog);
    pace.variance = sizes.meanSquare - 1;
    if (snapshot.traffic.pattern == Traffic::Pattern::ISOLATED)
    {
        return pace;
    }
    // The large files and the slow users must have had time to finish once.
    const auto users = static_cast<double>(lonesS.size());
    const double usualS = lonesS[lonesS.size() / 2];
    const double slowS = lonesS[static_cast<size_t>(NEARLY_ALL * users)];
    const double slowdown =
        prediction.fileDelayS ? std::max(1.0, prediction.fileDelayS->value / usualS) : 1;
    pace.settleS = slowdown * std::max(sizes.large * usualS, sizes.meanSquare * slowS);

    if (snapshot.traffic.pattern == Traffic::Pattern::POISSON)
    {
        // A queue of load p forgets in a time, and its mean wavers, that grow as 1 / (1 - p)^2.
        const double rate = snapshot.traffic.requestRate;
        const auto forgetS = [&](double load, double serviceS) {
            return 2 * sizes.meanSquare * serviceS / std::pow(1 - std::min(load, 0.99), 2);
        };
        pace.settleS = std::max(pace.settleS, forgetS(rate * slowS, slowS));
        if (prediction.load > 1.01 * rate * lonesS.back())
        {
            const double sharedLoad = *prediction.load;
            pace.settleS = std::max(pace.settleS, forgetS(sharedLoad, sharedLoad / (rate * users)));
        }
        const double feltLoad = 1 - 1 / slowdown;
        pace.variance = sizes.meanSquare * (1 + feltLoad) * slowdown * slowdown - 1;
    }
    return pace;
}

double
LoadPerRequestRate(Snapshot snapshot, const Plan& plan)
{
    snapshot.traffic.requestRate = 1;
    const PlannedLinks links(snapshot, plan);
    if (!HasFileLanes(plan))
    {
        return PlainLinkLoad(snapshot, plan, links);
    }
    const std::vector<double> lonesS = LoneRequestsS(snapshot, links);
    return lonesS.empty() ? 0 : lonesS.back();
}

} // namespace ns3::fiwi
