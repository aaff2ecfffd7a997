// SPDX-License-Identifier: GPL-2.0-only
#include "pon-settings.h"

#include "../../model/support/type-names.h"
#include "../settings/setting.h"

#include "ns3/fiwi-dba-policy.h"

namespace ns3::fiwi
{

namespace
{

const SettingGroup PON_SETTINGS(
    "Network",
    {
        Setting::Text("dba",
                      "Upstream grants: fixed, ipact-gated, ipact-limited, status-reporting or "
                      "another's name")
            .Fallback("fixed")
            .OnlyWith("pon", {"gpon", "xgpon", "xgspon", "epon", "10gepon"})
            .OnlyWith("overheads", {"true"})
            .Check([](const std::string& name) { FindType(DbaPolicy::GetTypeId(), name, "dba"); }),
        Setting::Flag("fec", "Turn on GPON's optional error correction")
            .Fallback("false")
            .OnlyWith("pon", {"gpon"})
            .OnlyWith("overheads", {"true"}),
    });

} // namespace

void
ReadPonSettings(const Settings& settings, Deployment& deployment)
{
    deployment.dba = settings.GetText("dba");
    deployment.fec = settings.GetFlag("fec");
}

} // namespace ns3::fiwi
