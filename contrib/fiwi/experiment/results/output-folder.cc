// SPDX-License-Identifier: GPL-2.0-only
#include "output-folder.h"

#include "../../model/problem/message.h"
#include "checksum.h"

#include "ns3/fiwi-error.h"

#include <algorithm>
#include <cstring>
#include <fcntl.h>
#include <fstream>
#include <iostream>

namespace ns3::fiwi
{

namespace
{

constexpr const char* FILE_LIST = "files";

bool
StaysInsideFolder(const std::filesystem::path& name)
{
    return !name.empty() && name.is_relative() && std::count(name.begin(), name.end(), "..") == 0 &&
           name.string().find('\n') == std::string::npos;
}

bool
IsTaken(const std::filesystem::path& path)
{
    return std::filesystem::exists(std::filesystem::symlink_status(path));
}

void
CloseWritten(std::ofstream& file, const std::filesystem::path& path)
{
    file.close();
    if (!file)
    {
        throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
    }
}

} // namespace

OutputFolder::OutputFolder(const std::string& path, std::set<std::string> inputs)
    : m_path(path),
      m_inputs(std::move(inputs))
{
    Lock();
    std::ifstream list(StatePath(FILE_LIST));
    std::string checksum;
    std::string name;
    while (std::getline(list, checksum, ' ') && std::getline(list, name))
    {
        if (StaysInsideFolder(name) && !checksum.empty())
        {
            m_listed.emplace(name, checksum);
        }
    }
}

void
OutputFolder::Lock()
{
    std::error_code error;
    std::filesystem::create_directories(StateFolder(m_path), error);
    m_lock = Descriptor(open(StatePath("lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    if (m_lock.Get() < 0 || access(m_path.c_str(), W_OK) != 0)
    {
        const std::string cause = error ? error.message() : std::strerror(errno);
        throw InputError(Message("--out: cannot write in ",
                                 m_path.string(),
                                 " (",
                                 cause,
                                 "); choose another folder"));
    }
    // Some network file systems have no locks, and fail with other codes.
    FIWI_REFUSE_IF(lockf(m_lock.Get(), F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN),
                   "--out: another run is writing to " + m_path.string() +
                       "; wait for it, or choose another folder");
}

OutputFolder::Path
OutputFolder::StateFolder(const Path& out)
{
    return out / "fiwi-state";
}

OutputFolder::Path
OutputFolder::StatePath(const std::string& name) const
{
    return StateFolder(m_path) / name;
}

OutputFolder::Path
OutputFolder::Draft(const std::string& name, const std::function<void(std::ostream&)>& writer) const
{
    Path draft = StatePath("draft");
    std::ofstream file(draft, std::ios::binary);
    writer(file);
    CloseWritten(file, m_path / name);
    return draft;
}

void
OutputFolder::WriteState(const std::string& name, const std::string& text) const
{
    const Path draft = Draft(StateFolder("") / name, [&](std::ostream& file) { file << text; });
    std::filesystem::rename(draft, StatePath(name));
}

void
OutputFolder::Write(const std::string& name, const std::string& text)
{
    Write(name, [&](std::ostream& file) { file << text; });
}

void
OutputFolder::Write(const std::string& name, const std::function<void(std::ostream&)>& writer)
{
    Adopt(Draft(name, writer), name);
}

void
OutputFolder::Adopt(const Path& file, const std::string& name)
{
    if (!StaysInsideFolder(name))
    {
        throw std::invalid_argument("\"" + name + "\" is no name for an output file");
    }
    const Path target = m_path / name;
    const std::string checksum = FileChecksum(file);
    const bool differs = IsTaken(target) && FileChecksum(target) != checksum;
    if (IsInput(name))
    {
        std::cerr << (differs ? target.string() + " is an input, so it is left as it is\n" : "");
        std::filesystem::remove(file);
        return;
    }
    if (differs && !IsOurs(name))
    {
        std::string kept = target.string() + ".bak";
        while (IsTaken(kept))
        {
            kept += "~";
        }
        std::filesystem::rename(target, kept);
        std::cerr << target.string() << " was not the program's own, so it is kept as " << kept
                  << "\n";
    }
    // Listed first, so that a kill cannot leave a file of ours that looks like the user's.
    if (m_listed.emplace(name, checksum).second)
    {
        std::ofstream list(StatePath(FILE_LIST), std::ios::app);
        list << checksum << ' ' << name << '\n';
        CloseWritten(list, StatePath(FILE_LIST));
    }
    std::filesystem::create_directories(target.parent_path());
    std::filesystem::rename(file, target);
}

bool
OutputFolder::IsInput(const std::string& name) const
{
    return std::any_of(m_inputs.begin(), m_inputs.end(), [&](const std::string& input) {
        std::error_code absent;
        return std::filesystem::equivalent(input, m_path / name, absent);
    });
}

bool
OutputFolder::IsOurs(const std::string& name) const
{
    return m_listed.count({name, FileChecksum(m_path / name)}) > 0;
}

void
OutputFolder::Release(const std::function<void(const std::string&)>& takeAway, const Choice& chosen)
{
    decltype(m_listed) kept;
    std::string list;
    for (const auto& [name, checksum] : m_listed)
    {
        if (IsInput(name) || (chosen && !chosen(name)))
        {
            kept.emplace(name, checksum);
            list += Message(checksum, ' ', name, '\n');
        }
        else if (IsOurs(name))
        {
            takeAway(name);
            Path emptied = Path(name).parent_path();
            while (!emptied.empty() && rmdir((m_path / emptied).c_str()) == 0)
            {
                emptied = emptied.parent_path();
            }
        }
    }
    WriteState(FILE_LIST, list);
    m_listed = kept;
}

void
OutputFolder::RemoveEarlierOutput(const Choice& chosen)
{
    Release([&](const std::string& name) { std::filesystem::remove(m_path / name); }, chosen);
}

std::string
OutputFolder::SetAside(const std::vector<std::string>& stateNames)
{
    int number = 1;
    while (IsTaken(m_path / Message("earlier-", number)))
    {
        ++number;
    }
    const Path place = m_path / Message("earlier-", number);
    std::filesystem::create_directories(StateFolder(place));
    std::filesystem::copy(StatePath(FILE_LIST), StateFolder(place));
    Release([&](const std::string& name) {
        std::filesystem::create_directories((place / name).parent_path());
        std::filesystem::rename(m_path / name, place / name);
    });
    for (const std::string& name : stateNames)
    {
        if (IsTaken(StatePath(name)))
        {
            std::filesystem::rename(StatePath(name), StateFolder(place) / name);
        }
    }
    return place;
}

} // namespace ns3::fiwi
