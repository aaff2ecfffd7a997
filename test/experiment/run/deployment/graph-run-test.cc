// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/text-file.h"
#include "own-run.h"
#include "support/run-program.h"
#include "support/test-errors.h"
#include "support/test-files.h"

#include <filesystem>
#include <list>
#include <random>

namespace ns3::fiwi
{

namespace
{

/// The number in the first row that has these texts.
double
NumberIn(const ResultTable& table, const test::Options& texts, const std::string& column)
{
    const size_t at =
        std::find(table.columns.begin(), table.columns.end(), column) - table.columns.begin();
    for (size_t row = 0;; ++row)
    {
        if (std::all_of(texts.begin(), texts.end(), [&](const auto& text) {
                return table.texts.at(text.first).at(row) == text.second;
            }))
        {
            return table.rows[row].at(at);
        }
    }
}

struct PlainLru
{
    /// Returns whether it is a hit.
    bool Ask(uint32_t file)
    {
        const size_t before = files.size();
        files.remove(file);
        const bool hit = files.size() < before;
        files.push_front(file);
        files.resize(std::min(files.size(), room));
        ++(hit ? hits : misses);
        return hit;
    }

    size_t room;
    std::list<uint32_t> files{};
    double hits{0};
    double misses{0};
};

const std::string DIAMOND = R"(
    node = [{name = "core", role = "origin"}, {name = "=a,b"}, {name = "spare"},
            {name = "c", role = "cell"}]
    link = [{from = "core", to = "=a,b", rate = "1Gbps"},
            {from = "=a,b", to = "c", rate = "1Gbps"},
            {from = "core", to = "spare", rate = "2Gbps", delay = "1ms"},
            {from = "spare", to = "c", rate = "1Gbps"}]
)";

test::ProgramResult
SimulateSmall(const test::TempFolder& folder, std::vector<std::string> options)
{
    options.insert(options.end(),
                   {"--users=3",
                    "--exactUsers",
                    "--files=50",
                    "--fileSize=20kB",
                    "--storage=100kB",
                    "--optimizer=equal-share",
                    "--duration=0.5s",
                    "--warmup=0",
                    "--jobs=1"});
    return test::RunFiwiSim(options, folder.Path());
}

} // namespace

TEST(GraphRun, TwoLruCachesCountAsTwoPlainLists)
{
    PlainLru cell{10};
    PlainLru olt{40};
    std::mt19937 random(1);
    std::string trace;
    for (int request = 0; request < 2000; ++request)
    {
        const uint32_t file = random() % (1 + random() % 150);
        trace += "f" + std::to_string(file) + "\n";
        if (!cell.Ask(file))
        {
            olt.Ask(file);
        }
    }
    const test::TempFolder folder;
    auto result = test::RunSmall({{"trace", folder.Write("t.txt", trace)},
                                  {"users", "1"},
                                  {"fileSize", "10kB"},
                                  {"storage", "100kB"},
                                  {"oltStorage", "400kB"},
                                  {"cachePolicy", "lru"}});
    const ResultTable& nodes = result.tables.at("nodes");
    EXPECT_EQ(NumberIn(nodes, {{"name", "cell0"}}, "misses"), cell.misses);
    EXPECT_EQ(NumberIn(nodes, {{"name", "olt"}}, "hits"), olt.hits);
    EXPECT_EQ(NumberIn(nodes, {{"name", "olt"}}, "misses"), olt.misses);
    EXPECT_EQ(result.metrics["origin_requests"], olt.misses);
    EXPECT_EQ(result.metrics["origin_bytes"], 1e4 * olt.misses);
    EXPECT_EQ(NumberIn(result.tables.at("links"), {{"from", "olt"}, {"to", "cell0"}}, "bytes"),
              1e4 * cell.misses);
}

TEST(GraphRun, AWireOfOnePacketFilesIsAnMD1Queue)
{
    // Each packet takes 1 ms, and 500 come in a second: the mean wait is half of that time.
    auto result = test::RunSmall({{"users", "10"},
                                  {"exactUsers", "true"},
                                  {"storage", "0"},
                                  {"fileSize", "1000"},
                                  {"metroRate", "8Mbps"},
                                  {"overheads", "false"},
                                  {"workload", "poisson"},
                                  {"requestRate", "50"},
                                  {"warmup", "20s"},
                                  {"duration", "60s"}});
    const test::Options wire{{"from", "origin"}, {"to", "olt"}};
    const ResultTable& links = result.tables.at("links");
    EXPECT_NEAR(NumberIn(links, wire, "utilization"), 0.5, 0.01);
    EXPECT_NEAR(NumberIn(links, wire, "wait_mean_s"), 0.5e-3, 0.04e-3);
    EXPECT_NEAR(NumberIn(links, wire, "bytes"), 30e6, 0.6e6);
    EXPECT_EQ(NumberIn(links, {{"from", "olt"}, {"to", "origin"}}, "bytes"), 0);
}

TEST(GraphRun, AFailureIsRoutedAroundOrCounted)
{
    const test::TempFolder folder;
    const auto run = [&](test::Options options) {
        options.insert({{"network", folder.Write("n.toml", DIAMOND)},
                        {"users", "3"},
                        {"exactUsers", "true"},
                        {"storage", "0"},
                        {"fileSize", "50kB"},
                        {"duration", "1s"},
                        {"warmup", "0"}});
        return test::RunSmall(options);
    };
    EXPECT_EQ(NumberIn(run({}).tables.at("nodes"), {{"name", "spare"}}, "requests"), 0);
    for (const auto& failure : test::Options{{"failNode", "=a,b"}, {"failLink", "=a,b,core"}})
    {
        auto result = run({failure});
        EXPECT_NEAR(NumberIn(result.tables.at("nodes"), {{"name", "spare"}}, "requests") /
                        result.metrics["requests"],
                    0.5,
                    0.1);
        EXPECT_EQ(result.metrics["unserved_requests"], 0);
    }
    auto cutOff = run({{"failNode", "core"}});
    EXPECT_EQ(cutOff.metrics["unserved_requests"], 3);
    EXPECT_THAT(cutOff.warnings,
                testing::Contains(testing::Field(&Warning::mark, "unserved requests")));
    EXPECT_INPUT_ERROR(run({{"failNode", "spar"}}), "did you mean spare?");
    EXPECT_INPUT_ERROR(run({{"failLink", "core:c"}}), "failLink: no link joins");
}

TEST(GraphRun, AScenarioWithTablesIsRepeatedAndACampaignNoticesAnEdit)
{
    const test::TempFolder folder;
    const std::string scenario = "--scenario=" + folder.Write("s.toml", DIAMOND);
    ASSERT_EQ(SimulateSmall(folder, {scenario, "--out=first"}).err, "");
    EXPECT_THAT(ReadTextFile(folder.Path("first/nodes.csv")),
                testing::HasSubstr(",\"'=a,b\",relay,"));
    EXPECT_THAT(ReadTextFile(folder.Path("first/network.svg")), testing::HasSubstr("spare"));
    EXPECT_FALSE(std::filesystem::exists(folder.Path("first/problem.json")));
    folder.Write("s.toml", "");
    ASSERT_EQ(
        test::RunFiwiSim({"--scenario=first/scenario.toml", "--report=false"}, folder.Path()).err,
        "");
    EXPECT_EQ(ReadTextFile(folder.Path("results/links.csv")),
              ReadTextFile(folder.Path("first/links.csv")));

    std::string swapped = DIAMOND;
    swapped[swapped.find("2Gbps")] = '1';
    swapped[swapped.find("1Gbps")] = '2';
    for (const std::string option : {"scenario", "network"})
    {
        const auto campaign = [&](const std::string& text) {
            return SimulateSmall(folder,
                                 {"--" + option + "=" + folder.Write("s.toml", text),
                                  "--runs=2",
                                  "--report=false",
                                  "--out=" + option});
        };
        EXPECT_EQ(campaign(DIAMOND).status, 0);
        EXPECT_THAT(campaign(DIAMOND).err, testing::HasSubstr("Resuming"));
        EXPECT_THAT(campaign(swapped).err, testing::HasSubstr("holds a campaign that differs"));
    }
}

TEST(GraphRun, ASettingMustCountAtOnePointOfASweep)
{
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"--neighbourRate=1Gbps", "--sweep=routing=path,nearest"}, ""},
        {{"--neighbourRate=1Gbps"}, "neighbourRate: has an effect only with routing"},
        {{"--copies=edge", "--oltStorage=1MB", "--sweep=cachePolicy=planned,lru"}, ""},
        {{"--copies=edge"}, "copies: has an effect only with a reactive cache"},
        {{"--copies=edge", "--cachePolicy=lru", "--routing=hash"}, "copies: has no effect"},
        {{"--failTime=0.1"}, "failTime: has an effect only with failCell"},
        {{"--oltStorage=1MB", "--backhaulLink=wireless"}, "this backhaul is wireless"},
    };
    for (auto [options, refusal] : cases)
    {
        const test::TempFolder folder;
        options.insert(options.end(), {"--cells=2", "--report=false"});
        const test::ProgramResult run = SimulateSmall(folder, options);
        EXPECT_EQ(run.status, refusal.empty() ? 0 : 2) << run.err;
        EXPECT_THAT(run.err, testing::HasSubstr(refusal));
    }
}

TEST(GraphRun, AModelsOwnLinkRowsGainTheGraphsColumns)
{
    const Settings settings =
        test::SettingsWith({{"optimizer", "nc"}, {"overheads", "false"}}, "multicell-ofdma");
    const OptimizerResult result = RunOnce(settings, {}).optimizers.at(0);
    const ResultTable& links = result.tables.at("links");
    EXPECT_EQ(result.tables.count("graph-links"), 0);
    const test::Options down{{"from", "origin"}, {"to", "cell2"}};
    EXPECT_EQ(NumberIn(links, down, "stage"), 2);
    EXPECT_EQ(NumberIn(links, down, "receiver"), 2);
    EXPECT_EQ(NumberIn(links, down, "sent_bytes"), NumberIn(links, down, "planned_bytes"));
    EXPECT_EQ(NumberIn(links, {{"from", "cell2"}, {"to", "origin"}}, "stage"), 3);
}

} // namespace ns3::fiwi
