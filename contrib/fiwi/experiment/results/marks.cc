// SPDX-License-Identifier: GPL-2.0-only
#include "marks.h"

#include "../../model/problem/message.h"
#include "metric-catalog.h"

#include <algorithm>
#include <fnmatch.h>

namespace ns3::fiwi
{

namespace
{

bool
KeyMatches(const std::string& pattern, const std::string& key)
{
    return pattern == key || fnmatch(pattern.c_str(), key.c_str(), 0) == 0;
}

bool
IsSameForEveryPlan(const std::string& key)
{
    static const std::set<std::string> keys = [] {
        std::vector<std::string> all = KeysWith(MetricTrait::SAME_FOR_EVERY_PLAN);
        all.insert(all.end(),
                   {"request_rate",
                    "duration_s",
                    "warmup_s",
                    "train",
                    "objective_bound",
                    "bound_throughput_bps",
                    "published_bound_bps"});
        return std::set(all.begin(), all.end());
    }();
    return keys.count(key) > 0;
}

template <typename Predicate>
Marks
MarksWhere(const std::vector<CountedNote>& notes, const Predicate& applies)
{
    Marks marks;
    for (const CountedNote& note : notes)
    {
        if (!note.mark.empty() && applies(note))
        {
            marks.insert(note.mark);
        }
    }
    return marks;
}

} // namespace

bool
Concerns(const std::set<std::string>& keys, const std::string& key)
{
    return std::any_of(keys.begin(), keys.end(), [&](const std::string& pattern) {
        return KeyMatches(pattern, key) && !(pattern[0] == '*' && IsSameForEveryPlan(key));
    });
}

Marks
MarksOn(const std::vector<CountedNote>& notes, const std::string& key)
{
    return MarksWhere(notes, [&](const CountedNote& note) { return Concerns(note.keys, key); });
}

Marks
FirstRunMarksOn(const OptimizerSummary& summary, const std::string& key)
{
    return MarksWhere(summary.notes, [&](const CountedNote& note) {
        return note.ofFirstRun && Concerns(note.keys, key);
    });
}

Marks
MarksIn(const std::vector<CountedNote>& notes)
{
    return MarksWhere(notes, [](const CountedNote&) { return true; });
}

MarkLetters::MarkLetters(const CampaignResult& result)
{
    for (const PointResult& point : result.points)
    {
        for (const OptimizerSummary& summary : point.optimizers)
        {
            m_all.merge(MarksIn(summary.notes));
        }
    }
}

std::string
MarkLetters::Before(const Marks& marks) const
{
    std::vector<std::string> letters;
    for (const std::string& mark : marks)
    {
        const size_t place = std::distance(m_all.begin(), m_all.find(mark));
        letters.emplace_back(1 + place / 26, static_cast<char>('a' + place % 26));
    }
    return letters.empty() ? "" : "[" + Join(letters, ",") + "] ";
}

std::string
DescribeAutoValues(const CampaignResult& result)
{
    std::vector<std::string> values;
    values.reserve(result.autoValues.size());
    for (const auto& [key, value] : result.autoValues)
    {
        values.push_back(value);
    }
    return values.empty() ? "" : "Chosen by auto: " + Join(values) + ".";
}

} // namespace ns3::fiwi
