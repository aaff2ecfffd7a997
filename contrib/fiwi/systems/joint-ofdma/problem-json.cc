// SPDX-License-Identifier: GPL-2.0-only
#include "problem-json.h"

#include "../../model/io/problem-file.h"
#include "../../model/problem/input-limits.h"
#include "../../model/problem/message.h"

#include <algorithm>

namespace ns3::fiwi::jointofdma
{

namespace
{

uint32_t
ReadPartLane(const JsonInput& part)
{
    FIWI_FAIL_IF(part,
                 part.Text() != "cached" && part.Text() != "fetched",
                 R"(must be "cached" or "fetched")");
    return part.Text() == "cached" ? DEFAULT_LANE : FETCHED_LANE;
}

} // namespace

Problem
ReadProblem(const JsonInput& file)
{
    Problem problem;
    problem.catalog =
        ReadProblemHead(file, {"subcarrier_hz", "origin_power_w", "deadline_s", "cells", "users"});
    problem.subcarrierHz = file["subcarrier_hz"].Positive();
    problem.originPowerW = file["origin_power_w"].Number(0);
    problem.deadlineS = file["deadline_s"].Positive();
    for (const JsonInput& cell : file["cells"].Items(1, limits::CELLS))
    {
        cell.AllowOnly({"power_w", "storage_bits", "backhaul_snr_per_w"});
        problem.cells.push_back(
            {cell["power_w"].Number(0),
             cell["storage_bits"].Number(0),
             ReadSnrs(cell["backhaul_snr_per_w"], problem.backhaulSubcarriers)});
    }
    for (const JsonInput& user : file["users"].Items(0, limits::USERS))
    {
        user.AllowOnly({"cell", "requests", "snr_per_w"});
        problem.users.push_back({user["cell"].Index(problem.cells.size()),
                                 user["requests"].Indices(problem.catalog.GetCount()),
                                 ReadSnrs(user["snr_per_w"], problem.accessSubcarriers)});
    }
    return problem;
}

JsonOutput
WriteProblem(const Problem& problem)
{
    const auto writeCell = [](const Cell& cell) {
        return JsonOutput::Object()
            .Set("power_w", cell.powerW)
            .Set("storage_bits", cell.storageBits)
            .Set("backhaul_snr_per_w", cell.backhaulSnrPerW);
    };
    const auto writeUser = [](const User& user) {
        return JsonOutput::Object()
            .Set("cell", user.cell)
            .Set("requests", user.requests)
            .Set("snr_per_w", user.snrPerW);
    };
    return StartProblemFile(KIND, problem.catalog)
        .Set("subcarrier_hz", problem.subcarrierHz)
        .Set("origin_power_w", problem.originPowerW)
        .Set("deadline_s", std::min(problem.deadlineS, JsonInput::HUGE_NUMBER))
        .Set("cells", JsonOutput::Array(problem.cells, writeCell))
        .Set("users", JsonOutput::Array(problem.users, writeUser));
}

Plan
ReadSolution(const JsonInput& file, const Problem& problem)
{
    Plan plan;
    for (const JsonInput& cell : file["cells"].Items(problem.cells.size(), problem.cells.size()))
    {
        cell.AllowOnly({"cached"});
        plan.cells.emplace_back().cached =
            ReadCachedFiles(cell["cached"], problem.catalog.GetCount());
    }
    const std::vector<JsonInput> access = file["access"].Items();
    // A problem without users does not tell how many access subcarriers there are.
    const uint32_t subcarriers = problem.users.empty() ? access.size() : problem.accessSubcarriers;
    for (RadioGrant grant :
         ReadGrants(file["access"], subcarriers, "user", problem.users.size(), "part"))
    {
        grant.lane = ReadPartLane(access[grant.subcarrier]["part"]);
        plan.cells[problem.users[grant.receiver].cell].access.push_back(grant);
    }
    plan.backhaul =
        ReadGrants(file["backhaul"], problem.backhaulSubcarriers, "cell", problem.cells.size());
    return plan;
}

JsonOutput
WriteSolution(const Problem& problem, const Plan& plan)
{
    JsonOutput cells = JsonOutput::Array();
    std::vector<RadioGrant> access;
    for (const CellPlan& cell : plan.cells)
    {
        cells.Append(JsonOutput::Object().Set("cached", WriteCachedFiles(cell.cached)));
        access.insert(access.end(), cell.access.begin(), cell.access.end());
    }
    const auto namePart = [](const RadioGrant& grant, JsonOutput& item) {
        item.Set("part", grant.lane == FETCHED_LANE ? "fetched" : "cached");
    };
    return JsonOutput::Object()
        .Set("cells", std::move(cells))
        .Set("access", WriteGrants(access, problem.accessSubcarriers, "user", namePart))
        .Set("backhaul", WriteGrants(plan.backhaul, problem.backhaulSubcarriers, "cell"));
}

} // namespace ns3::fiwi::jointofdma
