// SPDX-License-Identifier: GPL-2.0-only
#include "../../experiment/run/deployment/sites.h"
#include "../../experiment/run/dynamic-run.h"
#include "../../experiment/settings/setting.h"
#include "../../model/problem/message.h"
#include "../../model/support/attributes.h"
#include "../../model/support/declare-type.h"
#include "metrics.h"
#include "network.h"
#include "problem-json.h"

#include "ns3/fiwi-error.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-two-tier.h"

#include <cmath>
#include <numeric>

namespace ns3::fiwi
{

namespace
{

const SettingGroup BAND_SETTINGS(
    "Radio and power",
    {Setting::Quantity("bandwidth", "Width of the whole band", Unit::HERTZ, 1, 1e12)
         .OfDeployment()});

const PresetDeclaration CACHE_BUFFER_PRESET(
    {"cache-buffer",
     cachebuffer::KIND,
     "Pico cells split their storage into cache and buffer (Yang et al.)",
     {{"cells", "3"},
      {"users", "1570.8"},
      {"radius", "150m"},
      {"macroRadius", "1km"},
      {"power", "1W"},
      {"macroPower", "40W"},
      {"bandwidth", "10MHz"},
      {"noise", "-174"},
      {"files", "1000"},
      {"fileSize", "1.25MB"},
      {"fileSizeSigma", "0"},
      {"zipf", "0.8"},
      {"storage", "125MB"},
      {"bufferTurnover", "5s"},
      {"workload", "isolated"}}});

/// The path on which 1 W gives a spectral efficiency of 1 / cost.
PathState
PathOfCost(uint32_t transmitter, double cost)
{
    const double snr = std::expm1(M_LN2 / cost);
    return {transmitter, {snr}, snr};
}

/// Adds a cell of 1 W and its one user. An access cost of zero stands for no user.
void
AddCellOfCost(Deployment& deployment, double storageBits, double turnoverS, double accessCost)
{
    const uint32_t cell = deployment.cells.size();
    CellSite& site = deployment.cells.emplace_back(cachebuffer::DescribePico());
    site.storageBytes = storageBits / 8;
    site.bufferTurnoverS = turnoverS;
    if (accessCost > 0)
    {
        deployment.users.emplace_back().cell = cell;
        deployment.access.table.push_back({PathOfCost(cell, accessCost)});
    }
}

void
PlacePicosAndUsers(const Settings& settings, cachebuffer::TwoTierNetwork& network)
{
    Deployment given;
    DeploySites(settings, given);
    const bool ownPicos = settings.Has("layout") || settings.Has("sites");
    network.picos = ownPicos ? given.cells
                             : cachebuffer::PlacePicos(settings.GetInteger("cells"),
                                                       DescribeCell(settings),
                                                       network.macroRadiusM);
    if (settings.Has("userFile"))
    {
        network.knownUsers = given.users;
    }
    else if (settings.Has("trace"))
    {
        network.users = static_cast<double>(given.users.size());
        network.exactUsers = true;
    }
}

void
RequireWorkingBuffers(const std::vector<CellSite>& picos)
{
    for (size_t pico = 0; pico < picos.size(); ++pico)
    {
        FIWI_REFUSE_IF(
            picos[pico].bufferTurnoverS > 0 && picos[pico].bufferTurnoverS < 1e-9,
            "bufferTurnover: is shorter than a tick of the clock; give 0, or at least 1ns");
        FIWI_REFUSE_IF(
            picos[pico].storageBytes < 1 && picos[pico].bufferTurnoverS > 0,
            "storage: pico cell "
                << pico
                << " has no room for a relay buffer; give at least 1B, or bufferTurnover=0");
    }
}

/// Forecasts are means under the paper's radio. Without them, plans count the users drawn.
void
DropForecastsOfAnotherRadio(Deployment& deployment)
{
    for (const char* name :
         {"PropagationLossModel", "NoiseDensity", "SubcarrierBandwidth", "Fading", "Interference"})
    {
        if (IsOverridden(OfdmaChannel::GetTypeId(), name))
        {
            for (CellSite& cell : deployment.cells)
            {
                cell.forecast.reset();
            }
        }
    }
}

} // namespace

/// The two-tier network in which a pico's storage is both its cache and its relay buffer.
class CacheBufferSystem : public System
{
  public:
    std::vector<std::string> GetDefaultOptimizers(const Settings& /*settings*/,
                                                  const Snapshot& /*snapshot*/) const override
    {
        return {"icp", "sacp", "oceb", "ocfbob", "exact"};
    }

    Deployment Deploy(const Settings& settings) override
    {
        cachebuffer::TwoTierNetwork network;
        network.catalog = DeployCatalog(settings);
        network.macroRadiusM = settings.GetNumber("macroRadius");
        network.macroPowerW = settings.GetNumber("macroPower");
        network.bandwidthHz = settings.GetNumber("bandwidth");
        network.noiseDbmPerHz = settings.GetNumber("noise");
        network.users = settings.GetNumber("users");
        network.exactUsers = settings.Has("exactUsers") && settings.GetFlag("exactUsers");
        PlacePicosAndUsers(settings, network);
        RequireWorkingBuffers(network.picos);
        Deployment deployment = network.Deploy();
        DropForecastsOfAnotherRadio(deployment);
        return deployment;
    }

    Deployment ReadProblem(const JsonInput& file, const Settings& /*settings*/) override
    {
        const cachebuffer::Problem problem = cachebuffer::ReadProblem(file);
        const std::vector<double> popularity = file["catalog"]["popularity"].Numbers();
        m_popularitySum = std::accumulate(popularity.begin(), popularity.end(), 0.0);
        Deployment deployment;
        deployment.catalog = problem.catalog;
        deployment.access.band = {1, problem.bandwidthHz};
        deployment.wirelessBackhaul = deployment.access;
        deployment.originPowerW = 1;
        for (const cachebuffer::Pico& pico : problem.picos)
        {
            AddCellOfCost(deployment, pico.storageBits, problem.turnoverS, pico.accessCost);
            deployment.wirelessBackhaul->table.push_back({PathOfCost(0, pico.fronthaulCost)});
        }
        AddCellOfCost(deployment, problem.catalog.GetTotalBits(), 0, problem.macroAccessCost);
        return deployment;
    }

    JsonOutput WriteProblem(const Snapshot& snapshot) const override
    {
        return cachebuffer::WriteProblem(cachebuffer::ToProblem(snapshot));
    }

    Plan ReadSolution(const JsonInput& solution, const Snapshot& snapshot) const override
    {
        const auto choices = cachebuffer::ReadChoices(solution, cachebuffer::ToProblem(snapshot));
        return cachebuffer::ToPlan(snapshot, choices);
    }

    JsonOutput WriteSolution(const Snapshot& snapshot, const Plan& plan) const override
    {
        return cachebuffer::WriteChoices(cachebuffer::ToChoices(snapshot, plan));
    }

    Verdict Judge(const Snapshot& snapshot, const Plan& plan) const override
    {
        const cachebuffer::Problem problem = cachebuffer::ToProblem(snapshot);
        return cachebuffer::Judge(problem, cachebuffer::ToChoices(snapshot, plan));
    }

    void Analyse(const Settings& /*settings*/,
                 const Snapshot& snapshot,
                 const Plan& plan,
                 OptimizerResult& result) override
    {
        if (std::abs(m_popularitySum - 1) > CONSTRAINT_SLACK - 1)
        {
            result.notes.push_back(Message("The problem's popularities sum to ",
                                           m_popularitySum,
                                           ". They were scaled to sum to 1, as in problem.json, "
                                           "and the objective is that problem's."));
        }
        try
        {
            cachebuffer::AddPaperMetrics(snapshot, plan, result);
            m_describesPlan = true;
        }
        catch (const InputError&)
        {
            // The run has already noted why this plan cannot be judged.
            m_describesPlan = false;
        }
    }

    Measurement Watch(const Settings& settings, Network& network) override
    {
        return m_describesPlan ? cachebuffer::CompareWithPaper(network,
                                                               settings.GetNumber("warmup"),
                                                               IsChanging(settings))
                               : nullptr;
    }

  private:
    double m_popularitySum{1};
    bool m_describesPlan{false};
};

const TypeId CACHE_BUFFER_SYSTEM = DeclareType<CacheBufferSystem, System>("CacheBufferSystem");

} // namespace ns3::fiwi
