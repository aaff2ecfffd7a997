// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <fstream>
#include <string>
#include <string_view>

namespace ns3::fiwi
{

/// A whole file as UTF-8. @throws InputError naming the file if it cannot be read.
std::string ReadTextFile(const std::string& path);

/// The bytes of a regular file, a part at a time. Every failure is an InputError naming the file.
class InputFile
{
  public:
    /// Also refuses archives and workbooks, saying what to do with them.
    explicit InputFile(std::string path);

    const std::string& GetPath() const;
    uint64_t GetSize() const;
    /// Refuses a file that is too large to be held in memory.
    void RequireSmall() const;
    /// Whether its first bytes are text in an encoding that TextReader knows.
    bool IsText() const;
    /// The first bytes, whatever has been read since.
    const std::string& GetHead() const;
    /// Appends the next bytes; false at the end.
    bool Read(std::string& bytes);

  private:
    std::string m_path;
    std::ifstream m_stream;
    uint64_t m_size{0};
    std::string m_head;
};

/**
 * Streams a file as UTF-8 without a byte-order mark. UTF-16 is recognised with or without a mark.
 * Bytes that are not UTF-8 are read as Windows-1252; under any other code page that gives the wrong
 * letters, but names that differ still differ and numbers are unharmed.
 */
class TextReader
{
  public:
    explicit TextReader(InputFile file);

    /// Appends the next whole characters; false at the end.
    bool Read(std::string& text);

  private:
    size_t DecodeBytes(std::string& text, bool last) const;
    size_t DecodeUtf16(std::string& text, bool last) const;

    InputFile m_file;
    bool m_utf16{false};
    bool m_bigEndian{false};
    bool m_started{false};
    std::string m_undecoded;
    uint64_t m_lines{0};
};

} // namespace ns3::fiwi
