// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/json.h"
#include "model/io/text-file.h"
#include "support/run-program.h"
#include "support/test-files.h"

#include <cmath>
#include <filesystem>
#include <gmock/gmock.h>
#include <map>
#include <sstream>

namespace ns3::fiwi::test
{

using testing::HasSubstr;

class FigureRun : public testing::Test
{
  protected:
    struct Value
    {
        double y{0};
        double halfWidth{0};
    };

    using Lines = std::map<std::string, std::map<double, Value>>;

    ProgramResult Sim(const std::vector<std::string>& options, int status = 0) const
    {
        ProgramResult result = RunFiwiSim(options, m_folder.Path());
        EXPECT_EQ(result.status, status) << result.err;
        return result;
    }

    /// A plot's data file, by the lines' names and x.
    Lines Data(const std::string& name, const std::string& out = "results") const
    {
        Lines lines;
        std::istringstream text(ReadTextFile(m_folder.Path(out + "/figures/" + name + ".dat")));
        std::string current;
        for (std::string row; std::getline(text, row);)
        {
            double x = 0;
            if (Value value; std::istringstream(row) >> x >> value.y >> value.halfWidth)
            {
                lines[current][x] = value;
            }
            current = row.rfind("# ", 0) == 0 ? row.substr(2) : current;
        }
        return lines;
    }

    TempFolder m_folder;
};

TEST_F(FigureRun, ShowsTheMeansAndIntervalsOfSeparateRuns)
{
    Sim({"--figure=fiwi-ofdma-throughput-backhaul", "--runs=2"});
    std::vector<double> alone;
    for (const std::string run : {"1", "2"})
    {
        Sim({"--scenario=fiwi-ofdma",
             "--mode=plan",
             "--optimizer=wf-fc",
             "--backhaul=1.25Gbps",
             "--RngRun=" + run,
             "--out=alone"});
        alone.push_back(
            JsonInput::ReadFile(m_folder.Path("alone/solution.json"))["objective"].Number());
    }
    Lines lines = Data("fiwi-ofdma-throughput-backhaul");
    // On the narrowest feeders two of the published methods leave users out.
    EXPECT_EQ(lines.erase("unserved users: ep-pf; vabwf-dp"), 1);
    EXPECT_EQ(lines.size(), 6);
    EXPECT_NEAR(lines["wf-fc"][1.25e9].y, (alone[0] + alone[1]) / 2, 1e3);
    const double studentAtOneDegree = std::tan(0.475 * M_PI);
    EXPECT_NEAR(lines["wf-fc"][1.25e9].halfWidth,
                studentAtOneDegree * std::abs(alone[0] - alone[1]) / 2,
                1e4);
    EXPECT_NEAR(lines["tight bound"][0.25e9].y, 1.1611e9, 1e6);
    EXPECT_NEAR(lines["published bound"][0.25e9].y, 2.0541e9, 1e6);
    EXPECT_THAT(ReadTextFile(m_folder.Path("results/index.html")),
                HasSubstr("Means of 2 deployments"));

    // Another plot of the same file makes no further run.
    EXPECT_THAT(Sim({"--figure=fiwi-ofdma-caching-probability-epon", "--runs=2"}).err,
                HasSubstr("24 of the 24 runs"));
    lines = Data("fiwi-ofdma-caching-probability-epon");
    EXPECT_EQ(lines["vabwf-dp, radius 100m"].size(), 109);
}

TEST_F(FigureRun, CachingProbabilityIsAStepForFullCachesAndFlatForRandomOnes)
{
    Sim({"--figure=fiwi-mmwave-caching-probability",
         "--runs=2",
         "--sweep=none",
         "--optimizer=wf-fc,wf-rc"});
    Lines lines = Data("fiwi-mmwave-caching-probability");
    ASSERT_EQ(lines["wf-fc"].size(), 109);
    double random = 0;
    for (const auto& [rank, value] : lines["wf-fc"])
    {
        EXPECT_EQ(value.y, rank <= 400 ? 1 : 0) << rank;
        random += lines["wf-rc"].at(rank).y / 109;
    }
    EXPECT_NEAR(random, 0.4, 0.04);
}

TEST_F(FigureRun, TheBoundRisesFromTheFeedersRateToItsKnownPeak)
{
    Sim({"--figure=fiwi-ofdma-throughput-utilization-epon", "--runs=2"});
    const auto line = Data("fiwi-ofdma-throughput-utilization-epon")["radius 100m"];
    ASSERT_EQ(line.size(), 41);
    EXPECT_NEAR(line.at(0).y, 1.25e9, 1);
    EXPECT_NEAR(line.at(0.2).y, 2.361e9, 2e6);
    EXPECT_LT(line.at(1).y, line.at(0.2).y);
}

TEST_F(FigureRun, CountsDifferentFilesAsTheirExpectationHasIt)
{
    Sim({"--figure=fair-hetnet-requests-zipf",
         "--runs=2",
         "--optimizer=nc",
         "--sweep=zipf=0,20",
         "--periods=10",
         "--effort=0.005"});
    Lines lines = Data("fair-hetnet-requests-zipf");
    EXPECT_NEAR(lines["all"][0].y, 1000 * (1 - std::pow(0.999, 30)), 0.5);
    EXPECT_LT(lines["within a femto's share"][0].y,
              lines["within the macro's share of the catalog"][0].y);
    EXPECT_EQ(lines["all"][20].y, 1);
    EXPECT_EQ(lines["within a femto's share"][20].y, 1);
}

TEST_F(FigureRun, TheCopiedFileGivesTheSameFigure)
{
    const std::string name = "multicell-ofdma-latency-origin-power";
    Sim({"--figure=" + name, "--runs=2"});
    Sim({"--scenario=results/campaigns/multicell-ofdma-origin-power/"
         "multicell-ofdma-origin-power.toml",
         "--runs=2",
         "--out=own"});
    Lines own = Data(name, "own");
    Lines shipped = Data(name);
    ASSERT_EQ(own["total"].size(), 4);
    for (const auto& [powerW, total] : own["total"])
    {
        EXPECT_EQ(total.y, shipped["total"][powerW].y);
        EXPECT_NEAR(total.y,
                    own["cached access"][powerW].y + own["fetched access"][powerW].y +
                        own["backhaul"][powerW].y,
                    1e-6);
    }
    EXPECT_TRUE(std::filesystem::exists(m_folder.Path("own/figures/" + name + ".gp")));
}

TEST_F(FigureRun, OtherOptionsSetAsideACampaignOnlyInTheDefaultFolder)
{
    const std::string figure = "--figure=fiwi-mmwave-throughput-utilization";
    Sim({figure});
    EXPECT_THAT(Sim({figure, "--zipf=1"}).err, HasSubstr("earlier-1"));
    Sim({figure, "--out=kept"});
    EXPECT_THAT(Sim({figure, "--out=kept", "--zipf=1"}, 2).err, HasSubstr("differs in zipf"));
}

TEST_F(FigureRun, RefusesBadInput)
{
    EXPECT_THAT(Sim({"--figure=all", "--blockage=0.01"}, 2).err, HasSubstr("for the figure"));
    EXPECT_THAT(Sim({"--figure=all", "--scenario=quickstart"}, 2).err,
                HasSubstr("its own scenario"));
    EXPECT_FALSE(std::filesystem::exists(m_folder.Path("results")));
    m_folder.Write("f.toml",
                   "mode = 'plan'\nsweep = 'zipf=1'\n[[plot]]\nname = 'p'\nx = 'zipf'\ny = 'hits'");
    EXPECT_THAT(Sim({"--scenario=f.toml"}, 2).err, HasSubstr("f.toml:3: the plot p is empty"));
}

} // namespace ns3::fiwi::test
