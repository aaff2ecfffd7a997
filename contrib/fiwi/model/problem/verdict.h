// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// A constraint counts as met when it is exceeded by no more than this factor.
constexpr double CONSTRAINT_SLACK = 1 + 1e-6;

/// A solution judged against its problem.
struct Verdict
{
    double objective{0};
    std::vector<std::string> broken; ///< a sentence per broken constraint, naming the cell or user
};

} // namespace ns3::fiwi
