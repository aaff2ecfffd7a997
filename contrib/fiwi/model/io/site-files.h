// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "name-index.h"
#include "table-layout.h"

namespace ns3::fiwi
{

/// A place on the WGS 84 ellipsoid.
struct GeoPoint
{
    double latitudeDeg{0};
    double longitudeDeg{0};
};

/// A place in metres. Read from latitude and longitude, x is east and y is north.
struct FilePosition
{
    double x{0};
    double y{0};
    std::optional<double> z;
};

/// The shortest way between two places along the ground, within 0.5%.
double GreatCircleM(const GeoPoint& one, const GeoPoint& other);

/// As in a sites file. Beyond its limit, only direction and distance from the centre are true.
FilePosition ProjectOnMap(const GeoPoint& point, const GeoPoint& centre);

/// One row of a sites file; what it leaves out comes from the settings.
struct SiteRow
{
    FilePosition position;
    std::optional<double> powerW;
    std::optional<double> storageBytes;
    std::optional<double> fibreM;
    std::optional<double> radiusM;
    uint32_t tree{0};
};

struct SiteFile
{
    std::vector<SiteRow> rows;
    NameIndex names;                ///< one per row, or none
    NameIndex trees;                ///< empty without a column for them
    std::optional<GeoPoint> centre; ///< what (0, 0) is, if the file is in degrees
    std::vector<std::string> notes;
};

/// One row of a users file.
struct UserRow
{
    FilePosition position;
    std::optional<uint32_t> cell;
    std::optional<double> weight;
    std::optional<double> minRateBps;
};

struct UserFile
{
    std::vector<UserRow> rows;
    NameIndex names; ///< one per row, or none
    std::vector<std::string> notes;
};

/// @throws InputError
SiteFile ReadSiteFile(const TableSource& source);

/**
 * @param sites the sites file, or an empty one if the cells come from a layout
 * @throws InputError
 */
UserFile ReadUserFile(const TableSource& source, const SiteFile& sites, uint32_t cells);

} // namespace ns3::fiwi
