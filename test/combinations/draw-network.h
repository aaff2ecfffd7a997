// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "draw-options.h"

namespace ns3::fiwi::test
{

/**
 * A small network file with as many cells as the options ask for. The option `network` says if it
 * is `lossy`. It always has the nodes origin and olt, and a link between them.
 */
inline std::string
DrawNetwork(const std::string& caseName, const Options& options)
{
    int draws = 0;
    const auto pick = [&](const std::vector<std::string>& values) {
        return values.at(UniformFor(caseName + " network " + TextOf(++draws)) * values.size());
    };
    std::ostringstream text;
    const auto node = [&](const std::string& name, const std::string& keys) {
        text << "[[node]]\nname = '" << name << "'\n" << keys << "\n";
    };
    const auto link = [&](const std::string& from, const std::string& to, const std::string& keys) {
        text << "[[link]]\nfrom = '" << from << "'\nto = ['" << to << "']\n" << keys << "\n";
    };
    const auto loss = [&] {
        return Meets(options, "network=lossy") ? pick({"", "\nloss = 0.02"}) : "";
    };
    const auto wire = [&] {
        return pick({"rate = 2e7", "rate = 1e8\ndelay = '2ms'", "rate = 1e10"}) + loss();
    };
    const std::string storage = "storage = " + TextOf(0.3 * CatalogBytes(options));
    const auto store = [&] {
        return pick({"",
                     storage,
                     storage + "\ncachePolicy = 'lru'",
                     storage + "\ncachePolicy = 'planned'"});
    };
    node("origin", "role = 'origin'");
    node("olt", store());
    link("origin", "olt", wire());
    std::vector<std::string> heads{"olt"};
    if (pick({"", "hub"}) == "hub")
    {
        node("hub", store());
        node("mirror", "role = 'origin'");
        link("olt", "hub", wire());
        link(pick({"origin", "mirror"}), "hub", wire());
        heads.emplace_back("hub");
    }
    std::map<std::string, std::string> onus;
    for (int cell = 0; cell < NumberOf(options, "cells"); ++cell)
    {
        const std::string name = "cell" + TextOf(cell);
        const std::string last = "cell" + TextOf(cell - 1);
        node(name, "role = 'cell'\ny = 0\nx = " + TextOf(200 * cell));
        const std::string way = cell == 0 ? "pon" : pick({"pon", "pon", "both", "radio", "wire"});
        if (way == "pon" || way == "both")
        {
            std::string& list = onus[pick(heads)];
            list += (list.empty() ? "" : "', '") + name;
        }
        if (way != "pon")
        {
            link(last, name, way == "radio" ? "type = 'radio'" : wire());
        }
    }
    for (const auto& [head, list] : onus)
    {
        link(head, list, "type = 'pon'" + pick({"", "", "\nbackhaul = 5e7"}) + loss());
    }
    return text.str();
}

} // namespace ns3::fiwi::test
