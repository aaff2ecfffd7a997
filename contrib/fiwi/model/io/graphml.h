// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// A node or an edge of a GraphML file.
struct GraphmlItem
{
    uint32_t line{0};
    std::map<std::string, std::string> data{}; ///< by `attr.name` in small letters; none is empty

    std::string id{};     ///< of a node
    uint32_t source{0};   ///< of an edge: an index of the nodes
    uint32_t target{0};   ///< likewise
    bool directed{false}; ///< of an edge
};

struct Graphml
{
    std::vector<GraphmlItem> nodes; ///< at least one
    std::vector<GraphmlItem> edges;
};

/// The one graph in the text of the file `path`. @throws InputError naming the file and line
Graphml ParseGraphml(const std::string& path, const std::string& text);

} // namespace ns3::fiwi
