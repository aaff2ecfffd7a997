// SPDX-License-Identifier: GPL-2.0-only
#include "trace-records.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"
#include "table-reader.h"
#include "unicode.h"

#include "ns3/fiwi-error.h"

#include <array>
#include <charconv>
#include <filesystem>

namespace ns3::fiwi
{

namespace
{

enum TraceColumn
{
    TRACE_CONTENT,
    TRACE_SIZE,
    TRACE_TIME,
    TRACE_USER,
};

const TableKind&
TraceKind()
{
    static const TableKind kind{
        {{{"content",
           "contentid",
           "object",
           "objectid",
           "objid",
           "file",
           "key",
           "url",
           "name",
           "id"},
          std::nullopt},
         {{"size", "bytes", "objectsize", "objsize", "filesize"}, Unit::BYTES},
         {{"time", "timestamp", "clocktime"}, Unit::SECONDS},
         {{"user", "userid", "client", "clientid"}, std::nullopt}},
        "a column content",
        "traceColumns",
        true};
    return kind;
}

class TextRecords : public TraceRecords
{
  public:
    explicit TextRecords(const TableSource& source)
        : m_table(source, TraceKind())
    {
        m_table.Require(TRACE_CONTENT);
    }

    bool Next(TraceRecord& record) override
    {
        if (!m_table.Next())
        {
            return false;
        }
        record = {};
        record.content = m_table.GetText(TRACE_CONTENT);
        if (m_table.HasColumn(TRACE_USER))
        {
            record.user = m_table.GetText(TRACE_USER);
        }
        if (m_table.HasColumn(TRACE_SIZE))
        {
            record.sizeBytes = m_table.GetNumber(TRACE_SIZE, 1, limits::FILE_BYTES);
        }
        if (m_table.HasColumn(TRACE_TIME))
        {
            record.timeS = ReadTime();
        }
        return true;
    }

    std::vector<std::string> GetNotes() const override
    {
        return m_table.GetNotes();
    }

  private:
    double ReadTime()
    {
        const double timeS = m_table.GetNumber(TRACE_TIME, -1e30, 1e30);
        // Counted from 1970, this many seconds lie thousands of years ahead.
        if (timeS > 1e11 && !m_table.HasUnit(TRACE_TIME))
        {
            m_table.FailCell(
                TRACE_TIME,
                "is too large for seconds; name its unit in the header, as in time (ms)");
        }
        return timeS;
    }

    std::string GetPlace() const override
    {
        return m_table.GetPlace();
    }

    TableReader m_table;
};

/// libCacheSim's oracleGeneral: time in seconds (4 bytes), id (8), size (4), next use (8).
class BinaryRecords : public TraceRecords
{
  public:
    BinaryRecords(InputFile file, const std::string& columns)
        : m_file(std::move(file))
    {
        const auto wishes = ParseColumnMap(columns, TraceKind());
        for (size_t column = 0; column < wishes.size(); ++column)
        {
            FIWI_REFUSE_IF(!wishes[column].empty() &&
                               (wishes[column] != NO_COLUMN || column == TRACE_CONTENT),
                           "--traceColumns: " + m_file.GetPath() +
                               " is binary, and takes only time=none and size=none");
        }
        m_useSize = wishes[TRACE_SIZE].empty();
        m_useTime = wishes[TRACE_TIME].empty();
        FIWI_REFUSE_IF(m_file.GetSize() % RECORD_BYTES != 0,
                       m_file.GetPath()
                           << ": is not text, and its " << m_file.GetSize()
                           << " bytes are no whole number of libCacheSim's 24-byte records");
    }

    bool Next(TraceRecord& record) override
    {
        while (NextRecord())
        {
            const uint64_t bytes = Field(12, 4);
            if (bytes == 0 && m_useSize)
            {
                ++m_sizeless;
                continue;
            }
            const char* end =
                std::to_chars(m_id.data(), m_id.data() + m_id.size(), Field(4, 8)).ptr;
            record = {{m_id.data(), static_cast<size_t>(end - m_id.data())},
                      {},
                      m_useSize ? std::optional<double>(bytes) : std::nullopt,
                      m_useTime ? std::optional<double>(Field(0, 4)) : std::nullopt};
            return true;
        }
        return false;
    }

    std::vector<std::string> GetNotes() const override
    {
        if (m_sizeless == 0)
        {
            return {};
        }
        return {Message(m_file.GetPath(), ": records of size 0 are left out: ", m_sizeless)};
    }

  private:
    static constexpr size_t RECORD_BYTES = 24;

    bool NextRecord()
    {
        while (m_bytes.size() - m_end < RECORD_BYTES)
        {
            m_bytes.erase(0, m_end);
            m_end = 0;
            if (!m_file.Read(m_bytes))
            {
                return false;
            }
        }
        m_end += RECORD_BYTES;
        ++m_count;
        return true;
    }

    /// Little-endian.
    uint64_t Field(size_t offset, size_t bytes) const
    {
        uint64_t value = 0;
        while (bytes-- > 0)
        {
            value = value << 8 |
                    static_cast<unsigned char>(m_bytes[m_end - RECORD_BYTES + offset + bytes]);
        }
        return value;
    }

    std::string GetPlace() const override
    {
        return Message(m_file.GetPath(), ": binary record ", m_count);
    }

    InputFile m_file;
    bool m_useSize{true};
    bool m_useTime{true};
    std::string m_bytes;
    size_t m_end{0};
    uint64_t m_count{0};
    uint64_t m_sizeless{0};
    std::array<char, 20> m_id{};
};

} // namespace

std::unique_ptr<TraceRecords>
TraceRecords::Open(const TableSource& source)
{
    InputFile file(source.path);
    const std::string extension = Lowered(std::filesystem::path(source.path).extension().string());
    const bool namedAsText = extension == ".csv" || extension == ".tsv" || extension == ".txt";
    if (extension == ".bin" || extension == ".oraclegeneral" || (!namedAsText && !file.IsText()))
    {
        return std::make_unique<BinaryRecords>(std::move(file), source.columns);
    }
    return std::make_unique<TextRecords>(source);
}

void
TraceRecords::Fail(const std::string& complaint) const
{
    throw InputError(GetPlace() + ": " + complaint);
}

} // namespace ns3::fiwi
