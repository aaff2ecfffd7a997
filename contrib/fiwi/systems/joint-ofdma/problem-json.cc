// SPDX-License-Identifier: GPL-2.0-only
#include "problem-json.h"

#include "../../model/io/catalog-json.h"
#include "../../model/io/plan-json.h"
#include "../../model/problem/input-limits.h"
#include "../../model/problem/message.h"

#include <algorithm>

namespace ns3::fiwi::jointofdma
{

namespace
{

/// The first array of a band sets its number of subcarriers, and the others must agree.
std::vector<double>
ReadBandSnrs(const JsonInput& array, uint32_t& subcarriers)
{
    std::vector<double> snrPerW = array.Numbers(0);
    if (snrPerW.empty() || snrPerW.size() > limits::SUBCARRIERS)
    {
        array.Fail(
            Message("must have a number for each of 1 to ", limits::SUBCARRIERS, " subcarriers"));
    }
    if (subcarriers != 0 && snrPerW.size() != subcarriers)
    {
        array.Fail(Message("has ",
                           snrPerW.size(),
                           " numbers, but the first such array has ",
                           subcarriers,
                           "; give one per subcarrier"));
    }
    subcarriers = snrPerW.size();
    return snrPerW;
}

uint32_t
ReadPartLane(const JsonInput& part)
{
    if (part.Text() != "cached" && part.Text() != "fetched")
    {
        part.Fail(R"(must be "cached" or "fetched")");
    }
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
             ReadBandSnrs(cell["backhaul_snr_per_w"], problem.backhaulSubcarriers)});
    }
    for (const JsonInput& user : file["users"].Items(0, limits::USERS))
    {
        user.AllowOnly({"cell", "requests", "snr_per_w"});
        problem.users.push_back({user["cell"].Index(problem.cells.size()),
                                 user["requests"].Indices(problem.catalog.GetCount()),
                                 ReadBandSnrs(user["snr_per_w"], problem.accessSubcarriers)});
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
                         .Set("backhaul_snr_per_w", cell.backhaulSnrPerW));
    }
    JsonOutput users = JsonOutput::Array();
    for (const User& user : problem.users)
    {
        users.Append(JsonOutput::Object()
                         .Set("cell", user.cell)
                         .Set("requests", user.requests)
                         .Set("snr_per_w", user.snrPerW));
    }
    JsonOutput file = StartProblemFile(KIND, problem.catalog);
    file.Set("subcarrier_hz", problem.subcarrierHz)
        .Set("origin_power_w", problem.originPowerW)
        .Set("deadline_s", std::min(problem.deadlineS, JsonInput::HUGE_NUMBER))
        .Set("cells", std::move(cells))
        .Set("users", std::move(users));
    return file;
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
    JsonOutput file = JsonOutput::Object();
    file.Set("cells", std::move(cells))
        .Set("access", WriteGrants(access, problem.accessSubcarriers, "user", namePart))
        .Set("backhaul", WriteGrants(plan.backhaul, problem.backhaulSubcarriers, "cell"));
    return file;
}

} // namespace ns3::fiwi::jointofdma
