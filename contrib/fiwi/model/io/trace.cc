// SPDX-License-Identifier: GPL-2.0-only
#include "trace.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"
#include "unicode.h"

namespace ns3::fiwi
{

namespace
{

/// Numbers the contents, or the users, that a trace names.
class TraceNames
{
  public:
    TraceNames(NameIndex& names, const char* what, const char* listedBy, uint32_t most)
        : m_names(names),
          m_closed(names.GetCount() > 0),
          m_what(what),
          m_listedBy(listedBy),
          m_most(most)
    {
    }

    uint32_t Number(std::string_view name, const TraceRecords& records)
    {
        const uint32_t known = m_names.GetCount();
        const uint32_t index = m_names.Add(name);
        FIWI_FAIL_IF(records,
                     index == known && m_closed,
                     m_what << " " << Cite(name) << " is not in --" << m_listedBy
                            << ", which has names such as " << Cite(m_names.GetName(0)));
        FIWI_FAIL_IF(records,
                     index == m_most,
                     "too many distinct " << m_what << "s; the limit is " << m_most);
        return index;
    }

  private:
    NameIndex& m_names;
    bool m_closed;
    const char* m_what;
    const char* m_listedBy;
    uint32_t m_most;
};

/// Checks that times never fall, and that the simulator's clock can hold them.
class TraceClock
{
  public:
    /// The time since the first request.
    double Advance(double timeS, const TraceRecords& records)
    {
        if (!m_started)
        {
            m_started = true;
            m_firstS = m_lastS = timeS;
        }
        FIWI_FAIL_IF(records,
                     timeS < m_lastS,
                     "time goes back from " + FormatNumber(m_lastS) + " s to " +
                         FormatNumber(timeS) +
                         " s; sort the trace by time, or give --traceColumns=time=none");
        FIWI_FAIL_IF(records,
                     timeS - m_firstS > limits::TRACE_SPAN_S,
                     "this request is over " + FormatNumber(limits::TRACE_SPAN_S) +
                         " s after the first; is time in another unit?");
        m_lastS = timeS;
        return timeS - m_firstS;
    }

  private:
    bool m_started{false};
    double m_firstS{0};
    double m_lastS{0};
};

} // namespace

Trace
ScanTrace(const TableSource& source, NameIndex contents, NameIndex users)
{
    Trace trace;
    trace.source = source;
    trace.contents = std::move(contents);
    trace.users = std::move(users);
    TraceNames contentNames(trace.contents, "content", "catalog", limits::FILES);
    TraceNames userNames(trace.users, "user", "userFile", limits::USERS);
    TraceClock clock;
    bool namesUsers = false;
    uint64_t resized = 0;
    const auto records = TraceRecords::Open(source);
    for (TraceRecord record; records->Next(record); ++trace.requests)
    {
        const uint32_t file = contentNames.Number(record.content, *records);
        trace.counts.resize(trace.contents.GetCount());
        ++trace.counts[file];
        if (record.sizeBytes)
        {
            trace.sizeBits.resize(trace.contents.GetCount());
            double& sizeBits = trace.sizeBits[file];
            sizeBits = sizeBits == 0 ? 8 * *record.sizeBytes : sizeBits;
            resized += sizeBits == 8 * *record.sizeBytes ? 0 : 1;
        }
        if (record.timeS)
        {
            trace.spanS = clock.Advance(*record.timeS, *records);
        }
        if (!record.user.empty())
        {
            userNames.Number(record.user, *records);
            namesUsers = true;
        }
    }
    FIWI_REFUSE_IF(trace.requests == 0, source.path + ": holds no requests");
    if (!namesUsers)
    {
        trace.users = {};
    }
    trace.notes = records->GetNotes();
    if (resized > 0)
    {
        trace.notes.push_back(
            Message(source.path,
                    ": a content keeps the size of its first request; requests that give another: ",
                    resized));
    }
    return trace;
}

TraceReader::TraceReader(const Trace& trace)
    : m_trace(trace),
      m_records(TraceRecords::Open(trace.source))
{
}

std::optional<TraceRequest>
TraceReader::Next()
{
    if (m_count == m_trace.requests)
    {
        return std::nullopt;
    }
    ++m_count;
    TraceRecord record;
    const auto file =
        m_records->Next(record) ? m_trace.contents.Find(record.content) : std::nullopt;
    const auto user = record.user.empty() ? std::nullopt : m_trace.users.Find(record.user);
    if (!file || user.has_value() == record.user.empty())
    {
        m_records->Fail("the trace has changed since the run began; run again");
    }
    return TraceRequest{*file, user, record.timeS};
}

std::vector<double>
CountFirstRequests(const Trace& trace, uint64_t requests)
{
    std::vector<double> counts(trace.contents.GetCount());
    TraceReader reader(trace);
    for (auto request = reader.Next(); request && requests-- > 0; request = reader.Next())
    {
        ++counts[request->file];
    }
    return counts;
}

} // namespace ns3::fiwi
