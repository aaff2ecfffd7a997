// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../results/descriptor.h"
#include "outcome.h"

#include <chrono>

namespace ns3::fiwi
{

/**
 * The finished runs of a campaign, appended to one file. A run counts only if its record is whole,
 * so a kill or a full disk loses at most the one being written.
 */
class RunJournal
{
  public:
    /// Opens or makes the file, and cuts it off at the first damaged record.
    explicit RunJournal(std::string path);

    void Append(const Outcome& outcome);
    /// Forgets all runs.
    void Clear();
    bool Has(uint64_t task) const;
    /// A stored run.
    RunResult Read(uint64_t task) const;
    /// How many runs are stored.
    uint64_t Count() const;
    /// One past the highest stored task.
    uint64_t End() const;

  private:
    /// The record that starts here, and where the next one does.
    std::optional<Outcome> ReadAt(uint64_t& offset) const;
    void Index(uint64_t task, uint64_t offset);
    [[noreturn]] void Fail() const;

    std::string m_path;
    Descriptor m_file;
    uint64_t m_size{0};
    uint64_t m_count{0};
    std::vector<std::optional<uint64_t>> m_offsets;
    std::chrono::steady_clock::time_point m_synced{std::chrono::steady_clock::now()};
};

} // namespace ns3::fiwi
