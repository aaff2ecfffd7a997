// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// One column of a run's table against another. The setting `curves` writes it TABLE:Y:X.
struct CurveName
{
    std::string table;
    std::string y;
    std::string x;

    std::string Format() const;
};

/// Reads the setting's comma list. @throws InputError
std::vector<CurveName> ParseCurves(const std::string& list);

} // namespace ns3::fiwi
