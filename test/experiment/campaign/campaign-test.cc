// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/campaign/progress-bar.h"
#include "experiment/report/text-grid.h"
#include "toy-campaign.h"

#include "ns3/fiwi-error.h"

#include <cmath>
#include <csignal>
#include <sys/resource.h>

namespace ns3::fiwi::test
{

using testing::HasSubstr;

TEST_F(ToyCampaign, GivesStudentIntervalsAndPairedDifferences)
{
    ASSERT_EQ(Launch({"--runs=5", "--RngRun=3", "--sweep=radius=10,0.1km"}).status, 0);
    const auto results = Entries("results");
    ASSERT_EQ(results.size(), 4);
    EXPECT_EQ(results[2]["point"]["radius"].Number(), 100);
    EXPECT_EQ(results[2]["runs"].Integer(), 5);
    // 300 to 700 in steps of 100, and t = 2.776445 at four degrees of freedom.
    EXPECT_DOUBLE_EQ(results[2]["throughput_bps"].Number(), 500);
    EXPECT_NEAR(results[2]["throughput_bps_ci95"].Number(), 2.776445 * std::sqrt(25000 / 5), 1e-4);
    EXPECT_EQ(results[0]["draw"].Number(), results[2]["draw"].Number());
    const JsonInput difference = Entries("differences").at(1);
    EXPECT_EQ(difference["baseline"].Text(), "first");
    EXPECT_EQ(difference["throughput_bps"].Number(), 5);
    EXPECT_EQ(difference["throughput_bps_ci95"].Number(), 0);
    EXPECT_THAT(Text("results/runs.csv"), HasSubstr("\n100,\"'=second,\"\"b\"\"\",7,705,0.5,0."));
    EXPECT_THAT(Text("results/curve.csv"),
                testing::StartsWith("radius,optimizer,run,x,y\n10,first,3,1,3\n"));
}

TEST_F(ToyCampaign, SaysInHowManyRunsAMetricStood)
{
    const ProgramResult run = Launch({"--runs=3"});
    EXPECT_FALSE(Entries("results")[0].Has("hit_ratio"));
    EXPECT_EQ(Entries("results")[1]["hit_ratio_runs"].Integer(), 2);
    EXPECT_THAT(Text("results/summary.csv"), HasSubstr("hit_ratio,hit_ratio_ci95,hit_ratio_runs"));
    EXPECT_THAT(run.out, HasSubstr("(2)"));
    EXPECT_THAT(run.out, HasSubstr("A late note. (in 2 of 3 results)"));
    EXPECT_EQ(run.err, "");
}

TEST_F(ToyCampaign, ResultsDependOnNeitherJobsNorEarlierRuns)
{
    Launch({"--runs=20", "--jobs=1", "--out=one"});
    Launch({"--runs=20", "--jobs=3", "--out=three"});
    EXPECT_EQ(Text("one/summary.json"), Text("three/summary.json"));
    Launch({"--RngRun=17", "--out=alone"});
    const std::string alone = Text("alone/runs.csv");
    EXPECT_THAT(Text("one/runs.csv"), HasSubstr(alone.substr(alone.find('\n'))));
}

TEST_F(ToyCampaign, ScenarioFileRepeatsItWithSeedAndAttributes)
{
    Launch({"--runs=2", "--RngSeed=9", "--ns3::UniformRandomVariable::Min=0.999", "--out=a"});
    EXPECT_GE(Entries("results", "a")[0]["draw"].Number(), 0.999);
    Launch({"--scenario=a/scenario.toml", "--out=b"});
    EXPECT_EQ(Text("a/summary.json"), Text("b/summary.json"));
}

TEST_F(ToyCampaign, ResumesAfterASignalWithoutRepeatingRuns)
{
    Launch({"--runs=9", "--out=whole"});
    for (const int signal : {SIGKILL, SIGINT})
    {
        const std::string out = std::to_string(signal);
        const std::vector<std::string> options{"--runs=9", "--jobs=1", "--out=" + out};
        const ProgramResult stopped = Launch(options, [&](uint64_t run) {
            if (run == 5)
            {
                kill(getppid(), signal);
                sleep(10);
            }
        });
        EXPECT_EQ(stopped.status, signal == SIGKILL ? -SIGKILL : 130);
        EXPECT_FALSE(Exists(out + "/summary.json"));
        const ProgramResult resumed = Launch(options, [](uint64_t run) {
            if (run < 5)
            {
                throw std::runtime_error("made again");
            }
        });
        EXPECT_THAT(resumed.err, HasSubstr("holds 4 of the 9 runs"));
        EXPECT_EQ(Text(out + "/summary.json"), Text("whole/summary.json"));
    }
}

TEST_F(ToyCampaign, ResumesAfterAFullDisk)
{
    Launch({"--runs=60", "--out=whole"});
    const auto onSmallDisk = [] {
        const rlimit bytes{8000, 8000};
        setrlimit(RLIMIT_FSIZE, &bytes);
        return RunProgramWith({"toy", "--scenario=toy", "--runs=60"}, RunToy);
    };
    const ProgramResult full = RunInChild(onSmallDisk, m_folder.Path());
    EXPECT_EQ(full.status, 1);
    EXPECT_THAT(full.err, HasSubstr("cannot store runs in results"));
    EXPECT_THAT(Launch({"--runs=60"}).err, HasSubstr("Resuming"));
    EXPECT_EQ(Text("results/summary.json"), Text("whole/summary.json"));
}

TEST_F(ToyCampaign, MakesDamagedRunsAgainAndCanGrow)
{
    Launch({"--runs=12", "--out=whole"});
    Launch({"--runs=8"});
    std::fstream(m_folder.Path("results/fiwi-state/journal")).seekp(1000) << "damage";
    EXPECT_EQ(Launch({"--runs=12"}).status, 0);
    EXPECT_EQ(Text("results/summary.json"), Text("whole/summary.json"));
}

TEST_F(ToyCampaign, ReportsACrashAndGoesOn)
{
    const auto crash = [](uint64_t run) {
        if (run == 2)
        {
            raise(SIGKILL);
        }
    };
    const ProgramResult run = Launch({"--runs=4", "--sweep=radius=20", "--out=my runs"}, crash);
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("run 2 at radius=20m failed: signal 9"));
    EXPECT_THAT(run.err,
                HasSubstr("my runs/scenario.toml' --runs=1 --sweep=none --RngRun=2 --radius=20m"));
    EXPECT_THAT(run.out, HasSubstr("1 of 4 runs failed"));
    EXPECT_EQ(Entries("results", "my runs")[0]["runs"].Integer(), 3);
    EXPECT_EQ(Entries("failed_runs", "my runs").at(0)["run"].Integer(), 2);
}

TEST_F(ToyCampaign, ErrorsHaveTheirStatuses)
{
    const ProgramResult bad =
        Launch({"--runs=3", "--out=x"}, [](uint64_t) { throw InputError("power: too low"); });
    EXPECT_EQ(bad.status, 2);
    EXPECT_EQ(bad.err, "toy: power: too low\n");
    EXPECT_EQ(Launch({"--runs=3", "--out=x", "--radius=5"}).status, 0);
    Launch({});
    EXPECT_EQ(Launch({}, [](uint64_t) { throw InfeasibleError("deadline"); }).status, 3);
    EXPECT_FALSE(Exists("results/summary.json"));
    m_folder.Write("file", "");
    EXPECT_EQ(Launch({"--out=file/below"}).status, 2);
}

TEST_F(ToyCampaign, ClosedPipeEndsInAStatusWithTheFilesWritten)
{
    const auto intoClosedPipe = [] {
        std::array<int, 2> ends{};
        if (pipe(ends.data()) == 0)
        {
            close(ends[0]);
            dup2(ends[1], STDOUT_FILENO);
        }
        return RunProgramWith({"toy", "--scenario=toy"}, RunToy);
    };
    EXPECT_EQ(RunInChild(intoClosedPipe, m_folder.Path()).status, 1);
    EXPECT_TRUE(Exists("results/summary.json"));
}

TEST(ProgressBar, ReckonsTimeLeftFromThisProcessAlone)
{
    EXPECT_EQ(ProgressBar(40, 100).Line(50, 60),
              "[############............] 50% of 100 runs, 5 min left");
}

TEST(TextGrid, KeepsWithinAHundredColumns)
{
    const std::vector<std::string> cells(12, "2.362 Gb/s");
    const std::string text = FormatGrid(
        {cells, {{"Throughput", cells}, {std::string(90, 'x') + " and a longer label", cells}}});
    EXPECT_EQ(std::count(text.begin(), text.end(), 'G'), 36);
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);)
    {
        EXPECT_LE(line.size(), 100);
    }
}

} // namespace ns3::fiwi::test
