// SPDX-License-Identifier: GPL-2.0-only
#include "deployment.h"

#include "../../experiment/run/deployment/sites.h"
#include "../../experiment/run/deployment/user-input.h"
#include "../../experiment/run/run-settings.h"
#include "../../experiment/settings/setting.h"
#include "../../helper/urban-loss.h"
#include "../../model/io/comma-list.h"
#include "../../model/problem/input-limits.h"
#include "../../model/problem/message.h"
#include "../../model/support/choices.h"
#include "../../model/support/streams.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-topology.h"
#include "ns3/object-factory.h"

#include <cmath>
#include <numeric>

namespace ns3::fiwi::fairhetnet
{
namespace
{

/// Each gain is held in the channel, the snapshot and the solver.
constexpr double MOST_GAINS = 2e7;

std::vector<double>
ParseWeights(const std::string& list)
{
    std::vector<double> weights;
    for (const std::string& item : SplitCommaList(list))
    {
        weights.push_back(ParseQuantity(item, Unit::NONE));
        FIWI_REFUSE_IF(!(weights.back() >= 0 && weights.back() <= 1e9),
                       "'" + item + "' is not a weight; give numbers from 0 to 1e9");
    }
    return weights;
}

const SettingGroup MACRO_USER_SETTINGS(
    "Network",
    {Setting::Number("macroUsers", "Mean number of users outside the small cells", 0, limits::USERS)
         .OfDeployment()});

const SettingGroup MACRO_STORAGE_SETTINGS(
    "Content",
    {Setting::Quantity("macroStorage", "Storage of the macro cell", Unit::BYTES, 0, 1e18)
         .OfDeployment()});

const SettingGroup HETNET_SETTINGS(
    "Fair caching in a HetNet",
    {
        Setting::Number("storageShare",
                        "A femto's storage over the catalog's size, unless storage is given",
                        0,
                        1)
            .OfDeployment(),
        Setting::Number("macroStorageShare",
                        "The macro's storage over the catalog's size, unless macroStorage is given",
                        0,
                        1)
            .OfDeployment(),
        Setting::Number("shadowing", "Standard deviation of the shadowing, in dB", 0, 30)
            .OfDeployment(),
        Setting::Quantity("backhaulInterference",
                          "Density of outside interference on the backhaul; auto is none",
                          Unit::DBM_PER_HERTZ,
                          -250,
                          -50)
            .OfDeployment(),
        Setting::Quantity("minRate", "Least rate of each user", Unit::BITS_PER_SECOND, 0, 1e15)
            .OfDeployment(),
        Setting::Text("weights",
                      "The users' weights in the sum: a comma list, repeated if it is short")
            .OfDeployment()
            .OnlyWith("fairness", {"proportional"})
            .Check(ParseWeights),
        Setting::Choice(
            "interference",
            "Which cells disturb a packet: all that hold the subcarrier, or those now sending",
            {"always-on", "active"}),
    });

const PresetDeclaration HETNET_PRESET(
    {"fair-hetnet",
     KIND,
     "A macro and femtos that interfere, with fair caching and delivery (Rezvani et al.)",
     {{"layout", "scattered"},
      {"cells", "4"},
      {"users", "20"},
      {"macroUsers", "10"},
      {"exactUsers", "true"},
      {"radius", "70m"},
      {"macroRadius", "500m"},
      {"originDistance", "2km"},
      {"power", "2W"},
      {"macroPower", "40W"},
      {"originPower", "50W"},
      {"subcarriers", "64"},
      {"backhaulSubcarriers", "64"},
      {"subcarrierBandwidth", "312.5kHz"},
      {"noise", "-174"},
      {"shadowing", "8"},
      {"interference", "always-on"},
      {"backhaulInterference", "auto"},
      {"files", "1000"},
      // ln(size in MB) has mean 0.5 and variance 1.5.
      {"fileSize", "3490343"},
      {"fileSizeSigma", "1.224745"},
      {"zipf", "0.56"},
      {"storage", "auto"},
      {"macroStorage", "auto"},
      {"storageShare", "0.03"},
      {"macroStorageShare", "0.1"},
      {"buffer", "1000PB"},
      {"minRate", "1Mbps"},
      {"weights", "auto"},
      {"deadline", "300s"},
      {"fairness", "proportional"},
      {"association", "optimised"},
      {"effort", "auto"},
      {"workload", "periodic"},
      {"periods", "10"},
      {"shareFetches", "true"}}});

/// The urban loss from 10 m on, and shadowing.
Ptr<PropagationLossModel>
MakeShadowedLossModel(double shadowingDb)
{
    const auto distance = MakeUrbanLossModel(10);
    const auto shadowing =
        ObjectFactory("ns3::fiwi::ShadowingLossModel").Create<PropagationLossModel>();
    SetUnlessOverridden(shadowing, "Sigma", DoubleValue(shadowingDb));
    distance->SetNext(shadowing);
    return distance;
}

Interference
ReadInterference(const Settings& settings)
{
    return ParseChoice<Interference>(choices::Interferences(), settings.GetText("interference"));
}

double
ChooseStorageBytes(const Settings& settings, const std::string& name, const Catalog& catalog)
{
    FIWI_REFUSE_IF(settings.Has(name) && settings.WasGiven(name + "Share"),
                   name << "Share: has no effect beside " << name << "; give one of them");
    return settings.Has(name) ? settings.GetNumber(name)
                              : settings.GetNumber(name + "Share") * catalog.GetTotalBits() / 8;
}

/// Scattered femtos surround (0, 0); those of any other layout have the macro in their midst.
Vector
FindMacroPosition(const Settings& settings, const std::vector<CellSite>& femtos)
{
    Vector centre;
    if (settings.GetText("layout") != "scattered" || settings.Has("sites"))
    {
        for (const CellSite& femto : femtos)
        {
            centre.x += femto.position.x / static_cast<double>(femtos.size());
            centre.y += femto.position.y / static_cast<double>(femtos.size());
        }
    }
    return centre;
}

void
AddMacro(const Settings& settings, Deployment& deployment)
{
    CellSite site = DescribeCell(settings);
    site.powerW = settings.GetNumber("macroPower");
    site.radiusM = settings.GetNumber("macroRadius");
    site.storageBytes = ChooseStorageBytes(settings, "macroStorage", deployment.catalog);
    const auto topology = Topology::Create("hexagonal");
    topology->AssignStreams(streams::TOPOLOGY + 100);
    SetUnlessOverridden(topology, "ExactUsers", BooleanValue(settings.GetFlag("exactUsers")));
    Deployment macro;
    const bool listed = settings.Has("userFile") && !settings.WasGiven("macroUsers");
    topology->Place(macro, 1, listed ? 0 : settings.GetNumber("macroUsers"), site);

    site.position = FindMacroPosition(settings, deployment.cells);
    deployment.cells.insert(deployment.cells.begin(), site);
    for (UserSite& user : macro.users)
    {
        user.position = user.position + site.position;
        deployment.users.push_back(user);
    }
    deployment.origin = site.position + Vector(settings.GetNumber("originDistance"), 0, 0);
}

uint32_t
FindFemtoInRange(const std::vector<CellSite>& cells, const Vector& position)
{
    uint32_t nearest = 0;
    double nearestM = UNLIMITED;
    for (uint32_t cell = 1; cell < cells.size(); ++cell)
    {
        const double distanceM = CalculateDistance(cells[cell].position, position);
        if (distanceM <= cells[cell].radiusM && distanceM < nearestM)
        {
            nearest = cell;
            nearestM = distanceM;
        }
    }
    return nearest;
}

void
DescribeUsers(const Settings& settings, Deployment& deployment)
{
    const std::vector<double> weights =
        settings.Has("weights") ? ParseWeights(settings.GetText("weights")) : std::vector<double>();
    FIWI_REFUSE_IF(weights.size() > deployment.users.size(),
                   "weights: has " << weights.size() << " numbers for " << deployment.users.size()
                                   << " users; give no more than one each");
    const auto input = ReadUserInput(settings);
    for (size_t index = 0; index < deployment.users.size(); ++index)
    {
        UserSite& user = deployment.users[index];
        static const UserRow none;
        const UserRow& row = index < input->users.rows.size() ? input->users.rows[index] : none;
        // A user file counts the femtos alone.
        user.cell = row.cell ? *row.cell + 1 : FindFemtoInRange(deployment.cells, user.position);
        user.minRateBps = row.minRateBps.value_or(settings.GetNumber("minRate"));
        user.weight = weights.empty() ? user.weight : weights[index % weights.size()];
    }
}

void
DescribeRadios(const Settings& settings, Deployment& deployment)
{
    // Only periods tell the controller of requests and gains; else the caching phase's plan stays.
    const bool periodic =
        MakeWorkload(settings, {})->GetTraffic().pattern == Traffic::Pattern::PERIODIC;
    if (periodic || settings.WasGiven("deadline"))
    {
        deployment.deadlineS = settings.GetNumber("deadline");
    }
    RadioSetup& access = deployment.access;
    access.band = {settings.GetInteger("subcarriers"),
                   settings.GetNumber("subcarrierBandwidth"),
                   periodic ? Fading::RAYLEIGH : Fading::ERGODIC,
                   ReadInterference(settings)};
    access.noiseDbmPerHz = settings.GetNumber("noise");
    access.makeLossModel = [shadowingDb = settings.GetNumber("shadowing")] {
        return MakeShadowedLossModel(shadowingDb);
    };
    RadioSetup& backhaul = deployment.wirelessBackhaul.emplace(access);
    backhaul.band.subcarriers = settings.GetInteger("backhaulSubcarriers");
    backhaul.band.interference = Interference::NONE;
    if (settings.Has("backhaulInterference"))
    {
        backhaul.noiseDbmPerHz =
            10 * std::log10(std::pow(10, access.noiseDbmPerHz / 10) +
                            std::pow(10, settings.GetNumber("backhaulInterference") / 10));
    }
    deployment.originPowerW = settings.GetNumber("originPower");
}

void
RequireSolvableSize(const Deployment& deployment)
{
    const size_t cells = deployment.cells.size();
    const size_t users = deployment.users.size();
    FIWI_REFUSE_IF(cells > MOST_CELLS, "cells: give at most " << MOST_CELLS - 1 << " femtos");
    FIWI_REFUSE_IF(users == 0 || users > MOST_USERS,
                   "users, macroUsers: there are " << users << " users in all; give 1 to "
                                                   << MOST_USERS);
    FIWI_REFUSE_IF(1.0 * cells * users * deployment.access.band.subcarriers > MOST_GAINS,
                   "subcarriers: cells x users x subcarriers may be at most " << MOST_GAINS);
    FIWI_REFUSE_IF(1.0 * cells * deployment.catalog.GetCount() > MOST_GAINS,
                   "files: cells x files may be at most " << MOST_GAINS);
}

} // namespace

Deployment
DeployHetnet(const Settings& settings)
{
    Deployment deployment;
    deployment.catalog = DeployCatalog(settings);
    DeploySites(settings, deployment);
    const double storageBytes = ChooseStorageBytes(settings, "storage", deployment.catalog);
    const auto input = ReadUserInput(settings);
    for (size_t cell = 0; cell < deployment.cells.size(); ++cell)
    {
        if (input->sites.rows.empty() || !input->sites.rows[cell].storageBytes)
        {
            deployment.cells[cell].storageBytes = storageBytes;
        }
    }
    AddMacro(settings, deployment);
    DescribeRadios(settings, deployment);
    RequireSolvableSize(deployment);
    DescribeUsers(settings, deployment);
    return deployment;
}

Deployment
DeployProblem(const Problem& problem, const Settings& settings)
{
    const bool delivery = problem.phase == Phase::DELIVERY;
    const Fading fading = delivery ? Fading::NONE : Fading::ERGODIC;
    Deployment deployment;
    deployment.catalog = problem.catalog;
    deployment.originPowerW = problem.originPowerW;
    deployment.deadlineS = problem.deadlineS;
    deployment.access.band = {static_cast<uint32_t>(problem.CountAccessSubcarriers()),
                              problem.subcarrierHz,
                              fading,
                              ReadInterference(settings)};
    RadioSetup& backhaul = deployment.wirelessBackhaul.emplace();
    backhaul.band = {static_cast<uint32_t>(problem.CountBackhaulSubcarriers()),
                     problem.subcarrierHz,
                     fading};
    for (const Cell& cell : problem.cells)
    {
        CellSite& site = deployment.cells.emplace_back(DescribeCell(settings));
        site.powerW = cell.powerW;
        site.storageBytes = cell.storageBits / 8;
        site.cached = WholeFiles(cell.cached);
        backhaul.table.push_back({MakeTablePath(0, cell.backhaulSnrPerW)});
    }
    const std::vector<uint32_t> loudest = FindLoudestCells(problem);
    for (size_t index = 0; index < problem.users.size(); ++index)
    {
        const User& user = problem.users[index];
        deployment.users.push_back({{},
                                    loudest[index],
                                    user.weight,
                                    user.minRateBps,
                                    std::vector<uint32_t>(delivery ? 1 : 0, user.request)});
        std::vector<PathState>& paths = deployment.access.table.emplace_back();
        for (const std::vector<double>& snrPerW : user.snrPerW)
        {
            paths.push_back(MakeTablePath(paths.size(), snrPerW));
        }
    }
    return deployment;
}

} // namespace ns3::fiwi::fairhetnet
