// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "draw-options.h"
#include "support/run-program.h"
#include "support/test-files.h"

#include <filesystem>
#include <fstream>
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

namespace ns3::fiwi::test
{

/// One run of fiwi-sim, in a folder of its own.
class Trial
{
  public:
    explicit Trial(Options asked)
        : options(std::move(asked))
    {
        std::vector<std::string> words{"--jobs=1", "--report=false"};
        for (const auto& [name, value] : options)
        {
            words.push_back(std::string("--").append(name).append("=").append(value));
            m_command.append(" ").append(words.back());
        }
        program = RunFiwiSim(words, m_folder.Path());
        Expect("it runs, or is refused with a reason",
               Ran() || ((program.status == 2 || program.status == 3) && !program.err.empty()),
               program.status,
               program.err);
        if (Ran())
        {
            const auto summary = nlohmann::json::parse(Read("summary.json"));
            metrics = summary.at("results").at(0);
            details = summary.at("details").at(0);
        }
    }

    bool Ran() const
    {
        return program.status == 0;
    }

    /// Whether it gave all of these metrics, which spaces separate.
    bool Has(const std::string& keys) const
    {
        const auto words = WordsOf(keys);
        return std::all_of(words.begin(), words.end(), [&](const std::string& key) {
            return metrics.contains(key);
        });
    }

    double operator[](const std::string& key) const
    {
        return metrics.at(key);
    }

    double ValueOr(const std::string& key, double otherwise) const
    {
        return metrics.value(key, otherwise);
    }

    bool IsMarked(const std::string& mark) const
    {
        const nlohmann::json& notes = details.at("notes");
        return std::any_of(notes.begin(), notes.end(), [&](const nlohmann::json& note) {
            return note.value("mark", "") == mark;
        });
    }

    std::string Path(const std::string& name) const
    {
        return m_folder.Path("results/" + name);
    }

    std::string Read(const std::string& name) const
    {
        std::ostringstream text;
        text << std::ifstream(Path(name)).rdbuf();
        return text.str();
    }

    /// Fails the test with the evidence and this run's command, unless the claim holds.
    template <typename... Values>
    void Expect(const std::string& claim, bool holds, const Values&... evidence) const
    {
        ++Tally()[claim];
        std::ostringstream text;
        ((text << ' ' << evidence), ...);
        EXPECT_TRUE(holds) << "Not so: " << claim << ":" << text.str() << "\n" << m_command;
    }

    /// How often each claim was tried.
    static std::map<std::string, int>& Tally()
    {
        static std::map<std::string, int> tally;
        return tally;
    }

    Options options;
    ProgramResult program;
    nlohmann::json metrics = nlohmann::json::object();
    nlohmann::json details;

  private:
    TempFolder m_folder;
    std::string m_command{"./fiwi"};
};

} // namespace ns3::fiwi::test
