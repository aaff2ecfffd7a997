// SPDX-License-Identifier: GPL-2.0-only
#include "run-warnings.h"

#include "../../model/io/quantity.h"
#include "../../model/problem/message.h"
#include "../results/metric-catalog.h"
#include "../run/run-settings.h"

#include "ns3/fiwi-workload.h"

#include <set>

namespace ns3::fiwi
{

namespace
{

bool
WorkloadIsAmong(const Settings& settings, const std::set<std::string>& names)
{
    return names.count(WorkloadName(settings)) > 0;
}

double
MetricOrZero(const OptimizerResult& result, const std::string& key)
{
    const auto metric = result.metrics.find(key);
    return metric == result.metrics.end() ? 0 : metric->second;
}

double
CountUsers(const OptimizerResult& result)
{
    const auto users = result.tables.find("users");
    return users == result.tables.end() ? 0 : static_cast<double>(users->second.rows.size());
}

void
WarnOfInfeasiblePlans(OptimizerResult& result)
{
    if (MetricOrZero(result, "infeasible_plans") == 0)
    {
        return;
    }
    Warning warning{"infeasible",
                    {"*"},
                    "An infeasible plan breaks a constraint, so it can beat those that keep them."};
    // The run's own note names the constraint, so it takes this one's place.
    const auto told = std::find_if(result.notes.begin(), result.notes.end(), [](const auto& note) {
        return note.rfind("An infeasible plan", 0) == 0;
    });
    if (told != result.notes.end())
    {
        warning.note = *told;
        result.notes.erase(told);
    }
    result.warnings.push_back(warning);
}

void
WarnOfUnservedUsers(OptimizerResult& result)
{
    if (const double unserved = MetricOrZero(result, "unserved_users"); unserved > 0)
    {
        const double users = CountUsers(result);
        result.warnings.push_back(
            {"unserved users",
             {"unserved_users", "objective", "*throughput_bps", "*delay*", "*latency*"},
             Message("The plan leaves ",
                     FormatQuantity(unserved, Unit::NONE, 4),
                     users > 0 ? " of " + FormatNumber(users) : "",
                     " users unserved. Throughput and delays are those of the others alone.")});
    }
}

void
WarnOfUnfinishedRequests(const Settings& settings, OptimizerResult& result)
{
    const double open = MetricOrZero(result, "unfinished_requests");
    if (open == 0)
    {
        return;
    }
    const double completed = MetricOrZero(result, "completed_requests");
    // A saturated user always has one request open, however well it is served.
    const double backlog =
        open - (WorkloadIsAmong(settings, {"saturated"}) ? CountUsers(result) : 0);
    const bool outlastsAll =
        MetricOrZero(result, "unfinished_wait_max_s") > MetricOrZero(result, "file_delay_max_s");
    // Any run ends with a few requests under way. They bias the delays if they are many, or if they
    // are slower than all that were measured and enough to move the 99th percentile.
    if (open > completed / 2 || backlog > completed / (outlastsAll ? 100 : 4))
    {
        std::vector<std::string> keys = KeysWith(MetricTrait::OF_FINISHED_REQUESTS);
        keys.insert(
            keys.begin(),
            {"unfinished_requests", "file_delay_*", "hit_file_delay_*", "miss_file_delay_*"});
        result.warnings.push_back({"unfinished requests",
                                   keys,
                                   Message("The run ended with ",
                                           FormatNumber(open),
                                           " requests unfinished and ",
                                           FormatNumber(completed),
                                           " completed, so the file delays favour quick ones.")});
    }
}

void
WarnOfUncheckedPackets(OptimizerResult& result)
{
    if (const double unchecked = MetricOrZero(result, "unchecked_packets"); unchecked > 0)
    {
        result.warnings.push_back(
            {"unchecked packets",
             {"unchecked_packets", "checked_packets", "bound_violations"},
             Message(FormatNumber(unchecked),
                     " packets went unchecked: no bound is proven for their way, or they met "
                     "changing gains, plans or links.")});
    }
}

} // namespace

void
AddEvidentWarnings(const Settings& settings, OptimizerResult& result)
{
    WarnOfInfeasiblePlans(result);
    WarnOfUnservedUsers(result);
    WarnOfUnfinishedRequests(settings, result);
    WarnOfUncheckedPackets(result);
}

bool
WorkloadFixesDemand(const Settings& settings)
{
    return WorkloadIsAmong(settings, {"poisson", "periodic", "isolated", "trace"});
}

} // namespace ns3::fiwi
