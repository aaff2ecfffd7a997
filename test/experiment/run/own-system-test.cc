// SPDX-License-Identifier: GPL-2.0-only
#include "run-options.h"
#include "support/test-errors.h"

#include "ns3/fiwi-system.h"

#include <cmath>

namespace ns3::fiwi::test
{

/// Its objective is the number of cells, and it allows at most three.
static SystemDescription
DescribeCellCounting(const std::string& name)
{
    SystemDescription system;
    system.name = name;
    system.basedOn = "quickstart";
    system.settings = {{"cells", "2"}, {"users", "6"}, {"exactUsers", "true"}};
    system.judge = [](const Snapshot& snapshot, const Plan& /*plan*/) {
        const size_t cells = snapshot.cells.size();
        return Verdict{1.0 * cells, std::vector<std::string>(cells > 3 ? 1 : 0, "too many cells")};
    };
    return system;
}

TEST(OwnSystem, IsJudgedAndMeasuredOnTheNetworkOfItsBase)
{
    SystemDescription system = DescribeCellCounting("counting");
    const auto countUsers = [](const Snapshot& snapshot, const Plan&) {
        return snapshot.users.size();
    };
    const auto getTimeS = [](const Network&, const Statistics& run) { return run.GetDurationS(); };
    const auto getNothing = [](const auto&, const auto&) { return NAN; };
    system.plannedMetrics = {{"own_users", "", "", countUsers}, {"no_plan", "", "", getNothing}};
    system.measuredMetrics = {{"own_time_s", "", "", getTimeS}, {"no_run", "", "", getNothing}};
    DeclareSystem(system);

    const Metrics own = RunWith(OptionsOf("scenario=counting duration=20")).at(0).metrics;
    EXPECT_EQ(own.at("objective"), 2);
    EXPECT_EQ(own.at("own_users"), 6);
    EXPECT_EQ(own.at("own_time_s"), 20);
    EXPECT_EQ(own.count("no_plan") + own.count("no_run"), 0U);
    const Options base =
        OptionsOf("optimizer=equal-share cells=2 users=6 exactUsers=true duration=20");
    EXPECT_EQ(own.at("throughput_bps"), RunWith(base).at(0).metrics.at("throughput_bps"));

    const Metrics broken = RunWith(OptionsOf("scenario=counting cells=4 mode=plan")).at(0).metrics;
    EXPECT_EQ(broken.count("objective"), 0U);
    EXPECT_EQ(broken.at("infeasible_plans"), 1);
    EXPECT_INPUT_ERROR(RunOne("scenario=counting"), "and power-cache problems");
}

TEST(OwnSystem, RefusesWhatIsMissingOrTaken)
{
    EXPECT_INPUT_ERROR(DeclareSystem(DescribeCellCounting("quickstart")), "a name of its own");
    EXPECT_INPUT_ERROR(DeclareSystem(DescribeCellCounting("power-cache")), "a name of its own");
    SystemDescription system = DescribeCellCounting("faulty");
    system.plannedMetrics = {{"hit_ratio", "", "", nullptr}};
    EXPECT_INPUT_ERROR(DeclareSystem(system), "'hit_ratio' needs a key of its own");
    system.settings["macroPower"] = "1W";
    EXPECT_INPUT_ERROR(DeclareSystem(system), "macroPower: does not apply");
    system.judge = nullptr;
    EXPECT_INPUT_ERROR(DeclareSystem(system), "needs a judge");
    system.basedOn = "nothing";
    EXPECT_INPUT_ERROR(DeclareSystem(system), "basedOn must be one of");
}

} // namespace ns3::fiwi::test
