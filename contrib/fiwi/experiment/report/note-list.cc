// SPDX-License-Identifier: GPL-2.0-only
#include "note-list.h"

#include "../../model/problem/message.h"
#include "../results/marks.h"
#include "../results/result-files.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

constexpr size_t MOST_NAMED_POINTS = 3;

/// For each optimizer, places in the result's points.
using PointsByOptimizer = std::map<std::string, std::vector<size_t>>;

/// Where one kind of note was made.
struct NoteReach
{
    CountedNote first;     ///< its text stands for them all
    std::string optimizer; ///< of that one
    size_t point{0};       ///< likewise
    PointsByOptimizer points{};
    uint64_t runs{0};    ///< summed over those optimizers and points
    uint64_t chances{0}; ///< all their runs
    bool numbersVary{false};
};

class NoteList
{
  public:
    explicit NoteList(const CampaignResult& result)
        : m_result(result),
          m_letters(result)
    {
        for (size_t point = 0; point < result.points.size(); ++point)
        {
            for (const OptimizerSummary& summary : result.points[point].optimizers)
            {
                m_everywhere[summary.optimizer].push_back(point);
                Gather(summary, point);
            }
        }
        // In the order of their letters, and then the notes without a mark.
        std::stable_sort(m_notes.begin(), m_notes.end(), [](const auto& a, const auto& b) {
            return !a.first.mark.empty() && (b.first.mark.empty() || a.first.mark < b.first.mark);
        });
    }

    void AppendTo(std::vector<std::string>& lines) const
    {
        for (const NoteReach& note : m_notes)
        {
            const std::string& mark = note.first.mark;
            const std::string scope = DescribeScope(note);
            lines.push_back(Message(mark.empty() ? "" : m_letters.Before({mark}),
                                    scope,
                                    scope.empty() ? "" : ": ",
                                    note.first.text,
                                    DescribeSample(note)));
        }
    }

  private:
    void Gather(const OptimizerSummary& summary, size_t point)
    {
        for (const CountedNote& note : summary.notes)
        {
            const auto [place, isNew] = m_places.emplace(note.kind, m_notes.size());
            NoteReach& reach = isNew
                                   ? m_notes.emplace_back(NoteReach{note, summary.optimizer, point})
                                   : m_notes[place->second];
            reach.points[summary.optimizer].push_back(point);
            reach.runs += note.runs;
            reach.chances += summary.runs;
            reach.numbersVary =
                reach.numbersVary || note.numbersVary || note.text != reach.first.text;
        }
    }

    std::string At(const std::vector<size_t>& points) const
    {
        std::vector<std::string> names;
        for (size_t i = 0; i < std::min(points.size(), MOST_NAMED_POINTS); ++i)
        {
            names.push_back(DescribePoint(m_result.swept, m_result.points[points[i]].values));
        }
        const size_t more = points.size() - names.size();
        return Message("at ", Join(names), more > 0 ? Message(" and ", more, " more") : "");
    }

    /// Such as "exact; wf-fc, wf-rc at radius=50m". Empty for all optimizers at all points.
    std::string DescribeScope(const NoteReach& note) const
    {
        std::map<std::string, std::vector<std::string>> optimizersByPlace;
        for (const auto& [optimizer, points] : note.points)
        {
            optimizersByPlace[points == m_everywhere.at(optimizer) ? "" : At(points)].push_back(
                optimizer);
        }
        std::vector<std::string> parts;
        for (const auto& [place, optimizers] : optimizersByPlace)
        {
            const std::string who =
                optimizers.size() == m_everywhere.size() ? "" : Join(optimizers);
            parts.push_back(Message(who, who.empty() || place.empty() ? "" : " ", place));
        }
        return Join(parts, "; ");
    }

    /// In how many results the note was made, and whose numbers it gives.
    std::string DescribeSample(const NoteReach& note) const
    {
        std::vector<std::string> remarks;
        if (note.runs < note.chances)
        {
            remarks.push_back(Message("in ", note.runs, " of ", note.chances, " results"));
        }
        if (note.numbersVary)
        {
            remarks.push_back(
                Message("the numbers vary, and are those of ",
                        note.optimizer,
                        m_result.swept.empty() ? "" : " " + At({note.point}),
                        m_result.runs > 1 ? Message(" in run ", note.first.rngRun) : ""));
        }
        return remarks.empty() ? "" : " (" + Join(remarks, "; ") + ")";
    }

    const CampaignResult& m_result;
    MarkLetters m_letters;
    PointsByOptimizer m_everywhere;
    std::vector<NoteReach> m_notes;
    std::map<std::string, size_t> m_places; ///< by kind, while gathering
};

} // namespace

std::vector<std::string>
CollectNotes(const CampaignResult& result)
{
    std::vector<std::string> notes;
    if (!result.failures.empty())
    {
        notes.push_back(Message(result.failures.size(),
                                " of ",
                                result.runs * result.points.size(),
                                " runs failed and are left out, which may bias the means."));
    }
    NoteList(result).AppendTo(notes);
    for (const MetricInfo& metric : MetricsOf(result))
    {
        const auto natures = NaturesOf(result, metric.key);
        std::vector<std::string> parts;
        parts.reserve(natures.size());
        for (const auto& [nature, optimizers] : natures)
        {
            parts.push_back(nature + " for " + Join(optimizers));
        }
        if (parts.size() > 1)
        {
            notes.push_back(Message(metric.label, ": ", Join(parts, "; "), "."));
        }
    }
    return notes;
}

std::map<std::string, std::set<std::string>>
NaturesOf(const CampaignResult& result, const std::string& key)
{
    std::map<std::string, std::set<std::string>> natures;
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            if (const auto nature = summary.natures.find(key); nature != summary.natures.end())
            {
                natures[nature->second].insert(summary.optimizer);
            }
        }
    }
    return natures;
}

} // namespace ns3::fiwi
