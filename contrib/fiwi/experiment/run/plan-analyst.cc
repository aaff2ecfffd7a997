// SPDX-License-Identifier: GPL-2.0-only
#include "plan-analyst.h"

#include "../../model/analysis/exactness.h"
#include "../../model/problem/message.h"
#include "../results/metric-catalog.h"
#include "reactive-caches.h"

#include "ns3/fiwi-delay-bounds.h"
#include "ns3/fiwi-error.h"
#include "ns3/fiwi-prediction.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

const MetricDeclaration LEADING_PLAN_METRICS(
    MetricGroup::PLANNED,
    {
        {"objective", "Objective", Unit::NONE, "The problem's objective, recomputed from the plan"},
        {"planned_throughput_bps",
         "Throughput",
         Unit::BITS_PER_SECOND,
         "Sum of the users' planned rates"},
        {"planned_hit_ratio",
         "Hit ratio",
         Unit::RATIO,
         "Share of the demand that the placement holds"},
        {"cache_utilization",
         "Cache utilisation",
         Unit::RATIO,
         "Share of the storage that is filled"},
        {"radio_power_w",
         "Radio power per cell",
         Unit::WATTS,
         "Planned radiated power, mean per cell"},
        {"unserved_users", "Unserved users", Unit::NONE, "Users to whom the plan gives no rate"},
    },
    MetricTrait::LEADING);

const MetricDeclaration LEADING_PREDICTION_METRICS(
    MetricGroup::ANALYTIC,
    {
        {"predicted_throughput_bps",
         "Throughput",
         Unit::BITS_PER_SECOND,
         "Throughput that the plan should deliver"},
        {"predicted_file_delay_s",
         "File delay",
         Unit::SECONDS,
         "Mean file delay that the plan should give"},
        {"packet_delay_floor_s",
         "Least packet delay",
         Unit::SECONDS,
         "Delay of a packet on an empty path"},
        {"packet_delay_bound_s",
         "Greatest packet delay",
         Unit::SECONDS,
         "Delay that no packet exceeds"},
    },
    MetricTrait::LEADING);

const MetricDeclaration PLAN_METRICS(
    MetricGroup::PLANNED,
    {
        {"objective_bound",
         "Proven bound",
         Unit::NONE,
         "No plan for this deployment has a better objective",
         false},
        {"optimality_gap",
         "Gap to proven optimum",
         Unit::RATIO,
         "The objective's distance from the best bound that any optimizer of the run proved"},
        {"infeasible_plans",
         "Infeasible plans",
         Unit::NONE,
         "Plans, one for each period, that miss a constraint"},
    });

const MetricDeclaration PREDICTION_METRICS(
    MetricGroup::ANALYTIC,
    {
        {"request_rate",
         "Requests per user and s",
         Unit::NONE,
         "The rate of a poisson or periodic workload"},
        {"offered_load",
         "Busiest link's load",
         Unit::RATIO,
         "Offered traffic over capacity, at the link where that is greatest"},
        {"predicted_origin_share",
         "Requests to an origin",
         Unit::RATIO,
         "Share of the requests that should reach an origin, in a network of more than a chain"},
        {"packet_delay_resolution_s",
         "Delay of a train",
         Unit::SECONDS,
         "About how long a train takes, which is why trains are not timed",
         false},
        {"unstable",
         "Unstable",
         Unit::NONE,
         "1 if a link is overloaded, so that delays have no finite mean"},
    });

std::string
Abridge(std::vector<std::string> faults)
{
    constexpr size_t SHOWN = 3;
    const std::string more =
        faults.size() > SHOWN ? Message("; and ", faults.size() - SHOWN, " more") : "";
    faults.resize(std::min(faults.size(), SHOWN));
    return Join(faults, "; ") + more;
}

void
AddPlannedMetrics(const Snapshot& snapshot,
                  const Plan& plan,
                  const PlannedLinks& links,
                  Metrics& metrics)
{
    double rateBps = 0;
    double hitBps = 0;
    double unserved = 0;
    for (const PlannedUser& user : links.users)
    {
        rateBps += user.rateBps;
        hitBps += user.rateBps * (1 - links.cells[user.cell].missShare);
        unserved += user.IsServed() ? 0 : 1;
    }
    double cachedBits = 0;
    double storageBits = 0;
    double radiatedW = 0;
    for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        cachedBits += CachedBits(plan.cells[cell].cached, snapshot.catalog);
        storageBits += snapshot.cells[cell].storageBits;
        radiatedW += RadiatedW(plan.cells[cell].access);
    }
    for (size_t relay = 0; relay < plan.relays.size(); ++relay)
    {
        if (snapshot.relays[relay].cachePolicy.empty())
        {
            cachedBits += CachedBits(plan.relays[relay].cached, snapshot.catalog);
            storageBits += snapshot.relays[relay].storageBits;
        }
    }
    metrics["planned_throughput_bps"] = rateBps;
    metrics["unserved_users"] = unserved;
    metrics["radio_power_w"] = radiatedW / static_cast<double>(plan.cells.size());
    metrics["cache_utilization"] = storageBits > 0 ? cachedBits / storageBits : 0;
    if (rateBps > 0)
    {
        metrics["planned_hit_ratio"] = hitBps / rateBps;
    }
}

void
AddPrediction(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result)
{
    if (snapshot.traffic.requestRate > 0)
    {
        result.metrics["request_rate"] = snapshot.traffic.requestRate;
    }
    // Predictions draw requests by popularity, which says nothing of a plan for announced ones.
    const auto hasAnnounced = [](const UserState& user) { return !user.requests.empty(); };
    if (snapshot.traffic.pattern == Traffic::Pattern::PERIODIC &&
        std::any_of(snapshot.users.begin(), snapshot.users.end(), hasAnnounced))
    {
        return;
    }
    const Prediction prediction = Predict(snapshot, plan);
    const auto add = [&](const char* key, const std::optional<Estimate>& estimate) {
        if (estimate)
        {
            result.metrics[key] = estimate->value;
            result.natures[key] = NatureName(estimate->exact);
        }
    };
    add("predicted_throughput_bps", prediction.throughputBps);
    add("predicted_file_delay_s", prediction.fileDelayS);
    add("predicted_origin_share", snapshot.IsChain() ? std::nullopt : prediction.originShare);
    if (!prediction.whyAbsent.empty())
    {
        result.notes.push_back("Nothing is predicted: " + prediction.whyAbsent + ".");
    }
    if (prediction.load)
    {
        result.metrics["offered_load"] = *prediction.load;
    }
    if (!prediction.unstable.empty())
    {
        result.metrics["unstable"] = 1;
        result.warnings.push_back({"unstable",
                                   {"unstable", "*file_delay_*"},
                                   "The network is unstable: " + prediction.unstable +
                                       ". Delays grow for as long as it runs, and have no mean."});
    }
    else if (prediction.load && prediction.throughputBps)
    {
        result.metrics["unstable"] = 0;
    }
    else if (prediction.load)
    {
        result.notes.emplace_back(
            "Requests hold each other up, in the relay buffers or behind each "
            "other's fetches, so theory cannot tell if the network is stable.");
    }
}

void
AddDelayBounds(const DelayBounds& bounds, OptimizerResult& result)
{
    for (const auto& [key, seconds] :
         {std::pair("packet_delay_floor_s", bounds.GetNetworkFloorS()),
          std::pair("packet_delay_bound_s", bounds.GetNetworkBoundS())})
    {
        if (seconds)
        {
            result.metrics[key] = *seconds;
            result.natures[key] = "bound";
        }
    }
    if (!bounds.WhyUnbounded().empty())
    {
        result.notes.push_back(
            "No bound is proven for some packets' delay: " + bounds.WhyUnbounded() + ".");
    }
}

/// Each user counts by its rate, as its packets do in the mean.
void
AddTrainResolution(const PlannedLinks& links, const DelayBounds& bounds, OptimizerResult& result)
{
    double rateBps = 0;
    double weightedS = 0;
    for (uint32_t user = 0; user < links.users.size(); ++user)
    {
        rateBps += links.users[user].rateBps;
        weightedS += links.users[user].rateBps * bounds.GetTrainResolutionS(user);
    }
    if (rateBps > 0)
    {
        result.metrics["packet_delay_resolution_s"] = weightedS / rateBps;
        result.natures["packet_delay_resolution_s"] = "approximation";
    }
}

void
AddPlanTables(const Deployment& deployment,
              const PlannedNetwork& planned,
              const PlannedLinks& links,
              const DelayBounds& bounds,
              OptimizerResult& result)
{
    ResultTable users{{"user", "x_m", "y_m", "cell", "planned_rate_bps", "packet_delay_bound_s"},
                      {}};
    std::vector<double> members(links.cells.size(), 0);
    std::vector<double> rateBps(links.cells.size(), 0);
    for (uint32_t index = 0; index < links.users.size(); ++index)
    {
        const PlannedUser& user = links.users[index];
        const Vector& at = deployment.users[index].position;
        const double boundS = bounds.GetBoundS(index);
        users.rows.push_back({1.0 * index,
                              at.x,
                              at.y,
                              1.0 * user.cell,
                              user.rateBps,
                              user.IsServed() && std::isfinite(boundS) ? boundS : NAN});
        ++members[user.cell];
        rateBps[user.cell] += user.rateBps;
    }
    ResultTable cells{{"cell",
                       "x_m",
                       "y_m",
                       "radius_m",
                       "users",
                       "planned_throughput_bps",
                       "planned_hit_ratio",
                       "cached_bytes",
                       "storage_bytes",
                       "radio_power_w"},
                      {}};
    for (uint32_t cell = 0; cell < links.cells.size(); ++cell)
    {
        const CellSite& site = deployment.cells[cell];
        const CellPlan& plan = planned.plan.cells[cell];
        cells.rows.push_back({1.0 * cell,
                              site.position.x,
                              site.position.y,
                              site.radiusM,
                              members[cell],
                              rateBps[cell],
                              1 - links.cells[cell].missShare,
                              CachedBits(plan.cached, planned.snapshot.catalog) / 8,
                              planned.snapshot.cells[cell].storageBits / 8,
                              RadiatedW(plan.access)});
    }
    result.tables["users"] = std::move(users);
    result.tables["cells"] = std::move(cells);
    for (size_t iteration = 0; iteration < planned.plan.history.size(); ++iteration)
    {
        result.tables["iterations"].columns = {"iteration", "objective"};
        result.tables["iterations"].rows.push_back(
            {static_cast<double>(iteration + 1), planned.plan.history[iteration]});
    }
}

/// A table stops growing at a million rows, so that a long run cannot exhaust the memory.
void
AppendPeriodRows(OptimizerResult& latest, uint64_t period, OptimizerResult& kept)
{
    for (auto& [name, table] : latest.tables)
    {
        if (table.columns.front() != "period" || kept.tables[name].rows.size() >= 1'000'000)
        {
            continue;
        }
        for (std::vector<double>& row : table.rows)
        {
            row.front() = static_cast<double>(period);
            kept.tables[name].rows.push_back(std::move(row));
        }
    }
}

} // namespace

PlanAnalyst::PlanAnalyst(const Settings& settings, System& system, const Deployment& deployment)
    : m_settings(settings),
      m_system(system),
      m_deployment(deployment)
{
}

void
PlanAnalyst::Judge(const Snapshot& snapshot, Plan& plan, OptimizerResult& result)
{
    try
    {
        const Verdict verdict = m_system.Judge(snapshot, plan);
        // Unless it is a declared best effort, a plan owes its objective to what it breaks.
        const bool cheats = !verdict.broken.empty() && plan.shortfall.empty();
        plan.objective = cheats ? std::nullopt : std::optional(verdict.objective);
        plan.shortfall = plan.shortfall.empty() ? Abridge(verdict.broken) : plan.shortfall;
    }
    catch (const InputError& unfit)
    {
        result.notes.push_back(Message("The plan was not judged as a ",
                                       m_deployment.kind,
                                       " problem: ",
                                       unfit.what()));
    }
    if (!plan.shortfall.empty() && m_infeasible++ == 0)
    {
        m_shortfall = plan.shortfall;
    }
    if (plan.objective)
    {
        result.metrics["objective"] = *plan.objective;
    }
    if (plan.bound)
    {
        result.metrics["objective_bound"] = *plan.bound;
    }
}

void
PlanAnalyst::Add(const Snapshot& snapshot, const Plan& plan)
{
    PlannedNetwork planned{snapshot, plan};
    OptimizerResult result;
    // A system's objective and formulas are those of a placement, which a reactive cache ignores.
    const bool reactive = HasReactiveCells(snapshot);
    const auto isReactive = [](const CellState& relay) {
        return !relay.cachePolicy.empty() && relay.storageBits > 0;
    };
    if (reactive)
    {
        planned.plan.objective.reset();
    }
    else if (std::any_of(snapshot.relays.begin(), snapshot.relays.end(), isReactive))
    {
        planned.plan.objective.reset();
        result.notes.emplace_back("A relay's cache is reactive. The plan can only assume what it "
                                  "holds, and so has no objective.");
    }
    else
    {
        Judge(snapshot, planned.plan, result);
    }
    const PlannedLinks links(snapshot, plan);
    const DelayBounds bounds(snapshot, plan);
    AddPlannedMetrics(snapshot, plan, links, result.metrics);
    AddPrediction(snapshot, plan, result);
    AddDelayBounds(bounds, result);
    if (snapshot.transport.train > 1)
    {
        AddTrainResolution(links, bounds, result);
    }
    if (!m_first)
    {
        AddPlanTables(m_deployment, planned, links, bounds, result);
    }
    if (!reactive)
    {
        m_system.Analyse(m_settings, snapshot, planned.plan, result);
    }
    if (HasReactiveCaches(snapshot))
    {
        AnalyseReactiveCaches(snapshot, links, result);
    }

    if (m_first)
    {
        AppendPeriodRows(result, m_plans, m_result);
    }

    const Metrics metrics = std::move(result.metrics);
    if (m_plans++ == 0)
    {
        m_result = std::move(result);
        m_result.metrics.clear();
        m_first = std::move(planned);
    }
    for (const auto& [key, value] : metrics)
    {
        if (!std::isfinite(value))
        {
            continue;
        }
        const auto count = static_cast<double>(++m_counts[key]);
        double& kept = m_result.metrics.try_emplace(key, value).first->second;
        // Bounds must hold in every period; all else is a mean over them.
        if (key == "packet_delay_floor_s" || key == "packet_delay_bound_s")
        {
            kept = key == "packet_delay_floor_s" ? std::min(kept, value) : std::max(kept, value);
        }
        else
        {
            kept += (value - kept) / count;
        }
    }
}

const std::optional<PlannedNetwork>&
PlanAnalyst::GetFirst() const
{
    return m_first;
}

OptimizerResult
PlanAnalyst::GetResult() const
{
    OptimizerResult result = m_result;
    for (const auto& [key, count] : m_counts)
    {
        // A mean that left out the periods without a finite value would flatter the plan.
        if (count < m_plans)
        {
            result.metrics.erase(key);
        }
    }
    result.metrics["infeasible_plans"] = static_cast<double>(m_infeasible);
    if (m_infeasible > 0)
    {
        result.notes.push_back("An infeasible plan is served as well as can be: " + m_shortfall);
    }
    return result;
}

} // namespace ns3::fiwi
