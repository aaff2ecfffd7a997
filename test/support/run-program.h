// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace ns3::fiwi::test
{

/// How a program ended.
struct ProgramResult
{
    int status{0}; ///< the exit status, or minus the signal that killed it
    std::string out;
    std::string err;
};

/// The path of a built program, such as "fiwi-sim".
std::string ProgramPath(const std::string& name);

/// Runs a function as a process's main(), in a folder. It is killed after a minute.
ProgramResult RunInChild(const std::function<int()>& main, const std::string& folder);

/// The same for a command, with no shell.
ProgramResult RunProgram(const std::vector<std::string>& command, const std::string& folder);

/// Runs fiwi-sim in a folder, whose `results` is then the default output folder.
ProgramResult RunFiwiSim(std::vector<std::string> options, const std::string& folder);

} // namespace ns3::fiwi::test
