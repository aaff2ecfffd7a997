// SPDX-License-Identifier: GPL-2.0-only
#include "problem-json.h"

#include "../../model/io/catalog-json.h"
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
    if (users > limits::USERS)
    {
        file["cells"].Fail(Message("has ", users, " users; give at most ", limits::USERS));
    }
    return problem;
}

JsonOutput
WriteProblem(const Problem& problem)
{
    JsonOutput cells = JsonOutput::Array();
    for (const Cell& cell : problem.cells)
    {
        cells.Append(JsonOutput::Object()
                         .Set("power_w", cell.powerW)
                         .Set("storage_bits", cell.storageBits)
                         .Set("snr_per_w", cell.snrPerW));
    }
    JsonOutput file = StartProblemFile(KIND, problem.catalog);
    file.Set("backhaul_bps", problem.backhaulBps)
        .Set("subchannel_hz", problem.subchannelHz)
        .Set("subchannels", problem.subchannels)
        .Set("amplifier_factor", problem.amplifierFactor)
        .Set("cache_w_per_bit", problem.cacheWPerBit)
        .Set("cells", std::move(cells));
    return file;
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
        if (powerW.size() != users)
        {
            cell["power_w"].Fail(
                Message("has ", powerW.size(), " powers; give one for each of ", users, " users"));
        }
        solution.cells.push_back(
            {cell["cached"].Indices(problem.catalog.GetCount()), std::move(powerW)});
    }
    return solution;
}

JsonOutput
WriteSolution(const Solution& solution)
{
    JsonOutput cells = JsonOutput::Array();
    for (const CellSolution& cell : solution.cells)
    {
        cells.Append(JsonOutput::Object().Set("cached", cell.cached).Set("power_w", cell.powerW));
    }
    JsonOutput file = JsonOutput::Object();
    file.Set("cells", std::move(cells));
    return file;
}

} // namespace ns3::fiwi::powercache
