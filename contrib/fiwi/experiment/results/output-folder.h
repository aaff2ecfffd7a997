// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "descriptor.h"

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <set>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/**
 * The folder `out`, locked against other processes. Each file appears whole or not at all, and is
 * listed with its checksum, so that a later run removes our files and never the user's.
 * Failures to write are thrown as std::system_error.
 */
class OutputFolder
{
  public:
    using Path = std::filesystem::path;

    /**
     * Makes the folder if need be.
     * @param inputs files that are being read, and so are neither replaced nor removed
     * @throws InputError if it cannot be written, or is in use
     */
    explicit OutputFolder(const std::string& path, std::set<std::string> inputs = {});

    /// Writes a file. Somebody else's of that name is kept as NAME.bak.
    void Write(const std::string& name, const std::string& text);
    void Write(const std::string& name, const std::function<void(std::ostream&)>& writer);
    /// As Write(), for a finished file under StatePath(), which is moved.
    void Adopt(const Path& file, const std::string& name);

    /// Chooses among files by their names. An empty one takes all.
    using Choice = std::function<bool(const std::string&)>;

    /// Removes the files that earlier runs wrote and nobody has changed since.
    void RemoveEarlierOutput(const Choice& chosen = {});
    /// Moves those files, and these of StatePath(), to a new subfolder, whose path is returned.
    std::string SetAside(const std::vector<std::string>& stateNames);

    /// The subfolder for the program's own records.
    static Path StateFolder(const Path& out);
    Path StatePath(const std::string& name) const;
    void WriteState(const std::string& name, const std::string& text) const;

  private:
    void Lock();
    /// Writes a temporary file and returns its path.
    Path Draft(const std::string& name, const std::function<void(std::ostream&)>& writer) const;
    bool IsInput(const std::string& name) const;
    bool IsOurs(const std::string& name) const;
    /// Calls the function on each of our files, which it takes away, and drops them from the list.
    void Release(const std::function<void(const std::string&)>& takeAway,
                 const Choice& chosen = {});

    Path m_path;
    std::set<std::string> m_inputs;
    Descriptor m_lock;
    std::set<std::pair<std::string, std::string>> m_listed; ///< names and checksums
};

} // namespace ns3::fiwi
