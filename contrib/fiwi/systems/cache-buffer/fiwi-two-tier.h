// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"

namespace ns3::fiwi::cachebuffer
{

/// A pico cell of the preset `cache-buffer`, not yet placed.
CellSite DescribePico();

/**
 * Disjoint pico cells in a macro cell around (0, 0). The first three stand where the paper puts
 * them, to the macro cell's scale, and any others at random.
 * @throws InputError if there is no room for them.
 */
std::vector<CellSite> PlacePicos(uint32_t count,
                                 const CellSite& pico = DescribePico(),
                                 double macroRadiusM = 1000);

/// A macro cell at (0, 0) that feeds pico cells by radio. The defaults are those of the preset.
/// @ingroup fiwi
struct TwoTierNetwork
{
    Catalog catalog{Catalog::Zipf(1000, 10e6, 0.8)}; ///< the files; the macro holds them all
    std::vector<CellSite> picos{PlacePicos(3)};      ///< disjoint, and within the macro cell
    double macroRadiusM{1000};                       ///< users are uniform in this disc
    double macroPowerW{40};                          ///< on the access and on the fronthaul
    double bandwidthHz{10e6};                        ///< of the access, and of the fronthaul
    double noiseDbmPerHz{-174};                      ///< at every receiver
    double users{1570.8};                            ///< the mean of a Poisson number
    bool exactUsers{false};                          ///< exactly that many instead
    /// If not empty, the users, known to the optimizers. A pico serves those in its disc.
    std::vector<UserSite> knownUsers;

    /**
     * The picos, then the macro as the last cell, and the users. Unless those are known, each cell
     * has a forecast of them, by quadrature over its area.
     * @throws InputError if picos overlap, leave the macro cell or cover its station.
     */
    Deployment Deploy() const;
};

} // namespace ns3::fiwi::cachebuffer
