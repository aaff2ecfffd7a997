// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/trace.h"
#include "support/test-errors.h"
#include "support/test-files.h"

namespace ns3::fiwi
{

class TraceFile : public testing::Test
{
  protected:
    Trace Scan(const std::string& bytes,
               const std::string& columns = "",
               const std::string& name = "trace.csv")
    {
        return ScanTrace({m_folder.Write(name, bytes), columns});
    }

    static std::vector<uint32_t> FilesOf(const Trace& trace)
    {
        std::vector<uint32_t> files;
        TraceReader reader(trace);
        while (const auto request = reader.Next())
        {
            files.push_back(request->file);
        }
        return files;
    }

    static std::string Record(uint32_t timeS, uint64_t id, uint32_t bytes)
    {
        std::string record;
        for (const auto& [value, width] :
             {std::pair<uint64_t, int>{timeS, 4}, {id, 8}, {bytes, 4}, {-1, 8}})
        {
            for (int byte = 0; byte < width; ++byte)
            {
                record += static_cast<char>(value >> 8 * byte);
            }
        }
        return record;
    }

    test::TempFolder m_folder;
};

TEST_F(TraceFile, EveryFormatGivesTheSameRequests)
{
    const std::vector<uint32_t> files{0, 1, 0, 2};
    EXPECT_EQ(FilesOf(Scan("content\na\nb\na\nc\n")), files);
    EXPECT_EQ(FilesOf(Scan("17\n5\n17\n05")), files);
    EXPECT_EQ(FilesOf(Scan("my film\r\n/b?x=1\r\nmy film\r\nc\r\n")), files);
    EXPECT_EQ(FilesOf(Scan("id;video\n1;a\n2;b\n3;a\n4;c\n", "content=video")), files);
    EXPECT_EQ(FilesOf(Scan("0 7 10\n1 8 20\n1 7 10\n4 9 30\n", "time=1,content=2,size=3")), files);

    const std::string binary = Record(5, UINT64_MAX, 10) + Record(6, 8, 20) + Record(6, 3, 0) +
                               Record(6, UINT64_MAX, 10) + Record(9, 9, 70000);
    for (const char* name : {"t.oracleGeneral.bin", "t.dat"})
    {
        const Trace trace = Scan(binary, "", name);
        EXPECT_EQ(FilesOf(trace), files);
        EXPECT_EQ(trace.contents.GetName(0), "18446744073709551615");
        EXPECT_EQ(trace.sizeBits, (std::vector<double>{80, 160, 560000}));
        EXPECT_EQ(trace.spanS, 4);
        EXPECT_THAT(trace.notes,
                    testing::ElementsAre(testing::HasSubstr("size 0 are left out: 1")));
    }
    EXPECT_FALSE(Scan(binary, "time=none", "t.bin").spanS);
    EXPECT_INPUT_ERROR(Scan(binary + "x", "", "t.bin"), "24-byte records");
}

TEST_F(TraceFile, LongFilesAreCountedAcrossReads)
{
    std::string text = "content,size\r\n";
    std::string binary;
    for (uint32_t request = 0; request < 30000; ++request)
    {
        text += "\"" + std::to_string(request % 5000) + "\",512\r\n";
        binary += Record(0, request % 5000, 512);
    }
    for (const Trace& trace : {Scan(text), Scan(binary, "", "t.bin")})
    {
        EXPECT_EQ(trace.counts, std::vector<double>(5000, 6));
        EXPECT_EQ(CountFirstRequests(trace, 5001)[0], 2);
        EXPECT_EQ(CountFirstRequests(trace, 5001)[1], 1);
    }
    EXPECT_INPUT_ERROR(Scan(text + "1,big"), "trace.csv:30002: size 'big'");
}

TEST_F(TraceFile, TimesTakeUnitsAndDates)
{
    EXPECT_EQ(Scan("content,time_ms\na,1700000000000\nb,1700000000500\n").spanS, 0.5);
    EXPECT_EQ(Scan("content,at\na,1\nb,3\n", "time=at (min)").spanS, 120);
    EXPECT_EQ(Scan("content,time\na,2024-02-28 23:00:00\nb,2024-03-01T01:00:00.25+02:00\n").spanS,
              86400.25);
    EXPECT_EQ(ParseTimestamp("2001-09-09T01:46:40Z"), 1e9);
    EXPECT_INPUT_ERROR(Scan("content,time\na,1700000000000\n"), "too large for seconds");
    EXPECT_INPUT_ERROR(Scan("content,time\na,01/02/2024\n"), ":2: time");
    EXPECT_INPUT_ERROR(Scan("content,time\na,2023-02-29 00:00:00\n"), ":2: time");
    EXPECT_INPUT_ERROR(Scan("content,time\na,2\nb,1\n"), ":3: time goes back from 2 s to 1 s");
    EXPECT_INPUT_ERROR(Scan("content,time\na,0\nb,2e9\n"), "after the first");
}

TEST_F(TraceFile, ATableIsNotMistakenForAList)
{
    EXPECT_INPUT_ERROR(Scan("video,length\na,1\n"), "--traceColumns=content=NAME");
    EXPECT_INPUT_ERROR(Scan("0 7 10\n1 8 20\n"), "content=1");
    EXPECT_INPUT_ERROR(Scan("block\n1\n2\n"), "found no header");
    EXPECT_INPUT_ERROR(Scan("size\n1\n"), "there is no column content");
    EXPECT_INPUT_ERROR(Scan("id,url\n1,a\n"), "could be the column content");
}

TEST_F(TraceFile, NamesMustBeInTheCatalogAndStayThere)
{
    NameIndex catalog;
    catalog.Add("b");
    catalog.Add("a");
    const std::string path = m_folder.Write("t.csv", "content,size\na,1\na,2\n");
    const Trace trace = ScanTrace({path}, catalog);
    EXPECT_EQ(trace.counts, (std::vector<double>{0, 2}));
    EXPECT_THAT(trace.notes, testing::ElementsAre(testing::HasSubstr("give another: 1")));

    m_folder.Write("t.csv", "content,size\na,1\nc,2\n");
    EXPECT_INPUT_ERROR(ScanTrace({path}, catalog), "t.csv:3: content 'c' is not in --catalog");
    EXPECT_INPUT_ERROR(FilesOf(trace), "has changed");
}

} // namespace ns3::fiwi
