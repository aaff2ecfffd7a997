// SPDX-License-Identifier: GPL-2.0-only
#include "dynamic-run.h"

#include "../../model/content/server.h"
#include "../../model/io/unicode.h"
#include "../../model/problem/input-limits.h"
#include "../../model/problem/message.h"
#include "../../model/support/attributes.h"
#include "../../model/support/type-names.h"
#include "../results/metric-catalog.h"
#include "../settings/scenario-file.h"
#include "../settings/setting.h"
#include "deployment/graph-choice.h"
#include "run-settings.h"

#include "ns3/fiwi-dynamics.h"
#include "ns3/mobility-model.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

using Names = std::vector<std::string>;

const Choices REPLANNINGS{"none", "power", "full"};

Setting
DynamicTime(const char* name, const char* help, double leastS)
{
    return Setting::Quantity(name, help, Unit::SECONDS, leastS, 1e9).Optional().OfDeployment();
}

std::string
WhyNeighboursAreIdle(const Settings& settings)
{
    const bool updates = IsChanging(settings) && settings.GetText("replan") == "full" &&
                         Lowered(settings.GetText("cachePolicy")) == "planned";
    return updates || RoutesSideways(settings) || HasOwnNetwork(settings)
               ? ""
               : "has an effect only with routing=nearest or hash, or else in a changing network "
                 "with replan=full and cachePolicy=planned";
}

const SettingGroup DYNAMICS_SETTINGS(
    "Mobility and change",
    {
        Setting::Number("speed", "Users' speed in m/s; auto is 1.4 with a mobility model", 0, 1000)
            .Optional()
            .OfDeployment(),
        Setting::Text("mobility",
                      "An ns-3 MobilityModel's name; auto is random-waypoint with a speed")
            .Optional()
            .OfDeployment()
            .Check([](const std::string& name) {
                FindType(MobilityModel::GetTypeId(), name, "mobility model");
            }),
        Setting::Quantity(
            "hysteresis",
            "Margin by which a cell must be stronger to win a user; auto is 3dB for moving users",
            Unit::DECIBELS,
            0,
            1000)
            .Optional()
            .OfDeployment(),
        DynamicTime("handoverInterval",
                    "How often users compare the cells' signals; auto is 200ms",
                    1e-6),
        DynamicTime("timeToTrigger",
                    "How long a cell must be stronger before a handover; auto is 0",
                    0),
        DynamicTime("interruption", "How long a user gets nothing after a handover; auto is 0", 0),
        DynamicTime("coherenceTime",
                    "How often fading and blockage are drawn again; auto is never",
                    1e-6),
        DynamicTime("driftInterval",
                    "How often some files trade their popularities; auto is never",
                    1e-6),
        Setting::Quantity("driftShare",
                          "Chance that a file is among them; auto is 10%",
                          Unit::RATIO,
                          0,
                          1)
            .Optional()
            .OfDeployment()
            .OnlyWith("driftInterval"),
        Setting::Integer("failCell",
                         "A cell that fails during the run, counted from 0",
                         0,
                         limits::CELLS)
            .Optional()
            .OfDeployment(),
        Setting::Text("failNode", "A node of any role that fails during the run, by name")
            .Optional()
            .OfDeployment(),
        Setting::Text("failLink", "Two nodes between which the links fail, as A,B or A:B")
            .Optional()
            .OfDeployment(),
        DynamicTime("failTime",
                    "When they fail, warm-up included; auto is halfway through the measured time",
                    0)
            .IdleIf([](const Settings& settings) {
                return HasFailure(settings)
                           ? ""
                           : "has an effect only with failCell, failNode or failLink";
            }),
        Setting::Choice(
            "replan",
            "What is planned anew when the network changes: nothing, the radios, or the caches too",
            REPLANNINGS)
            .Fallback("full")
            .OfDeployment(),
        DynamicTime("replanInterval",
                    "How often that happens without a handover; auto is 10s",
                    1e-6)
            .OnlyWith("replan", {"power", "full"}),
        Setting::Quantity(
            "neighbourRate",
            "Wires between neighbouring cells, for cache updates and routed misses; 0 for none",
            Unit::BITS_PER_SECOND,
            0,
            1e15)
            .Fallback("0")
            .OfDeployment()
            .IdleIf(WhyNeighboursAreIdle),
    });

const MetricDeclaration DYNAMICS_METRICS(
    MetricGroup::MEASURED,
    {
        {"handovers", "Handovers", Unit::NONE, "Changes of serving cell"},
        {"power_replans", "Radio re-plans", Unit::NONE, "Times that the radios were planned anew"},
        {"cache_replans",
         "Cache re-plans",
         Unit::NONE,
         "Times that the placement was planned anew"},
        {"updated_files",
         "Files updated",
         Unit::NONE,
         "Files, or parts, that entered a cache for a new placement"},
        {"update_origin_bytes",
         "Updates from the origin",
         Unit::BYTES,
         "Bytes for caches that crossed the backhaul"},
        {"update_neighbour_bytes",
         "Updates from neighbours",
         Unit::BYTES,
         "Bytes for caches that came from a neighbouring cell"},
        {"discarded_backhaul_bytes",
         "Fetched in vain",
         Unit::BYTES,
         "Bytes that reached a cell for a user who left it or lost its grant"},
    });

/// Those that start a change; the others only say how the network answers.
const Names CHANGE_SETTINGS{"speed",
                            "mobility",
                            "hysteresis",
                            "coherenceTime",
                            "driftInterval",
                            "failCell",
                            "failNode",
                            "failLink"};
/// Those that start handovers by signal.
const Names SIGNAL_SETTINGS{"speed", "mobility", "hysteresis"};

bool
HasAnyOf(const Settings& settings, const Names& names)
{
    return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
        return settings.Has(name);
    });
}

void
RefuseIfGiven(const Settings& settings, const Names& names, const std::string& reason)
{
    for (const std::string& name : names)
    {
        FIWI_REFUSE_IF(settings.WasGiven(name), name << ": " << reason);
    }
}

void
RefuseIdleDynamics(const Settings& settings)
{
    if (!IsPacketMode(settings))
    {
        RefuseIfGiven(settings,
                      CHANGE_SETTINGS,
                      "has no effect in plan mode, where no time passes; use mode=packet");
    }
    const auto requireOneOf = [&](const Names& causes, const Names& names) {
        if (!HasAnyOf(settings, causes))
        {
            RefuseIfGiven(settings, names, "has an effect only with " + Join(causes, " or "));
        }
    };
    requireOneOf(CHANGE_SETTINGS, {"replan", "replanInterval"});
    requireOneOf(SIGNAL_SETTINGS, {"handoverInterval", "timeToTrigger"});
    requireOneOf({"speed", "mobility", "hysteresis", "failCell", "failNode"}, {"interruption"});
    if (settings.Has("trace"))
    {
        RefuseIfGiven(settings,
                      {"driftInterval"},
                      "has no effect on a trace, whose requests are given");
    }
}

DynamicsSetup
ReadDynamicsSetup(const Settings& settings)
{
    DynamicsSetup setup;
    const auto read = [&](const char* name, double& value) {
        value = settings.Has(name) ? settings.GetNumber(name) : value;
    };
    setup.handoverIntervalS = HasAnyOf(settings, SIGNAL_SETTINGS) ? setup.handoverIntervalS : 0;
    read("handoverInterval", setup.handoverIntervalS);
    read("hysteresis", setup.hysteresisDb);
    read("timeToTrigger", setup.timeToTriggerS);
    read("interruption", setup.interruptionS);
    read("replanInterval", setup.replanIntervalS);
    read("neighbourRate", setup.neighbourBps);
    read("coherenceTime", setup.coherenceTimeS);
    read("driftInterval", setup.driftIntervalS);
    read("driftShare", setup.driftShare);
    setup.replanning = ParseChoice<Replanning>(REPLANNINGS, settings.GetText("replan"));
    return setup;
}

void
RequireBearableIntervals(const DynamicsSetup& setup, const Network& network, double endS)
{
    const auto stepCost = static_cast<double>(network.GetUsers().size() +
                                              network.GetService()->GetCatalog().GetCount() + 100);
    for (const auto& [name, intervalS] : {std::pair{"handoverInterval", setup.handoverIntervalS},
                                          {"replanInterval", setup.replanIntervalS},
                                          {"coherenceTime", setup.coherenceTimeS},
                                          {"driftInterval", setup.driftIntervalS}})
    {
        FIWI_REFUSE_IF(intervalS > 0 && endS / intervalS * stepCost > 1e11,
                       name << ": it would come round " << endS / intervalS
                            << " times in this run, which takes days; raise it, or lower duration");
    }
}

void
RequireNodeNamed(const Network& network, const char* setting, const std::string& name)
{
    Names names;
    for (const Server* server : Router::Of(*network.GetService()).GetServers())
    {
        names.push_back(server->name);
    }
    FIWI_REFUSE_IF(std::count(names.begin(), names.end(), name) == 0,
                   setting << ": no node is named " << Cite(name) << SuggestNearest(name, names));
}

/// A name may itself hold a comma or a colon.
void
ScheduleLinkFailure(const std::string& ends,
                    const Network& network,
                    const Time& delay,
                    Dynamics& dynamics)
{
    std::string fault = "failLink: give the names of its two ends, such as origin,cell0";
    for (size_t at = 0; (at = ends.find_first_of(",:", at)) != std::string::npos; ++at)
    {
        try
        {
            const std::string one(Trimmed(ends.substr(0, at)));
            const std::string other(Trimmed(ends.substr(at + 1)));
            RequireNodeNamed(network, "failLink", one);
            RequireNodeNamed(network, "failLink", other);
            dynamics.FailLink(one, other, delay);
            return;
        }
        catch (const InputError& error)
        {
            fault = Message(HasPrefix(error.what(), "failLink") ? "" : "failLink: ", error.what());
        }
    }
    throw InputError(fault);
}

/// @return when they come
double
ScheduleFailures(const Settings& settings,
                 const Network& network,
                 double warmupS,
                 double durationS,
                 Dynamics& dynamics)
{
    const double timeS =
        settings.Has("failTime") ? settings.GetNumber("failTime") : warmupS + durationS / 2;
    if (settings.Has("failCell"))
    {
        const uint32_t cell = settings.GetInteger("failCell");
        FIWI_REFUSE_IF(cell >= network.GetCells().size(),
                       "failCell: there is no cell " << cell << "; give 0 to "
                                                     << network.GetCells().size() - 1);
        dynamics.FailCell(cell, Seconds(timeS));
    }
    if (settings.Has("failNode"))
    {
        const std::string name = FoldLookalikes(settings.GetText("failNode"));
        RequireNodeNamed(network, "failNode", name);
        dynamics.FailNode(name, Seconds(timeS));
    }
    if (settings.Has("failLink"))
    {
        ScheduleLinkFailure(FoldLookalikes(settings.GetText("failLink")),
                            network,
                            Seconds(timeS),
                            dynamics);
    }
    FIWI_REFUSE_IF(timeS >= warmupS + durationS,
                   "failTime: the run ends after "
                       << warmupS + durationS << " s; give an earlier time, or a longer duration");
    return timeS;
}

/// A workload that ends by itself may do so long before `duration`, which is only its limit.
void
CheckThatChangesCame(const DynamicsSetup& setup, double failureS, OptimizerResult& result)
{
    const double endS = Simulator::Now().GetSeconds();
    FIWI_REFUSE_IF(failureS > 0 && failureS >= endS,
                   "failTime: the requests ended after "
                       << endS << " s, before the failure at " << failureS
                       << " s; give an earlier time, or more requests");
    for (const auto& [name, intervalS] : {std::pair{"coherenceTime", setup.coherenceTimeS},
                                          {"driftInterval", setup.driftIntervalS}})
    {
        if (intervalS > 0 && intervalS >= endS)
        {
            result.notes.push_back(
                Message("The run is shorter than ", name, ", so that change never came."));
        }
    }
}

void
WithdrawStaticMetrics(OptimizerResult& result)
{
    for (const MetricInfo& metric : AllMetrics())
    {
        if (metric.group == MetricGroup::ANALYTIC && metric.key != "request_rate")
        {
            result.metrics.erase(metric.key);
        }
    }
    for (const auto& [key, nature] : std::exchange(result.natures, {}))
    {
        result.metrics.erase(key);
    }
    for (const char* key : {"bound_violations", "unchecked_packets"})
    {
        result.metrics.erase(key);
    }
    result.metrics["checked_packets"] = 0;
    const auto isOfTheory = [](const Warning& warning) { return warning.mark == "unstable"; };
    auto& warnings = result.warnings;
    warnings.erase(std::remove_if(warnings.begin(), warnings.end(), isOfTheory), warnings.end());
    result.tables["users"].SetColumn("packet_delay_bound_s", [](size_t) { return NAN; });
    result.notes.emplace_back(
        "The network changes during the run, so the analytic metrics do not hold and are left out. "
        "Planned metrics, and users' positions and cells, are those at the start.");
}

} // namespace

bool
HasFailure(const Settings& settings)
{
    return HasAnyOf(settings, {"failCell", "failNode", "failLink"});
}

bool
IsChanging(const Settings& settings)
{
    TypeId::AttributeInformation refresh;
    OfdmaChannel::GetTypeId().LookupAttributeByName("RefreshInterval", &refresh);
    return HasAnyOf(settings, CHANGE_SETTINGS) ||
           !DynamicCast<const TimeValue>(refresh.initialValue)->Get().IsZero();
}

void
ChooseMotion(const Settings& settings, Deployment& deployment)
{
    RefuseIdleDynamics(settings);
    const auto speed =
        settings.Has("speed") ? std::optional(settings.GetNumber("speed")) : std::nullopt;
    if (settings.Has("mobility"))
    {
        MoveUsers(deployment, speed, settings.GetText("mobility"));
    }
    else if (speed)
    {
        MoveUsers(deployment, speed);
    }
}

System::Measurement
StartDynamics(const Settings& settings, const Network& network, const RunLength& length)
{
    if (!HasAnyOf(settings, CHANGE_SETTINGS))
    {
        // Gains that the channel reads anew by itself change too, though nothing answers them.
        return IsChanging(settings) ? WithdrawStaticMetrics : +[](OptimizerResult&) {};
    }
    FIWI_REFUSE_IF(!length.durationS,
                   "duration: give the longest time that the run may take, since in a "
                   "changing network a request may never end");
    if (const auto optimizer = network.GetController()->GetOptimizer(); optimizer->NeedsRequests())
    {
        RefuseIfGiven(settings,
                      RoutesSideways(settings) ? Names{"replan", "replanInterval"}
                                               : Names{"replan", "replanInterval", "neighbourRate"},
                      Message("has no effect on ",
                              optimizer->GetName(),
                              ", which plans anew for each period"));
    }
    const DynamicsSetup setup = ReadDynamicsSetup(settings);
    RequireBearableIntervals(setup, network, length.warmupS + *length.durationS);
    const auto dynamics = std::make_shared<Dynamics>(network, setup, Seconds(length.warmupS));
    const double failureS =
        HasFailure(settings)
            ? ScheduleFailures(settings, network, length.warmupS, *length.durationS, *dynamics)
            : 0;
    return [dynamics, setup, failureS](OptimizerResult& result) {
        CheckThatChangesCame(setup, failureS, result);
        result.metrics.merge(dynamics->GetFigures());
        WithdrawStaticMetrics(result);
    };
}

} // namespace ns3::fiwi
