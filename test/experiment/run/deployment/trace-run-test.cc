// SPDX-License-Identifier: GPL-2.0-only
#include "own-run.h"
#include "support/test-errors.h"
#include "support/test-files.h"

#include <algorithm>
#include <list>
#include <random>

namespace ns3::fiwi
{

using testing::Contains;
using testing::HasSubstr;

class TraceRun : public testing::Test
{
  protected:
    OptimizerResult Replay(const std::string& trace, test::Options options)
    {
        options["trace"] = m_folder.Write(std::to_string(m_files++) + ".csv", trace);
        return test::RunSmall(options);
    }

    test::TempFolder m_folder;
    int m_files{0};
};

TEST_F(TraceRun, MissesAreExactlyThoseOfAPlainList)
{
    const auto sizeOf = [](uint32_t file) { return 1 + file * 397 % 9000; };
    for (const std::string policy : {"lru", "fifo"})
    {
        std::mt19937 random(1);
        std::string trace = "content,size\n";
        std::list<uint32_t> cache;
        uint32_t used = 0;
        double misses = 0;
        for (int request = 0; request < 3000; ++request)
        {
            const uint32_t file = random() % (1 + random() % 200);
            trace += std::to_string(file) + "," + std::to_string(sizeOf(file)) + "\n";
            const auto held = std::find(cache.begin(), cache.end(), file);
            if (held == cache.end())
            {
                ++misses;
                cache.push_back(file);
                for (used += sizeOf(file); used > 100'000; cache.pop_front())
                {
                    used -= sizeOf(cache.front());
                }
            }
            else if (policy == "lru")
            {
                cache.splice(cache.end(), cache, held);
            }
        }
        const test::Options options{{"users", "1"},
                                    {"cachePolicy", policy},
                                    {"storage", "100kB"},
                                    {"trace", m_folder.Write(policy, trace)},
                                    {"cells", "1"},
                                    {"optimizer", "exact,vabwf-dp,wf-fc,ep-pf,wf-rc,equal-share"}};
        for (OptimizerResult& result : RunOnce(test::SettingsWith(options), {}).optimizers)
        {
            EXPECT_EQ(result.metrics["misses"], misses) << policy << " " << result.optimizer;
            EXPECT_EQ(result.metrics["completed_requests"], 3000);
            EXPECT_EQ(result.metrics["bound_violations"], 0);
            EXPECT_EQ(result.tables["users"].rows.size(), 1);
        }
    }
}

TEST_F(TraceRun, AFileIsNoHitBeforeItHasArrived)
{
    // 10 MB take seconds on the radio, which paces the fetch.
    const std::string trace = "time,content,size\n100,a,10MB\n100.1,a,10MB\n200,a,10MB\n";
    for (const char* share : {"false", "true"})
    {
        auto result =
            Replay(trace, {{"users", "1"}, {"cachePolicy", "lru"}, {"shareFetches", share}});
        EXPECT_EQ(result.metrics["misses"], 2);
        EXPECT_EQ(result.metrics["hits"], 1);
        EXPECT_GT(result.metrics["duration_s"], 100);
        EXPECT_LT(result.metrics["duration_s"], 120);
    }
}

TEST_F(TraceRun, APlanKnowsOnlyTheTrainingPart)
{
    const std::string trace = "a\na\na\nb\na\nc\nc\nd\n";
    const test::Options options{{"users", "3"}, {"optimizer", "wf-fc"}, {"fileSize", "1kB"}};
    EXPECT_EQ(Replay(trace, options).metrics["hits"], 8);

    test::Options trained = options;
    trained["training"] = "50%";
    auto result = Replay(trace, trained);
    EXPECT_EQ(result.metrics["requests"], 4);
    EXPECT_EQ(result.metrics["hits"], 1);
    trained["training"] = "1";
    EXPECT_INPUT_ERROR(Replay(trace, trained), "leave some on either side");
}

TEST_F(TraceRun, RequestsGoToTheUsersThatItNames)
{
    const std::string trace = "user,content,size\nbo,a,1000\nal,a,1000\nbo,b,1000\n";
    const auto completed = [](OptimizerResult result) {
        const ResultTable& table = result.tables["users"];
        const size_t column =
            std::find(table.columns.begin(), table.columns.end(), "completed_requests") -
            table.columns.begin();
        std::vector<double> counts;
        for (const auto& row : table.rows)
        {
            counts.push_back(row.at(column));
        }
        return counts;
    };
    const std::string named = m_folder.Write("named.csv", "name,x,y\nal,9,0\ncy,0,9\nbo,9,9\n");
    const std::string plain = m_folder.Write("plain.csv", "x,y\n9,0\n0,9\n");
    EXPECT_THAT(completed(Replay(trace, {})), testing::ElementsAre(2, 1));
    EXPECT_THAT(completed(Replay(trace, {{"users", "1"}})), testing::ElementsAre(3));
    EXPECT_THAT(completed(Replay(trace, {{"userFile", named}})), testing::ElementsAre(1, 0, 2));
    EXPECT_THAT(completed(Replay("user,content,size\n1,a,9\n", {{"userFile", plain}})),
                testing::ElementsAre(0, 1));
    EXPECT_INPUT_ERROR(Replay(trace, {{"userFile", plain}}), "user 'bo' is no row number");

    // With one subcarrier, one of the two has no rate, and the trace goes on without it.
    auto crowded = Replay(trace, {{"subcarriers", "1"}});
    EXPECT_EQ(crowded.metrics["completed_requests"] + crowded.metrics["unfinished_requests"], 3);
    EXPECT_GT(crowded.metrics["completed_requests"], 0);
    EXPECT_GT(crowded.metrics["unfinished_requests"], 0);
}

TEST_F(TraceRun, SettingsThatItOverrulesAreRefused)
{
    const std::string trace = "content,size,colour\na,1000,red\n";
    EXPECT_THAT(Replay(trace, {{"workload", "trace"}}).notes,
                Contains(HasSubstr("not used: 'colour'")));
    EXPECT_INPUT_ERROR(Replay(trace, {{"workload", "poisson"}}), "workload: a trace makes its own");
    EXPECT_INPUT_ERROR(Replay(trace, {{"zipf", "1"}}), "zipf: has no effect");
    EXPECT_INPUT_ERROR(Replay(trace, {{"fileSize", "1"}}), "fileSize: has no effect");
    EXPECT_INPUT_ERROR(Replay(trace, {{"users", "0"}}), "users: a trace needs at least 1");
    EXPECT_INPUT_ERROR(test::RunSmall({{"workload", "trace"}}), "give --trace=FILE");
}

} // namespace ns3::fiwi
