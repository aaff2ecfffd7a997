// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "experiment/settings/setting.h"

namespace ns3::fiwi::test
{

inline const SettingGroup SAMPLE_SETTINGS(
    "Samples",
    {
        Setting::Choice("colour", "A choice", {"red", "blue"}).Fallback("red"),
        Setting::Number("shade", "Depends on another", 0, 1)
            .Fallback("0.5")
            .OnlyWith("colour", {"blue"}),
        Setting::Flag("shiny", "A flag").Fallback("false"),
        Setting::Path("palette", "A file").Optional(),
        Setting::Text("names", "A text").Optional(),
    });

inline const PresetDeclaration SAMPLE_PRESET(
    {"sample",
     "sample-kind",
     "A base",
     {{"cells", "4"}, {"radius", "100m"}, {"power", "7W"}, {"buffer", "auto"}}});

inline const PresetDeclaration WIDE_SAMPLE_PRESET(
    {"sample-wide", "sample-kind", "Derived", {{"radius", "1km"}, {"zipf", "0.8"}}, "sample"});

inline const PresetDeclaration OTHER_SAMPLE_PRESET(
    {"sample-other", "other-kind", "Another kind", {}});

} // namespace ns3::fiwi::test
