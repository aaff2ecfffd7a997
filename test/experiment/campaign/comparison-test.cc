// SPDX-License-Identifier: GPL-2.0-only
// Comparisons on real networks that would mislead without their marks.

#include "experiment/run/single-run.h"
#include "toy-campaign.h"

#include "ns3/double.h"
#include "ns3/fiwi-optimizer.h"
#include "ns3/mobility-model.h"
#include "ns3/propagation-loss-model.h"

namespace ns3::fiwi::test
{

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

/// Caches nothing and gives each user the same power, whatever the feeder can carry.
class HeedlessOptimizer : public Optimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::HeedlessOptimizer")
                                .SetParent<Optimizer>()
                                .AddConstructor<HeedlessOptimizer>()
                                .AddAttribute("Watts",
                                              "Each user's power",
                                              DoubleValue(0.01),
                                              MakeDoubleAccessor(&HeedlessOptimizer::m_watts),
                                              MakeDoubleChecker<double>(0));
        return tid;
    }

  private:
    Plan DoOptimize(const Snapshot& snapshot) override
    {
        Plan plan;
        for (const auto& users : snapshot.GetUsersByCell())
        {
            CellPlan& cell = plan.cells.emplace_back();
            for (uint32_t subcarrier = 0; subcarrier < users.size(); ++subcarrier)
            {
                cell.access.push_back({users[subcarrier], subcarrier, m_watts});
            }
        }
        return plan;
    }

    double m_watts{0};
};

NS_OBJECT_ENSURE_REGISTERED(HeedlessOptimizer);

class Comparison : public ToyCampaign
{
  protected:
    /// The table, with its lines joined again where they were wrapped.
    std::string Sim(std::vector<std::string> options) const
    {
        options.insert(options.begin(), "sim");
        const ProgramResult run =
            RunInChild([&] { return RunProgramWith(options, RunOnce); }, m_folder.Path());
        EXPECT_EQ(run.status, 0) << run.err;
        std::string table = run.out;
        for (size_t at = table.find("\n- "); (at = table.find("\n  ", at)) != std::string::npos;)
        {
            table.erase(at, 2);
        }
        return table;
    }
};

TEST_F(Comparison, AnInfeasiblePlanIsMarkedWhereverItBeatsTheOptimum)
{
    m_folder.Write(
        "study.toml",
        "mode = 'plan'\ncells = 2\nusers = 8\nstorage = 0\nbackhaul = '5Mbps'\nruns = 6\n"
        "optimizer = 'exact,heedless'\n"
        "sweep = 'ns3::HeedlessOptimizer::Watts=1e-15,0.01'\n"
        "[[plot]]\nname = 'own'\nx = 'ns3::HeedlessOptimizer::Watts'\n"
        "y = 'planned_throughput_bps'\n");
    const std::string table = Sim({"--scenario=study.toml"});
    const auto results = Entries("results");
    ASSERT_GT(results.at(3)["planned_throughput_bps"].Number(), 5e6);
    EXPECT_THAT(table, ContainsRegex("Watts=0.01 [^\n]* \\[a\\] [0-9.]+ Mb/s\n"));
    EXPECT_THAT(table, HasSubstr("[a] infeasible"));
    EXPECT_THAT(table,
                HasSubstr("- [a] heedless at ns3::HeedlessOptimizer::Watts=0.01: An infeasible"));
    EXPECT_EQ(table.find("An infeasible"), table.rfind("An infeasible"));
    const std::string summary = Text("results/summary.csv");
    EXPECT_EQ(summary.find(",infeasible\n"), summary.size() - 12) << "the last row alone";
    for (const std::string plot : {"plots/sweep-planned_throughput_bps", "figures/own"})
    {
        EXPECT_THAT(Text("results/" + plot + ".dat"),
                    ContainsRegex("# infeasible: heedless\n0.01 [^\n]*\n\n"));
        EXPECT_THAT(Text("results/" + plot + ".svg"), HasSubstr(">infeasible: heedless<"));
    }
}

TEST_F(Comparison, DelaysThatLeaveUsersOutAreMarked)
{
    const std::string table = Sim({"--scenario=fiwi-ofdma",
                                   "--cells=8",
                                   "--users=50",
                                   "--fileSize=1MB",
                                   "--storage=400MB",
                                   "--optimizer=exact,vabwf-dp",
                                   "--duration=5",
                                   "--sweep=backhaul=60Mbps,2Gbps"});
    const double unserved = Entries("results").at(1)["unserved_users"].Number();
    ASSERT_GT(unserved, 10);
    const std::string note =
        "The plan leaves " + std::to_string(static_cast<int>(unserved)) + " of 52 users unserved";
    EXPECT_THAT(table, HasSubstr("vabwf-dp at backhaul=60Mbps: " + note));
    EXPECT_THAT(table,
                ContainsRegex("File delay, mean\n  backhaul=60Mbps [^\n]*\\] [0-9.]+ m?s\n"));
    EXPECT_THAT(table, HasSubstr("Planned: Unserved users\n"));
    EXPECT_THAT(Text("results/plots/sweep-file_delay_mean_s.svg"),
                HasSubstr(">unserved users: vabwf-dp<"));
    EXPECT_THAT(Text("results/plots/file-delays-vabwf-dp.svg"),
                HasSubstr("unserved users (vabwf-dp)"));
    EXPECT_THAT(Text("results/users.csv"), ContainsRegex("vabwf-dp,[^\n]*unserved users"));
    EXPECT_THAT(Text("results/summary.json"), HasSubstr(note));
}

TEST_F(Comparison, ARequestRateThatAutoChoseIsShownAndMarkedWhereItDiffers)
{
    const auto run = [&](std::vector<std::string> options) {
        options.insert(options.end(),
                       {"--optimizer=exact",
                        "--mode=plan",
                        "--cells=2",
                        "--users=12",
                        "--fileSize=1MB",
                        "--storage=100MB",
                        "--workload=poisson"});
        return Sim(options);
    };
    EXPECT_THAT(run({"--report=false"}),
                testing::AllOf(HasSubstr("Requests per user and s (auto)"),
                               HasSubstr("on which optimizers run"),
                               Not(HasSubstr("rates differ"))));

    const std::string sweep = "--sweep=backhaul=20Mbps,40Mbps";
    EXPECT_THAT(run({sweep}),
                testing::AllOf(HasSubstr("Requests per user and s (auto)\n  backhaul=20Mbps"),
                               HasSubstr("request rates differ")));
    EXPECT_THAT(Text("results/runs.csv"), HasSubstr("request rates differ"));
    EXPECT_THAT(Text("results/plots/sweep-request_rate.svg"), HasSubstr("request rates differ"));

    EXPECT_THAT(run({"--sweep=requestRate=0.01,0.02", "--report=false"}), Not(HasSubstr("auto")));
}

TEST_F(ToyCampaign, AnObjectGivenAsAnAttributeDrawsAsInItsRunAlone)
{
    const Runner runner = [](const Settings&, const RunOptions&) {
        OptimizerResult result;
        result.optimizer = "drawn";
        result.metrics["loss"] =
            CreateObject<RandomPropagationLossModel>()->CalcRxPower(0, nullptr, nullptr);
        return RunResult{{result}, {}};
    };
    const auto rows = [&](const std::string& option, const std::string& out) {
        const std::vector<std::string> options{
            "toy",
            "--scenario=toy",
            "--report=false",
            "--RngSeed=5",
            "--ns3::RandomPropagationLossModel::Variable=ns3::UniformRandomVariable",
            "--ns3::UniformRandomVariable::Min=0.99",
            "--out=" + out,
            option};
        RunInChild([&] { return RunProgramWith(options, runner); }, m_folder.Path());
        const std::string csv = Text(out + "/runs.csv");
        return csv.substr(csv.find('\n'));
    };
    const std::string alone = rows("--RngRun=2", "alone");
    EXPECT_THAT(alone, HasSubstr("drawn,2,-0.99")) << "it has the defaults given beside it";
    EXPECT_THAT(rows("--runs=3", "all"), HasSubstr(alone));
}

} // namespace ns3::fiwi::test
