// SPDX-License-Identifier: GPL-2.0-only
#include "run-length.h"

#include "../../model/analysis/pace.h"
#include "../../model/problem/message.h"
#include "../../model/problem/transport-rules.h"
#include "dynamic-run.h"
#include "reactive-caches.h"

#include "ns3/fiwi-routes.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// About a second or two of computing for each optimizer.
constexpr double FRAME_BUDGET = 2e6;
/// About a minute for all optimizers together: the most that a run takes unasked.
constexpr double PATIENT_FRAMES = 6e7;
/// The most for each optimizer when `precision` asks for more.
constexpr double PRECISE_FRAMES = 3e8;
/// What the run aims for in the mean file delay, so that it is hardly ever 5% off.
constexpr double PLANNED_PRECISION = 0.03;

double
RoundUpToTwoDigits(double value)
{
    const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
    // Through decimal text, so that 0.1 x 3 comes out as the 0.3 that a user would type.
    return std::stod(Message(std::ceil(value / unit) * unit));
}

/// A part of a period would bring all of its requests in less than their time.
double
RoundUpTime(double seconds, double periodS)
{
    seconds = std::clamp(seconds, 1e-6, 1e8);
    return periodS > 0 ? std::min(1e8, std::ceil(seconds / periodS) * periodS)
                       : RoundUpToTwoDigits(seconds);
}

/// The most bits in a train that the ways to the origins allow, if a single link allows so many.
double
FitTrainToWays(const Snapshot& network, double bits)
{
    const GraphState& graph = network.graph;
    const Routes routes(graph);
    const auto members = network.GetUsersByCell();
    std::vector<double> nodeUsers(network.cells.size() + network.relays.size(), 0);
    double slowHops = 1;
    for (uint32_t cell = 0; cell < members.size(); ++cell)
    {
        double bitS = 0;
        double slowestBitS = 0;
        for (uint32_t hop : routes.FindToOrigin(cell).value_or(Routes::Way()))
        {
            const double rateBps =
                graph.transmitters[graph.hops[hop].transmitter].rates.saturatedRateBps;
            bitS += rateBps > 0 ? 1 / rateBps : 0;
            slowestBitS = std::max(slowestBitS, rateBps > 0 ? 1 / rateBps : 0);
            nodeUsers[graph.hops[hop].to] += static_cast<double>(members[cell].size());
        }
        // Each hop delays a file by one train.
        slowHops = std::max(slowHops, bitS > 0 ? std::round(bitS / slowestBitS) : 0);
    }
    bits /= slowHops;
    for (uint32_t node = 0; node < nodeUsers.size(); ++node)
    {
        const double roomBits = network.GetStore(node).bufferBits / (8 * (nodeUsers[node] + 1));
        bits = nodeUsers[node] > 0 ? std::min(bits, roomBits) : bits;
    }
    return bits;
}

/// The longest train that is still a small part of so many bits, and of each user's buffer room.
uint32_t
LongestHarmlessTrain(const Snapshot& network, const std::vector<PlannedNetwork>& plans, double bits)
{
    bits /= HARMLESS_TRAINS;
    bits = network.IsChain() ? bits : FitTrainToWays(network, bits);
    const auto members = network.GetUsersByCell();
    for (uint32_t cell = 0; cell < members.size(); ++cell)
    {
        double bufferBits = network.cells[cell].bufferBits;
        for (const PlannedNetwork& planned : plans)
        {
            const double plannedBits = planned.plan.cells[cell].bufferBits.value_or(0);
            bufferBits = plannedBits > 0 ? std::min(bufferBits, plannedBits) : bufferBits;
        }
        bits = std::min(bits, bufferBits / (8.0 * static_cast<double>(members[cell].size() + 1)));
    }
    const double packets = std::clamp(bits / (8.0 * network.transport.packetBytes), 1.0, 1024.0);
    return 1U << static_cast<uint32_t>(std::log2(packets));
}

void
RequireUsablePrecision(const Settings& settings, bool endsByItself)
{
    const char* reason = nullptr;
    if (settings.Has("duration"))
    {
        reason = "it chooses the duration, so leave that at auto";
    }
    else if (endsByItself)
    {
        reason = "this workload ends by itself, with its periods or its trace; give periods=auto, "
                 "or more runs";
    }
    else if (HasFailure(settings))
    {
        reason = "a run in which a link, a relay or a cell fails has no steady means to close in "
                 "on; give more runs";
    }
    FIWI_REFUSE_IF(reason != nullptr && settings.Has("precision"), "precision: " << reason);
}

/// The pace that a run must allow for: each metric is that of the plan which needs the most.
struct CommonPace : Pace
{
    CommonPace(const Snapshot& network, const std::vector<PlannedNetwork>& plans)
    {
        std::vector<Pace> paces;
        for (const PlannedNetwork& planned : plans)
        {
            paces.push_back(EstimatePace(planned.snapshot, planned.plan));
            fastestPerS = std::max(fastestPerS, paces.back().completionsPerS);
        }
        completionsPerS = fastestPerS;
        unstable = true;
        fillRequests = paces.empty() ? 0 : paces.front().fillRequests;
        for (const Pace& pace : paces)
        {
            // One hopeless plan must not make the run endless for the others.
            if (pace.completionsPerS > 0)
            {
                completionsPerS =
                    std::clamp(pace.completionsPerS, fastestPerS / 20, completionsPerS);
            }
            if (pace.completionsPerS >= fastestPerS / 20)
            {
                settleS = std::max(settleS, pace.settleS);
                variance = std::max(variance, pace.variance);
            }
            unstable = unstable && pace.unstable;
        }
        // Nor may requests pile up by the million in an overloaded network.
        const double offeredPerS =
            static_cast<double>(network.users.size()) * network.traffic.requestRate;
        completionsPerS = std::max(completionsPerS, offeredPerS / 40);
    }

    double fastestPerS{0};
};

/// Chooses the times of a workload that goes on for ever, and returns the requests that they hold.
double
ChooseTimes(const Settings& settings,
            const Snapshot& network,
            const std::vector<PlannedNetwork>& plans,
            double packetsPerRequest,
            RunLength& length)
{
    const CommonPace pace(network, plans);
    if (pace.fastestPerS == 0)
    {
        length.durationS = length.durationS.value_or(1);
        return 0;
    }
    const double users = std::max(1.0, static_cast<double>(network.users.size()));
    const uint32_t train =
        settings.Has("train")
            ? network.transport.train
            : LongestHarmlessTrain(network, plans, network.catalog.GetMeanRequestBits());
    // Making and ending a request costs as much as a few frames.
    const double framesPerS = pace.fastestPerS * (std::ceil(packetsPerRequest / train) + 4);
    const double affordableS =
        (settings.Has("precision") ? PRECISE_FRAMES
                                   : PATIENT_FRAMES / static_cast<double>(plans.size())) /
        framesPerS;

    // A reactive cache's hit ratio is a result of the run, and wants more samples.
    const double fewest = HasReactiveCaches(network) ? 20'000 : 1500;
    const double usual =
        std::max(8 * users, std::clamp(FRAME_BUDGET / 2 / packetsPerRequest, fewest, 50'000.0));
    const double precise = pace.variance * std::pow(1.96 / PLANNED_PRECISION, 2);
    const double wantedS = std::max(precise / pace.completionsPerS, 3 * pace.settleS);
    length.settleS = pace.settleS;
    if (!length.durationS)
    {
        length.durationS = RoundUpTime(
            std::max(usual / pace.completionsPerS, std::min(wantedS, 0.75 * affordableS)),
            length.periodS);
        const bool fixed = pace.unstable || HasFailure(settings);
        length.longestS = fixed ? 0 : std::clamp(affordableS, *length.durationS, 1e8);
    }
    if (!settings.Has("warmup") && network.traffic.pattern != Traffic::Pattern::ISOLATED)
    {
        const double usualS = std::max(2 * users, usual / 20) / pace.completionsPerS;
        const double warmupS = std::max(usualS, std::min(pace.settleS, affordableS / 4));
        length.warmupS = std::min(*length.durationS, RoundUpTime(warmupS, length.periodS));
    }
    if (!settings.Has("warmup") && HasReactiveCaches(network))
    {
        // By then the caches have forgotten their start.
        const double filling = std::min(3 * pace.fillRequests, 5 * usual);
        length.warmupS =
            std::max(length.warmupS, RoundUpTime(filling / pace.completionsPerS, length.periodS));
    }
    return pace.fastestPerS * (length.warmupS + *length.durationS);
}

} // namespace

bool
RunLength::Lengthen(double factor)
{
    const double longerS = RoundUpTime(std::min(*durationS * factor, longestS), periodS);
    if (*durationS >= longestS || longerS <= *durationS)
    {
        return false;
    }
    packets *= (warmupS + longerS) / (warmupS + *durationS);
    durationS = longerS;
    return true;
}

double
ChooseRequestRate(const std::vector<PlannedNetwork>& plans, Traffic traffic)
{
    double load = 0;
    for (PlannedNetwork planned : plans)
    {
        planned.snapshot.traffic = traffic;
        const double planLoad = LoadPerRequestRate(planned.snapshot, planned.plan);
        load = std::isfinite(planLoad) ? std::max(load, planLoad) : load;
    }
    return load > 0 ? std::min(0.5 / load, 1e9) : 1;
}

RunLength
ChooseRunLength(const Settings& settings,
                const Snapshot& network,
                const std::vector<PlannedNetwork>& plans,
                std::optional<uint64_t> totalRequests)
{
    RequireUsablePrecision(settings, totalRequests.has_value());
    const Traffic& traffic = network.traffic;
    const double meanBits = network.catalog.GetMeanRequestBits();
    const double packetsPerRequest = std::ceil(meanBits / (8.0 * network.transport.packetBytes));
    RunLength length;
    length.warmupS = settings.Has("warmup") ? settings.GetNumber("warmup") : 0;
    if (settings.Has("duration"))
    {
        length.durationS = settings.GetNumber("duration");
    }
    if (traffic.pattern == Traffic::Pattern::PERIODIC && traffic.requestRate > 0)
    {
        length.periodS = traffic.burst / traffic.requestRate;
    }
    const double requests = totalRequests
                                ? static_cast<double>(*totalRequests)
                                : ChooseTimes(settings, network, plans, packetsPerRequest, length);
    length.packets = requests * packetsPerRequest;

    length.train = network.transport.train;
    if (!settings.Has("train"))
    {
        const double users = std::max(1.0, static_cast<double>(network.users.size()));
        const uint32_t longest =
            LongestHarmlessTrain(network, plans, meanBits * std::min(1.0, requests / users));
        while (2 * length.train <= longest &&
               (length.packets > FRAME_BUDGET * length.train || settings.Has("precision")))
        {
            length.train *= 2;
        }
        // The longest duration was reckoned with the longest trains.
        length.longestS *= static_cast<double>(length.train) / longest;
    }
    const double frames = requests * std::ceil(packetsPerRequest / length.train);
    // Hours are the user's to ask for, but not ours to choose.
    FIWI_REFUSE_IF(frames > (settings.Has("duration") || totalRequests ? 1e11 : 2e9),
                   "duration: this run would simulate about "
                       << frames
                       << " trains, which takes too long; give a shorter duration or "
                          "warmup, or raise train or packetSize");
    return length;
}

} // namespace ns3::fiwi
