// SPDX-License-Identifier: GPL-2.0-only
#include "run-settings.h"

#include "../../model/io/comma-list.h"
#include "../../model/problem/input-limits.h"
#include "../../model/problem/message.h"
#include "../../model/support/choices.h"
#include "../../model/support/type-names.h"
#include "../settings/setting.h"
#include "deployment/user-input.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-dba-policy.h"
#include "ns3/fiwi-optimizer.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

std::vector<std::string>
SplitOptimizerNames(const std::string& list)
{
    std::vector<std::string> names;
    for (std::string item : SplitCommaList(list))
    {
        item.erase(item.find_last_not_of(' ') + 1);
        item.erase(0, item.find_first_not_of(' '));
        FindTypes(Optimizer::GetTypeId(), item, "optimizer");
        names.push_back(item);
    }
    return names;
}

void
RequireWholeBytes(const std::string& text)
{
    const double bytes = ParseQuantity(text, Unit::BYTES);
    FIWI_REFUSE_IF(bytes != std::floor(bytes), "'" + text + "' is not a whole number of bytes");
}

const SettingGroup PLANNING_SETTINGS(
    "Planning",
    {
        Setting::Text("optimizer", "One optimizer or a comma list; auto runs all that fit")
            .Optional()
            .Check(SplitOptimizerNames),
        Setting::Path("solution", "A solution file to check and apply, in place of an optimizer")
            .Optional(),
        Setting::Choice(
            "mode",
            "Only optimise and analyse, or also run packets; auto is plan with a problem file",
            {"plan", "packet"})
            .Optional(),
        Setting::Number("headroom", "Share of the feeder that plans leave free", 0, 0.99)
            .Fallback("0"),
    });

const SettingGroup WORKLOAD_SETTINGS(
    "Workload",
    {
        Setting::Text("workload",
                      "When users make requests: saturated, poisson, periodic, isolated, trace or "
                      "another's name")
            .Fallback("saturated")
            .Check([](const std::string& name) {
                FindType(Workload::GetTypeId(), name, "workload");
            }),
        Setting::Number("requestRate",
                        "Requests per user and second; auto loads the busiest link by half",
                        1e-12,
                        1e9)
            .Optional()
            .OnlyWith("workload", {"poisson", "periodic"}),
        Setting::Integer("requestsPerUser", "Requests of each user in a period", 1, 100'000)
            .Fallback("1")
            .OnlyWith("workload", {"periodic"}),
        Setting::Flag("mergeRepeats", "Ask once for a file that a user draws twice in a period")
            .Fallback("false")
            .OnlyWith("workload", {"periodic"}),
        Setting::Integer(
            "periods",
            "Periods after which the run ends; without a requestRate, each awaits the last",
            1,
            100'000'000)
            .Optional()
            .OnlyWith("workload", {"periodic"}),
        Setting::Quantity(
            "duration",
            "Simulated time that is measured; auto gets the mean file delay to a few percent",
            Unit::SECONDS,
            1e-9,
            1e9)
            .Optional(),
        Setting::Quantity("precision",
                          "Go on until the main means' 95% intervals are within this share of them",
                          Unit::RATIO,
                          1e-6,
                          1)
            .Optional(),
        Setting::Quantity("warmup",
                          "Simulated time before the measured time; auto lets the start die away",
                          Unit::SECONDS,
                          0,
                          1e9)
            .Optional(),
    });

const SettingGroup PACKET_SETTINGS(
    "Packets",
    {
        Setting::Choice("scheduler",
                        "Order of a link's concurrent transfers",
                        choices::Schedulers())
            .Fallback("round-robin"),
        Setting::Choice("forwarding", "How a cell relays what it fetches", choices::Forwardings())
            .Fallback("cut-through"),
        Setting::Quantity("packetSize",
                          "Content bytes in a packet",
                          Unit::BYTES,
                          1,
                          limits::PACKET_BYTES)
            .Fallback("1460")
            .Check(RequireWholeBytes),
        Setting::Integer("train",
                         "Packets that are simulated as one, except where they are timed; auto "
                         "keeps a run to seconds",
                         1,
                         limits::TRAIN)
            .Optional(),
        Setting::Flag("overheads", "Count headers, framing, request time and propagation")
            .Fallback("true"),
        Setting::Flag("shareFetches", "Let a cell's concurrent misses for one file share a fetch")
            .Fallback("false"),
        Setting::Integer("transfersPerUser",
                         "Requests of one user that round robin serves at once",
                         1,
                         100'000)
            .Fallback("32"),
        Setting::Flag("requestLog", "Write a CSV row for every request").Fallback("false"),
        Setting::Flag("packetLog", "Write a CSV row for every packet or train").Fallback("false"),
    });

const SettingGroup PON_SETTINGS(
    "Network",
    {
        Setting::Text("dba",
                      "Upstream grants: fixed, ipact-gated, ipact-limited, status-reporting or "
                      "another's name")
            .Fallback("fixed")
            .OnlyWith("pon", {"gpon", "xgpon", "xgspon", "epon", "10gepon"})
            .OnlyWith("overheads", {"true"})
            .Check([](const std::string& name) { FindType(DbaPolicy::GetTypeId(), name, "dba"); }),
        Setting::Flag("fec", "Turn on GPON's optional error correction")
            .Fallback("false")
            .OnlyWith("pon", {"gpon"})
            .OnlyWith("overheads", {"true"}),
    });

} // namespace

std::string
WorkloadName(const Settings& settings)
{
    const TypeId base = Workload::GetTypeId();
    return ShortName(FindType(base, settings.GetText("workload"), "workload"), base);
}

bool
IsPacketMode(const Settings& settings)
{
    return settings.Has("mode") ? settings.GetText("mode") == "packet" : !settings.Has("problem");
}

void
RequirePacketsForLogs(const Settings& settings)
{
    for (const std::string name : {"requestLog", "packetLog"})
    {
        FIWI_REFUSE_IF(settings.GetFlag(name) && !IsPacketMode(settings),
                       name + ": there are no packets to log in plan mode; give --mode=packet");
    }
}

Transport
ReadTransport(const Settings& settings)
{
    Transport transport;
    transport.packetBytes = static_cast<uint32_t>(settings.GetNumber("packetSize"));
    transport.train = settings.Has("train") ? settings.GetInteger("train") : 1;
    transport.overheads = settings.GetFlag("overheads");
    transport.scheduling =
        ParseChoice<Scheduling>(choices::Schedulers(), settings.GetText("scheduler"));
    transport.forwarding =
        ParseChoice<Forwarding>(choices::Forwardings(), settings.GetText("forwarding"));
    transport.transfersPerUser = settings.GetInteger("transfersPerUser");
    transport.shareFetches = settings.GetFlag("shareFetches");
    return transport;
}

std::vector<std::string>
ReadOptimizerNames(const Settings& settings)
{
    return settings.Has("optimizer") ? SplitOptimizerNames(settings.GetText("optimizer"))
                                     : std::vector<std::string>();
}

bool
NeedsRequestRate(const Settings& settings)
{
    const std::string name = WorkloadName(settings);
    return !settings.Has("requestRate") &&
           (name == "poisson" || (name == "periodic" && !settings.Has("periods")));
}

Ptr<Workload>
MakeWorkload(const Settings& settings, std::optional<double> requestRate)
{
    if (settings.Has("trace") || WorkloadName(settings) == "trace")
    {
        return MakeTraceWorkload(settings);
    }
    const std::string name = WorkloadName(settings);
    const auto workload = CreateByName<Workload>(settings.GetText("workload"), "workload");
    if (settings.Has("requestRate"))
    {
        requestRate = settings.GetNumber("requestRate");
    }
    if (requestRate && (name == "poisson" || name == "periodic"))
    {
        SetUnlessOverridden(workload, "RequestRate", DoubleValue(*requestRate));
    }
    if (name == "periodic")
    {
        SetUnlessOverridden(workload,
                            "RequestsPerUser",
                            UintegerValue(settings.GetInteger("requestsPerUser")));
        SetUnlessOverridden(workload,
                            "MergeRepeats",
                            BooleanValue(settings.GetFlag("mergeRepeats")));
    }
    if (name == "periodic" && settings.Has("periods"))
    {
        // A problem file is one period.
        const bool single = settings.Has("problem") && !settings.WasGiven("periods");
        SetUnlessOverridden(workload,
                            "Periods",
                            UintegerValue(single ? 1 : settings.GetInteger("periods")));
    }
    return workload;
}

} // namespace ns3::fiwi
