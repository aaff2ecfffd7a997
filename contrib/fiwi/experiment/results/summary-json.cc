// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/io/json.h"
#include "../../model/problem/message.h"
#include "marks.h"
#include "result-files.h"

namespace ns3::fiwi
{

namespace
{

JsonOutput
PointJson(const CampaignResult& result, const PointResult& point)
{
    JsonOutput values = JsonOutput::Object();
    for (size_t axis = 0; axis < result.swept.size(); ++axis)
    {
        const auto number = SweptNumber(result.swept[axis], point.values[axis]);
        values.Set(result.swept[axis],
                   number ? JsonOutput(*number) : JsonOutput(point.values[axis]));
    }
    return values;
}

JsonOutput
StartEntry(const std::string& optimizer, const JsonOutput& point)
{
    return JsonOutput::Object().Set("optimizer", optimizer).Set("point", point);
}

JsonOutput
WithEstimates(JsonOutput entry,
              uint32_t runs,
              const Estimates& estimates,
              const std::vector<MetricInfo>& order)
{
    entry.Set("runs", runs);
    for (const MetricInfo& metric : order)
    {
        const auto found = estimates.find(metric.key);
        if (found == estimates.end())
        {
            continue;
        }
        const Estimate& estimate = found->second;
        entry.Set(metric.key, estimate.mean);
        if (estimate.halfWidth)
        {
            entry.Set(metric.key + "_ci95", *estimate.halfWidth);
        }
        if (estimate.runs < runs)
        {
            entry.Set(metric.key + "_runs", estimate.runs);
        }
    }
    return entry;
}

JsonOutput
TextsJson(const std::set<std::string>& texts)
{
    return JsonOutput::Array(texts, [](const std::string& text) { return text; });
}

JsonOutput
NoteJson(const CountedNote& note)
{
    JsonOutput json = JsonOutput::Object();
    json.Set("text",
             note.numbersVary
                 ? Message(note.text, " (the numbers vary, and are those of run ", note.rngRun, ")")
                 : note.text)
        .Set("runs", note.runs);
    if (!note.mark.empty())
    {
        json.Set("mark", note.mark).Set("keys", TextsJson(note.keys));
    }
    return json;
}

JsonOutput
DifferenceJson(const PairedDifference& pair,
               const JsonOutput& point,
               const std::vector<MetricInfo>& order)
{
    JsonOutput entry = StartEntry(pair.optimizer, point).Set("baseline", pair.baseline);
    if (!pair.notes.empty())
    {
        entry.Set("marks", TextsJson(MarksIn(pair.notes)));
    }
    return WithEstimates(entry, pair.runs, pair.metrics, order);
}

JsonOutput
WithDetails(JsonOutput entry, const OptimizerSummary& summary)
{
    JsonOutput natures = JsonOutput::Object();
    for (const auto& [key, nature] : summary.natures)
    {
        natures.Set(key, nature);
    }
    return entry.Set("solver_seconds", summary.solverSeconds)
        .Set("natures", natures)
        .Set("notes", JsonOutput::Array(summary.notes, NoteJson));
}

JsonOutput
FailuresJson(const CampaignResult& result)
{
    JsonOutput failures = JsonOutput::Array();
    for (const FailedRun& failure : result.failures)
    {
        failures.Append(JsonOutput::Object()
                            .Set("point", PointJson(result, result.points[failure.point]))
                            .Set("run", failure.rngRun)
                            .Set("cause", failure.cause)
                            .Set("command", failure.command));
    }
    return failures;
}

} // namespace

std::string
FormatSummaryJson(const CampaignResult& result)
{
    const std::vector<MetricInfo> order = MetricsOf(result);
    JsonOutput results = JsonOutput::Array();
    JsonOutput details = JsonOutput::Array();
    JsonOutput differences = JsonOutput::Array();
    for (const PointResult& point : result.points)
    {
        const JsonOutput values = PointJson(result, point);
        for (const OptimizerSummary& summary : point.optimizers)
        {
            const JsonOutput entry = StartEntry(summary.optimizer, values);
            results.Append(WithEstimates(entry, summary.runs, summary.metrics, order));
            details.Append(WithDetails(entry, summary));
        }
        for (const PairedDifference& pair : point.differences)
        {
            if (result.runs > 1)
            {
                differences.Append(DifferenceJson(pair, values, order));
            }
        }
    }
    return JsonOutput::Object()
        .Set("format", 1)
        .Set("version", FIWI_VERSION)
        .Set("ns3", FIWI_NS3_RELEASE)
        .Set("results", std::move(results))
        .Set("differences", std::move(differences))
        .Set("details", std::move(details))
        .Set("failed_runs", FailuresJson(result))
        .Dump(true);
}

} // namespace ns3::fiwi
