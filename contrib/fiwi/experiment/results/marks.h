// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "campaign-result.h"

namespace ns3::fiwi
{

/// The marks of warnings, such as "infeasible".
using Marks = std::set<std::string>;

/// On a mean that lacks some of the runs.
constexpr const char* PARTIAL_MEAN_MARK = "not all runs";
/// On what depends on the traffic, where `auto` chose the points' request rates differently.
constexpr const char* UNEQUAL_RATES_MARK = "request rates differ";

/**
 * Whether a metric is among a warning's keys, in which * stands for any text. One that begins with
 * * spares the metrics that no plan changes, such as the duration.
 */
bool Concerns(const std::set<std::string>& keys, const std::string& key);

/// The marks on one metric.
Marks MarksOn(const std::vector<CountedNote>& notes, const std::string& key);

/// Those that the first run gave it, for what is shown of that run alone.
Marks FirstRunMarksOn(const OptimizerSummary& summary, const std::string& key);

/// The marks on any metric.
Marks MarksIn(const std::vector<CountedNote>& notes);

/// The letters that stand for a result's marks in its table and notes.
class MarkLetters
{
  public:
    explicit MarkLetters(const CampaignResult& result);

    /// Such as "[a,c] ", to stand before a number; empty without marks.
    std::string Before(const Marks& marks) const;

  private:
    Marks m_all;
};

/// A sentence on the values that `auto` chose, where they bear on comparisons; else empty.
std::string DescribeAutoValues(const CampaignResult& result);

} // namespace ns3::fiwi
