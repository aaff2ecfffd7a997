// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-errors.h"
#include "support/test-files.h"
#include "systems/cache-buffer/problem-json.h"

namespace ns3::fiwi::cachebuffer
{

namespace
{

const std::string ONE_PICO = R"({"format": 1, "kind": "cache-buffer", "bandwidth_hz": 100,
    "buffer_turnover_s": 2, "macro_access_cost": 3,
    "catalog": {"popularity": [0.25, 0.75], "size_bits": [400, 200]},
    "cells": [{"storage_bits": 300, "access_cost": 0.5, "fronthaul_cost": 0.2}]})";

Problem
ReadOnePico(const std::string& part = "", const std::string& replacement = "")
{
    std::string text = ONE_PICO;
    text.replace(text.find(part), part.size(), replacement);
    return ReadProblem(JsonInput::Parse(text, "p.json"));
}

} // namespace

TEST(CacheBufferJudge, AddsTheTermsOfEquation9a)
{
    // The mean request has 250 bits, of which 75 miss; the cache leaves a buffer of 100.
    Problem problem = ReadOnePico("300", "400");
    const Verdict verdict = Judge(problem, {{{0.25, 1}, 50}});
    EXPECT_THAT(verdict.broken, testing::IsEmpty());
    EXPECT_DOUBLE_EQ(verdict.objective, 3.5 * 250 / 100 + 0.2 * 75 / 50 + 2.0 * 75 / 100);
}

TEST(CacheBufferJudge, AgreesWithTheSampleSolution)
{
    const Problem problem =
        ReadProblem(JsonInput::ReadFile(test::CasePath("cache-buffer-paper.json")));
    const auto file = JsonInput::ReadFile(test::CasePath("cache-buffer-paper.solution.json"));
    const Verdict verdict = Judge(problem, ReadChoices(file, problem));
    EXPECT_THAT(verdict.broken, testing::IsEmpty());
    EXPECT_NEAR(verdict.objective, file["objective"].Number(), 1e-10);
}

TEST(CacheBufferJudge, NamesEachBrokenConstraint)
{
    const auto expect = [](const PicoChoice& choice, const std::string& complaint) {
        EXPECT_THAT(Judge(ReadOnePico(), {choice}).broken,
                    testing::ElementsAre(testing::HasSubstr(complaint)));
    };
    expect({{-0.1, 1}, 100}, "cell 0 caches a fraction outside");
    expect({{0.5, 1}, 100}, "400 bits in a storage of 300");
    expect({{0.25, 1}, 100}, "no storage for the buffer");
    expect({{0, 1}, 0}, "no fronthaul bandwidth");
    expect({{0, 1}, -1}, "negative");
    expect({{0, 1}, 101}, "101 Hz of a band of 100");
}

TEST(CacheBufferFiles, ReadBackWhatWasWritten)
{
    const std::vector<PicoChoice> choices{{{0.1, 1}, 70}};
    const Problem problem =
        ReadProblem(JsonInput::Parse(WriteProblem(ReadOnePico()).Dump(), "problem"));
    const auto file = JsonInput::Parse(WriteChoices(choices).Dump(), "solution");
    EXPECT_EQ(Judge(problem, ReadChoices(file, problem)).objective,
              Judge(ReadOnePico(), choices).objective);
}

TEST(CacheBufferFiles, BadInputNamesItsPlace)
{
    EXPECT_INPUT_ERROR(ReadOnePico("100", "0"), "p.json: bandwidth_hz is 0");
    EXPECT_INPUT_ERROR(ReadOnePico("s\": 2", "s\": -2"), "buffer_turnover_s is -2");
    EXPECT_INPUT_ERROR(ReadOnePico("0.2}", "0}"), "cells[0].fronthaul_cost is 0");
    EXPECT_INPUT_ERROR(ReadOnePico("300", "1e-200"), "cells[0].storage_bits");
    EXPECT_INPUT_ERROR(ReadOnePico("storage_bits", "storage"), "unknown key \"storage\"");
    EXPECT_INPUT_ERROR(RequireTractable(1000, 1'000'000), "cells x files");
    const auto file = JsonInput::Parse(R"({"cells": [{"fraction": [1], "fronthaul_hz": 1}]})", "s");
    EXPECT_INPUT_ERROR(ReadChoices(file, ReadOnePico()), "one for each of the 2 files");
}

} // namespace ns3::fiwi::cachebuffer
