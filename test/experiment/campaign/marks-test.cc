// SPDX-License-Identifier: GPL-2.0-only
// What is marked, and where, for results whose metrics are made up to be known.

#include "experiment/campaign/note-counting.h"
#include "experiment/campaign/outcome.h"
#include "experiment/campaign/run-warnings.h"
#include "experiment/results/checksum.h"
#include "experiment/results/marks.h"
#include "toy-campaign.h"

namespace ns3::fiwi::test
{

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class MarkedCampaign : public ToyCampaign
{
  protected:
    using Edit = std::function<void(uint64_t run, OptimizerResult& a, OptimizerResult& b)>;

    /// Runs the optimizers a and b, which give what `edit` says. Returns the table.
    std::string Table(std::vector<std::string> options, const Edit& edit) const
    {
        options.insert(options.begin(), {"toy", "--scenario=toy", "--jobs=2", "--overwrite"});
        const Runner runner = [&](const Settings&, const RunOptions&) {
            RunResult result{std::vector<OptimizerResult>(2), {}};
            result.optimizers[0].optimizer = "a";
            result.optimizers[1].optimizer = "b";
            edit(RngSeedManager::GetRun(), result.optimizers[0], result.optimizers[1]);
            return result;
        };
        const ProgramResult run =
            RunInChild([&] { return RunProgramWith(options, runner); }, m_folder.Path());
        EXPECT_EQ(run.status, 0) << run.err;
        return run.out;
    }
};

TEST_F(MarkedCampaign, ASingleRunShowsItsOwnIntervalsAndSeveralRunsTheirs)
{
    const Edit edit = [](uint64_t run, OptimizerResult& a, OptimizerResult&) {
        a.metrics = {{"throughput_bps", 100.0 * run}, {"requests", 9}};
        a.intervals = {{"throughput_bps", 7}, {"hit_ratio", 0.1}};
    };
    EXPECT_THAT(Table({}, edit),
                testing::AllOf(HasSubstr("+-7 b/s"), HasSubstr("that deployment only")));
    EXPECT_EQ(Entries("results")[0]["throughput_bps_ci95"].Number(), 7);
    EXPECT_THAT(Text("results/summary.csv"),
                HasSubstr("throughput_bps,throughput_bps_ci95,requests,marks\na,1,100,7,9,\n"));
    EXPECT_THAT(Text("results/plots/throughput.dat"), HasSubstr("\n0 100 7 "));

    EXPECT_THAT(Table({"--runs=2"}, edit), Not(HasSubstr("that deployment only")));
    EXPECT_NEAR(Entries("results")[0]["throughput_bps_ci95"].Number(), 12.7062 * 50, 0.01);
}

TEST_F(MarkedCampaign, AWarningOfOneRunMarksItsMetricsEverywhere)
{
    const std::string table =
        Table({"--runs=3"}, [](uint64_t run, OptimizerResult& a, OptimizerResult& b) {
            a.metrics = b.metrics = {{"throughput_bps", 5}, {"file_delay_mean_s", 2}};
            if (run == 2)
            {
                a.warnings = {{"short run", {"file_delay_*"}, "It needs 80 s."}};
            }
        });
    EXPECT_THAT(table, ContainsRegex("Throughput +5 b/s +5 b/s\n"));
    EXPECT_THAT(table, ContainsRegex("File delay, mean +\\[a\\] 2 s +2 s\n"));
    EXPECT_THAT(table, ContainsRegex("File delay, mean +- +\\[a\\] 0 s\n")) << "the difference";
    EXPECT_THAT(table, HasSubstr("[a] short run"));
    EXPECT_THAT(table, HasSubstr("- [a] a: It needs 80 s. (in 1 of 3 results)"));
    EXPECT_THAT(Text("results/runs.csv"), HasSubstr("a,2,5,2,short run\nb,2,5,2,\na,3,5,2,\n"));
    EXPECT_THAT(Text("results/summary.csv"), HasSubstr(",short run\nb,"));
    EXPECT_THAT(Text("results/differences.csv"), testing::EndsWith(",short run\n"));
    EXPECT_EQ(Entries("differences")[0]["marks"].Items().at(0).Text(), "short run");
    const JsonInput note = Entries("details")[0]["notes"].Items().at(0);
    EXPECT_EQ(note["text"].Text(), "It needs 80 s.");
    EXPECT_EQ(note["keys"].Items().at(0).Text(), "file_delay_*");
}

TEST_F(MarkedCampaign, AMeanOfTheEasyRunsDoesNotBeatTheOptimum)
{
    // The optimum a has 10, 20 and 30. Where b has an objective, it is lower by 1.
    const auto feasibleIn = [](std::set<uint64_t> runs) {
        return [runs](uint64_t run, OptimizerResult& a, OptimizerResult& b) {
            a.metrics["objective"] = 10.0 * run;
            if (runs.count(run) > 0)
            {
                b.metrics["objective"] = 10.0 * run - 1;
            }
        };
    };
    EXPECT_THAT(Table({"--runs=3"}, feasibleIn({2, 3})),
                HasSubstr("No mean is given of objective"));
    EXPECT_EQ(Entries("results")[0]["objective"].Number(), 20);
    EXPECT_FALSE(Entries("results")[1].Has("objective"));
    EXPECT_EQ(Entries("differences")[0]["objective"].Number(), -1);

    EXPECT_THAT(Table({"--runs=3", "--out=kept"}, feasibleIn({1, 3})),
                ContainsRegex("Objective +20 +\\[a\\] 19\n.*\\[a\\] not all runs"));
}

TEST_F(MarkedCampaign, ViolationsSayOfHowManyPackets)
{
    const Edit edit = [](uint64_t, OptimizerResult& a, OptimizerResult& b) {
        a.metrics = {{"bound_violations", 0}, {"checked_packets", 1000}};
        b.metrics = {{"bound_violations", 0}, {"checked_packets", 90}, {"unchecked_packets", 910}};
    };
    const auto shown = ContainsRegex(" 0 of 1000 +\\[a\\] 0 of 90\n.*\\[a\\] unchecked packets");
    EXPECT_THAT(Table({}, edit), shown);
    EXPECT_THAT(Text("results/report.html"), HasSubstr("<td>[a] 0 of 90"));
    EXPECT_THAT(Table({"--sweep=radius=10,20"}, edit), shown);
}

TEST_F(MarkedCampaign, FairnessIsShownOnlyWhereItCanTellPlansApart)
{
    const auto withIndex = [](double index) {
        return [index](uint64_t, OptimizerResult& a, OptimizerResult& b) {
            a.metrics["jain_fairness"] = 0.8381;
            b.metrics["jain_fairness"] = index;
        };
    };
    EXPECT_THAT(Table({"--workload=periodic"}, withIndex(0.8381)), Not(HasSubstr("Jain")));
    EXPECT_EQ(Entries("results")[1]["jain_fairness"].Number(), 0.8381);
    EXPECT_THAT(Table({"--workload=periodic"}, withIndex(0.5)), HasSubstr("Jain"));
    EXPECT_THAT(Table({"--workload=saturated"}, withIndex(0.8381)), HasSubstr("Jain"));
}

TEST(EvidentWarnings, OpenRequestsAreMarkedOnlyWhereTheyBiasTheDelays)
{
    const auto marks = [](const char* workload, double open, double completed, double waitS) {
        OptimizerResult result;
        result.tables["users"].rows.resize(100);
        result.metrics = {{"unfinished_requests", open},
                          {"completed_requests", completed},
                          {"unfinished_wait_max_s", waitS},
                          {"file_delay_max_s", 5}};
        AddEvidentWarnings(Settings().Set("workload", workload), result);
        return result.warnings.size();
    };
    EXPECT_EQ(marks("saturated", 100, 300, 6), 0);
    EXPECT_EQ(marks("saturated", 100, 20, 1), 1) << "most requests that began are left out";
    EXPECT_EQ(marks("poisson", 20, 1000, 1), 0);
    EXPECT_EQ(marks("poisson", 20, 1000, 6), 1) << "the slowest 2% are left out";
    EXPECT_EQ(marks("poisson", 100, 300, 1), 1);
}

TEST(NoteCounting, MergesNotesThatDifferOnlyInNumbers)
{
    const auto count = [](const std::vector<std::vector<std::string>>& notesOfRuns) {
        OptimizerSummary summary;
        for (const std::vector<std::string>& notes : notesOfRuns)
        {
            OptimizerResult result;
            result.notes = notes;
            ++summary.runs;
            CountNotes(result, summary.runs, summary);
        }
        std::vector<uint32_t> runs;
        runs.reserve(summary.notes.size());
        for (const CountedNote& note : summary.notes)
        {
            runs.push_back(note.runs);
        }
        return runs;
    };
    EXPECT_THAT(count({{"1 user waited 900 ms."}, {"12 users waited 1.5e+03 s."}}), ElementsAre(2));
    EXPECT_THAT(
        count({{"Broken: cell 0 has 7 W"}, {"Broken: cell 2 has 8 W; cell 3 has 9 W; and 4 more"}}),
        ElementsAre(2));
    EXPECT_THAT(count({{"Give --duration=80."}, {"Give --duration=9."}, {"Give --warmup=9."}}),
                ElementsAre(2, 1));
    EXPECT_THAT(count({{"The p50 is low."}, {"The p99 is low."}}), ElementsAre(1, 1));
    EXPECT_THAT(count({{"Cell 1 fails.", "Cell 2 fails.", "Cell 1 fails."}}), ElementsAre(1, 1));
}

TEST(WarningKeys, AStarSparesWhatNoPlanChanges)
{
    EXPECT_TRUE(Concerns({"*"}, "energy_j"));
    EXPECT_FALSE(Concerns({"*"}, "duration_s"));
    EXPECT_TRUE(Concerns({"duration_s"}, "duration_s"));
    EXPECT_FALSE(Concerns({"file_delay_*"}, "predicted_file_delay_s"));
}

TEST(OutcomeRecord, OfTheFirstReleaseStillOpens)
{
    std::string bytes;
    const auto number = [&](auto value) {
        bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    };
    const auto text = [&](const std::string& letters) {
        number(uint64_t{letters.size()});
        bytes += letters;
    };
    number(uint64_t{3}); // the task
    number(Outcome::Kind::DONE);
    text("");            // the cause
    number(uint64_t{1}); // optimizers
    text("exact");
    number(uint64_t{1}); // metrics
    text("hit_ratio");
    number(0.25);
    number(uint64_t{0}); // tables
    number(uint64_t{0}); // natures
    number(uint64_t{0}); // notes
    number(1.5);         // the solver's seconds
    number(uint64_t{0}); // files
    number(Checksum(bytes));

    const OptimizerResult result = DecodeOutcome(bytes).value_or(Outcome{}).result.optimizers.at(0);
    EXPECT_EQ(result.metrics.at("hit_ratio"), 0.25);
    EXPECT_EQ(result.solverSeconds, 1.5);
    EXPECT_THAT(result.intervals, IsEmpty());
    EXPECT_TRUE(result.warnings.empty());
}

} // namespace ns3::fiwi::test
