// SPDX-License-Identifier: GPL-2.0-only
#include "problem-json.h"

#include "../../model/io/problem-file.h"
#include "../../model/problem/input-limits.h"
#include "../../model/problem/message.h"

namespace ns3::fiwi::cachebuffer
{

namespace
{

/// Within these, no product or quotient in the solvers leaves the range of a double.
constexpr double LEAST_QUANTITY = 1e-30;
constexpr double MOST_QUANTITY = 1e30;
/// A cheaper link would need an SNR beyond that range.
constexpr double LEAST_COST = 1e-3;
/// What ns-3's clock can hold.
constexpr double LEAST_TIME_S = 1e-9;
constexpr double MOST_TIME_S = 1e9;

double
ReadPositive(const JsonInput& value, double least, double most = MOST_QUANTITY)
{
    value.Positive();
    return value.Number(least, most);
}

double
ReadZeroOrPositive(const JsonInput& value, double least, double most = MOST_QUANTITY)
{
    return value.Number(0) == 0 ? 0 : ReadPositive(value, least, most);
}

} // namespace

Problem
ReadProblem(const JsonInput& file)
{
    Problem problem;
    problem.catalog =
        ReadProblemHead(file, {"bandwidth_hz", "buffer_turnover_s", "macro_access_cost", "cells"});
    problem.bandwidthHz = ReadPositive(file["bandwidth_hz"], 1);
    problem.turnoverS = ReadZeroOrPositive(file["buffer_turnover_s"], LEAST_TIME_S, MOST_TIME_S);
    problem.macroAccessCost = ReadZeroOrPositive(file["macro_access_cost"], LEAST_COST);
    for (const JsonInput& cell : file["cells"].Items(1, limits::CELLS - 1))
    {
        cell.AllowOnly({"storage_bits", "access_cost", "fronthaul_cost"});
        problem.picos.push_back({ReadZeroOrPositive(cell["storage_bits"], LEAST_QUANTITY),
                                 ReadZeroOrPositive(cell["access_cost"], LEAST_COST),
                                 ReadPositive(cell["fronthaul_cost"], LEAST_COST)});
    }
    RequireTractable(problem.picos.size(), problem.catalog.GetCount());
    return problem;
}

JsonOutput
WriteProblem(const Problem& problem)
{
    const auto writeCell = [](const Pico& pico) {
        return JsonOutput::Object()
            .Set("storage_bits", pico.storageBits)
            .Set("access_cost", pico.accessCost)
            .Set("fronthaul_cost", pico.fronthaulCost);
    };
    return StartProblemFile(KIND, problem.catalog)
        .Set("bandwidth_hz", problem.bandwidthHz)
        .Set("buffer_turnover_s", problem.turnoverS)
        .Set("macro_access_cost", problem.macroAccessCost)
        .Set("cells", JsonOutput::Array(problem.picos, writeCell));
}

std::vector<PicoChoice>
ReadChoices(const JsonInput& file, const Problem& problem)
{
    file.AllowOnly({"cells", "objective", "bound", "seconds"});
    std::vector<PicoChoice> choices;
    for (const JsonInput& cell : file["cells"].Items(problem.picos.size(), problem.picos.size()))
    {
        cell.AllowOnly({"fraction", "fronthaul_hz"});
        choices.push_back({cell["fraction"].Numbers(0, 1), cell["fronthaul_hz"].Number(0)});
        FIWI_FAIL_IF(cell["fraction"],
                     choices.back().fraction.size() != problem.catalog.GetCount(),
                     "has " << choices.back().fraction.size()
                            << " numbers; give one for each of the " << problem.catalog.GetCount()
                            << " files");
    }
    return choices;
}

JsonOutput
WriteChoices(const std::vector<PicoChoice>& choices)
{
    const auto writeCell = [](const PicoChoice& choice) {
        return JsonOutput::Object()
            .Set("fraction", choice.fraction)
            .Set("fronthaul_hz", choice.fronthaulHz);
    };
    return JsonOutput::Object().Set("cells", JsonOutput::Array(choices, writeCell));
}

} // namespace ns3::fiwi::cachebuffer
