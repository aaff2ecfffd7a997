// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../../model/io/quantity.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

enum class MetricGroup
{
    PLANNED,
    ANALYTIC,
    MEASURED,
};

/// What decides where a metric is shown, or which warnings concern it.
enum class MetricTrait
{
    NONE,
    LEADING,              ///< it stands at the top of its group
    OF_OWN_SYSTEM,        ///< a program declared it, so a sweep always shows it
    SAME_FOR_EVERY_PLAN,  ///< a fault of one plan leaves it sound
    OF_FINISHED_REQUESTS, ///< a delay that unfinished requests bias
};

/// What a key of summary.json means.
struct MetricInfo
{
    std::string key;
    std::string label; ///< its row in the table: at most 26 characters, no unit
    Unit unit{Unit::NONE};
    std::string help; ///< one line, no full stop
    bool shown{true}; ///< in the table on standard output; the files hold every metric
    MetricGroup group{MetricGroup::MEASURED};
    MetricTrait trait{MetricTrait::NONE};
};

/**
 * Declares metrics, at file scope beside the code that makes them:
 *
 *     const MetricDeclaration HANDOVER_METRICS(MetricGroup::MEASURED, {
 *         {"handovers", "Handovers", Unit::NONE, "Changes of serving cell"},
 *     });
 *
 * A key that nobody declares is still written to the files.
 */
struct MetricDeclaration
{
    MetricDeclaration(MetricGroup group,
                      std::vector<MetricInfo> metrics,
                      MetricTrait trait = MetricTrait::NONE);
};

/// All declared metrics by group; in each, the leading ones come first.
std::vector<MetricInfo> AllMetrics();

/// The keys of those declared with a trait.
std::vector<std::string> KeysWith(MetricTrait trait);

/// "Planned", "Analytic" or "Measured".
std::string GroupTitle(MetricGroup group);

} // namespace ns3::fiwi
