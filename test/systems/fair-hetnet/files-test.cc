// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/fair-hetnet/latency.h"
#include "systems/fair-hetnet/problem-json.h"

namespace ns3::fiwi::fairhetnet
{
namespace
{

class FairHetnetSample : public testing::Test
{
  protected:
    void ExpectBroken(const std::string& text) const
    {
        EXPECT_THAT(Judge(problem, solution).broken, testing::Contains(testing::HasSubstr(text)));
    }

    /// Reads the problem with the first occurrence of a text replaced.
    void ReadEdited(const std::string& from, const std::string& to) const
    {
        std::string text = WriteProblem(problem).Dump();
        ReadProblem(JsonInput::Parse(text.replace(text.find(from), from.size(), to), "p.json"));
    }

    Problem problem = ReadProblem(JsonInput::ReadFile(test::CasePath("fair-hetnet-small-pf.json")));
    JsonInput file = JsonInput::ReadFile(test::CasePath("fair-hetnet-small-pf.solution.json"));
    Solution solution = ReadSolution(file, problem);
};

TEST_F(FairHetnetSample, HasTheStatedObjectiveAlsoAfterWritingAndReading)
{
    const Problem copy = ReadProblem(JsonInput::Parse(WriteProblem(problem).Dump(), "problem"));
    const Verdict verdict =
        Judge(copy,
              ReadSolution(JsonInput::Parse(WriteSolution(copy, solution).Dump(), "s"), copy));
    EXPECT_NEAR(verdict.objective, file["objective"].Number(), 1e-6);
    EXPECT_THAT(verdict.broken, testing::IsEmpty());
}

TEST_F(FairHetnetSample, EachBrokenConstraintIsNamed)
{
    problem.cells[1].powerW /= 100;
    ExpectBroken("the power of cell 1");
    problem.originPowerW /= 2;
    ExpectBroken("the origin's power");
    problem.users[4].minRateBps = 1e9;
    ExpectBroken("user 4 gets");
    problem.deadlineS = 1e-3;
    ExpectBroken("user 0 waits");
    problem.cells[2].storageBits = 1;
    ExpectBroken("the storage of cell 2");
    solution.cells[0].cached.push_back(solution.cells[0].cached.front());
    ExpectBroken("cell 0 caches a file twice");
    ExpectBroken("the cache of cell 0 changes");
    solution.cells[2].backhaulShare[0] = 1.1;
    ExpectBroken("shares of cell 2");
    solution.servingCell[1] = 0;
    ExpectBroken("user 1, whom it does not serve");
    solution.backhaul.clear();
    ExpectBroken("no rate on the backhaul");
}

TEST_F(FairHetnetSample, BadProblemsAreRefusedByPlace)
{
    EXPECT_INPUT_ERROR(ReadEdited("proportional", "fair"), "give proportional or min-max");
    EXPECT_INPUT_ERROR(ReadEdited("delivery", "caching"), "cached");
    EXPECT_INPUT_ERROR(ReadEdited("\"request\":", "\"request\":60"), "users[0].request");
    EXPECT_INPUT_ERROR(ReadEdited("\"weight\":", "\"weight\":-"), "users[0].weight");
    EXPECT_INPUT_ERROR(ReadEdited("[[", "[[1,"), "users[0].snr_per_w[1]");
    EXPECT_INPUT_ERROR(ReadEdited("\"cached\":[", "\"cached\":[1,4,8,9,10,11,12,"), "cells[0]");
}

TEST(FairHetnetJain, RunsFromOneOverNToOne)
{
    EXPECT_DOUBLE_EQ(JainIndex({3, 3, 3}), 1);
    EXPECT_DOUBLE_EQ(JainIndex({0, 0, 0, 5}), 0.25);
}

} // namespace
} // namespace ns3::fiwi::fairhetnet
