// SPDX-License-Identifier: GPL-2.0-only
#include "problem-json.h"

#include "../../model/io/problem-file.h"
#include "../../model/problem/message.h"
#include "../../model/problem/verdict.h"

#include <algorithm>

namespace ns3::fiwi::fairhetnet
{
namespace
{

/// Up to this, no product in the solver leaves the range of a double.
constexpr double LARGEST_AMOUNT = 1e20;

template <typename Enum>
Enum
ReadWord(const JsonInput& value, const std::vector<std::string>& words)
{
    const auto found = std::find(words.begin(), words.end(), value.Text());
    FIWI_FAIL_IF(value,
                 found == words.end(),
                 "is \"" << value.Text() << "\"; give " << Join(words, " or "));
    return static_cast<Enum>(found - words.begin());
}

std::vector<uint32_t>
ReadFileList(const JsonInput& cached, const Catalog& catalog)
{
    return GetFiles(ReadCachedFiles(cached, catalog.GetCount()));
}

/// Allows the keys, and one more in delivery.
void
AllowKeys(const JsonInput& item, std::vector<std::string> keys, Phase phase, const char* inDelivery)
{
    if (phase == Phase::DELIVERY)
    {
        keys.emplace_back(inDelivery);
    }
    item.AllowOnly(keys);
}

Cell
ReadCell(const JsonInput& item, const Problem& problem)
{
    AllowKeys(item, {"power_w", "storage_bits", "backhaul_snr_per_w"}, problem.phase, "cached");
    Cell cell;
    cell.powerW = item["power_w"].Number(0, LARGEST_AMOUNT);
    cell.storageBits = item["storage_bits"].Number(0);
    uint32_t subcarriers = problem.cells.empty() ? 0 : problem.CountBackhaulSubcarriers();
    cell.backhaulSnrPerW = ReadSnrs(item["backhaul_snr_per_w"], subcarriers, LARGEST_AMOUNT);
    if (problem.phase == Phase::DELIVERY)
    {
        cell.cached = ReadFileList(item["cached"], problem.catalog);
    }
    const double bits = CachedBits(WholeFiles(cell.cached), problem.catalog);
    FIWI_FAIL_IF(item["cached"],
                 bits > cell.storageBits * CONSTRAINT_SLACK,
                 "holds " << bits << " bits; it must fit in storage_bits");
    return cell;
}

User
ReadUser(const JsonInput& item, const Problem& problem)
{
    AllowKeys(item, {"weight", "min_rate_bps", "snr_per_w"}, problem.phase, "request");
    User user;
    user.weight = item["weight"].Number(0, LARGEST_AMOUNT);
    user.minRateBps = item["min_rate_bps"].Number(0, LARGEST_AMOUNT);
    uint32_t subcarriers = problem.users.empty() ? 0 : problem.CountAccessSubcarriers();
    for (const JsonInput& path :
         item["snr_per_w"].Items(problem.cells.size(), problem.cells.size()))
    {
        user.snrPerW.push_back(ReadSnrs(path, subcarriers, LARGEST_AMOUNT));
    }
    if (problem.phase == Phase::DELIVERY)
    {
        user.request = item["request"].Index(problem.catalog.GetCount());
    }
    return user;
}

JsonOutput
WriteCell(const Cell& cell, Phase phase)
{
    JsonOutput item = JsonOutput::Object();
    item.Set("power_w", cell.powerW)
        .Set("storage_bits", cell.storageBits)
        .Set("backhaul_snr_per_w", cell.backhaulSnrPerW);
    if (phase == Phase::DELIVERY)
    {
        item.Set("cached", cell.cached);
    }
    return item;
}

JsonOutput
WriteUser(const User& user, Phase phase)
{
    const auto writePath = [](const std::vector<double>& path) { return path; };
    JsonOutput item = JsonOutput::Object();
    item.Set("weight", user.weight)
        .Set("min_rate_bps", user.minRateBps)
        .Set("snr_per_w", JsonOutput::Array(user.snrPerW, writePath));
    if (phase == Phase::DELIVERY)
    {
        item.Set("request", user.request);
    }
    return item;
}

} // namespace

Problem
ReadProblem(const JsonInput& file)
{
    Problem problem;
    problem.catalog = ReadProblemHead(
        file,
        {"phase", "fairness", "subcarrier_hz", "origin_power_w", "deadline_s", "cells", "users"});
    problem.phase = ReadWord<Phase>(file["phase"], GetPhaseWords());
    problem.fairness = ReadWord<Fairness>(file["fairness"], GetFairnessWords());
    problem.subcarrierHz = file["subcarrier_hz"].Number(1 / LARGEST_AMOUNT, LARGEST_AMOUNT);
    problem.originPowerW = file["origin_power_w"].Number(0, LARGEST_AMOUNT);
    problem.deadlineS = file["deadline_s"].Positive();
    for (const JsonInput& item : file["cells"].Items(1, MOST_CELLS))
    {
        problem.cells.push_back(ReadCell(item, problem));
    }
    for (const JsonInput& item : file["users"].Items(1, MOST_USERS))
    {
        problem.users.push_back(ReadUser(item, problem));
    }
    return problem;
}

JsonOutput
WriteProblem(const Problem& problem)
{
    const auto writeCell = [&](const Cell& cell) { return WriteCell(cell, problem.phase); };
    const auto writeUser = [&](const User& user) { return WriteUser(user, problem.phase); };
    return StartProblemFile(KIND, problem.catalog)
        .Set("phase", GetPhaseWords()[static_cast<size_t>(problem.phase)])
        .Set("fairness", GetFairnessWords()[static_cast<size_t>(problem.fairness)])
        .Set("subcarrier_hz", problem.subcarrierHz)
        .Set("origin_power_w", problem.originPowerW)
        .Set("deadline_s", std::min(problem.deadlineS, JsonInput::HUGE_NUMBER))
        .Set("cells", JsonOutput::Array(problem.cells, writeCell))
        .Set("users", JsonOutput::Array(problem.users, writeUser));
}

Solution
ReadSolution(const JsonInput& file, const Problem& problem)
{
    file.AllowOnly({"serving_cell", "cells", "backhaul", "objective", "bound", "seconds"});
    const size_t cells = problem.cells.size();
    const size_t users = problem.users.size();
    Solution solution;
    file["serving_cell"].Items(users, users);
    solution.servingCell = file["serving_cell"].Indices(cells);
    for (const JsonInput& item : file["cells"].Items(cells, cells))
    {
        item.AllowOnly({"cached", "access", "backhaul_share"});
        item["backhaul_share"].Items(problem.catalog.GetCount(), problem.catalog.GetCount());
        solution.cells.push_back(
            {ReadFileList(item["cached"], problem.catalog),
             ReadGrants(item["access"], problem.CountAccessSubcarriers(), "user", users),
             item["backhaul_share"].Numbers(0)});
    }
    solution.backhaul =
        ReadGrants(file["backhaul"], problem.CountBackhaulSubcarriers(), "cell", cells);
    return solution;
}

JsonOutput
WriteSolution(const Problem& problem, const Solution& solution)
{
    const auto writeCell = [&](const CellSolution& cell) {
        return JsonOutput::Object()
            .Set("cached", cell.cached)
            .Set("access", WriteGrants(cell.access, problem.CountAccessSubcarriers(), "user"))
            .Set("backhaul_share", cell.backhaulShare);
    };
    return JsonOutput::Object()
        .Set("serving_cell", solution.servingCell)
        .Set("cells", JsonOutput::Array(solution.cells, writeCell))
        .Set("backhaul",
             WriteGrants(solution.backhaul, problem.CountBackhaulSubcarriers(), "cell"));
}

} // namespace ns3::fiwi::fairhetnet
