// SPDX-License-Identifier: GPL-2.0-only
#include "../../experiment/run/system.h"

#include "../../experiment/results/metric-catalog.h"
#include "../../experiment/run/deployment/sites.h"
#include "../../experiment/settings/scenario-file.h"
#include "../../experiment/settings/setting.h"
#include "../../model/problem/message.h"
#include "../../model/solver/supply.h"
#include "../../model/support/attributes.h"
#include "../../model/support/declare-type.h"
#include "bounds.h"
#include "judge.h"
#include "problem-json.h"
#include "tables.h"

#include "ns3/double.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/object-factory.h"

#include <cmath>

namespace ns3::fiwi::powercache
{

namespace
{

const SettingGroup MMWAVE_SETTINGS(
    "Radio and power",
    {Setting::Number("blockage", "Mean number of blockers per metre of a mmWave path", 0, 1)
         .OfDeployment()});

const PresetDeclaration OFDMA_PRESET({"fiwi-ofdma",
                                      KIND,
                                      "FiWi with OFDMA on an ideal PON (Gu, Lu and Zhu)",
                                      {{"cells", "32"},
                                       {"users", "200"},
                                       {"radius", "100m"},
                                       {"pon", "ideal"},
                                       {"backhaul", "2.488Gbps"},
                                       {"fibre", "20000m"},
                                       {"buffer", "1GB"},
                                       {"power", "7W"},
                                       {"circuitPower", "2W"},
                                       {"amplifierFactor", "1.2"},
                                       {"cachePower", "6.25e-12"},
                                       {"subcarriers", "40"},
                                       {"subcarrierBandwidth", "500kHz"},
                                       {"noise", "-174"},
                                       {"files", "1000"},
                                       {"fileSize", "100MB"},
                                       {"fileSizeSigma", "0"},
                                       {"zipf", "0.8"},
                                       {"storage", "40GB"}}});

const PresetDeclaration QUICKSTART_PRESET({"quickstart",
                                           KIND,
                                           "FiWi with OFDMA on an EPON, where the caches matter",
                                           {{"pon", "epon"}},
                                           "fiwi-ofdma",
                                           /*isDefault=*/true});

const PresetDeclaration MMWAVE_PRESET({"fiwi-mmwave",
                                       KIND,
                                       "FiWi with millimetre waves, blockage and Nakagami fading",
                                       {{"cells", "16"},
                                        {"backhaul", "15Gbps"},
                                        {"power", "8W"},
                                        {"circuitPower", "3W"},
                                        {"subcarrierBandwidth", "10MHz"},
                                        {"blockage", "0.002"}},
                                       "fiwi-ofdma"});

const MetricDeclaration BOUND_METRICS(
    MetricGroup::ANALYTIC,
    {
        {"bound_throughput_bps",
         "Mean throughput, tight",
         Unit::BITS_PER_SECOND,
         "Tight upper bound on the mean throughput over deployments"},
        {"published_bound_bps",
         "Mean throughput, paper",
         Unit::BITS_PER_SECOND,
         "The published, looser bound on the same mean"},
    },
    MetricTrait::LEADING);

const MetricDeclaration MEAN_METRICS(
    MetricGroup::ANALYTIC,
    {
        {"analytic_cache_utilization",
         "Cache utilisation, paper",
         Unit::RATIO,
         "Share of the storage filled where the published bound is greatest"},
        {"analytic_user_rate_bps",
         "Mean user rate, paper",
         Unit::BITS_PER_SECOND,
         "A user's ergodic capacity with the power which that cache leaves",
         false},
    },
    MetricTrait::SAME_FOR_EVERY_PLAN);

Ptr<PropagationLossModel>
MakeMmWaveLossModel(double blockagePerM)
{
    auto model = ObjectFactory("ns3::fiwi::MmWaveLossModel").Create<PropagationLossModel>();
    SetUnlessOverridden(model, "Blockage", DoubleValue(blockagePerM));
    return model;
}

/// The chances of a user's path, for a network that the settings generate.
DiscChannel
DescribeChannel(const Settings& settings, double subchannelHz)
{
    const double noiseW = std::pow(10, settings.GetNumber("noise") / 10 - 3) * subchannelHz;
    DiscChannel channel{settings.GetNumber("radius"), 1 / noiseW, 0, {}, {}};
    if (settings.Has("blockage"))
    {
        // Read from a model, so that attributes which the user set count here too.
        const auto model = MakeMmWaveLossModel(settings.GetNumber("blockage"));
        const auto number = [&](const char* attribute) {
            DoubleValue value;
            model->GetAttribute(attribute, value);
            return value.Get();
        };
        channel.snrPerWAt1M *= std::pow(10, (number("AntennaGain") - number("ReferenceLoss")) / 10);
        channel.blockagePerM = number("Blockage");
        channel.inSight = {number("LosExponent"), number("LosShape")};
        channel.blocked = {number("NlosExponent"), number("NlosShape")};
    }
    return channel;
}

/// Whether users are drawn uniformly in equal discs, with the paths of DescribeChannel().
bool
IsDrawnAsInThePaper(const Settings& settings)
{
    for (const char* ownInput : {"problem", "sites", "userFile"})
    {
        if (FindSetting(ownInput) != nullptr && settings.Has(ownInput))
        {
            return false;
        }
    }
    return !HasOwnNetwork(settings) &&
           (!settings.Has("layout") || settings.GetText("layout") == "hexagonal") &&
           !IsOverridden(OfdmaChannel::GetTypeId(), "NoiseDensity") &&
           !IsOverridden(OfdmaChannel::GetTypeId(), "PropagationLossModel");
}

bool
HasEqualCellsAndFiles(const Snapshot& snapshot)
{
    const std::vector<double>& sizeBits = snapshot.catalog.GetSizeBits();
    const CellState& first = snapshot.cells.front();
    const auto isLikeFirst = [&](const CellState& cell) {
        return cell.working && cell.powerW == first.powerW && cell.storageBits == first.storageBits;
    };
    return std::all_of(snapshot.cells.begin(), snapshot.cells.end(), isLikeFirst) &&
           std::equal(sizeBits.begin() + 1, sizeBits.end(), sizeBits.begin());
}

/// A problem or solution file describes one feeder.
Tree
OnlyTree(const Snapshot& snapshot)
{
    std::vector<Tree> trees = SplitByFeeder(snapshot);
    FIWI_REFUSE_IF(trees.size() != 1,
                   "a power-cache file holds one PON, and this network has " << trees.size());
    return std::move(trees.front());
}

} // namespace

/// FiWi networks whose cells split their power between radio and cache, with OFDMA or mmWave.
class PowerCacheSystem : public System
{
  public:
    std::vector<std::string> GetDefaultOptimizers(const Settings& /*settings*/,
                                                  const Snapshot& snapshot) const override
    {
        if (!IsDirect(snapshot.graph))
        {
            return {"cooperative", "exact"};
        }
        return {"exact", "vabwf-dp", "wf-fc", "ep-pf", "wf-rc"};
    }

    Deployment Deploy(const Settings& settings) override
    {
        Deployment deployment;
        deployment.catalog = DeployCatalog(settings);
        DeploySites(settings, deployment);
        deployment.pon = settings.GetText("pon");
        deployment.backhaulBps = settings.GetNumber("backhaul");
        deployment.access.band = {settings.GetInteger("subcarriers"),
                                  settings.GetNumber("subcarrierBandwidth")};
        deployment.access.noiseDbmPerHz = settings.GetNumber("noise");
        if (settings.Has("blockage"))
        {
            deployment.access.makeLossModel = [blockagePerM = settings.GetNumber("blockage")] {
                return MakeMmWaveLossModel(blockagePerM);
            };
        }
        return deployment;
    }

    Deployment ReadProblem(const JsonInput& file, const Settings& settings) override
    {
        const Problem problem = powercache::ReadProblem(file);
        Deployment deployment;
        deployment.catalog = problem.catalog;
        // A DataRate holds little more, and no radio comes near it.
        deployment.backhaulBps = std::min(problem.backhaulBps, 1e19);
        deployment.access.band = {problem.subchannels, problem.subchannelHz};
        CellSite site = DescribeCell(settings);
        site.circuitW = 0;
        site.amplifierFactor = problem.amplifierFactor;
        site.cacheWPerBit = problem.cacheWPerBit;
        for (uint32_t cell = 0; cell < problem.cells.size(); ++cell)
        {
            site.powerW = problem.cells[cell].powerW;
            site.storageBytes = problem.cells[cell].storageBits / 8;
            deployment.cells.push_back(site);
            for (double snrPerW : problem.cells[cell].snrPerW)
            {
                deployment.users.emplace_back().cell = cell;
                deployment.access.table.push_back({PathState{cell, {snrPerW}, snrPerW}});
            }
        }
        return deployment;
    }

    JsonOutput WriteProblem(const Snapshot& snapshot) const override
    {
        FIWI_REFUSE_IF(
            !IsDirect(snapshot.graph),
            "a power-cache file holds one PON, without relays or cells that ask each other");
        return powercache::WriteProblem(OnlyTree(snapshot).problem);
    }

    Plan ReadSolution(const JsonInput& file, const Snapshot& snapshot) const override
    {
        const Tree tree = OnlyTree(snapshot);
        Plan plan;
        plan.cells.resize(snapshot.cells.size());
        tree.WriteInto(plan, powercache::ReadSolution(file, tree.problem));
        return plan;
    }

    JsonOutput WriteSolution(const Snapshot& snapshot, const Plan& plan) const override
    {
        return powercache::WriteSolution(OnlyTree(snapshot).ReadFrom(plan));
    }

    Verdict Judge(const Snapshot& snapshot, const Plan& plan) const override
    {
        return powercache::Judge(snapshot, plan);
    }

    void Analyse(const Settings& settings,
                 const Snapshot& snapshot,
                 const Plan& plan,
                 OptimizerResult& result) override
    {
        result.tables["caching"] = TabulateCaching(snapshot.catalog, plan);
        if (!IsDrawnAsInThePaper(settings) || snapshot.feeders.size() != 1 ||
            !HasEqualCellsAndFiles(snapshot) || !WhyUnfit(snapshot).empty() ||
            !SplitsByFeeder(snapshot))
        {
            return;
        }
        const Problem problem = OnlyTree(snapshot).problem;
        const double usersPerCell = settings.GetNumber("users") / problem.cells.size();
        const DiscChannel channel = DescribeChannel(settings, problem.subchannelHz);
        const MeanBounds bounds = BoundMeanThroughput(problem, usersPerCell, channel);
        const auto add = [&](const char* key, double value, const char* nature) {
            result.metrics[key] = value;
            result.natures[key] = nature;
        };
        add("bound_throughput_bps", bounds.tight.throughputBps, "bound");
        add("published_bound_bps", bounds.published.throughputBps, "bound");
        add("analytic_user_rate_bps", bounds.published.userRateBps, "approximation");
        if (const double storageBits = problem.cells.front().storageBits; storageBits > 0)
        {
            add("analytic_cache_utilization",
                bounds.published.cachedBits / storageBits,
                "approximation");
            result.tables["cache-sizes"] = TabulateBounds(problem, usersPerCell, channel);
        }
        result.notes.emplace_back("The two bounds on mean throughput are on a mean over "
                                  "deployments; a single deployment may exceed them.");
    }
};

const TypeId POWER_CACHE_SYSTEM = DeclareType<PowerCacheSystem, System>("PowerCacheSystem");

} // namespace ns3::fiwi::powercache
