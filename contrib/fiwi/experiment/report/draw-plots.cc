// SPDX-License-Identifier: GPL-2.0-only
#include "draw-plots.h"

#include "../../model/problem/message.h"
#include "../results/output-folder.h"
#include "plot-text.h"

#include <algorithm>
#include <fcntl.h>
#include <fstream>
#include <sys/wait.h>

namespace ns3::fiwi
{

namespace
{

constexpr int GNUPLOT_NOT_STARTED = 127;
constexpr unsigned GNUPLOT_SECONDS = 60;
constexpr const char* GNUPLOT_LOG = "gnuplot.log";

/// Empty if there is no such file.
std::string
ReadDrawn(const std::filesystem::path& path)
{
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

/// Runs the scripts in a folder, with no shell and no start-up file. Returns what went wrong.
std::string
RunGnuplot(const std::vector<Plot>& plots, const std::filesystem::path& place)
{
    std::vector<std::string> words{"gnuplot", "--default-settings"};
    for (const Plot& plot : plots)
    {
        words.push_back("./" + plot.name + ".gp");
    }
    std::vector<char*> arguments(words.size() + 1);
    std::transform(words.begin(), words.end(), arguments.begin(), [](std::string& word) {
        return word.data();
    });
    const pid_t child = fork();
    if (child == 0)
    {
        if (chdir(place.c_str()) == 0)
        {
            dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
            dup2(open(GNUPLOT_LOG, O_WRONLY | O_CREAT, 0666), STDERR_FILENO);
            dup2(STDERR_FILENO, STDOUT_FILENO);
            alarm(GNUPLOT_SECONDS);
            execvp(arguments.front(), arguments.data());
        }
        _exit(GNUPLOT_NOT_STARTED);
    }
    int status = -1;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
    {
    }
    if (child < 0 || (WIFEXITED(status) && WEXITSTATUS(status) == GNUPLOT_NOT_STARTED))
    {
        return "gnuplot could not be started (on Debian, install gnuplot-nox)";
    }
    std::string log = ReadDrawn(place / GNUPLOT_LOG);
    log.erase(log.find_last_not_of(" \n") + 1);
    const std::string lastLine = PrintableText(log.substr(log.rfind('\n') + 1), 200);
    return status == 0 ? "" : "gnuplot failed" + (lastLine.empty() ? "" : " (" + lastLine + ")");
}

} // namespace

Drawings
DrawPlots(const std::vector<Plot>& plots, OutputFolder& folder, const std::string& subfolder)
{
    if (plots.empty())
    {
        return {};
    }
    // Drawn aside, since gnuplot would write over anybody's files.
    const std::filesystem::path place = folder.StatePath("drawing");
    std::filesystem::remove_all(place);
    std::filesystem::create_directories(place);
    for (const Plot& plot : plots)
    {
        const PlotSource source = FormatPlot(plot);
        for (const auto& [ending, text] :
             {std::pair(".gp", &source.script), {".dat", &source.data}})
        {
            folder.WriteState("drawing/" + plot.name + ending, *text);
        }
    }
    const std::string cause = RunGnuplot(plots, place);
    Drawings drawings;
    // The last picture of a gnuplot that failed may look whole and not be.
    bool trusted = cause.empty();
    for (auto plot = plots.rbegin(); plot != plots.rend(); ++plot)
    {
        std::vector<std::string> names{plot->name + ".gp", plot->name + ".dat"};
        std::string svg = ReadDrawn(place / (plot->name + ".svg"));
        if (!svg.empty() && std::exchange(trusted, true) && svg.find("</svg>") != std::string::npos)
        {
            drawings.svgs[plot->name] = std::move(svg);
            names.push_back(plot->name + ".svg");
        }
        for (const std::string& name : names)
        {
            folder.Adopt(place / name, std::filesystem::path(subfolder) / name);
        }
    }
    std::filesystem::remove_all(place);
    if (drawings.svgs.size() < plots.size())
    {
        drawings.failure = Message(plots.size() - drawings.svgs.size(),
                                   " of ",
                                   plots.size(),
                                   " plots are not drawn: ",
                                   cause.empty() ? "gnuplot wrote no picture" : cause,
                                   ". Their scripts and data are in the output folder's ",
                                   subfolder,
                                   "/.");
    }
    return drawings;
}

} // namespace ns3::fiwi
