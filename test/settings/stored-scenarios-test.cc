#include "experiment/settings/sweep.h"
#include "support/test-files.h"

#include <gtest/gtest.h>

namespace ns3::fiwi
{

// These files are as fiwi wrote them. They are never edited: every later release must open them.
TEST(StoredScenarios, OfFormat1StillOpen)
{
    for (const std::string preset :
         {"quickstart", "fiwi-mmwave", "cache-buffer", "multicell-ofdma", "fair-hetnet"})
    {
        const Settings stored(test::CasePath("stored/format-1-" + preset + ".toml"));
        const Settings settings = ExpandSweep(stored).at(0).settings;
        EXPECT_EQ(settings.GetPreset(), preset);
        EXPECT_EQ(settings.GetNumber("zipf"), 0.7);
    }
}

} // namespace ns3::fiwi
