// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/results/output-folder.h"
#include "toy-campaign.h"

namespace ns3::fiwi::test
{

TEST_F(ToyCampaign, SingleRunRemovesOnlyItsOwnStaleFiles)
{
    m_folder.Write("notes.txt", "mine");
    m_folder.Write("summary.csv", "mine too");
    Launch({"--out=.", "--radius=1"});
    Launch({"--out=.", "--radius=2"});
    EXPECT_FALSE(Exists("trace-1m"));
    m_folder.Write("trace-2m", "edited");
    EXPECT_EQ(Launch({"--out=.", "--radius=3"}).err, "");
    EXPECT_EQ(Text("trace-2m"), "edited");
    EXPECT_EQ(Text("trace-3m"), "packets");
    EXPECT_EQ(Text("notes.txt"), "mine");
    EXPECT_EQ(Text("summary.csv.bak"), "mine too");
    Launch({"--out=.", "--runs=2", "--toyInput=trace-3m"});
    EXPECT_FALSE(Exists("problem.json"));
    EXPECT_TRUE(Exists("trace-3m"));
}

TEST_F(ToyCampaign, NamedFolderIsNeverSilentlyOverwritten)
{
    Launch({"--runs=3", "--out=x"});
    const std::string summary = Text("x/summary.json");
    const ProgramResult other = Launch({"--runs=3", "--out=x", "--radius=5"});
    EXPECT_EQ(other.status, 2);
    EXPECT_THAT(other.err, testing::HasSubstr("x holds a campaign that differs in radius;"));
    EXPECT_EQ(Launch({"--runs=2", "--out=x"}).status, 2);
    EXPECT_EQ(Launch({"--out=x"}).status, 2);
    EXPECT_EQ(Text("x/summary.json"), summary);
    EXPECT_EQ(Launch({"--runs=3", "--out=x", "--radius=5", "--overwrite"}).status, 0);
    EXPECT_EQ(Entries("results", "x")[0]["throughput_bps"].Number(), 10);
}

TEST_F(ToyCampaign, DefaultFolderSetsAnEarlierCampaignAside)
{
    Launch({"--runs=3"});
    const std::string summary = Text("results/summary.json");
    const ProgramResult plain = Launch({});
    EXPECT_EQ(plain.status, 0);
    EXPECT_THAT(plain.err, testing::HasSubstr("it is now in results/earlier-1"));
    EXPECT_EQ(Text("results/earlier-1/summary.json"), summary);
    EXPECT_FALSE(Exists("results/differences.csv"));
    EXPECT_THAT(Launch({"--runs=3", "--out=results/earlier-1"}).err,
                testing::HasSubstr("3 of the 3"));
}

TEST_F(ToyCampaign, ChangedInputOrProgramIsNotResumed)
{
    const std::vector<std::string> options{"--runs=2", "--out=x", "--toyInput=in.csv"};
    m_folder.Write("in.csv", "1");
    Launch(options);
    m_folder.Write("in.csv", "2");
    EXPECT_THAT(Launch(options).err, testing::ContainsRegex("differs in the content of .*in.csv;"));
    m_folder.Write("in.csv", "1");
    std::string identity = Text("x/fiwi-state/campaign");
    m_folder.Write("x/fiwi-state/campaign", identity.insert(identity.size() - 1, "0"));
    EXPECT_THAT(Launch(options).err, testing::HasSubstr("differs in the program;"));
}

TEST_F(ToyCampaign, InputEditedMidwayStopsIt)
{
    const std::string input = m_folder.Write("in.csv", "1");
    const auto edit = [&](uint64_t) { std::filesystem::last_write_time(input, {}); };
    EXPECT_THAT(Launch({"--runs=2", "--toyInput=in.csv"}, edit).err,
                testing::HasSubstr("in.csv: was changed"));
}

TEST_F(ToyCampaign, FolderInUseIsRefused)
{
    const OutputFolder held(m_folder.Path("results"));
    EXPECT_THAT(Launch({}).err, testing::HasSubstr("another run is writing to results"));
}

} // namespace ns3::fiwi::test
