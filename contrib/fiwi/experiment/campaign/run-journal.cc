// SPDX-License-Identifier: GPL-2.0-only
#include "run-journal.h"

#include <algorithm>
#include <fcntl.h>
#include <system_error>

namespace ns3::fiwi
{

RunJournal::RunJournal(std::string path)
    : m_path(std::move(path)),
      m_file(open(m_path.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666))
{
    if (m_file.Get() < 0)
    {
        Fail();
    }
    m_size = lseek(m_file.Get(), 0, SEEK_END);
    uint64_t whole = 0;
    for (uint64_t next = 0; const auto outcome = ReadAt(next); whole = next)
    {
        Index(outcome->task, whole);
    }
    if (whole < m_size && ftruncate(m_file.Get(), whole) != 0)
    {
        Fail();
    }
    m_size = whole;
}

void
RunJournal::Fail() const
{
    throw std::system_error(errno, std::generic_category(), "cannot store runs in " + m_path);
}

std::optional<Outcome>
RunJournal::ReadAt(uint64_t& offset) const
{
    uint64_t length = 0;
    const uint64_t start = offset + sizeof length;
    if (start > m_size || pread(m_file.Get(), &length, sizeof length, offset) < 0 ||
        length > m_size - start)
    {
        return std::nullopt;
    }
    std::string bytes(length, '\0');
    if (pread(m_file.Get(), bytes.data(), length, start) < 0)
    {
        Fail();
    }
    offset = start + length;
    return DecodeOutcome(bytes);
}

void
RunJournal::Index(uint64_t task, uint64_t offset)
{
    m_count += Has(task) ? 0 : 1;
    m_offsets.resize(std::max(End(), task + 1));
    m_offsets[task] = offset;
}

void
RunJournal::Append(const Outcome& outcome)
{
    std::string record = EncodeOutcome(outcome);
    const uint64_t length = record.size();
    record.insert(0, reinterpret_cast<const char*>(&length), sizeof length);
    if (!m_file.Write(record))
    {
        Fail();
    }
    Index(outcome.task, m_size);
    m_size += record.size();
    // Waiting for the disk after every short run would take longer than the runs.
    if (std::chrono::steady_clock::now() - m_synced > std::chrono::seconds(5))
    {
        if (fsync(m_file.Get()) != 0)
        {
            Fail();
        }
        m_synced = std::chrono::steady_clock::now();
    }
}

void
RunJournal::Clear()
{
    if (ftruncate(m_file.Get(), 0) != 0)
    {
        Fail();
    }
    m_size = 0;
    m_count = 0;
    m_offsets.clear();
}

bool
RunJournal::Has(uint64_t task) const
{
    return task < End() && m_offsets[task].has_value();
}

RunResult
RunJournal::Read(uint64_t task) const
{
    uint64_t offset = m_offsets.at(task).value_or(m_size);
    auto outcome = ReadAt(offset);
    if (!outcome)
    {
        throw std::runtime_error(m_path + " was changed by another program");
    }
    return std::move(outcome->result);
}

uint64_t
RunJournal::Count() const
{
    return m_count;
}

uint64_t
RunJournal::End() const
{
    return m_offsets.size();
}

} // namespace ns3::fiwi
