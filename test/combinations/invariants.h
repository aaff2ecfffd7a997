// SPDX-License-Identifier: GPL-2.0-only
#pragma once
// What must hold for the metrics of any one run.

#include "trial.h"

#include <cmath>

namespace ns3::fiwi::test
{

/// 1 where a greater objective is better, and else -1.
inline double
ObjectiveSign(const Options& options)
{
    return Meets(options, POWER_CACHE) ? 1 : -1;
}

inline void
CheckNumbersAreFinite(const Trial& run)
{
    std::map<std::string, std::string> texts{{"the table", run.program.out}};
    for (const auto& file : std::filesystem::directory_iterator(run.Path("")))
    {
        if (file.path().extension() == ".csv" || file.path().extension() == ".json")
        {
            texts[file.path().filename()] = run.Read(file.path().filename());
        }
    }
    for (auto& [name, text] : texts)
    {
        for (char& letter : text)
        {
            const int lower = std::tolower(static_cast<unsigned char>(letter));
            letter = std::islower(lower) != 0 || lower == '_' ? lower : ' ';
        }
        text.insert(0, " ").append(" ");
        run.Expect("numbers are finite",
                   text.find(" nan ") == std::string::npos &&
                       text.find(" inf ") == std::string::npos,
                   name);
    }
}

inline void
CheckObjective(const Trial& run)
{
    if (run.Has("objective objective_bound") && run.ValueOr("infeasible_plans", 0) == 0)
    {
        const double gain =
            ObjectiveSign(run.options) * (run["objective"] - run["objective_bound"]);
        run.Expect("no plan beats the bound", gain <= 1e-8 * std::abs(run["objective"]), gain);
    }
}

inline void
CheckCounts(const Trial& run)
{
    const double requests = run["requests"];
    const double ended = run["completed_requests"];
    const double open = run["unfinished_requests"];
    run.Expect("a request hits or misses", run["hits"] + run["misses"] == requests, requests);
    if (run["warmup_s"] == 0)
    {
        run.Expect("cells and users count the same requests",
                   ended <= requests && requests <= ended + open,
                   requests,
                   ended,
                   open);
    }
    const bool lossy = Meets(run.options, "network") &&
                       run.options.at("network").find("lossy.toml") != std::string::npos;
    if (Meets(run.options, UNCHANGING + " !" + HETNET) && !lossy)
    {
        run.Expect("a steady network drops nothing", run["dropped_packets"] == 0);
    }
    if (run.details.at("notes").dump().find("stalled") != std::string::npos)
    {
        run.Expect("a stalled run has open requests", open > 0);
    }
    if (run.ValueOr("unstable", 1) == 0 && ended > 200)
    {
        run.Expect("no requests pile up in a stable network", open < 0.15 * ended, open, ended);
    }
}

/// The sum of a column of a CSV file, over the rows in which another holds one of these texts.
inline double
SumOfColumn(const std::string& csv, const std::string& column, const std::string& where)
{
    const std::vector<std::string> lines = WordsOf(csv, '\n');
    const std::vector<std::string> head = WordsOf(lines.at(0), ',');
    double sum = 0;
    for (size_t line = 1; line < lines.size(); ++line)
    {
        Options row;
        for (const std::string& cell : WordsOf(lines[line], ','))
        {
            row.emplace(head.at(row.size()), cell);
        }
        sum += Meets(row, where) && !row[column].empty() ? std::stod(row[column]) : 0;
    }
    return sum;
}

inline void
CheckCapacities(const Trial& run)
{
    const Options& options = run.options;
    const double seconds = run["duration_s"];
    const double bps = run["throughput_bps"];
    const double utilization = run.ValueOr("backhaul_utilization", 0);
    run.Expect("the backhaul is at most full", utilization <= 1 + 1e-6, utilization);

    // Frames that were under way when the measurement began count in full.
    const double slackBps = 40 * 8 * NumberOf(options, "packetSize", 1460) * run["train"] / seconds;
    if (Meets(options, UNCHANGING + " !interference !periods") && run.Has("planned_throughput_bps"))
    {
        const double plannedBps = run["planned_throughput_bps"];
        run.Expect("radios keep to their rates",
                   bps <= 1.0001 * plannedBps + slackBps,
                   bps,
                   plannedBps);
    }
    if (Meets(options, "pon !shareFetches=true !network !routing") &&
        run["completed_requests"] > 500)
    {
        const std::map<std::string, double> lineBps{{"ideal", NumberOf(options, "backhaul")},
                                                    {"gpon", 2.48832e9},
                                                    {"xgpon", 9.95328e9},
                                                    {"xgspon", 9.95328e9},
                                                    {"epon", 1e9},
                                                    {"10gepon", 1e10}};
        const double feederBps = NumberOf(options, "trees", 1) * lineBps.at(options.at("pon"));
        const double missBps = bps * (1 - run["byte_hit_ratio"]);
        run.Expect("misses fit the feeders", missBps <= 1.02 * feederBps + slackBps, missBps);
    }
    if (Meets(options, "periods !backhaulLink") && run.Has("backhaul_latency_s backhaul_bytes") &&
        run["warmup_s"] == 0)
    {
        const double busyS = utilization * seconds / NumberOf(options, "periods");
        run.Expect("the backhaul is busy only while files are on it",
                   run["backhaul_latency_s"] >= 0.99 * busyS,
                   run["backhaul_latency_s"],
                   busyS);
    }

    const std::map<std::string, std::pair<double, double>> cellAndMacroW{
        {"quickstart", {7, 0}},
        {"fiwi-ofdma", {7, 0}},
        {"fiwi-mmwave", {8, 0}},
        {"multicell-ofdma", {15, 0}},
        {"cache-buffer", {1, 40}},
        {"fair-hetnet", {2, 40}}};
    const auto [cellW, macroW] = cellAndMacroW.at(options.at("scenario"));
    const double budgetJ = (NumberOf(options, "cells") * cellW + macroW) * seconds;
    const double cellsJ =
        run["energy_j"] - SumOfColumn(run.Read("nodes.csv"), "energy_j", "role=relay");
    run.Expect("cells keep to their power",
               cellsJ >= -1e-6 * budgetJ && cellsJ <= (1 + 1e-6) * budgetJ,
               cellsJ,
               budgetJ);
}

inline void
CheckNodesAndLinks(const Trial& run)
{
    const std::string nodes = run.Read("nodes.csv");
    const std::string links = run.Read("links.csv");
    // Beside a `stage`, bytes are those of the first period.
    if (links.find(",stage,") == std::string::npos)
    {
        const double sent = SumOfColumn(links, "bytes", "from=origin|mirror");
        run.Expect("links carry what the origins send", sent == run["origin_bytes"], sent);
    }
    const double busy = SumOfColumn(links, "utilization", "from=origin to=olt");
    run.Expect("a wire is at most full", busy >= 0 && busy <= 1 + 1e-6, busy);
    if (Meets(run.options, UNCHANGING) && run["warmup_s"] == 0)
    {
        const double answered = SumOfColumn(nodes, "hits", "");
        const double open = Meets(run.options, "!shareFetches=true !" + WIRELESS)
                                ? run["unfinished_requests"]
                                : run["misses"];
        run.Expect("one node answers each request",
                   answered <= run["requests"] && answered >= run["requests"] - open,
                   answered,
                   run["requests"]);
        run.Expect("a steady network leaves no request unserved", run["unserved_requests"] == 0);
    }
}

/// The prefix is "file_delay_" or "packet_delay_".
inline void
CheckDelays(const Trial& run, const std::string& prefix)
{
    if (!run.Has(prefix + "mean_s"))
    {
        return;
    }
    const auto delay = [&](const std::string& name) { return run[prefix + name + "_s"]; };
    const double top = (1 + 1e-9) * delay("max");
    run.Expect("quantiles are in order",
               delay("p50") <= delay("p99") && delay("p99") <= top && delay("mean") <= top,
               prefix);
    double sum = 0;
    for (const std::string& part : WordsOf("request backhaul_queueing backhaul_transmission buffer "
                                           "access_queueing access_transmission"))
    {
        run.Expect("no part of a delay is negative",
                   delay(part) > -1e-8,
                   prefix,
                   part,
                   delay(part));
        sum += delay(part);
    }
    run.Expect("a delay is the sum of its parts",
               std::abs(sum - delay("mean")) <= 1e-6 * delay("mean") + 1e-8,
               prefix,
               sum,
               delay("mean"));
}

inline void
CheckDelayBounds(const Trial& run)
{
    if (run.Has("bound_violations"))
    {
        run.Expect("no packet breaks its bounds",
                   run["bound_violations"] == 0,
                   run["bound_violations"]);
        run.Expect("violations are counted only if all timed packets were checked",
                   run["checked_packets"] > 0 && run["checked_packets"] == run["timed_packets"]);
        run.Expect("violations are of a stated bound", run.Has("packet_delay_bound_s"));
    }
    if (run.Has("packet_delay_floor_s packet_delay_bound_s packet_delay_mean_s"))
    {
        run.Expect("packet delays lie between floor and bound",
                   run["packet_delay_floor_s"] <= run["packet_delay_mean_s"] + 1e-8 &&
                       run["packet_delay_max_s"] <= run["packet_delay_bound_s"] + 1e-8);
    }
}

inline void
CheckPrediction(const Trial& run, const std::string& predicted, const std::string& measured)
{
    const double count = run["completed_requests"];
    if (!run.Has(predicted) || run.ValueOr(measured, 0) <= 0 || count < 400)
    {
        return;
    }
    // Five standard errors of a mean of log-normal sizes.
    const double presetSigma = Meets(run.options, HETNET)      ? 1.22
                               : Meets(run.options, MULTICELL) ? 0.71
                                                               : 0;
    const double sigma = NumberOf(run.options, "fileSizeSigma", presetSigma);
    const double noise = 5 * std::exp(sigma * sigma / 2) / std::sqrt(count);
    const bool exact = run.details.at("natures").value(predicted, "") == "exact";
    const bool near = std::abs(run[predicted] / run[measured] - 1) <= noise + (exact ? 0.02 : 0.25);
    run.Expect(exact ? "an exact prediction is met" : "an approximation is near, or marked",
               near || (!exact && (run.IsMarked("theory differs") || run.IsMarked("short run"))),
               predicted,
               run[predicted],
               run[measured]);
}

inline void
CheckPrecision(const Trial& run)
{
    for (const std::string& key :
         WordsOf("throughput_bps hit_ratio file_delay_mean_s packet_delay_mean_s"))
    {
        if (Meets(run.options, "precision") && run.ValueOr(key, 0) > 0)
        {
            run.Expect("the precision is met, or the run says why not",
                       run.ValueOr(key + "_ci95", INFINITY) <=
                               NumberOf(run.options, "precision") * run[key] ||
                           run.IsMarked("precision not met"),
                       key);
        }
    }
}

inline void
CheckInvariants(const Trial& run)
{
    CheckNumbersAreFinite(run);
    CheckObjective(run);
    if (run.Has("requests"))
    {
        CheckCounts(run);
        CheckCapacities(run);
        CheckNodesAndLinks(run);
        CheckDelays(run, "file_delay_");
        CheckDelays(run, "packet_delay_");
        CheckDelayBounds(run);
        CheckPrecision(run);
        CheckPrediction(run, "predicted_throughput_bps", "throughput_bps");
        CheckPrediction(run, "predicted_file_delay_s", "file_delay_mean_s");
        CheckPrediction(run, "che_hit_ratio", "hit_ratio");
    }
}

} // namespace ns3::fiwi::test
