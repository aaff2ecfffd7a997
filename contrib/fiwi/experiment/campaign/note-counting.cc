// SPDX-License-Identifier: GPL-2.0-only
#include "note-counting.h"

#include "../../model/problem/message.h"

#include <algorithm>
#include <cctype>
#include <set>

namespace ns3::fiwi
{

namespace
{

/// Beyond these, notes are only said to exist. Warnings are all kept.
constexpr size_t MOST_KINDS_OF_NOTE = 20;

bool
IsUnitSymbol(const std::string& word)
{
    static const std::set<std::string> units{"s", "B", "b/s", "bit", "W", "J", "Hz", "m"};
    return units.count(word) > 0 ||
           (word.find_first_of("numkMGT") == 0 && units.count(word.substr(1)) > 0);
}

/// Where a word such as "12", "(-3.5e9)" or "--duration=80" turns into a number.
size_t
FindNumberIn(const std::string& word)
{
    const size_t start = word.find_first_not_of("(+-", word.find('=') + 1);
    const bool found =
        start < word.size() && std::isdigit(static_cast<unsigned char>(word[start])) != 0;
    return found ? start : std::string::npos;
}

/**
 * What is left of a note without its numbers and their units. A list of like clauses, such as one
 * for each cell, gives the same whatever its length and order.
 */
std::string
WordingOf(const std::string& text)
{
    std::set<std::string> clauses;
    std::string clause;
    bool afterNumber = false;
    std::istringstream words(text + ";");
    for (std::string word; words >> word;)
    {
        const bool endsClause = word.back() == ';' || word.back() == ':';
        word.erase(word.find_last_not_of(".,;:)") + 1);
        const size_t number = FindNumberIn(word);
        if (number != std::string::npos)
        {
            clause += word.substr(0, word.find('=') + 1) + "# ";
        }
        else if (!afterNumber || !IsUnitSymbol(word))
        {
            const bool isPlural = afterNumber && !word.empty() && word.back() == 's';
            clause += word.substr(0, word.size() - (isPlural ? 1 : 0)) + " ";
        }
        afterNumber = number != std::string::npos;
        if (endsClause)
        {
            clauses.insert(clause);
            clause.clear();
        }
    }
    clauses.erase("and # more ");
    return Join(clauses, ";");
}

} // namespace

void
CountNotes(const OptimizerResult& result, uint64_t rngRun, OptimizerSummary& summary)
{
    std::vector<Warning> made = result.warnings;
    for (const std::string& note : result.notes)
    {
        made.push_back({"", {}, note});
    }
    std::vector<CountedNote>& counted = summary.notes;
    std::map<std::string, std::string> textOfKind;
    for (auto& [mark, keys, text] : made)
    {
        std::string kind = mark + ":" + WordingOf(text);
        // Two such notes of one result tell of two things.
        while (textOfKind.count(kind) > 0 && textOfKind[kind] != text)
        {
            kind += "'";
        }
        const auto isSame = [&](const CountedNote& note) { return note.kind == kind; };
        if (mark.empty() && counted.size() >= MOST_KINDS_OF_NOTE &&
            std::none_of(counted.begin(), counted.end(), isSame))
        {
            kind = text = "There are further notes, which a single run shows.";
        }
        auto note = std::find_if(counted.begin(), counted.end(), isSame);
        if (note == counted.end())
        {
            note = counted.insert(note, {text, 0, mark, {}, kind, rngRun, summary.runs == 1});
        }
        note->runs += textOfKind.emplace(kind, text).second ? 1 : 0;
        note->keys.insert(keys.begin(), keys.end());
        note->numbersVary = note->numbersVary || note->text != text;
    }
}

} // namespace ns3::fiwi
