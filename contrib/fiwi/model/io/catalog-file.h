// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "name-index.h"
#include "table-layout.h"

namespace ns3::fiwi
{

/// A catalog CSV file. A column that it lacks is empty here.
struct CatalogFile
{
    uint32_t count{0};
    NameIndex names;
    std::vector<double> sizeBits;
    std::vector<double> popularity;
    std::vector<std::string> notes;
};

/// @throws InputError
CatalogFile ReadCatalogFile(const TableSource& source);

} // namespace ns3::fiwi
