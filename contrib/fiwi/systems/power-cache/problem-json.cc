// SPDX-License-Identifier: GPL-2.0-only
#include "problem-json.h"

#include "../../model/io/problem-file.h"
#include "../../model/problem/input-limits.h"
#include "../../model/problem/message.h"

namespace ns3::fiwi::powercache
{

Problem
ReadProblem(const JsonInput& file)
{
    Problem problem;
    problem.catalog = ReadProblemHead(file,
                                      {"backhaul_bps",
                                       "subchannel_hz",
                                       "subchannels",
                                       "amplifier_factor",
                                       "cache_w_per_bit",
                                       "cells"});
    problem.backhaulBps = file["backhaul_bps"].Number(0);
    problem.subchannelHz = file["subchannel_hz"].Positive(1e15);
    problem.subchannels = file["subchannels"].Integer(1, limits::SUBCARRIERS);
    problem.amplifierFactor = file["amplifier_factor"].Number(1e-6, 1e6);
    problem.cacheWPerBit = file["cache_w_per_bit"].Number(0);
    size_t users = 0;
    for (const JsonInput& cell : file["cells"].Items(1, limits::CELLS))
    {
        cell.AllowOnly({"power_w", "storage_bits", "snr_per_w"});
        problem.cells.push_back({cell["power_w"].Number(0),
                                 cell["storage_bits"].Number(0),
                                 cell["snr_per_w"].Numbers(0)});
        users += problem.cells.back().snrPerW.size();
    }
    FIWI_FAIL_IF(file["cells"],
                 users > limits::USERS,
                 "has " << users << " users; give at most " << limits::USERS);
    return problem;
}

JsonOutput
WriteProblem(const Problem& problem)
{
    const auto writeCell = [](const Cell& cell) {
        return JsonOutput::Object()
            .Set("power_w", cell.powerW)
            .Set("storage_bits", cell.storageBits)
            .Set("snr_per_w", cell.snrPerW);
    };
    return StartProblemFile(KIND, problem.catalog)
        .Set("backhaul_bps", problem.backhaulBps)
        .Set("subchannel_hz", problem.subchannelHz)
        .Set("subchannels", problem.subchannels)
        .Set("amplifier_factor", problem.amplifierFactor)
        .Set("cache_w_per_bit", problem.cacheWPerBit)
        .Set("cells", JsonOutput::Array(problem.cells, writeCell));
}

Solution
ReadSolution(const JsonInput& file, const Problem& problem)
{
    Solution solution;
    for (const JsonInput& cell : file["cells"].Items(problem.cells.size(), problem.cells.size()))
    {
        cell.AllowOnly({"cached", "power_w"});
        const size_t users = problem.cells[solution.cells.size()].snrPerW.size();
        std::vector<double> powerW = cell["power_w"].Numbers(0);
        FIWI_FAIL_IF(cell["power_w"],
                     powerW.size() != users,
                     "has " << powerW.size() << " powers; give one for each of " << users
                            << " users");
        solution.cells.push_back(
            {cell["cached"].Indices(problem.catalog.GetCount()), std::move(powerW)});
    }
    return solution;
}

JsonOutput
WriteSolution(const Solution& solution)
{
    const auto writeCell = [](const CellSolution& cell) {
        return JsonOutput::Object().Set("cached", cell.cached).Set("power_w", cell.powerW);
    };
    return JsonOutput::Object().Set("cells", JsonOutput::Array(solution.cells, writeCell));
}

} // namespace ns3::fiwi::powercache
