// SPDX-License-Identifier: GPL-2.0-only
#include "../../experiment/results/metric-catalog.h"
#include "../../model/analysis/exactness.h"
#include "latency.h"
#include "metrics.h"
#include "network.h"

#include "ns3/fiwi-network.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::fairhetnet
{
namespace
{

constexpr const char* PLANNED = "planned_";
/// As many as a table of periods can have rows, with room for its last period.
constexpr size_t MOST_KEPT_WAITS = 1'000'000 + MOST_USERS;

/// In the table `latencies`. The caching phase names no file, and its latencies are means.
constexpr size_t FILE_COLUMN = 3;
constexpr size_t LATENCY_COLUMN = 6;

/// One user's latency in one period.
struct Wait
{
    double totalS{NAN};
    double accessS{NAN};
    double backhaulS{NAN};
};

std::vector<MetricInfo>
DescribeLatencyMetrics(const std::string& prefix)
{
    constexpr Unit time = Unit::SECONDS;
    std::vector<MetricInfo> metrics{
        {prefix + "total_latency_s",
         "Total latency",
         time,
         "Sum of the users' latencies in a period, unweighted"},
        {prefix + "access_latency_s", "Total latency, access", time, "Its part on the access"},
        {prefix + "backhaul_latency_s",
         "Total latency, backhaul",
         time,
         "Its part on the backhaul"},
        {prefix + "largest_latency_s",
         "Largest latency",
         time,
         "Latency of a period's slowest user"},
        {prefix + "latency_jain",
         "Jain's index of latency",
         Unit::NONE,
         "Jain's index of the users' latencies in a period"},
    };
    if (prefix.empty())
    {
        metrics.push_back(
            {"latency_deviation_max",
             "Latency against model",
             Unit::RATIO,
             "Greatest relative difference of a user's latency in a period from the model's"});
    }
    return metrics;
}

const MetricDeclaration PLANNED_LATENCY_METRICS(MetricGroup::PLANNED,
                                                DescribeLatencyMetrics(PLANNED));
const MetricDeclaration MEASURED_LATENCY_METRICS(MetricGroup::MEASURED, DescribeLatencyMetrics(""));

Metrics
SummarisePeriod(const std::vector<Wait>& waits, const std::string& prefix)
{
    std::vector<double> totalsS;
    Wait sum{0, 0, 0};
    for (const Wait& wait : waits)
    {
        totalsS.push_back(wait.totalS);
        sum = {sum.totalS + wait.totalS,
               sum.accessS + wait.accessS,
               sum.backhaulS + wait.backhaulS};
    }
    return {{prefix + "total_latency_s", sum.totalS},
            {prefix + "access_latency_s", sum.accessS},
            {prefix + "backhaul_latency_s", sum.backhaulS},
            {prefix + "largest_latency_s", *std::max_element(totalsS.begin(), totalsS.end())},
            {prefix + "latency_jain", JainIndex(totalsS)}};
}

/// Gathers completed requests into periods: a user's n-th request belongs to the n-th.
class PeriodLog
{
  public:
    explicit PeriodLog(size_t users)
        : m_users(users)
    {
    }

    void Add(const RequestRecord& record)
    {
        const DelayParts& parts = record.parts;
        const Wait wait{record.delayS,
                        parts[ACCESS_QUEUEING] + parts[ACCESS_TRANSMISSION],
                        parts[BACKHAUL_QUEUEING] + parts[BACKHAUL_TRANSMISSION]};
        if (const size_t row = record.request * m_users + record.user; row < MOST_KEPT_WAITS)
        {
            m_waits.resize(std::max(m_waits.size(), row + 1));
            m_waits[row] = wait;
        }
        std::vector<Wait>& period = m_open[record.request];
        period.push_back(wait);
        if (period.size() == m_users)
        {
            for (const auto& [key, value] : SummarisePeriod(period, ""))
            {
                m_sums[key] += value;
            }
            ++m_periods;
            m_open.erase(record.request);
        }
    }

    void Report(OptimizerResult& result) const
    {
        for (const auto& [key, sum] : m_sums)
        {
            result.metrics[key] = sum / m_periods;
        }
        if (!m_open.empty())
        {
            result.notes.emplace_back("The measured latencies of periods leave out those in which "
                                      "a request did not end.");
        }
        if (const auto table = result.tables.find("latencies"); table != result.tables.end())
        {
            Compare(table->second, result.metrics);
        }
    }

  private:
    void Compare(ResultTable& table, Metrics& metrics) const
    {
        table.columns.insert(table.columns.end(), {"latency_s", "access_s", "backhaul_s"});
        for (size_t index = 0; index < table.rows.size(); ++index)
        {
            std::vector<double>& row = table.rows[index];
            const Wait wait = index < m_waits.size() ? m_waits[index] : Wait();
            row.insert(row.end(), {wait.totalS, wait.accessS, wait.backhaulS});
            const double deviation = std::abs(wait.totalS / row[LATENCY_COLUMN] - 1);
            if (!std::isnan(row[FILE_COLUMN]) && std::isfinite(deviation))
            {
                metrics["latency_deviation_max"] =
                    std::max(metrics["latency_deviation_max"], deviation);
            }
        }
    }

    size_t m_users;
    std::vector<Wait> m_waits; ///< by period, then user
    std::map<uint32_t, std::vector<Wait>> m_open;
    Metrics m_sums;
    double m_periods{0};
};

void
LogRequest(std::shared_ptr<PeriodLog> log, const RequestRecord& record)
{
    log->Add(record);
}

/// The model's latency is a file delay only for stored downloads that never wait for one another.
void
PredictFileDelay(const Snapshot& snapshot,
                 const Solution& solution,
                 Phase phase,
                 OptimizerResult& result)
{
    const Transport& transport = snapshot.transport;
    const Traffic& traffic = snapshot.traffic;
    const bool unhindered = phase == Phase::DELIVERY
                                ? traffic.pattern == Traffic::Pattern::PERIODIC &&
                                      traffic.requestRate == 0 && transport.shareFetches
                                : traffic.pattern == Traffic::Pattern::ISOLATED &&
                                      snapshot.access.fading == Fading::ERGODIC;
    // The model rates both hops by one kind of fading.
    if (unhindered && transport.forwarding == Forwarding::STORE_AND_FORWARD &&
        (snapshot.backhaul.value().fading == Fading::ERGODIC) == (phase == Phase::CACHING))
    {
        const bool exact = IsExact(snapshot,
                                   PlannedLinks(snapshot, ToPlan(solution)),
                                   {Assumption::NO_OVERHEADS,
                                    Assumption::STEADY_RATES,
                                    Assumption::PLANNED_CACHES,
                                    Assumption::AMPLE_BUFFERS});
        result.metrics["predicted_file_delay_s"] =
            result.metrics["planned_total_latency_s"] / static_cast<double>(snapshot.users.size());
        result.natures["predicted_file_delay_s"] = NatureName(exact);
    }
}

} // namespace

void
AddPlannedLatencies(const Snapshot& snapshot,
                    const Problem& problem,
                    const Solution& solution,
                    OptimizerResult& result)
{
    const bool delivery = problem.phase == Phase::DELIVERY;
    const auto cellOrEmpty = [](double value) { return std::isfinite(value) ? value : NAN; };
    ResultTable& table = result.tables["latencies"];
    table.columns = {"period",
                     "user",
                     "cell",
                     "file",
                     "weight",
                     "planned_rate_bps",
                     "planned_latency_s",
                     "planned_access_s",
                     "planned_backhaul_s"};
    std::vector<Wait> waits;
    double hits = 0;
    for (const UserLatency& latency : ComputeLatencies(problem, solution))
    {
        const uint32_t user = waits.size();
        waits.push_back({latency.GetTotalS(), latency.accessS, latency.backhaulS});
        hits += latency.backhaulS == 0 ? 1 : 0;
        table.rows.push_back({0,
                              1.0 * user,
                              1.0 * solution.servingCell[user],
                              delivery ? 1.0 * problem.users[user].request : NAN,
                              problem.users[user].weight,
                              latency.rateBps,
                              cellOrEmpty(latency.GetTotalS()),
                              cellOrEmpty(latency.accessS),
                              cellOrEmpty(latency.backhaulS)});
    }
    result.metrics.merge(SummarisePeriod(waits, PLANNED));
    if (delivery)
    {
        // With the requests known, the hit ratio is theirs rather than the popularity's.
        result.metrics["planned_hit_ratio"] = hits / static_cast<double>(waits.size());
    }
    PredictFileDelay(snapshot, solution, problem.phase, result);
}

System::Measurement
WatchLatencies(const Network& network, bool changing)
{
    const auto log = std::make_shared<PeriodLog>(network.GetUsers().size());
    for (const fiwi::User& user : network.GetUsers())
    {
        user.client->TraceConnectWithoutContext("Completed", MakeBoundCallback(LogRequest, log));
    }
    const bool overlap = network.GetService()->GetTransport().forwarding == Forwarding::CUT_THROUGH;
    return [log, changing, overlap](OptimizerResult& result) {
        log->Report(result);
        if (overlap)
        {
            result.warnings.push_back(
                {"stages overlap",
                 {"access_latency_s", "backhaul_latency_s"},
                 "Under cut-through a file crosses backhaul and access at once, and the measured "
                 "parts count each moment for only one of them. To set them against the planned "
                 "parts, use --forwarding=store-and-forward."});
        }
        if (changing)
        {
            result.metrics.erase("latency_deviation_max");
        }
    };
}

} // namespace ns3::fiwi::fairhetnet
