// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/problem-file.h"
#include "support/test-errors.h"

namespace ns3::fiwi
{

TEST(Json, ErrorsNameTheFileAndThePlace)
{
    const auto file =
        JsonInput::Parse(R"({"cells": [{"snr": [1, -2]}, {"power": "7"}]})", "p.json");
    const auto cells = file["cells"].Items();
    EXPECT_INPUT_ERROR(cells[0]["snr"].Numbers(0),
                       "p.json: cells[0].snr[1] is -2; give at least 0");
    EXPECT_INPUT_ERROR(cells[1]["power"].Number(), "cells[1].power must be a number, not \"7\"");
    EXPECT_INPUT_ERROR(cells[1]["snr"], "cells[1] lacks the key \"snr\"");
    EXPECT_INPUT_ERROR(cells[1].AllowOnly({"snr"}), "unknown key \"power\"");
}

TEST(Json, RefusesBrokenText)
{
    EXPECT_INPUT_ERROR(JsonInput::Parse("{\n\"a\": [1,", "p.json"), "line 2");
    EXPECT_INPUT_ERROR(JsonInput::Parse(R"({"a": 1, "a": 2})", "p.json"), "\"a\" stands twice");
    EXPECT_INPUT_ERROR(JsonInput::Parse(std::string(100000, '['), "p.json"), "nested deeper");
}

TEST(Json, RefusesAProblemOfALaterFormat)
{
    const auto file =
        JsonInput::Parse(R"({"format": 2, "catalog": {"popularity": [1], "size_bits": [8]}})",
                         "p.json");
    EXPECT_INPUT_ERROR(ReadProblemHead(file, {}), "p.json: format is newer");
}

TEST(Json, WritesNumbersThatReadBackExactly)
{
    const std::string text = JsonOutput::Object().Set("x", 0.1 + 0.2).Dump();
    EXPECT_EQ(JsonInput::Parse(text, "text")["x"].Number(), 0.1 + 0.2);
}

} // namespace ns3::fiwi
