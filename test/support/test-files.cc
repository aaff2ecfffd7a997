// SPDX-License-Identifier: GPL-2.0-only
#include "test-files.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace ns3::fiwi::test
{

std::string
CasePath(const std::string& name)
{
    return FIWI_SOURCE_DIR "/test/cases/" + name;
}

TempFolder::TempFolder()
    : m_path(std::filesystem::temp_directory_path() / "fiwi-test-XXXXXX")
{
    if (mkdtemp(m_path.data()) == nullptr)
    {
        throw std::runtime_error("cannot make " + m_path);
    }
}

TempFolder::~TempFolder()
{
    std::error_code ignored;
    std::filesystem::remove_all(m_path, ignored);
}

std::string
TempFolder::Path(const std::string& name) const
{
    return m_path + "/" + name;
}

std::string
TempFolder::Write(const std::string& name, const std::string& bytes) const
{
    std::ofstream(Path(name), std::ios::binary) << bytes;
    return Path(name);
}

} // namespace ns3::fiwi::test
