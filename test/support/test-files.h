// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <string>

namespace ns3::fiwi::test
{

/// The path of a file in test/cases/.
std::string CasePath(const std::string& name);

/// A new empty folder that is removed with this object.
class TempFolder
{
  public:
    TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder();

    /// The path of a name inside the folder.
    std::string Path(const std::string& name = "") const;
    /// Writes a file inside the folder and returns its path.
    std::string Write(const std::string& name, const std::string& bytes) const;

  private:
    std::string m_path;
};

} // namespace ns3::fiwi::test
