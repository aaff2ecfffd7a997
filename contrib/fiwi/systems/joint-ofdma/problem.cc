// SPDX-License-Identifier: GPL-2.0-only
#include "problem.h"

#include "../../model/problem/message.h"
#include "../../model/solver/supply.h"

#include <algorithm>

namespace ns3::fiwi::jointofdma
{

std::vector<uint32_t>
User::GetWantedFiles() const
{
    std::vector<uint32_t> files = requests;
    std::sort(files.begin(), files.end());
    files.erase(std::unique(files.begin(), files.end()), files.end());
    return files;
}

std::string
WhyNoProblem(const Snapshot& snapshot)
{
    if (!IsDirect(snapshot.graph))
    {
        return NOT_DIRECT;
    }
    if (!snapshot.backhaul)
    {
        return "it needs a wireless backhaul";
    }
    if (snapshot.backhaul->subcarrierHz != snapshot.access.subcarrierHz)
    {
        return "it needs subcarriers of one width on the access and the backhaul";
    }
    if (snapshot.access.fading == Fading::ERGODIC || snapshot.backhaul->fading == Fading::ERGODIC)
    {
        return "it needs gains that hold while a file is sent, not ergodic fading";
    }
    const auto drawsPower = [](const CellState& cell) { return cell.cacheWPerBit > 0; };
    if (std::any_of(snapshot.cells.begin(), snapshot.cells.end(), drawsPower))
    {
        return "it needs caches that draw no power";
    }
    return "";
}

Problem
MakeProblem(const Snapshot& snapshot)
{
    const std::string reason = WhyNoProblem(snapshot);
    FIWI_REFUSE_IF(!reason.empty(), "this network poses no joint-ofdma problem: " + reason);
    Problem problem;
    problem.catalog = snapshot.catalog;
    problem.accessSubcarriers = snapshot.access.subcarriers;
    problem.backhaulSubcarriers = snapshot.backhaul->subcarriers;
    problem.subcarrierHz = snapshot.access.subcarrierHz;
    problem.originPowerW = snapshot.originPowerW;
    problem.deadlineS = snapshot.deadlineS;
    for (const CellState& cell : snapshot.cells)
    {
        problem.cells.push_back(
            cell.working
                ? Cell{cell.powerW / cell.amplifierFactor,
                       cell.storageBits,
                       SnrOfEachSubcarrier(cell.backhaulPath.value(), problem.backhaulSubcarriers)}
                : Cell{0, 0, std::vector<double>(problem.backhaulSubcarriers)});
    }
    for (const UserState& user : snapshot.users)
    {
        problem.users.push_back(
            {user.cell,
             user.requests,
             SnrOfEachSubcarrier(user.GetPath(user.cell), problem.accessSubcarriers)});
    }
    return problem;
}

} // namespace ns3::fiwi::jointofdma
