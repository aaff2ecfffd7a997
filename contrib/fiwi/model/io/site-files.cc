// SPDX-License-Identifier: GPL-2.0-only
#include "site-files.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"
#include "table-reader.h"
#include "unicode.h"

#include <array>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

constexpr double RADIANS = M_PI / 180;

/// Both kinds of file start with these columns.
enum PlaceColumn
{
    PLACE_X,
    PLACE_Y,
    PLACE_Z,
    PLACE_LATITUDE,
    PLACE_LONGITUDE,
    PLACE_NAME,
    PLACE_COLUMNS,
};

enum SiteColumn
{
    SITE_POWER = PLACE_COLUMNS,
    SITE_STORAGE,
    SITE_FIBRE,
    SITE_RADIUS,
    SITE_TREE,
};

enum UserColumn
{
    USER_CELL = PLACE_COLUMNS,
    USER_WEIGHT,
    USER_MIN_RATE,
};

TableKind
PlacesKind(const std::string& option, const std::vector<TableColumn>& more)
{
    std::vector<TableColumn> columns{{{"x", "easting"}, Unit::METRES},
                                     {{"y", "northing"}, Unit::METRES},
                                     {{"z", "height"}, Unit::METRES},
                                     {{"latitude", "lat"}, Unit::NONE},
                                     {{"longitude", "lon", "lng", "long"}, Unit::NONE}};
    columns.insert(columns.end(), more.begin(), more.end());
    return {columns, "x and y, or latitude and longitude", option};
}

/// Whether positions are in degrees. Metres are preferred where a file has both.
bool
RequirePositions(const TableReader& table, bool preferDegrees)
{
    const bool hasMetres = table.HasColumn(PLACE_X) && table.HasColumn(PLACE_Y);
    const bool degrees = (table.HasColumn(PLACE_LATITUDE) || table.HasColumn(PLACE_LONGITUDE)) &&
                         (preferDegrees || !hasMetres);
    table.Require(degrees ? PLACE_LATITUDE : PLACE_X);
    table.Require(degrees ? PLACE_LONGITUDE : PLACE_Y);
    return degrees;
}

GeoPoint
ReadGeoPoint(TableReader& table)
{
    return {table.GetNumber(PLACE_LATITUDE, -90, 90), table.GetNumber(PLACE_LONGITUDE, -180, 360)};
}

/// East, north and up from the centre, on the plane that touches the ellipsoid there.
std::array<double, 3>
ProjectOnPlane(const GeoPoint& point, const GeoPoint& centre)
{
    constexpr double EQUATOR_RADIUS_M = 6378137;
    constexpr double ECCENTRICITY_SQUARED = 6.69437999014e-3;
    // In a frame whose first axis points at the centre's meridian, and whose third at the pole.
    const auto inSpace = [&](const GeoPoint& place) {
        const double sine = std::sin(place.latitudeDeg * RADIANS);
        const double normalM = EQUATOR_RADIUS_M / std::sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
        const double parallelM = normalM * std::cos(place.latitudeDeg * RADIANS);
        const double turn = (place.longitudeDeg - centre.longitudeDeg) * RADIANS;
        return std::array{parallelM * std::cos(turn),
                          parallelM * std::sin(turn),
                          normalM * (1 - ECCENTRICITY_SQUARED) * sine};
    };
    const auto to = inSpace(point);
    const auto from = inSpace(centre);
    const double sine = std::sin(centre.latitudeDeg * RADIANS);
    const double cosine = std::cos(centre.latitudeDeg * RADIANS);
    return {to[1],
            cosine * (to[2] - from[2]) - sine * (to[0] - from[0]),
            cosine * (to[0] - from[0]) + sine * (to[2] - from[2])};
}

FilePosition
ReadPosition(TableReader& table, const std::optional<GeoPoint>& centre)
{
    constexpr double MOST = limits::COORDINATE_M;
    const auto z = table.FindNumber(PLACE_Z, -MOST, MOST);
    if (!centre)
    {
        return {table.GetNumber(PLACE_X, -MOST, MOST), table.GetNumber(PLACE_Y, -MOST, MOST), z};
    }
    const auto [east, north, up] = ProjectOnPlane(ReadGeoPoint(table), *centre);
    FIWI_FAIL_IF(table,
                 std::hypot(east, north, up) > limits::MAP_RADIUS_M,
                 "this place is over " + FormatQuantity(limits::MAP_RADIUS_M, Unit::METRES) +
                     " from the first site; are latitude and longitude swapped, or missing?");
    return {east, north, z};
}

void
ReadPlaceName(const TableReader& table, NameIndex& names, size_t row, uint32_t most)
{
    FIWI_FAIL_IF(table, row == most, "too many rows; the limit is " << most);
    if (table.HasColumn(PLACE_NAME) && names.Add(table.GetText(PLACE_NAME)) != row)
    {
        table.FailCell(PLACE_NAME, "stands twice; give each row its own");
    }
}

/// Nothing else lists the trees, so a slip of case or a stray full stop must not found a new one.
std::string
ReadTreeLabel(const TableReader& table)
{
    const std::string label = Lowered(table.GetText(SITE_TREE));
    const auto number = ParseIndex(label, UINT32_MAX);
    return number ? std::to_string(*number) : label.substr(0, label.find_last_not_of('.') + 1);
}

std::optional<uint32_t>
ReadServingCell(const TableReader& table, const SiteFile& sites, uint32_t cells)
{
    const std::string& name = table.GetCell(USER_CELL);
    const auto cell = sites.names.GetCount() > 0 ? sites.names.Find(name) : ParseIndex(name, cells);
    if (!cell && !name.empty())
    {
        table.FailCell(USER_CELL,
                       sites.names.GetCount() > 0
                           ? "is not the name of a site, such as " + Cite(sites.names.GetName(0))
                           : Message("is not a cell; give a number from 0 to ", cells - 1));
    }
    return cell;
}

} // namespace

double
GreatCircleM(const GeoPoint& one, const GeoPoint& other)
{
    constexpr double MEAN_RADIUS_M = 6371009;
    const auto haversine = [](double degrees) {
        return std::pow(std::sin(degrees * RADIANS / 2), 2);
    };
    const double ofAngle = haversine(one.latitudeDeg - other.latitudeDeg) +
                           std::cos(one.latitudeDeg * RADIANS) *
                               std::cos(other.latitudeDeg * RADIANS) *
                               haversine(one.longitudeDeg - other.longitudeDeg);
    return 2 * MEAN_RADIUS_M * std::asin(std::sqrt(std::min(1.0, ofAngle)));
}

FilePosition
ProjectOnMap(const GeoPoint& point, const GeoPoint& centre)
{
    const auto [east, north, up] = ProjectOnPlane(point, centre);
    if (std::hypot(east, north, up) <= limits::MAP_RADIUS_M)
    {
        return {east, north, {}};
    }
    const double bearing = std::atan2(east, north);
    const double distanceM = GreatCircleM(point, centre);
    return {distanceM * std::sin(bearing), distanceM * std::cos(bearing), {}};
}

SiteFile
ReadSiteFile(const TableSource& source)
{
    static const TableKind kind =
        PlacesKind("siteColumns",
                   {{{"name", "id", "site", "cell", "siteid", "cellid", "sitename"}, std::nullopt},
                    {{"power"}, Unit::WATTS},
                    {{"storage", "cache", "cachesize"}, Unit::BYTES},
                    {{"fibre", "fiber", "fibrelength", "fiberlength"}, Unit::METRES},
                    {{"radius"}, Unit::METRES},
                    {{"tree", "pon"}, std::nullopt}});
    InputFile(source.path).RequireSmall();
    TableReader table(source, kind);
    const bool degrees = RequirePositions(table, false);
    SiteFile file;
    file.notes = table.GetNotes();
    while (table.Next())
    {
        if (degrees && !file.centre)
        {
            file.centre = ReadGeoPoint(table);
        }
        ReadPlaceName(table, file.names, file.rows.size(), limits::CELLS);
        file.rows.push_back(
            {ReadPosition(table, file.centre),
             table.FindNumber(SITE_POWER, 0, 1e6),
             table.FindNumber(SITE_STORAGE, 0, 1e18),
             table.FindNumber(SITE_FIBRE, 0, 1e6),
             table.FindNumber(SITE_RADIUS, 1, 1e6),
             table.HasColumn(SITE_TREE) ? file.trees.Add(ReadTreeLabel(table)) : 0});
    }
    return file;
}

UserFile
ReadUserFile(const TableSource& source, const SiteFile& sites, uint32_t cells)
{
    static const TableKind kind =
        PlacesKind("userColumns",
                   {{{"name", "id", "user", "userid", "username"}, std::nullopt},
                    {{"cell", "site", "servingcell", "cellid", "siteid"}, std::nullopt},
                    {{"weight"}, Unit::NONE},
                    {{"minrate"}, Unit::BITS_PER_SECOND}});
    InputFile(source.path).RequireSmall();
    TableReader table(source, kind);
    FIWI_FAIL_IF(table,
                 RequirePositions(table, sites.centre.has_value()) != sites.centre.has_value(),
                 (sites.centre
                      ? "the sites are in degrees, so give latitude and longitude here too"
                      : "the cells are in metres, so give x and y, or --sites in degrees"));
    UserFile file;
    file.notes = table.GetNotes();
    while (table.Next())
    {
        ReadPlaceName(table, file.names, file.rows.size(), limits::USERS);
        file.rows.push_back({ReadPosition(table, sites.centre),
                             ReadServingCell(table, sites, cells),
                             table.FindNumber(USER_WEIGHT, 0, 1e12),
                             table.FindNumber(USER_MIN_RATE, 0, 1e15)});
    }
    return file;
}

} // namespace ns3::fiwi
