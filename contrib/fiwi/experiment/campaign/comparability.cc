// SPDX-License-Identifier: GPL-2.0-only
#include "comparability.h"

#include "../../model/io/quantity.h"
#include "../../model/problem/message.h"
#include "../results/marks.h"
#include "../run/run-settings.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// Adds a note that holds for all of a summary's runs.
void
NoteOnSummary(OptimizerSummary& summary,
              const std::string& text,
              const std::string& mark = "",
              const std::set<std::string>& keys = {})
{
    summary.notes.push_back({text, summary.runs, mark, keys, text});
}

bool
IsLeftToAuto(const Settings& settings, const std::string& key)
{
    if (key == "request_rate")
    {
        const auto& overrides = settings.GetOverrides();
        return NeedsRequestRate(settings) &&
               std::none_of(overrides.begin(), overrides.end(), [](const auto& entry) {
                   return entry.first.find("Workload::RequestRate") != std::string::npos;
               });
    }
    if (key == "duration_s")
    {
        // The time that a finite workload takes is a result, not a choice.
        return !settings.Has("duration") && !settings.Has("periods") && !settings.Has("trace");
    }
    return !settings.Has(key == "warmup_s" ? "warmup" : key);
}

/// The values of one metric that a setting can leave to `auto`.
struct AutoChoice
{
    AutoChoice(const CampaignPlan& plan, CampaignResult& result, const std::string& key)
    {
        for (size_t point = 0; point < result.points.size(); ++point)
        {
            for (OptimizerSummary& summary : result.points[point].optimizers)
            {
                if (const auto metric = summary.metrics.find(key); metric != summary.metrics.end())
                {
                    least = std::min(least, metric->second.mean);
                    most = std::max(most, metric->second.mean);
                    if (IsLeftToAuto(plan.points[point].settings, key))
                    {
                        chosenFor.push_back(&summary);
                    }
                }
            }
        }
    }

    bool Differs() const
    {
        return !chosenFor.empty() && most - least > 1e-6 * most;
    }

    std::string Range(Unit unit) const
    {
        const std::string from = FormatQuantity(least, unit, 4);
        return Differs() ? from + " to " + FormatQuantity(most, unit, 4) : from;
    }

    double least{INFINITY};
    double most{0};
    std::vector<OptimizerSummary*> chosenFor;
};

void
NoteRequestRate(const CampaignPlan& plan, CampaignResult& result)
{
    const AutoChoice rate(plan, result, "request_rate");
    if (rate.chosenFor.empty())
    {
        return;
    }
    result.autoValues["request_rate"] = "request rate " + rate.Range(Unit::NONE);
    const std::string chose = Message("auto chose the request rate: ",
                                      rate.Range(Unit::NONE),
                                      " per user and second",
                                      result.runs > 1 ? ", as a mean over the runs" : "",
                                      ". It depends on the network and on which optimizers run");
    for (OptimizerSummary* summary : rate.chosenFor)
    {
        if (!rate.Differs())
        {
            NoteOnSummary(*summary, chose + ". Give --requestRate to compare with other commands.");
            continue;
        }
        NoteOnSummary(*summary,
                      chose + ", so the points meet different traffic. Give --requestRate to "
                              "compare them.",
                      UNEQUAL_RATES_MARK,
                      {"request_rate",
                       "offered_load",
                       "predicted_*",
                       "throughput_bps",
                       "backhaul_utilization",
                       "*energy_j",
                       "*file_delay*",
                       "*packet_delay*"});
    }
}

/// These change how precise the metrics are, not what they estimate, so they mark none.
void
NoteRunLengths(const CampaignPlan& plan, CampaignResult& result)
{
    std::vector<std::string> ranges;
    std::set<OptimizerSummary*> concerned;
    for (const auto& [key, name] :
         {std::pair("duration_s", "duration "), {"warmup_s", "warm-up "}, {"train", "train "}})
    {
        if (const AutoChoice choice(plan, result, key); choice.Differs())
        {
            const Unit unit = std::string(key) == "train" ? Unit::NONE : Unit::SECONDS;
            ranges.push_back(result.autoValues[key] = name + choice.Range(unit));
            concerned.insert(choice.chosenFor.begin(), choice.chosenFor.end());
        }
    }
    for (OptimizerSummary* summary : concerned)
    {
        NoteOnSummary(*summary, "auto chose for each result: " + Join(ranges) + ".");
    }
}

OptimizerSummary&
SummaryNamed(PointResult& point, const std::string& optimizer)
{
    return *std::find_if(point.optimizers.begin(), point.optimizers.end(), [&](const auto& one) {
        return one.optimizer == optimizer;
    });
}

/// The metrics by which one plan is called better than another.
bool
RanksPlans(const std::string& key)
{
    return Concerns({"objective", "optimality_gap", "*throughput_bps", "*delay*", "*latency*"},
                    key);
}

/**
 * A mean that lacks an optimizer's hard deployments may beat another's over all of them. It is
 * withheld if it ranks the two otherwise than the runs that both have.
 */
void
WithholdMisleadingMeans(PointResult& point)
{
    std::map<OptimizerSummary*, std::set<std::string>> withheld;
    for (const PairedDifference& pair : point.differences)
    {
        OptimizerSummary& one = SummaryNamed(point, pair.optimizer);
        OptimizerSummary& other = SummaryNamed(point, pair.baseline);
        for (const auto& [key, paired] : pair.metrics)
        {
            const Estimate& mine = one.metrics.at(key);
            const Estimate& theirs = other.metrics.at(key);
            const double apart = mine.mean - theirs.mean;
            const double rounding = 1e-9 * std::abs(theirs.mean);
            if (paired.runs == std::max(mine.runs, theirs.runs) || std::abs(apart) <= rounding ||
                (apart > 0 ? paired.mean : -paired.mean) > rounding || !RanksPlans(key))
            {
                continue;
            }
            if (mine.runs <= theirs.runs)
            {
                withheld[&one].insert(key);
            }
            if (theirs.runs <= mine.runs)
            {
                withheld[&other].insert(key);
            }
        }
    }
    for (const auto& [summary, keys] : withheld)
    {
        for (const std::string& key : keys)
        {
            summary->metrics.erase(key);
        }
        NoteOnSummary(*summary,
                      "No mean is given of " + Join(keys) +
                          ": some runs lack a value, and the others' mean would rank the "
                          "optimizers wrongly. See differences.csv and runs.csv.",
                      PARTIAL_MEAN_MARK,
                      keys);
    }
}

void
WarnOfPartialMeans(uint32_t runs, OptimizerSummary& summary)
{
    std::set<std::string> keys;
    for (const auto& [key, estimate] : summary.metrics)
    {
        // A curve is drawn only as far as every run reaches, and no unchecked packets means none.
        if (estimate.runs < runs && key.find(':') == std::string::npos &&
            key != "unchecked_packets")
        {
            keys.insert(key);
        }
    }
    if (!keys.empty())
    {
        NoteOnSummary(summary,
                      "Some runs lack a metric. Its mean is of the others alone, which may be the "
                      "easier ones.",
                      PARTIAL_MEAN_MARK,
                      keys);
    }
}

} // namespace

void
CheckComparability(const CampaignPlan& plan, CampaignResult& result)
{
    NoteRequestRate(plan, result);
    NoteRunLengths(plan, result);
    for (PointResult& point : result.points)
    {
        WithholdMisleadingMeans(point);
        for (OptimizerSummary& summary : point.optimizers)
        {
            WarnOfPartialMeans(result.runs, summary);
        }
        for (PairedDifference& pair : point.differences)
        {
            for (const std::string& side : {pair.optimizer, pair.baseline})
            {
                const std::vector<CountedNote>& notes = SummaryNamed(point, side).notes;
                std::copy_if(notes.begin(),
                             notes.end(),
                             std::back_inserter(pair.notes),
                             [](const CountedNote& note) { return !note.mark.empty(); });
            }
        }
    }
}

} // namespace ns3::fiwi
