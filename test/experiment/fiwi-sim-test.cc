// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/json.h"
#include "model/io/text-file.h"
#include "support/run-program.h"
#include "support/test-files.h"

#include <filesystem>
#include <gmock/gmock.h>
#include <sstream>

namespace ns3::fiwi::test
{

using testing::HasSubstr;

/// The built program, run in an empty folder.
class FiwiSim : public testing::Test
{
  protected:
    ProgramResult Sim(const std::vector<std::string>& options) const
    {
        return RunFiwiSim(options, m_folder.Path());
    }

    /// The part of summary.json that must not depend on how the runs were made.
    std::string Results(const std::string& out) const
    {
        const std::string summary = ReadTextFile(m_folder.Path(out + "/summary.json"));
        EXPECT_THAT(summary, HasSubstr("planned_throughput_bps"));
        return summary.substr(0, summary.find("\"details\""));
    }

    /// A small campaign with packets, after the words that start the program.
    ProgramResult RunSmallCampaign(std::vector<std::string> command,
                                   const std::vector<std::string>& options) const
    {
        command.insert(command.end(),
                       {ProgramPath("fiwi-sim"),
                        "--cells=2",
                        "--users=6",
                        "--files=20",
                        "--fileSize=1MB",
                        "--duration=0.2s",
                        "--optimizer=exact,wf-rc",
                        "--runs=4",
                        "--sweep=radius=50,100"});
        command.insert(command.end(), options.begin(), options.end());
        return RunProgram(command, m_folder.Path());
    }

    TempFolder m_folder;
};

TEST_F(FiwiSim, SingleRunPrintsATableAndItsScenarioRepeatsIt)
{
    const ProgramResult run = Sim({"--cells=3",
                                   "--users=9.5",
                                   "--power=38dBm",
                                   "--duration=2s",
                                   "--fileSize=1MB",
                                   "--train=16",
                                   "--RngRun=4",
                                   "--out=my results"});
    ASSERT_EQ(run.status, 0) << run.err;
    EXPECT_EQ(run.err, "");
    EXPECT_THAT(run.out,
                testing::ContainsRegex("exact[^\n]*wf-rc\nPlanned\n.*\nAnalytic\n.*\nMeasured\n"));
    std::istringstream lines(run.out);
    for (std::string line; std::getline(lines, line);)
    {
        EXPECT_LE(line.size(), 100) << line;
    }
    for (const std::string name :
         {"summary.csv", "runs.csv", "problem.json", "solution-exact.json"})
    {
        EXPECT_TRUE(std::filesystem::exists(m_folder.Path("my results/" + name))) << name;
    }
    const TempFolder elsewhere;
    RunFiwiSim({"--scenario=" + m_folder.Path("my results/scenario.toml"),
                "--out=" + m_folder.Path("again")},
               elsewhere.Path());
    EXPECT_EQ(Results("again"), Results("my results"));
}

TEST_F(FiwiSim, OutputOfOneRunCanBeTheInputOfTheNext)
{
    ASSERT_EQ(Sim({"--cells=3", "--mode=plan"}).status, 0);
    const auto objective = [&](const std::string& name) {
        return JsonInput::ReadFile(m_folder.Path("results/" + name))["objective"].Number();
    };
    const double best = objective("solution-exact.json");
    const ProgramResult check =
        Sim({"--problem=results/problem.json", "--solution=results/solution-exact.json"});
    ASSERT_EQ(check.status, 0) << check.err;
    EXPECT_NEAR(objective("solution.json"), best, 1e-9 * best);
    EXPECT_EQ(objective("solution-exact.json"), best);
    EXPECT_FALSE(std::filesystem::exists(m_folder.Path("results/solution-wf-fc.json")));
}

TEST_F(FiwiSim, BadInputGivesStatusTwoAndOneMessageThatNamesIt)
{
    const std::string problem = "--problem=" + CasePath("power-cache-tiny.json");
    m_folder.Write("cut.json", R"({"format": 1, "kind": "pow)");
    m_folder.Write("typo.toml", "\nzipff = 1");
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"--radious=5"}, "did you mean radius"},
        {{"--power=7GB"}, "--power: "},
        {{"--power=1W"}, "power"},
        {{"--users=nan"}, "--users: "},
        {{"--cells=1e9"}, "--cells: "},
        {{"--optimizer=best"}, "exact"},
        {{"--requestRate=1"}, "only with workload=poisson"},
        {{"--scenario=typo.toml"}, "typo.toml:2: zipff"},
        {{"--problem=cut.json"}, "cut.json"},
        {{problem, "--radius=50"}, "--radius: "},
        {{"--sweep=power=7,1", "--mode=plan"}, "(at power=1W)"},
        {{"--ns3::fiwi::PoissonWorkload::RequestRate=fast"}, "RequestRate: \"fast\""},
        {{"--RngSeed=0"}, "--RngSeed: "},
    };
    for (const auto& [options, named] : cases)
    {
        const ProgramResult run = Sim(options);
        EXPECT_EQ(run.status, 2) << options.back();
        EXPECT_THAT(run.err, HasSubstr(named));
        EXPECT_EQ(std::count(run.err.begin(), run.err.end(), '\n'), 1) << run.err;
        EXPECT_EQ(run.out, "");
    }
}

TEST_F(FiwiSim, AnswersAsAnNs3Program)
{
    EXPECT_THAT(Sim({"--help"}).out, HasSubstr("quickstart"));
    EXPECT_THAT(Sim({"--PrintGlobals"}).out, HasSubstr("--RngRun=[1]"));
    EXPECT_THAT(Sim({"--PrintAttributes=ns3::fiwi::PoissonWorkload"}).out,
                HasSubstr("::RequestRate="));
}

TEST_F(FiwiSim, SettingsPageIsCurrent)
{
    EXPECT_TRUE(Sim({"--PrintSettings"}).out == ReadTextFile(FIWI_SOURCE_DIR "/docs/settings.md"))
        << "regenerate it: build/bin/fiwi-sim --PrintSettings > docs/settings.md";
}

TEST_F(FiwiSim, JobsDoNotChangeResults)
{
    ASSERT_EQ(RunSmallCampaign({}, {"--jobs=1", "--out=one"}).status, 0);
    ASSERT_EQ(RunSmallCampaign({}, {"--jobs=2", "--out=two"}).status, 0);
    EXPECT_EQ(Results("one"), Results("two"));
}

TEST_F(FiwiSim, TwoRanksGiveTheResultsOfOne)
{
    if (RunProgram({"mpirun", "--version"}, m_folder.Path()).out.find("Open MPI") ==
        std::string::npos)
    {
        GTEST_SKIP() << "Open MPI is not installed";
    }
    // Open MPI's plug-ins leak, which is not what a sanitizer build is there to find.
    const ProgramResult ranks = RunSmallCampaign({"env",
                                                  "ASAN_OPTIONS=detect_leaks=0",
                                                  "mpirun",
                                                  "--allow-run-as-root",
                                                  "--oversubscribe",
                                                  "--host",
                                                  "localhost:2",
                                                  "--mca",
                                                  "pml",
                                                  "ob1",
                                                  "--mca",
                                                  "btl",
                                                  "self,vader",
                                                  "--mca",
                                                  "oob_tcp_if_include",
                                                  "lo",
                                                  "-np",
                                                  "2"},
                                                 {"--out=ranks"});
    if (ranks.err.find("built without MPI") != std::string::npos)
    {
        GTEST_SKIP() << "built with FIWI_MPI=OFF";
    }
    ASSERT_EQ(ranks.status, 0) << ranks.err;
    EXPECT_EQ(ranks.out.find("95%"), ranks.out.rfind("95%")) << "only rank 0 prints";
    RunSmallCampaign({}, {"--out=alone"});
    EXPECT_EQ(Results("ranks"), Results("alone"));
}

} // namespace ns3::fiwi::test
