// SPDX-License-Identifier: GPL-2.0-only
#include "steadiness.h"

#include "../../model/io/quantity.h"
#include "../../model/problem/message.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

constexpr double MOST_UNCOUNTED = 0.03;

std::string
Rounded(double value, Unit unit)
{
    return FormatQuantity(value, unit, 2);
}

} // namespace

Steadiness::Steadiness(const Settings& settings,
                       const Network& network,
                       const Statistics& statistics,
                       RunLength& length)
    : m_settings(settings),
      m_network(network),
      m_statistics(statistics),
      m_length(length)
{
    if (length.durationS)
    {
        Simulator::Schedule(Seconds(length.warmupS), [this] { m_atStart = ReadTally(); });
        Simulator::Schedule(Seconds(length.warmupS + *length.durationS / 2),
                            [this] { m_halfway = ReadTally(); });
    }
}

Steadiness::Tally
Steadiness::ReadTally() const
{
    Tally tally;
    for (uint32_t index = 0; index < m_network.GetUsers().size(); ++index)
    {
        const ClientApplication& client = *m_network.GetUsers()[index].client;
        if (client.IsServed())
        {
            tally.open += static_cast<double>(client.GetUnfinishedCount());
            tally.openWaitS += client.GetTotalWaitS();
        }
        tally.completed += static_cast<double>(m_statistics.GetUser(index).completed);
        tally.completedWaitS += m_statistics.GetUser(index).fileDelaySumS;
    }
    return tally;
}

bool
Steadiness::BacklogGrows() const
{
    if (!m_halfway)
    {
        return false;
    }
    const Tally now = ReadTally();
    const Traffic traffic = m_network.GetController()->GetSnapshot().traffic;
    const bool poisson = traffic.pattern == Traffic::Pattern::POISSON;
    const double oneRound =
        poisson ? 0 : traffic.burst * static_cast<double>(m_network.GetUsers().size());
    const double chance = 20 + 5 * std::sqrt(m_halfway->open);
    return now.open - m_halfway->open >
           0.02 * (now.completed - m_halfway->completed) + chance + oneRound;
}

double
Steadiness::GetUncountedShare() const
{
    // In a steady network the waits cut off at the end equal those brought in at the start.
    const Tally now = ReadTally();
    return now.completed > 0 ? (now.openWaitS - m_atStart.openWaitS) / now.completedWaitS : 0;
}

double
Steadiness::GetWantedPrecision() const
{
    if (m_settings.Has("precision"))
    {
        return m_settings.GetNumber("precision");
    }
    // A run of few downloads' time has few batches, whose intervals are wide for the same error.
    const bool fewBatches =
        m_statistics.GetDurationS() < 64 * m_statistics.GetFileDelays().GetMeanS();
    return fewBatches ? 0.08 : 0.045;
}

std::optional<double>
Steadiness::GetWidestInterval() const
{
    std::vector<std::string> keys{"throughput_bps", "file_delay_mean_s"};
    if (m_settings.Has("precision"))
    {
        keys.insert(keys.end(), {"hit_ratio", "packet_delay_mean_s"});
    }
    const Metrics metrics = m_statistics.GetFigures();
    const Metrics intervals = m_statistics.GetIntervals();
    double widest = 0;
    for (const std::string& key : keys)
    {
        if (metrics.count(key) > 0 && metrics.at(key) > 0)
        {
            if (intervals.count(key) == 0)
            {
                return {};
            }
            widest = std::max(widest, intervals.at(key) / metrics.at(key));
        }
    }
    return widest;
}

bool
Steadiness::Lengthen()
{
    if (*m_length.durationS >= m_length.longestS || BacklogGrows())
    {
        return false;
    }
    const std::optional<double> widest = GetWidestInterval();
    const double needed = std::max(widest ? std::pow(*widest / GetWantedPrecision(), 2) : 1.5,
                                   GetUncountedShare() / MOST_UNCOUNTED);
    const bool hopeless = needed * *m_length.durationS > 4 * m_length.longestS;
    return needed > 1 && !hopeless && m_length.Lengthen(std::clamp(1.1 * needed, 1.3, 3.0));
}

void
Steadiness::WarnOfShortRun(OptimizerResult& result) const
{
    const double durationS = m_statistics.GetDurationS();
    const double uncounted = GetUncountedShare();
    const std::vector<std::string> tails{"*file_delay_p99_s", "*file_delay_max_s"};
    std::vector<std::string> keys{"file_delay_*", "hit_file_delay_*", "miss_file_delay_*"};
    std::string reason;
    if (uncounted > MOST_UNCOUNTED)
    {
        reason = Message("file delays: requests that had not ended would raise their mean by over ",
                         Rounded(uncounted, Unit::RATIO));
    }
    else if (m_length.settleS - m_length.warmupS > durationS / 5)
    {
        reason = Message("network, which takes about ",
                         Rounded(m_length.settleS, Unit::SECONDS),
                         " to forget that it started empty");
    }
    else if (result.intervals.count("file_delay_mean_s") == 0)
    {
        reason = "file delays, and has no intervals, as it lasts only a few of them";
    }
    else if (result.metrics.at("completed_requests") < 500 ||
             3 * result.metrics.at("file_delay_p99_s") > m_length.warmupS + durationS)
    {
        reason = "tail of file delays, which rests on few requests and lacks the slowest";
        keys = tails;
    }
    if (!reason.empty())
    {
        result.warnings.push_back(
            {"short run",
             keys,
             Message("The run is too short for its ", reason, ". Give a longer duration.")});
    }
}

void
Steadiness::WarnOfPrecision(OptimizerResult& result) const
{
    const std::optional<double> widest = GetWidestInterval();
    if (widest && *widest <= GetWantedPrecision())
    {
        return;
    }
    std::string reason = "its backlog grows, so no duration would do";
    if (m_length.longestS > 0 && !BacklogGrows())
    {
        reason = "it would take too long to compute";
        if (widest)
        {
            const double neededS =
                m_statistics.GetDurationS() * std::pow(*widest / GetWantedPrecision(), 2);
            reason +=
                Message("; a duration of about ", Rounded(neededS, Unit::SECONDS), " would do");
        }
    }
    std::vector<std::string> keys;
    for (const char* key :
         {"throughput_bps", "file_delay_mean_s", "hit_ratio", "packet_delay_mean_s"})
    {
        const auto metric = result.metrics.find(key);
        const auto interval = result.intervals.find(key);
        if (metric != result.metrics.end() &&
            (interval == result.intervals.end() ||
             interval->second > GetWantedPrecision() * metric->second))
        {
            keys.emplace_back(key);
        }
    }
    result.warnings.push_back({"precision not met",
                               keys,
                               Message("The run stopped before it had a precision of ",
                                       Rounded(GetWantedPrecision(), Unit::RATIO),
                                       ": ",
                                       reason,
                                       ".")});
}

void
Steadiness::AddWarnings(OptimizerResult& result) const
{
    const Tally now = ReadTally();
    const auto unstable = result.metrics.find("unstable");
    const bool hasNoMean =
        BacklogGrows() || (unstable != result.metrics.end() && unstable->second > 0);
    if (hasNoMean)
    {
        result.intervals.erase("file_delay_mean_s");
    }
    // A workload that has ended is measured whole, and is no sample of a longer one.
    const bool whole = !m_length.durationS || (m_length.settleS == 0 && now.open == 0);
    if (!hasNoMean && !whole && now.completed > 0)
    {
        WarnOfShortRun(result);
    }
    if (m_settings.Has("precision") || (m_length.longestS > 0 && !hasNoMean))
    {
        WarnOfPrecision(result);
    }
}

} // namespace ns3::fiwi
