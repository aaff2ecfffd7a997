// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/report/report-plots.h"
#include "model/io/text-file.h"
#include "support/run-program.h"
#include "support/test-files.h"

#include <cmath>
#include <filesystem>
#include <gmock/gmock.h>

namespace ns3::fiwi::test
{

using testing::HasSubstr;
using testing::Not;

class Report : public testing::Test
{
  protected:
    /// Runs a small network, with only this folder to find programs in if one is given.
    ProgramResult Sim(const std::vector<std::string>& options, const std::string& path = "") const
    {
        std::vector<std::string> command{ProgramPath("fiwi-sim"),
                                         "--cells=2",
                                         "--files=20",
                                         "--fileSize=1MB",
                                         "--optimizer=exact,wf-rc"};
        command.insert(command.end(), options.begin(), options.end());
        if (!path.empty())
        {
            command.insert(command.begin(), {"/usr/bin/env", "PATH=" + path});
        }
        ProgramResult result = RunProgram(command, m_folder.Path());
        EXPECT_EQ(result.status, 0) << result.err;
        return result;
    }

    std::string Text(const std::string& name) const
    {
        return ReadTextFile(m_folder.Path("results/" + name));
    }

    bool Exists(const std::string& name) const
    {
        return std::filesystem::exists(m_folder.Path("results/" + name));
    }

    TempFolder m_folder;
};

TEST_F(Report, HoldsEveryPartOfAPacketRunAndNeedsNoOtherFile)
{
    EXPECT_EQ(Sim({"--users=6", "--duration=2s"}).err, "");
    const std::string page = Text("report.html");
    for (const char* part : {">Results</h2>",
                             "(bound)",
                             "network-exact.svg",
                             "user-throughput.svg",
                             "packet-delays-wf-rc.svg",
                             "file-delay-parts.svg",
                             ">Floor, ",
                             ">Bound, ",
                             "cells = 2"})
    {
        EXPECT_TRUE(page.find(part) != std::string::npos) << part;
    }
    for (size_t at = 0; (at = page.find(" src=", at)) != std::string::npos; ++at)
    {
        EXPECT_EQ(page.substr(at, 11), " src=\"data:");
    }
    EXPECT_TRUE(Text("network.svg") == Text("plots/network-exact.svg"));
}

TEST_F(Report, LeavesNoStalePlotsAndKeepsTheUsersOwn)
{
    Sim({"--mode=plan", "--users=0", "--runs=2"});
    EXPECT_TRUE(Exists("network.svg"));
    m_folder.Write("results/plots/throughput.gp", "edited");
    EXPECT_THAT(Sim({"--mode=plan", "--users=0", "--runs=3", "--report=false"}).err,
                HasSubstr("Resuming"));
    EXPECT_FALSE(Exists("report.html") || Exists("network.svg") || Exists("plots/throughput.dat"));
    EXPECT_EQ(Text("plots/throughput.gp"), "edited");
    EXPECT_TRUE(Exists("summary.csv"));
}

TEST_F(Report, SaysWhatIsMissingWithoutAWorkingGnuplot)
{
    EXPECT_THAT(Sim({"--mode=plan", "--users=6"}, m_folder.Path()).err,
                HasSubstr("install gnuplot-nox"));
    EXPECT_THAT(Text("report.html"),
                testing::AllOf(HasSubstr("Not drawn: "), HasSubstr("Hit ratio")));
    EXPECT_TRUE(Exists("plots/throughput.gp") && Exists("plots/throughput.dat"));
    EXPECT_FALSE(Exists("network.svg"));

    std::filesystem::permissions(
        m_folder.Write("gnuplot", "#!/bin/sh\necho no terminal >&2\nexit 1\n"),
        std::filesystem::perms::owner_all);
    EXPECT_THAT(Sim({"--mode=plan", "--users=6"}, m_folder.Path()).err,
                HasSubstr("gnuplot failed (no terminal)"));
}

TEST_F(Report, DrawsNoMapOfAProblemFileAndShowsItsNameAsText)
{
    const std::string problem =
        m_folder.Write("<b>`x`.json", ReadTextFile(CasePath("joint-ofdma-tiny.json")));
    ASSERT_EQ(RunFiwiSim({"--problem=" + problem, "--mode=plan"}, m_folder.Path()).status, 0);
    EXPECT_FALSE(Exists("network.svg"));
    EXPECT_TRUE(Exists("plots/cell-load.svg") && Exists("plots/convergence.svg"));
    EXPECT_TRUE(Text("report.html").find("&lt;b&gt;`x`.json") != std::string::npos);
    EXPECT_TRUE(Text("report.html").find("<b>") == std::string::npos);
}

TEST(ReportPlots, DrawsASweepAlongItsNumericSettingInOrder)
{
    CampaignResult result{Settings(), 2, 1, {"scheduler", "radius"}};
    for (const char* scheduler : {"fifo", "round-robin"})
    {
        for (const int radiusM : {100, 50})
        {
            OptimizerSummary summary;
            summary.optimizer = "exact";
            summary.metrics["throughput_bps"] = {radiusM * (scheduler[0] == 'f' ? 1.0 : 2.0), 7, 2};
            result.points.push_back({{scheduler, std::to_string(radiusM) + "m"}, {summary}, {}});
        }
    }
    const std::vector<Plot> plots = PlotSweep(result).plots;
    ASSERT_EQ(plots.size(), 1U);
    EXPECT_THAT(FormatPlot(plots.front()).data,
                HasSubstr("# exact, scheduler=round-robin\n50 100 7 0\n100 200 7 0\n"));
}

TEST(ReportPlots, SetsADistributionAgainstItsOwnRunsBound)
{
    OptimizerSummary summary;
    summary.optimizer = "exact";
    summary.tables["packet-delays"] = {{"cell", "hit", "delay_s", "cumulative_share"},
                                       {{NAN, NAN, 1, 0.25}, {NAN, NAN, 4, 1}, {0, NAN, 4, 1}}};
    summary.metrics["packet_delay_bound_s"].mean = 3;
    summary.firstMetrics["packet_delay_bound_s"] = 5;
    const PlotSource source = FormatPlot(PlotDelayDistributions({{}, {summary}, {}}).plots.at(0));
    EXPECT_THAT(source.data, HasSubstr("\n1 0 0 0\n1 0.25 0 0\n4 1 0 0\n\n"));
    EXPECT_THAT(source.script, testing::AllOf(HasSubstr("Bound, 5"), Not(HasSubstr("Floor"))));
}

} // namespace ns3::fiwi::test
