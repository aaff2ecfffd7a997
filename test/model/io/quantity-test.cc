// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/quantity.h"
#include "support/test-errors.h"

#include <cmath>
#include <random>

namespace ns3::fiwi
{

TEST(Quantity, ReadsEachKindOfUnit)
{
    EXPECT_EQ(ParseQuantity("2.488Gbps", Unit::BITS_PER_SECOND), 2.488e9);
    EXPECT_EQ(ParseQuantity(" 1.25 Gb/s ", Unit::BITS_PER_SECOND), 1.25e9);
    EXPECT_EQ(ParseQuantity("1MB/s", Unit::BITS_PER_SECOND), 8e6);
    EXPECT_EQ(ParseQuantity("40GB", Unit::BYTES), 40e9);
    EXPECT_EQ(ParseQuantity("128MiB", Unit::BYTES), 134217728);
    EXPECT_EQ(ParseQuantity("10Mbit", Unit::BYTES), 1.25e6);
    EXPECT_EQ(ParseQuantity("1kB", Unit::BITS), 8000);
    EXPECT_EQ(ParseQuantity("+1e-1km", Unit::METRES), 100);
    EXPECT_EQ(ParseQuantity("200mW", Unit::WATTS), 0.2);
    EXPECT_EQ(ParseQuantity("30dBm", Unit::WATTS), 1);
    EXPECT_NEAR(ParseQuantity("38dBm", Unit::WATTS), 6.30957, 1e-5);
    EXPECT_EQ(ParseQuantity("500kHz", Unit::HERTZ), 5e5);
    EXPECT_EQ(ParseQuantity("10ms", Unit::SECONDS), 0.01);
    EXPECT_EQ(ParseQuantity("5min", Unit::SECONDS), 300);
    EXPECT_EQ(ParseQuantity("3%", Unit::RATIO), 0.03);
    EXPECT_EQ(ParseQuantity("7", Unit::WATTS), 7);
}

TEST(Quantity, NamesWhatIsWrong)
{
    EXPECT_INPUT_ERROR(ParseQuantity("7GB", Unit::WATTS), "wrong unit; give a value such as 7W");
    EXPECT_INPUT_ERROR(ParseQuantity("40Gb", Unit::BYTES), "wrong unit");
    EXPECT_INPUT_ERROR(ParseQuantity("1,5", Unit::NONE), "plain number");
    EXPECT_INPUT_ERROR(ParseQuantity("nan", Unit::WATTS), "not a number");
    EXPECT_INPUT_ERROR(ParseQuantity("", Unit::WATTS), "not a number");
    EXPECT_INPUT_ERROR(ParseQuantity("-infdBm", Unit::WATTS), "not finite");
    EXPECT_INPUT_ERROR(ParseQuantity("1e308GB", Unit::BYTES), "not finite");
    EXPECT_INPUT_ERROR(ParseQuantity("1e999", Unit::BYTES), "too large");
}

TEST(Quantity, IsFormattedForReading)
{
    EXPECT_EQ(FormatQuantity(2.36249e9, Unit::BITS_PER_SECOND), "2.362 Gb/s");
    EXPECT_EQ(FormatQuantity(0.0125, Unit::SECONDS), "12.50 ms");
    EXPECT_EQ(FormatQuantity(0, Unit::SECONDS), "0 s");
    EXPECT_EQ(FormatQuantity(0.25, Unit::RATIO), "25 %");
    EXPECT_EQ(FormatQuantity(113872, Unit::NONE), "113872");
    EXPECT_EQ(FormatExactQuantity(2.488e9, Unit::BITS_PER_SECOND), "2.488Gbps");
}

TEST(Quantity, ExactTextReadsBack)
{
    std::mt19937 random(1);
    for (int i = 0; i < 2000; ++i)
    {
        const double value = std::pow(10, std::uniform_real_distribution(-20.0, 20.0)(random));
        const auto unit = static_cast<Unit>(i % (static_cast<int>(Unit::WATTS_PER_BIT) + 1));
        ASSERT_EQ(ParseQuantity(FormatExactQuantity(value, unit), unit), value);
    }
}

} // namespace ns3::fiwi
