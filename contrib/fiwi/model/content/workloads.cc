// SPDX-License-Identifier: GPL-2.0-only
#include "../support/declare-type.h"
#include "../support/sim-time.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-workload.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::fiwi
{

/// Every user asks for its next file as its last one ends.
class SaturatedWorkload : public Workload
{
  public:
    Traffic GetTraffic() const override
    {
        return {Traffic::Pattern::SATURATED};
    }

  private:
    void DoStart() override
    {
        for (uint32_t user = 0; user < GetUserCount(); ++user)
        {
            Request(user, DrawFile(user));
        }
    }

    void OnCompleted(uint32_t user) override
    {
        Request(user, DrawFile(user));
    }
};

const TypeId SATURATED_WORKLOAD = DeclareType<SaturatedWorkload, Workload>("SaturatedWorkload");

/// Every user asks at the times of a Poisson process of its own.
class PoissonWorkload : public Workload
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<PoissonWorkload, Workload>("PoissonWorkload")
                                .AddAttribute("RequestRate",
                                              "Requests per user and second.",
                                              DoubleValue(0.005),
                                              MakeDoubleAccessor(&PoissonWorkload::m_rate),
                                              MakeDoubleChecker<double>(0, 1e9));
        return tid;
    }

    Traffic GetTraffic() const override
    {
        return {Traffic::Pattern::POISSON, m_rate};
    }

  private:
    void DoStart() override
    {
        for (uint32_t user = 0; user < GetUserCount(); ++user)
        {
            ScheduleNext(user);
        }
    }

    void ScheduleNext(uint32_t user)
    {
        const double ticks = -std::log(DrawUniform(user)) / m_rate * TicksPerSecond();
        if (ticks < NEVER_TICKS)
        {
            Simulator::Schedule(TimeStep(std::llrint(ticks)), [this, user] {
                Request(user, DrawFile(user));
                ScheduleNext(user);
            });
        }
    }

    double m_rate{0};
};

NS_OBJECT_ENSURE_REGISTERED(PoissonWorkload);

/// One request at a time in the whole network, from each served user in turn.
class IsolatedWorkload : public Workload
{
  public:
    Traffic GetTraffic() const override
    {
        return {Traffic::Pattern::ISOLATED};
    }

  private:
    void DoStart() override
    {
        for (uint32_t tried = 0; tried < GetUserCount(); ++tried)
        {
            const uint32_t user = std::exchange(m_next, (m_next + 1) % GetUserCount());
            if (IsServed(user))
            {
                Request(user, DrawFile(user));
                return;
            }
        }
    }

    void OnCompleted(uint32_t /*user*/) override
    {
        DoStart();
    }

    uint32_t m_next{0};
};

const TypeId ISOLATED_WORKLOAD = DeclareType<IsolatedWorkload, Workload>("IsolatedWorkload");

/// All users ask at once at the start of each period, having announced what they will ask for.
class PeriodicWorkload : public Workload
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<PeriodicWorkload, Workload>("PeriodicWorkload")
                .AddAttribute("RequestRate",
                              "Requests per user and second; with 0, a period begins when the last "
                              "one's requests have ended.",
                              DoubleValue(0),
                              MakeDoubleAccessor(&PeriodicWorkload::m_rate),
                              MakeDoubleChecker<double>(0, 1e9))
                .AddAttribute("RequestsPerUser",
                              "The requests of each user in a period.",
                              UintegerValue(1),
                              MakeUintegerAccessor(&PeriodicWorkload::m_burst),
                              MakeUintegerChecker<uint32_t>(1, 1'000'000))
                .AddAttribute("MergeRepeats",
                              "A user who draws a file twice in a period asks for it once.",
                              BooleanValue(false),
                              MakeBooleanAccessor(&PeriodicWorkload::m_mergeRepeats),
                              MakeBooleanChecker())
                .AddAttribute("Periods",
                              "The number of periods; 0 for no end.",
                              UintegerValue(0),
                              MakeUintegerAccessor(&PeriodicWorkload::m_periods),
                              MakeUintegerChecker<uint32_t>());
        return tid;
    }

    Traffic GetTraffic() const override
    {
        return {Traffic::Pattern::PERIODIC, m_rate, m_burst, false, m_mergeRepeats};
    }

    std::optional<uint64_t> GetTotalRequests() const override
    {
        // Periods that are drawn already may have fewer, once their repeats are merged.
        const uint64_t toBeDrawn = (m_periods - m_announced) * m_burst * GetUserCount();
        return m_periods > 0 ? std::optional(m_drawnRequests + toBeDrawn) : std::nullopt;
    }

    bool AnnounceNext() override
    {
        if (IsOver())
        {
            return false;
        }
        ++m_announced;
        m_next = TakeFirstRequests();
        for (uint32_t user = m_next.size(); user < GetUserCount(); ++user)
        {
            for (uint32_t& file : m_next.emplace_back(m_burst))
            {
                file = DrawFile(user);
            }
        }
        if (m_mergeRepeats)
        {
            MergeRepeats();
        }
        for (const std::vector<uint32_t>& files : m_next)
        {
            m_drawnRequests += files.size();
        }
        Announce(m_next);
        return true;
    }

    bool ForceNextPeriod() override
    {
        if (IsOver())
        {
            return false;
        }
        DoStart();
        return true;
    }

  private:
    void MergeRepeats()
    {
        for (std::vector<uint32_t>& files : m_next)
        {
            std::set<uint32_t> seen;
            const auto isRepeat = [&seen](uint32_t file) { return !seen.insert(file).second; };
            files.erase(std::remove_if(files.begin(), files.end(), isRepeat), files.end());
        }
    }

    bool IsOver() const
    {
        return m_periods > 0 && m_announced >= m_periods;
    }

    void DoStart() override
    {
        if (m_next.empty())
        {
            AnnounceNext();
        }
        for (uint32_t user = 0; user < m_next.size(); ++user)
        {
            for (uint32_t file : m_next[user])
            {
                Request(user, file);
            }
        }
        m_next.clear();
        const double ticks = m_burst / m_rate * TicksPerSecond();
        m_periodRuns = ticks < NEVER_TICKS;
        if (m_periodRuns)
        {
            Simulator::Schedule(TimeStep(std::max<int64_t>(1, std::llrint(ticks))),
                                &PeriodicWorkload::EndPeriod,
                                this);
        }
    }

    /// The last period lasts its time too, or the run would overstate the throughput.
    void EndPeriod()
    {
        m_periodRuns = false;
        if (!IsOver())
        {
            DoStart();
        }
        else if (!IsAnyoneDownloading())
        {
            Finish();
        }
    }

    void OnCompleted(uint32_t /*user*/) override
    {
        if (!m_periodRuns && !IsAnyoneDownloading())
        {
            EndPeriod();
        }
    }

    double m_rate{0};
    uint32_t m_burst{1};
    bool m_mergeRepeats{false};
    uint32_t m_periods{0};
    uint64_t m_announced{0};
    uint64_t m_drawnRequests{0};
    bool m_periodRuns{false}; ///< until a time that RequestRate sets
    Requests m_next;
};

NS_OBJECT_ENSURE_REGISTERED(PeriodicWorkload);

} // namespace ns3::fiwi
