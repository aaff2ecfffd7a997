// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "support/random-ofdma.h"
#include "systems/joint-ofdma/problem.h"

namespace ns3::fiwi::test
{

/// The size of a random problem. The defaults are the paper's.
struct JointOfdmaShape
{
    uint32_t cells{4};
    uint32_t users{24};
    uint32_t requests{1};
    uint32_t accessSubcarriers{256};
    uint32_t backhaulSubcarriers{128};
    uint32_t files{50};
    double storageBits{15e6};
    double snrFactor{1};
};

inline jointofdma::Problem
DrawJointOfdmaProblem(uint32_t seed, const JointOfdmaShape& shape)
{
    std::mt19937 random(seed);
    const std::vector<double> popularity = Catalog::Zipf(shape.files, 1, 0.6).GetPopularity();
    std::vector<double> sizeBits(shape.files);
    for (double& bits : sizeBits)
    {
        bits = 1e6 * std::lognormal_distribution<double>(0.7, std::sqrt(0.5))(random);
    }
    jointofdma::Problem problem{{popularity, sizeBits},
                                {},
                                {},
                                shape.accessSubcarriers,
                                shape.backhaulSubcarriers,
                                19531.25,
                                25,
                                300};
    for (uint32_t cell = 0; cell < shape.cells; ++cell)
    {
        problem.cells.push_back(
            {15,
             shape.storageBits,
             DrawFadedSnrs(random, shape.backhaulSubcarriers, 6e8 * shape.snrFactor)});
    }
    std::discrete_distribution<uint32_t> request(popularity.begin(), popularity.end());
    for (uint32_t u = 0; u < shape.users; ++u)
    {
        const double mean = 2e12 * shape.snrFactor * std::lognormal_distribution<double>()(random);
        problem.users.push_back(
            {u % shape.cells, {}, DrawFadedSnrs(random, shape.accessSubcarriers, mean)});
        for (uint32_t r = 0; r < shape.requests; ++r)
        {
            problem.users.back().requests.push_back(request(random));
        }
    }
    return problem;
}

} // namespace ns3::fiwi::test
