#include "sites.h"

#include "../../model/support/attributes.h"
#include "../../model/support/streams.h"
#include "../settings/setting.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-topology.h"

#include <cmath>

namespace ns3::fiwi
{

namespace
{

const SettingGroup LAYOUT_SETTINGS(
    "Network",
    {
        Setting::Text("layout", "How cells and users are placed: a topology's name")
            .Optional()
            .OfDeployment()
            .Check([](const std::string& name) { Topology::Create(name); }),
        Setting::Flag("exactUsers", "Place exactly that many users, not a Poisson number")
            .Optional()
            .OfDeployment(),
    });

} // namespace

CellSite
DescribeCell(const Settings& settings)
{
    const auto numberOr = [&](const char* name, double otherwise) {
        return settings.Has(name) ? settings.GetNumber(name) : otherwise;
    };
    CellSite site;
    site.radiusM = numberOr("radius", site.radiusM);
    site.powerW = numberOr("power", 0);
    site.circuitW = numberOr("circuitPower", 0);
    site.amplifierFactor = numberOr("amplifierFactor", 1);
    site.cacheWPerBit = numberOr("cachePower", 0);
    site.storageBytes = numberOr("storage", 0);
    site.bufferBytes = numberOr("buffer", site.bufferBytes);
    site.bufferTurnoverS = numberOr("bufferTurnover", 0);
    site.fibreM = numberOr("fibre", site.fibreM);
    return site;
}

void
DeploySites(const Settings& settings, Deployment& deployment)
{
    const auto topology =
        Topology::Create(settings.Has("layout") ? settings.GetText("layout") : "hexagonal");
    SetUnlessOverridden(topology,
                        "ExactUsers",
                        BooleanValue(settings.Has("exactUsers") && settings.GetFlag("exactUsers")));
    for (const auto& [setting, attribute] :
         {std::pair("originDistance", "OriginDistance"), std::pair("macroRadius", "AreaRadius")})
    {
        TypeId::AttributeInformation found;
        if (settings.Has(setting) &&
            topology->GetInstanceTypeId().LookupAttributeByName(attribute, &found))
        {
            SetUnlessOverridden(topology, attribute, DoubleValue(settings.GetNumber(setting)));
        }
    }
    topology->Place(deployment,
                    settings.GetInteger("cells"),
                    settings.GetNumber("users"),
                    DescribeCell(settings));
}

Catalog
DeployCatalog(const Settings& settings)
{
    Catalog equal = Catalog::Zipf(settings.GetInteger("files"),
                                  8 * settings.GetNumber("fileSize"),
                                  settings.GetNumber("zipf"));
    const double sigma = settings.Has("fileSizeSigma") ? settings.GetNumber("fileSizeSigma") : 0;
    if (sigma == 0)
    {
        return equal;
    }
    // `fileSize` stays the mean.
    const auto spread = CreateObject<LogNormalRandomVariable>();
    spread->SetStream(streams::CATALOG);
    std::vector<double> sizeBits = equal.GetSizeBits();
    for (double& bits : sizeBits)
    {
        bits = 8 * std::ceil(bits / 8 * spread->GetValue(-sigma * sigma / 2, sigma));
    }
    return {equal.GetPopularity(), std::move(sizeBits)};
}

} // namespace ns3::fiwi
