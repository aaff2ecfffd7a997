// SPDX-License-Identifier: GPL-2.0-only
#include "model/analysis/spectral-efficiency.h"
#include "support/test-errors.h"
#include "systems/cache-buffer/two-tier-costs.h"

#include <cmath>
#include <random>

namespace ns3::fiwi::cachebuffer
{

namespace
{

TwoTierLayout
MakeLayout(std::vector<Coverage> picos)
{
    const auto snrPerW = [](double distanceM) {
        const double lossDb = 128.1 + 37.6 * std::log10(std::max(distanceM, 1.0) / 1000);
        return std::pow(10, (30 - lossDb + 174 - 70) / 10);
    };
    return {{0, 0, 1000, 40}, std::move(picos), snrPerW};
}

TwoTierLayout
MakePaperLayout()
{
    return MakeLayout({{-339, 741, 150, 1}, {218, -230, 150, 1}, {561, -457, 150, 1}});
}

/// The mean cost of users thrown on a station's area, one in each square of a grid.
double
SampleCost(const TwoTierLayout& layout, const Coverage& server, int side)
{
    std::mt19937 engine(1);
    const auto draw = [&](int square) {
        return server.radiusM * (2 * (square + engine() / 4294967296.0) / side - 1);
    };
    std::vector<const Coverage*> stations{&layout.macro};
    for (const Coverage& pico : layout.picos)
    {
        stations.push_back(&pico);
    }
    double sum = 0;
    int users = 0;
    for (int square = 0; square < side * side; ++square)
    {
        const double x = server.xM + draw(square % side);
        const double y = server.yM + draw(square / side);
        const Coverage* nearest = nullptr;
        double signal = 0;
        std::vector<double> interferers;
        for (const Coverage* station : stations)
        {
            const double distanceM = std::hypot(x - station->xM, y - station->yM);
            nearest = distanceM < station->radiusM ? station : nearest;
            (station == &server ? signal : interferers.emplace_back()) =
                station->powerW * layout.snrPerW(distanceM);
        }
        if (nearest == &server)
        {
            sum += 1 / ErgodicEfficiency(signal, interferers);
            ++users;
        }
    }
    return sum / users;
}

} // namespace

TEST(TwoTierCosts, GiveTheReferenceValues)
{
    const TwoTierLayout layout = MakePaperLayout();
    const double usersPerM2 = 500e-6;
    EXPECT_NEAR(usersPerM2 * GetMacroAreaM2(layout) * GetMeanMacroCost(layout), 660, 0.02 * 660);
    const std::vector<double> expected{6.03, 26.4, 7.65};
    for (size_t pico = 0; pico < 3; ++pico)
    {
        const double users = usersPerM2 * layout.picos[pico].GetAreaM2();
        EXPECT_NEAR(users * GetMeanPicoCost(layout, pico), expected[pico], 0.02 * expected[pico]);
    }
}

TEST(TwoTierCosts, AgreeWithMonteCarlo)
{
    // Unequal discs: two that touch, one next to the macro station, one at the macro cell's rim.
    const TwoTierLayout uneven =
        MakeLayout({{260, 0, 200, 1}, {260, 300, 100, 0.2}, {-700, 0, 300, 4}, {0, -600, 120, 1}});
    for (const TwoTierLayout& layout : {MakePaperLayout(), uneven})
    {
        CheckLayout(layout);
        const double macroCost = SampleCost(layout, layout.macro, 300);
        EXPECT_NEAR(GetMeanMacroCost(layout), macroCost, 0.005 * macroCost);
        for (size_t pico = 0; pico < layout.picos.size(); ++pico)
        {
            const double cost = SampleCost(layout, layout.picos[pico], 150);
            EXPECT_NEAR(GetMeanPicoCost(layout, pico), cost, 0.02 * cost) << pico;
        }
    }
}

TEST(TwoTierCosts, AgreeWithMonteCarloAmongManyInterferers)
{
    TwoTierLayout layout = MakeLayout({});
    for (int pico = 0; pico < 24; ++pico)
    {
        layout.picos.push_back(
            {800 * std::cos(pico * M_PI / 12), 800 * std::sin(pico * M_PI / 12), 100, 1});
    }
    const double macroCost = SampleCost(layout, layout.macro, 200);
    EXPECT_NEAR(GetMeanMacroCost(layout), macroCost, 0.01 * macroCost);
    const double picoCost = SampleCost(layout, layout.picos[0], 80);
    EXPECT_NEAR(GetMeanPicoCost(layout, 0), picoCost, 0.005 * picoCost);
}

TEST(TwoTierCosts, RefuseLayoutsOutsideTheModel)
{
    EXPECT_INPUT_ERROR(CheckLayout(MakeLayout({})), "no pico");
    EXPECT_INPUT_ERROR(CheckLayout(MakeLayout({{300, 0, 100, 1}, {450, 0, 60, 1}})),
                       "pico cell 0 at (300, 0) with a radius of 100 m overlaps pico cell 1");
    EXPECT_INPUT_ERROR(CheckLayout(MakeLayout({{950, 0, 100, 1}})), "beyond the macro cell");
    EXPECT_INPUT_ERROR(CheckLayout(MakeLayout({{50, 0, 100, 1}})), "covers the macro station");
}

} // namespace ns3::fiwi::cachebuffer
