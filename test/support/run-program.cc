// SPDX-License-Identifier: GPL-2.0-only
#include "run-program.h"

#include "model/io/text-file.h"
#include "test-files.h"

#include <cstdio>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::fiwi::test
{

std::string
ProgramPath(const std::string& name)
{
    return FIWI_PROGRAM_DIR "/" + name;
}

ProgramResult
RunInChild(const std::function<int()>& main, const std::string& folder)
{
    const TempFolder streams;
    const std::string out = streams.Write("out", "");
    const std::string err = streams.Write("err", "");
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child == 0)
    {
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(open(out.c_str(), O_WRONLY), STDOUT_FILENO);
        dup2(open(err.c_str(), O_WRONLY), STDERR_FILENO);
        alarm(60);
        _exit(chdir(folder.c_str()) == 0 ? main() : 127);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status),
            ReadTextFile(out),
            ReadTextFile(err)};
}

ProgramResult
RunProgram(const std::vector<std::string>& command, const std::string& folder)
{
    std::vector<std::string> words = command;
    std::vector<char*> argv(words.size() + 1, nullptr);
    for (size_t i = 0; i < words.size(); ++i)
    {
        argv[i] = words[i].data();
    }
    return RunInChild(
        [&] {
            execvp(argv[0], argv.data());
            return 127;
        },
        folder);
}

ProgramResult
RunFiwiSim(std::vector<std::string> options, const std::string& folder)
{
    options.insert(options.begin(), ProgramPath("fiwi-sim"));
    return RunProgram(options, folder);
}

} // namespace ns3::fiwi::test
