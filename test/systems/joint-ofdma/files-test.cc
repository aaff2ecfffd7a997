// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/text-file.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/joint-ofdma/latency.h"
#include "systems/joint-ofdma/problem-json.h"

namespace ns3::fiwi::jointofdma
{

class JointOfdmaFiles : public testing::Test
{
  protected:
    /// A case's text with the first occurrence of a part replaced.
    static JsonInput Edit(const std::string& name, const std::string& from, const std::string& to)
    {
        std::string text = ReadTextFile(test::CasePath(name));
        return JsonInput::Parse(text.replace(text.find(from), from.size(), to), name);
    }

    static Problem EditProblem(const std::string& from, const std::string& to)
    {
        return ReadProblem(Edit("joint-ofdma-tiny.json", from, to));
    }

    Plan EditSolution(const std::string& from, const std::string& to) const
    {
        return ReadSolution(Edit("joint-ofdma-tiny.solution.json", from, to), problem);
    }

    void ExpectBroken(const Plan& broken, const std::string& text) const
    {
        EXPECT_THAT(Judge(problem, broken).broken, testing::Contains(testing::HasSubstr(text)));
    }

    Problem problem{EditProblem("", "")};
    Plan plan{EditSolution("", "")};
};

TEST_F(JointOfdmaFiles, TheSampleSolutionSurvivesARoundTrip)
{
    const Problem again = ReadProblem(JsonInput::Parse(WriteProblem(problem).Dump(), "p"));
    const JsonInput solution = JsonInput::Parse(WriteSolution(problem, plan).Dump(), "s");
    const Verdict verdict = Judge(again, ReadSolution(solution, again));
    EXPECT_NEAR(verdict.objective, 16.584149956452343, 1e-12);
    EXPECT_THAT(verdict.broken, testing::IsEmpty());
}

TEST_F(JointOfdmaFiles, BadFilesAreRefusedByPlace)
{
    EXPECT_INPUT_ERROR(EditProblem("728522000.0, ", ""), "cells[1].backhaul_snr_per_w");
    EXPECT_INPUT_ERROR(EditProblem("\"cell\": 1", "\"cell\": 2"), "users[1].cell");
    EXPECT_INPUT_ERROR(EditProblem("[3, 2]", "[3, 5]"), "users[1].requests");
    EXPECT_INPUT_ERROR(EditProblem("226574", "-226574"), "users[1].snr_per_w");
    EXPECT_INPUT_ERROR(EditProblem("deadline_s", "deadline"), "deadline");
    EXPECT_INPUT_ERROR(EditSolution("[3]", "[3, 3]"), "file 3 twice");
    EXPECT_INPUT_ERROR(EditSolution("fetched", "both"), "access[0].part");
    EXPECT_INPUT_ERROR(EditSolution("\"backhaul\": [", "\"backhaul\": [null, "), "backhaul");
}

TEST_F(JointOfdmaFiles, TheJudgeNamesEachBrokenConstraint)
{
    ExpectBroken(EditSolution("[3]", "[3, 0]"), "cell 1 caches");
    ExpectBroken(EditSolution("7.5000", "7.6000"), "cell 0 radiates");
    ExpectBroken(EditSolution("14.6", "14.7"), "the origin radiates");
    ExpectBroken(EditSolution("[]", "[0]"), "no subcarrier with power and gain for its cached");
    problem.deadlineS = 1;
    ExpectBroken(plan, "cell 1 misses the deadline of 1 s");
    plan.cells[1].access[0].subcarrier = 0;
    ExpectBroken(plan, "cell 1 shares subcarrier 0");
    plan.cells[1].access[0].receiver = 0;
    ExpectBroken(plan, "user 0 of another cell");
    plan.cells[1].cached[0].fraction = 0.5;
    ExpectBroken(plan, "once and whole");
}

TEST_F(JointOfdmaFiles, AFileWantedTwiceInACellLoadsTheBackhaulOnce)
{
    problem.users[1].cell = 0;
    const LinkLoads loads = GetLinkLoads(problem, plan);
    EXPECT_EQ(loads[BACKHAUL][0].bits, 888000 + 3498000 + 2958000);
    EXPECT_EQ(loads[FETCHED_ACCESS][1].bits, 3498000 + 2958000);
}

} // namespace ns3::fiwi::jointofdma
