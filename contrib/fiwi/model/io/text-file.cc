// SPDX-License-Identifier: GPL-2.0-only
#include "text-file.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"
#include "unicode.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>

namespace ns3::fiwi
{

namespace
{

constexpr size_t READ_BYTES = 1 << 16;
constexpr size_t HEAD_BYTES = 512;

enum class Encoding
{
    BYTES,
    UTF16_LITTLE,
    UTF16_BIG,
};

Encoding
DetectEncoding(std::string_view head)
{
    if (HasPrefix(head, "\xFF\xFE"))
    {
        return Encoding::UTF16_LITTLE;
    }
    if (HasPrefix(head, "\xFE\xFF"))
    {
        return Encoding::UTF16_BIG;
    }
    // Without a mark, digits and separators give UTF-16 away: their other byte is zero.
    size_t little = 0;
    size_t big = 0;
    for (size_t at = 0; at + 1 < head.size(); at += 2)
    {
        if (head[at] == 0 && head[at + 1] == 0)
        {
            return Encoding::BYTES;
        }
        little += head[at + 1] == 0 ? 1 : 0;
        big += head[at] == 0 ? 1 : 0;
    }
    if (8 * std::max(little, big) <= head.size())
    {
        return Encoding::BYTES;
    }
    return little > big ? Encoding::UTF16_LITTLE : Encoding::UTF16_BIG;
}

void
RefuseContainers(const std::string& path, std::string_view head)
{
    using namespace std::string_view_literals;
    const char* workbook = "is a workbook or an archive; save the sheet as CSV, or unpack it";
    const char* packed = "is compressed; unpack it first";
    const char* wide = "is in UTF-32; save it as UTF-8";
    const std::array<std::pair<std::string_view, const char*>, 7> signatures{{
        {"PK\x03\x04"sv, workbook},
        {"\xD0\xCF\x11\xE0"sv, workbook},
        {"\x1F\x8B\x08"sv, packed},
        {"\x28\xB5\x2F\xFD"sv, packed},
        {"\xFD\x37zXZ"sv, packed},
        {"\xFF\xFE\0\0"sv, wide},
        {"\0\0\xFE\xFF"sv, wide},
    }};
    for (const auto& [signature, complaint] : signatures)
    {
        FIWI_REFUSE_IF(HasPrefix(head, signature), path + ": " + complaint);
    }
}

char32_t
FromWindows1252(unsigned char byte)
{
    // The code page differs from Unicode only here.
    constexpr std::u16string_view FROM_0X80 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    return byte < 0xA0 ? FROM_0X80[byte - 0x80] : byte;
}

} // namespace

InputFile::InputFile(std::string path)
    : m_path(std::move(path))
{
    std::error_code error;
    const auto status = std::filesystem::status(m_path, error);
    FIWI_REFUSE_IF(error, m_path + ": cannot be read: " + error.message());
    FIWI_REFUSE_IF(std::filesystem::is_directory(status), m_path + ": is a folder; name a file");
    FIWI_REFUSE_IF(!std::filesystem::is_regular_file(status),
                   m_path + ": is a pipe or a device; name a file, which can be read twice");
    m_size = std::filesystem::file_size(m_path, error);
    m_stream.open(m_path, std::ios::binary);
    FIWI_REFUSE_IF(!m_stream, m_path + ": cannot be read: " + std::strerror(errno));
    Read(m_head);
    m_head.resize(std::min(m_head.size(), HEAD_BYTES));
    m_stream.clear();
    m_stream.seekg(0);
    RefuseContainers(m_path, m_head);
}

const std::string&
InputFile::GetPath() const
{
    return m_path;
}

uint64_t
InputFile::GetSize() const
{
    return m_size;
}

void
InputFile::RequireSmall() const
{
    FIWI_REFUSE_IF(m_size > limits::INPUT_FILE_BYTES,
                   m_path << ": has " << m_size << " bytes; the limit is "
                          << limits::INPUT_FILE_BYTES);
}

bool
InputFile::IsText() const
{
    return DetectEncoding(m_head) != Encoding::BYTES || m_head.find('\0') == std::string::npos;
}

const std::string&
InputFile::GetHead() const
{
    return m_head;
}

bool
InputFile::Read(std::string& bytes)
{
    const size_t before = bytes.size();
    bytes.resize(before + READ_BYTES);
    m_stream.read(&bytes[before], READ_BYTES);
    FIWI_REFUSE_IF(m_stream.bad(), m_path + ": cannot be read: " + std::strerror(errno));
    bytes.resize(before + m_stream.gcount());
    return bytes.size() > before;
}

TextReader::TextReader(InputFile file)
    : m_file(std::move(file))
{
    const Encoding encoding = DetectEncoding(m_file.GetHead());
    m_utf16 = encoding != Encoding::BYTES;
    m_bigEndian = encoding == Encoding::UTF16_BIG;
}

bool
TextReader::Read(std::string& text)
{
    const bool last = !m_file.Read(m_undecoded);
    if (m_undecoded.empty())
    {
        return false;
    }
    const size_t before = text.size();
    m_undecoded.erase(0, m_utf16 ? DecodeUtf16(text, last) : DecodeBytes(text, last));
    while (!m_started && HasPrefix(std::string_view(text).substr(before), BYTE_ORDER_MARK))
    {
        text.erase(before, BYTE_ORDER_MARK.size());
    }
    m_started = true;

    const size_t zero = std::min(text.find('\0', before), text.size());
    m_lines += std::count(text.begin() + before, text.begin() + zero, '\n');
    FIWI_REFUSE_IF(zero < text.size(),
                   m_file.GetPath() << ":" << m_lines + 1
                                    << ": holds a zero byte, so it is not text; save it as UTF-8");
    return true;
}

size_t
TextReader::DecodeBytes(std::string& text, bool last) const
{
    const std::string_view bytes = m_undecoded;
    size_t at = 0;
    while (at < bytes.size())
    {
        const size_t start = at;
        while (at < bytes.size() && IsAscii(bytes[at]))
        {
            ++at;
        }
        text.append(bytes.substr(start, at - start));
        if (at == bytes.size() || (!last && bytes.size() - at < LONGEST_UTF8_BYTES))
        {
            break;
        }
        const auto letter = TakeUtf8(bytes, at);
        AppendUtf8(text, letter ? *letter : FromWindows1252(bytes[at++]));
    }
    return at;
}

size_t
TextReader::DecodeUtf16(std::string& text, bool last) const
{
    const size_t size = m_undecoded.size();
    const auto unit = [&](size_t at) -> char32_t {
        const auto first = static_cast<unsigned char>(m_undecoded[at]);
        const auto second = static_cast<unsigned char>(m_undecoded[at + 1]);
        return m_bigEndian ? first << 8 | second : second << 8 | first;
    };
    size_t at = 0;
    for (; at + (last ? 2 : 4) <= size; at += 2)
    {
        char32_t letter = unit(at);
        if ((letter & 0xFC00) == 0xD800 && at + 4 <= size && (unit(at + 2) & 0xFC00) == 0xDC00)
        {
            at += 2;
            letter = 0x10000 + ((letter & 0x3FF) << 10) + (unit(at) & 0x3FF);
        }
        else if ((letter & 0xF800) == 0xD800)
        {
            throw InputError(m_file.GetPath() + ": is not valid UTF-16; save it as UTF-8");
        }
        AppendUtf8(text, letter);
    }
    FIWI_REFUSE_IF(last && at < size,
                   m_file.GetPath() + ": ends inside a UTF-16 character; is it cut short?");
    return at;
}

std::string
ReadTextFile(const std::string& path)
{
    InputFile file(path);
    file.RequireSmall();
    TextReader reader(std::move(file));
    std::string text;
    while (reader.Read(text))
    {
    }
    return text;
}

} // namespace ns3::fiwi
