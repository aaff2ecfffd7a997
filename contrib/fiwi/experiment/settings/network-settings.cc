// SPDX-License-Identifier: GPL-2.0-only
// The settings that several systems share. Their values come from the presets.

#include "../../model/problem/input-limits.h"
#include "setting.h"

namespace ns3::fiwi
{

namespace
{

std::vector<Setting>
DescribingDeployment(std::vector<Setting> settings)
{
    for (Setting& setting : settings)
    {
        setting.OfDeployment();
    }
    return settings;
}

const SettingGroup TOPOLOGY_SETTINGS(
    "Network",
    DescribingDeployment({
        Setting::Integer("cells",
                         "Cells: ONU-APs, picos or femtos, not counting a macro cell",
                         1,
                         limits::CELLS),
        Setting::Number("users", "Mean number of users", 0, limits::USERS),
        Setting::Quantity("radius", "Radius of a cell", Unit::METRES, 1, 1e5),
        Setting::Quantity("macroRadius", "Radius of the macro cell", Unit::METRES, 1, 1e5),
        Setting::Quantity("originDistance",
                          "Distance from the origin's antenna to the centre",
                          Unit::METRES,
                          1,
                          1e6),
        Setting::Choice("pon",
                        "The passive optical network",
                        {"ideal", "gpon", "xgpon", "xgspon", "epon", "10gepon"}),
        Setting::Quantity("backhaul",
                          "Rate of the ideal PON's feeder; giving it chooses that PON",
                          Unit::BITS_PER_SECOND,
                          0,
                          1e15)
            .Implies("pon", "ideal")
            .OnlyWith("pon", {"ideal"}),
    }));

const SettingGroup TRANSPORT_SETTINGS(
    "Network",
    {
        Setting::Quantity("fibre",
                          "Length of the fibre from the OLT to a cell",
                          Unit::METRES,
                          0,
                          1e6),
        Setting::Quantity("buffer", "Size of a cell's relay buffer", Unit::BYTES, 1, 1e18),
    });

const SettingGroup RADIO_SETTINGS(
    "Radio and power",
    DescribingDeployment({
        Setting::Quantity("power",
                          "Power budget of a cell, circuit power included",
                          Unit::WATTS,
                          0,
                          1e6),
        Setting::Quantity("circuitPower",
                          "Power that a cell draws whatever it does",
                          Unit::WATTS,
                          0,
                          1e6),
        Setting::Number("amplifierFactor", "Watts drawn per watt radiated", 1, 1e3),
        Setting::Quantity("cachePower", "Power drawn per cached bit", Unit::WATTS_PER_BIT, 0, 1),
        Setting::Quantity("macroPower", "Power budget of the macro cell", Unit::WATTS, 0, 1e6),
        Setting::Quantity("originPower",
                          "Transmit power of the wireless backhaul",
                          Unit::WATTS,
                          0,
                          1e6),
        Setting::Integer("subcarriers", "Subcarriers on the access", 1, limits::SUBCARRIERS),
        Setting::Integer("backhaulSubcarriers",
                         "Subcarriers on the wireless backhaul",
                         1,
                         limits::SUBCARRIERS),
        Setting::Quantity("subcarrierBandwidth", "Width of one subcarrier", Unit::HERTZ, 1, 1e12),
        Setting::Quantity("noise", "Noise density", Unit::DBM_PER_HERTZ, -250, -50),
    }));

const SettingGroup CONTENT_SETTINGS(
    "Content",
    DescribingDeployment({
        Setting::Integer("files", "Files in the catalog", 1, limits::FILES),
        Setting::Quantity("fileSize", "Size of a file", Unit::BYTES, 1, limits::FILE_BYTES),
        Setting::Number("fileSizeSigma",
                        "Standard deviation of the logarithm of a file's size",
                        0,
                        5),
        Setting::Number("zipf", "Zipf exponent of the popularity", 0, 20),
        Setting::Quantity("storage", "Storage of a cell", Unit::BYTES, 0, 1e18),
        Setting::Quantity("bufferTurnover",
                          "Time in which a relay buffer turns over once",
                          Unit::SECONDS,
                          0,
                          1e6),
        Setting::Quantity("deadline",
                          "Time within which a user must have the files",
                          Unit::SECONDS,
                          1e-9,
                          1e9),
    }));

} // namespace

} // namespace ns3::fiwi
