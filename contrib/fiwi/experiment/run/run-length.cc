#include "run-length.h"

#include "../../model/analysis/planned-links.h"
#include "../../model/problem/message.h"
#include "reactive-caches.h"

#include "ns3/fiwi-error.h"
#include "ns3/fiwi-prediction.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// About a second or two of computing for each optimizer.
constexpr double FRAME_BUDGET = 2e6;

double
RoundUpToTwoDigits(double value)
{
    const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
    // Through decimal text, so that 0.1 x 3 comes out as the 0.3 that a user would type.
    return std::stod(Message(std::ceil(value / unit) * unit));
}

/// A request's mean time on its user's link and in its file's lane; infinite for the unserved.
std::vector<double>
LoneRequestsS(const PlannedNetwork& planned)
{
    const PlannedLinks links(planned.snapshot, planned.plan);
    std::vector<double> seconds;
    seconds.reserve(links.users.size());
    for (const PlannedUser& user : links.users)
    {
        seconds.push_back(planned.snapshot.catalog.GetMeanRequestBits() / user.rateBps +
                          links.cells[user.cell].fileLaneS);
    }
    return seconds;
}

/// The requests that a second brings to their end under a plan, roughly.
double
CompletionsPerSecond(PlannedNetwork planned, const Traffic& traffic)
{
    planned.snapshot.traffic = traffic;
    const Prediction prediction = Predict(planned.snapshot, planned.plan);
    const double meanBits = planned.snapshot.catalog.GetMeanRequestBits();
    if (prediction.throughputBps)
    {
        return prediction.throughputBps->value / meanBits;
    }
    double completions = 0;
    for (double loneS : LoneRequestsS(planned))
    {
        completions +=
            std::min(1 / loneS, traffic.requestRate > 0 ? traffic.requestRate : UNLIMITED);
    }
    const bool inTurn = traffic.pattern == Traffic::Pattern::ISOLATED && completions > 0;
    return inTurn ? completions / static_cast<double>(planned.snapshot.users.size()) : completions;
}

/// The requests, in all cells together, after which reactive caches have forgotten their start.
double
RequestsToWarmCaches(const std::vector<PlannedNetwork>& plans)
{
    double requests = 0;
    const PlannedLinks links(plans.front().snapshot, plans.front().plan);
    for (const PlannedCell& cell : links.cells)
    {
        requests += 3 * cell.fillRequests;
    }
    return requests;
}

/// The longest train that is still a small part of a file, of a buffer, and of a user's traffic.
double
LongestHarmlessTrain(const Snapshot& network,
                     const std::vector<PlannedNetwork>& plans,
                     double bitsPerUser)
{
    // Filling reactive caches takes many times the requests, so their runs settle for coarser
    // trains.
    const double parts = HasReactiveCaches(network) ? 50 : 200;
    double bits = std::min(network.catalog.GetMeanRequestBits(), bitsPerUser) / parts;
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
    return bits / (8.0 * network.transport.packetBytes);
}

} // namespace

double
ChooseRequestRate(const std::vector<PlannedNetwork>& plans, Traffic traffic)
{
    traffic.requestRate = 1;
    double load = 0;
    for (PlannedNetwork planned : plans)
    {
        planned.snapshot.traffic = traffic;
        const std::optional<double> predicted = Predict(planned.snapshot, planned.plan).load;
        for (double planLoad : predicted ? std::vector{*predicted} : LoneRequestsS(planned))
        {
            load = std::isfinite(planLoad) ? std::max(load, planLoad) : load;
        }
    }
    return load > 0 ? std::min(0.5 / load, 1e9) : 1;
}

RunLength
ChooseRunLength(const Settings& settings,
                const Snapshot& network,
                const std::vector<PlannedNetwork>& plans,
                std::optional<uint64_t> totalRequests)
{
    const double users = std::max(1.0, static_cast<double>(network.users.size()));
    const double meanBits = network.catalog.GetMeanRequestBits();
    const double packetsPerRequest = std::ceil(meanBits / (8.0 * network.transport.packetBytes));
    RunLength length;
    length.warmupS = settings.Has("warmup") ? settings.GetNumber("warmup") : 0;
    if (settings.Has("duration"))
    {
        length.durationS = settings.GetNumber("duration");
    }

    auto requests = static_cast<double>(totalRequests.value_or(0));
    if (!totalRequests)
    {
        double slowest = UNLIMITED;
        double fastest = 0;
        for (const PlannedNetwork& planned : plans)
        {
            const double completions = CompletionsPerSecond(planned, network.traffic);
            slowest = completions > 0 ? std::min(slowest, completions) : slowest;
            fastest = std::max(fastest, completions);
        }
        // One hopeless plan must not make the run endless for the others.
        slowest = fastest > 0 ? std::max(slowest, fastest / 20) : UNLIMITED;
        // Nor may requests pile up by the million in an overloaded network.
        slowest = std::max(slowest, users * network.traffic.requestRate / 40);
        // A reactive cache's hit ratio is a result of the run, and wants more samples.
        const double fewest = HasReactiveCaches(network) ? 20'000 : 1500;
        const double wanted =
            std::max(5 * users, std::clamp(FRAME_BUDGET / 2 / packetsPerRequest, fewest, 50'000.0));
        const auto secondsFor = [&](double count) {
            return fastest > 0 ? RoundUpToTwoDigits(std::clamp(count / slowest, 1e-6, 1e8)) : 1;
        };
        length.durationS = length.durationS.value_or(secondsFor(wanted));
        if (!settings.Has("warmup") && network.traffic.pattern != Traffic::Pattern::ISOLATED)
        {
            length.warmupS =
                std::min(*length.durationS, secondsFor(std::max(2 * users, wanted / 20)));
        }
        if (!settings.Has("warmup") && HasReactiveCaches(network))
        {
            const double filling = std::min(RequestsToWarmCaches(plans), 5 * wanted);
            length.warmupS = std::max(length.warmupS, secondsFor(filling));
        }
        requests = fastest * (length.warmupS + *length.durationS);
    }

    length.train = network.transport.train;
    if (!settings.Has("train"))
    {
        const double longest =
            std::min(1024.0, LongestHarmlessTrain(network, plans, requests * meanBits / users));
        while (2 * length.train <= longest &&
               requests * packetsPerRequest > FRAME_BUDGET * length.train)
        {
            length.train *= 2;
        }
    }
    const double frames = requests * std::ceil(packetsPerRequest / length.train);
    // Hours are the user's to ask for, but not ours to choose.
    if (frames > (settings.Has("duration") || totalRequests ? 1e11 : 2e9))
    {
        throw InputError(Message("duration: this run would simulate about ",
                                 frames,
                                 " trains, which takes too long; give a shorter duration or "
                                 "warmup, or raise train or packetSize"));
    }
    return length;
}

} // namespace ns3::fiwi
