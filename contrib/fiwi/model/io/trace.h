// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "name-index.h"
#include "trace-records.h"

namespace ns3::fiwi
{

/// One request of a trace, by numbers.
struct TraceRequest
{
    uint32_t file{0};
    std::optional<uint32_t> user; ///< by its place in Trace::users
    std::optional<double> timeS;  ///< as the file has it
};

/// What one pass over a trace file finds. Its size grows with the distinct names, not the requests.
struct Trace
{
    TableSource source;
    NameIndex contents;
    NameIndex users;              ///< empty if the trace names none
    std::vector<double> sizeBits; ///< by content; empty if the trace gives none
    std::vector<double> counts;   ///< by content
    uint64_t requests{0};
    std::optional<double> spanS; ///< from the first request to the last, if they have times
    std::vector<std::string> notes;
};

/**
 * Checks and counts a whole trace.
 * @param contents the only contents allowed, in their order; empty allows any
 * @param users likewise
 * @throws InputError
 */
Trace ScanTrace(const TableSource& source, NameIndex contents = {}, NameIndex users = {});

/// Streams a scanned trace from its start. The trace must outlive it.
class TraceReader
{
  public:
    explicit TraceReader(const Trace& trace);

    /// Nothing at the end. @throws InputError if the file has changed since it was scanned.
    std::optional<TraceRequest> Next();

  private:
    const Trace& m_trace;
    std::unique_ptr<TraceRecords> m_records;
    uint64_t m_count{0};
};

/// How often each content is asked for in a trace's first requests.
std::vector<double> CountFirstRequests(const Trace& trace, uint64_t requests);

} // namespace ns3::fiwi
