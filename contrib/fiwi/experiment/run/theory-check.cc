// SPDX-License-Identifier: GPL-2.0-only
#include "theory-check.h"

#include "../../model/analysis/exactness.h"
#include "../../model/io/quantity.h"
#include "../../model/problem/message.h"

#include <cmath>

namespace ns3::fiwi
{

namespace
{

void
CheckStability(OptimizerResult& result)
{
    Metrics& metrics = result.metrics;
    if (metrics.count("unstable") > 0 && metrics["unstable"] > 0)
    {
        return;
    }
    std::string note = "Requests came faster than they ended, so the delays measured grow with the "
                       "length of the run.";
    // A network that is only filling up has not had the time to prove theory wrong.
    const auto predicted = metrics.find("predicted_file_delay_s");
    if (predicted != metrics.end() && metrics["duration_s"] > 10 * predicted->second)
    {
        note += " Theory calls the network stable and is wrong, so its predictions are left out.";
        for (const char* key : {"unstable", "predicted_throughput_bps", "predicted_file_delay_s"})
        {
            metrics.erase(key);
            result.natures.erase(key);
        }
    }
    result.warnings.push_back({"growing backlog", {"unstable", "*file_delay_*"}, note});
}

void
CheckPrediction(const std::string& predicted, const std::string& measured, OptimizerResult& result)
{
    if (result.metrics.count(predicted) == 0 || result.intervals.count(measured) == 0)
    {
        return;
    }
    const bool exact = result.natures[predicted] == NatureName(true);
    const double value = result.metrics.at(measured);
    const double distance = std::abs(result.metrics.at(predicted) - value);
    if (value > 0 && distance > 3 * result.intervals.at(measured) + (exact ? 0.02 : 0.2) * value)
    {
        result.warnings.push_back(
            {"theory differs",
             {predicted, measured},
             Message(exact ? "The exact " : "The approximate ",
                     predicted,
                     " is ",
                     FormatQuantity(distance / value, Unit::RATIO, 2),
                     " off what packets measured, far outside their interval. ",
                     exact ? "The run is too short, or the model misses something."
                           : "Its model does not fit this network.")});
    }
}

} // namespace

void
CheckTheory(bool backlogGrows, OptimizerResult& result)
{
    if (backlogGrows)
    {
        CheckStability(result);
        return;
    }
    CheckPrediction("predicted_throughput_bps", "throughput_bps", result);
    CheckPrediction("predicted_file_delay_s", "file_delay_mean_s", result);
    CheckPrediction("che_hit_ratio", "hit_ratio", result);
}

} // namespace ns3::fiwi
