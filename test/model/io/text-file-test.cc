// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/text-file.h"
#include "model/io/unicode.h"
#include "support/test-errors.h"
#include "support/test-files.h"

#include <filesystem>

namespace ns3::fiwi
{

namespace
{

std::string
Utf16Bytes(std::u16string_view text, bool bigEndian)
{
    std::string bytes;
    for (const char16_t unit : text)
    {
        bytes += static_cast<char>(bigEndian ? unit >> 8 : unit);
        bytes += static_cast<char>(bigEndian ? unit : unit >> 8);
    }
    return bytes;
}

std::string
Decoded(const std::string& bytes)
{
    return ReadTextFile(test::TempFolder().Write("my café.txt", bytes));
}

} // namespace

TEST(TextFile, EveryEncodingGivesTheSameText)
{
    const std::string text = "x,y\nZoë,5€\n";
    EXPECT_EQ(Decoded(text), text);
    EXPECT_EQ(Decoded("\xEF\xBB\xBF" + text), text);
    EXPECT_EQ(Decoded("x,y\nZo\xEB,5\x80\n"), text);
    for (const bool bigEndian : {false, true})
    {
        EXPECT_EQ(Decoded(Utf16Bytes(u"\uFEFFx,y\nZoë,5€\n", bigEndian)), text);
        EXPECT_EQ(Decoded(Utf16Bytes(u"x,y\nZoë,5€\n", bigEndian)), text);
    }
    EXPECT_EQ(Decoded("\x9F\xFF"), "Ÿÿ");
    EXPECT_EQ(Decoded(""), "");
}

TEST(TextFile, CharactersSurviveTheSeamsBetweenReads)
{
    for (size_t shift = 0; shift < 4; ++shift)
    {
        std::string narrow(shift, 'a');
        std::u16string wide = u"\uFEFF" + std::u16string(shift, 'a');
        for (int count = 0; count < 20000; ++count)
        {
            narrow += "😀";
            wide += u"😀";
        }
        EXPECT_TRUE(Decoded(narrow) == narrow);
        EXPECT_TRUE(Decoded(Utf16Bytes(wide, false)) == narrow);
    }
}

TEST(TextFile, SaysWhyAFileCannotBeRead)
{
    const test::TempFolder folder;
    EXPECT_INPUT_ERROR(ReadTextFile(folder.Path("none")), "none: cannot be read: No such file");
    EXPECT_INPUT_ERROR(ReadTextFile(folder.Path()), "is a folder");
    EXPECT_INPUT_ERROR(ReadTextFile("/dev/null"), "is a pipe or a device");
    EXPECT_INPUT_ERROR(Decoded("PK\x03\x04...."), "save the sheet as CSV");
    EXPECT_INPUT_ERROR(Decoded("\x1F\x8B\x08...."), "is compressed");
    EXPECT_INPUT_ERROR(Decoded(std::string("first\nsecond\0\n", 14)), ":2: holds a zero byte");
    EXPECT_INPUT_ERROR(Decoded("\xFF\xFEx"), "ends inside a UTF-16 character");
    EXPECT_INPUT_ERROR(Decoded("\xFF\xFE\x01\xD8xx"), "not valid UTF-16");

    const std::string huge = folder.Write("huge", "x");
    std::filesystem::resize_file(huge, 1'000'000'001);
    EXPECT_INPUT_ERROR(ReadTextFile(huge), "the limit is 1000000000");
}

TEST(Unicode, LookalikesFoldToOneSpelling)
{
    EXPECT_EQ(FoldLookalikes("Cafe\u0301\u00A0Z\u030C"), "Café Ž");
    EXPECT_EQ(FoldLookalikes("\u2212１２"), "-12");
    EXPECT_EQ(Cite("a\x1B[0m\n"), "'a?[0m?'");
}

} // namespace ns3::fiwi
