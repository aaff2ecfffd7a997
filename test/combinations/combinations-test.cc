// SPDX-License-Identifier: GPL-2.0-only
// Runs random combinations of settings on tiny networks. Each must keep the invariants, and agree
// with related runs. For other cases: FIWI_SEED=7 FIWI_CASES=500 build/bin/test-combinations
#include "draw-network.h"
#include "invariants.h"

namespace ns3::fiwi::test
{

namespace
{

void
CheckScenarioRepeats(const Trial& run)
{
    const Trial again(Options{{"scenario", run.Path("scenario.toml")}});
    run.Expect("scenario.toml repeats the run", again.metrics == run.metrics, again.program.err);
}

void
CheckSolutionReopens(const Trial& run)
{
    if (std::filesystem::exists(run.Path("solution.json")))
    {
        const Trial again(Options{{"problem", run.Path("problem.json")},
                                  {"solution", run.Path("solution.json")}});
        const double stated = nlohmann::json::parse(run.Read("solution.json")).at("objective");
        const double found = again.ValueOr("objective", NAN);
        run.Expect("problem and solution give the stated objective",
                   std::abs(found - stated) <= 1e-7 * std::abs(stated),
                   found,
                   stated,
                   again.program.err);
    }
}

void
CheckStorageNeverHurts(const Trial& run)
{
    Options options{{"optimizer", "exact"}, {"mode", "plan"}};
    for (const std::string& name :
         WordsOf("scenario RngRun cells users files fileSize storage zipf fileSizeSigma exactUsers "
                 "cachePower pon backhaul trees headroom layout subcarriers macroRadius radius "
                 "bufferTurnover"))
    {
        if (Meets(run.options, name))
        {
            options[name] = run.options.at(name);
        }
    }
    const Trial less(options);
    options["storage"] = TextOf(2 * NumberOf(options, "storage"));
    const Trial more(options);
    if (less.Has("objective"))
    {
        const double gain = more.ValueOr("objective", NAN) - less["objective"];
        less.Expect("twice the storage is no worse",
                    ObjectiveSign(options) * gain >= -2e-6 * less["objective"],
                    gain);
    }
}

/// With files and a run that are long enough for `train=auto` to choose trains.
void
CheckTrainsChangeLittle(const Trial& run)
{
    if (run.ValueOr("throughput_bps", 0) == 0)
    {
        return;
    }
    Options options = run.options;
    const double growth = 4e6 / FileBytes(options);
    for (const char* name : {"fileSize", "storage", "buffer"})
    {
        if (Meets(options, name))
        {
            options[name] = TextOf(std::round(growth * NumberOf(options, name)));
        }
    }
    for (const char* name : {"train", "packetSize", "cachePower"})
    {
        options.erase(name);
    }
    options["warmup"] = "0";
    options["duration"] = TextOf(2.4e6 * 8 * 1460 / run["throughput_bps"]);
    const Trial trains(options);
    if (trains.ValueOr("train", 1) == 1)
    {
        return;
    }
    CheckInvariants(trains);
    options["train"] = "1";
    const Trial packets(options);
    const std::map<std::string, double> tolerances{{"throughput_bps", 0.01},
                                                   {"file_delay_mean_s", 0.01},
                                                   {"packet_delay_mean_s", 0.05},
                                                   {"packet_delay_floor_s", 0},
                                                   {"packet_delay_bound_s", 0}};
    for (const auto& [key, tolerance] : tolerances)
    {
        const double truth = packets.ValueOr(key, 0);
        const double found = trains.ValueOr(key, 0);
        trains.Expect("trains give the metrics of --train=1",
                      std::abs(found - truth) <= tolerance * truth,
                      key,
                      found,
                      truth);
    }
}

/// A check that needs further runs, and so is made in a share of the cases that fit it.
struct Relation
{
    std::string name;
    double chance;
    std::string conditions;
    void (*check)(const Trial&);
};

const std::vector<Relation> RELATIONS{
    {"repeat", 0.2, "", CheckScenarioRepeats},
    {"files", 0.4, "", CheckSolutionReopens},
    {"storage", 0.3, "!" + WIRELESS, CheckStorageNeverHurts},
    {"trains",
     0.1,
     POWER_CACHE + " duration !network !oltStorage " + UNCHANGING,
     CheckTrainsChangeLittle},
};

int
NumberFromEnvironment(const char* name, int otherwise)
{
    const char* value = std::getenv(name);
    return value != nullptr ? std::stoi(value) : otherwise;
}

/// Returns whether fiwi-sim accepted the case's options.
bool
TryCase(const std::string& name)
{
    Options options = DrawOptions(name);
    const TempFolder folder;
    const std::string network = Meets(options, "network") ? DrawNetwork(name, options) : "";
    if (!network.empty())
    {
        options["network"] = folder.Write(options["network"] + ".toml", network);
    }
    SCOPED_TRACE(network);
    const Trial run(options);
    if (run.Ran())
    {
        CheckInvariants(run);
        for (const Relation& relation : RELATIONS)
        {
            if (UniformFor(name + relation.name) < relation.chance &&
                Meets(run.options, relation.conditions))
            {
                relation.check(run);
            }
        }
    }
    std::cout << (run.Ran() ? "" : "Case " + name + " is refused by " + run.program.err);
    return run.Ran();
}

} // namespace

TEST(Combinations, KeepTheInvariants)
{
    const int seed = NumberFromEnvironment("FIWI_SEED", 1);
    const int first = NumberFromEnvironment("FIWI_FIRST_CASE", 0);
    const int cases = NumberFromEnvironment("FIWI_CASES", 60);
    int refused = 0;
    for (int index = first; index < first + cases; ++index)
    {
        SCOPED_TRACE(testing::Message() << "FIWI_SEED=" << seed << " FIWI_FIRST_CASE=" << index
                                        << " FIWI_CASES=1 " << ProgramPath("test-combinations"));
        EXPECT_NO_THROW(refused += TryCase(TextOf(seed) + "/" + TextOf(index)) ? 0 : 1);
    }
    // Otherwise a row of the table that is always refused could leave nothing to check.
    EXPECT_LE(refused, 2 + cases / 8);
    std::cout << refused << " of " << cases << " cases were refused\n";
    for (const auto& [claim, count] : Trial::Tally())
    {
        std::cout << count << " times: " << claim << "\n";
    }
}

} // namespace ns3::fiwi::test
