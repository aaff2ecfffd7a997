// SPDX-License-Identifier: GPL-2.0-only
#include "backhaul-choice.h"

#include "../../../helper/urban-loss.h"
#include "../../../model/problem/input-limits.h"
#include "../../../model/problem/message.h"
#include "../../settings/setting.h"
#include "user-input.h"

namespace ns3::fiwi
{

namespace
{

const SettingGroup BACKHAUL_LINK_SETTINGS(
    "Network",
    {
        Setting::Integer(
            "trees",
            "PONs behind the origin, each with its own feeder and an equal run of the cells",
            1,
            limits::CELLS)
            .Optional()
            .OfDeployment(),
        Setting::Choice(
            "backhaulLink",
            "Replaces a scenario's PON by a wireless backhaul, or its wireless backhaul by a PON",
            {"wireless", "gpon", "xgpon", "xgspon", "epon", "10gepon"})
            .Optional()
            .OfDeployment(),
        Setting::Quantity("wirelessBandwidth",
                          "Width of the band that replaces the PON",
                          Unit::HERTZ,
                          1e3,
                          1e12)
            .Fallback("100MHz")
            .OfDeployment()
            .OnlyWith("backhaulLink", {"wireless"}),
        Setting::Quantity("wirelessPower",
                          "Transmit power of the backhaul that replaces the PON",
                          Unit::WATTS,
                          0,
                          1e6)
            .Fallback("40W")
            .OfDeployment()
            .OnlyWith("backhaulLink", {"wireless"}),
    });

/// From a mast 25 m above the middle of the cells, with 128.1 + 37.6 log10(km) dB of loss.
void
UseWirelessBackhaul(const Settings& settings, Deployment& deployment)
{
    for (const char* name : {"pon", "backhaul", "fibre", "dba"})
    {
        RefuseBeside(settings, name, "backhaulLink");
    }
    const auto cells = static_cast<uint32_t>(deployment.cells.size());
    RadioSetup& radio = deployment.wirelessBackhaul.emplace();
    radio.band = {cells, settings.GetNumber("wirelessBandwidth") / cells};
    radio.noiseDbmPerHz = deployment.access.noiseDbmPerHz;
    radio.makeLossModel = [] { return MakeUrbanLossModel(1); };
    deployment.originPowerW = settings.GetNumber("wirelessPower");
    deployment.origin = {0, 0, 25};
    for (const CellSite& cell : deployment.cells)
    {
        deployment.origin.x += cell.position.x / cells;
        deployment.origin.y += cell.position.y / cells;
        deployment.origin.z += cell.position.z / cells;
    }
}

void
ReplaceBackhaul(const Settings& settings, Deployment& deployment)
{
    const std::string link = settings.GetText("backhaulLink");
    FIWI_REFUSE_IF((link == "wireless") == deployment.wirelessBackhaul.has_value(),
                   "backhaulLink: the scenario "
                       << settings.GetPreset()
                       << (link == "wireless" ? " is wireless already; leave this out"
                                              : " has a PON already; choose its kind with --pon"));
    if (link == "wireless")
    {
        UseWirelessBackhaul(settings, deployment);
        return;
    }
    for (const char* name : {"originPower", "originDistance", "backhaulSubcarriers"})
    {
        RefuseBeside(settings, name, "backhaulLink");
    }
    deployment.wirelessBackhaul.reset();
    deployment.pon = link;
}

void
SplitIntoTrees(uint32_t trees, std::vector<CellSite>& cells)
{
    FIWI_REFUSE_IF(trees > cells.size(), "trees: each needs a cell; give at most " << cells.size());
    for (size_t cell = 0; cell < cells.size(); ++cell)
    {
        cells[cell].tree = cell * trees / cells.size();
    }
}

} // namespace

void
ChooseBackhaul(const Settings& settings, Deployment& deployment)
{
    if (settings.Has("backhaulLink"))
    {
        ReplaceBackhaul(settings, deployment);
    }
    if (!settings.Has("trees"))
    {
        return;
    }
    FIWI_REFUSE_IF(deployment.wirelessBackhaul,
                   "trees: applies to PONs, but this backhaul is wireless; see backhaulLink");
    if (ReadUserInput(settings)->sites.trees.GetCount() > 0)
    {
        RefuseBeside(settings, "trees", "the column tree of sites");
    }
    SplitIntoTrees(settings.GetInteger("trees"), deployment.cells);
}

} // namespace ns3::fiwi
