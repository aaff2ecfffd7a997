// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-snapshot.h"

#include "message.h"

#include <algorithm>
#include <stdexcept>

namespace ns3::fiwi
{

double
PathState::GetSnrPerW(uint32_t subcarrier) const
{
    return snrPerW.size() == 1 ? snrPerW.front() : snrPerW.at(subcarrier);
}

const PathState&
UserState::GetPath(uint32_t fromCell) const
{
    if (fromCell < paths.size() && paths[fromCell].transmitter == fromCell)
    {
        return paths[fromCell];
    }
    for (const PathState& path : paths)
    {
        if (path.transmitter == fromCell)
        {
            return path;
        }
    }
    throw std::out_of_range(Message("the snapshot has no path from cell ", fromCell));
}

std::vector<std::vector<uint32_t>>
Snapshot::GetUsersByCell() const
{
    std::vector<std::vector<uint32_t>> members(cells.size());
    for (uint32_t user = 0; user < users.size(); ++user)
    {
        members[users[user].cell].push_back(user);
    }
    return members;
}

bool
Snapshot::IsChain() const
{
    const auto isLossy = [](const TransmitterState& sender) { return sender.loss > 0; };
    const auto isDirect = [this](const HopState& hop) {
        return hop.from == cells.size() || hop.to == cells.size();
    };
    return graph.nodes.empty() ||
           (graph.nodes.size() == cells.size() + 1 && graph.hops.size() == 2 * cells.size() &&
            std::all_of(graph.hops.begin(), graph.hops.end(), isDirect) &&
            std::none_of(graph.transmitters.begin(), graph.transmitters.end(), isLossy));
}

const CellState&
Snapshot::GetStore(uint32_t node) const
{
    return node < cells.size() ? cells[node] : relays.at(node - cells.size());
}

} // namespace ns3::fiwi
