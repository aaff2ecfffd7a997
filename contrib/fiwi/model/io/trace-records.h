// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "table-layout.h"

#include <memory>

namespace ns3::fiwi
{

/// One request as a trace file has it. The texts last until the next one is read.
struct TraceRecord
{
    std::string_view content;
    std::string_view user; ///< empty if the trace names none
    std::optional<double> sizeBytes;
    std::optional<double> timeS;
};

/// Streams the requests of a trace file in one of its formats. Failures are InputErrors.
class TraceRecords
{
  public:
    /// A table, one id per line, or libCacheSim's binary records, whichever the file holds.
    static std::unique_ptr<TraceRecords> Open(const TableSource& source);

    virtual ~TraceRecords() = default;

    /// False at the end.
    virtual bool Next(TraceRecord& record) = 0;
    /// What has been passed over so far.
    virtual std::vector<std::string> GetNotes() const = 0;
    /// Throws an InputError that names the file and the present line or record.
    [[noreturn]] void Fail(const std::string& complaint) const;

  private:
    virtual std::string GetPlace() const = 0;
};

} // namespace ns3::fiwi
