// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-system.h"

#include "../../model/problem/message.h"
#include "../../model/support/type-names.h"
#include "../results/metric-catalog.h"
#include "../settings/setting.h"
#include "system.h"

#include <cmath>
#include <set>

namespace ns3::fiwi
{

namespace
{

std::map<std::string, SystemDescription>&
DescribedSystems()
{
    static std::map<std::string, SystemDescription> systems;
    return systems;
}

/// Takes its network from another system, and all else from a description.
class DescribedSystem : public System
{
  public:
    explicit DescribedSystem(const SystemDescription& description)
        : m_description(description)
    {
    }

    std::vector<std::string> GetDefaultOptimizers(const Settings& /*settings*/,
                                                  const Snapshot& /*snapshot*/) const override
    {
        return m_description.optimizers;
    }

    Deployment Deploy(const Settings& settings) override
    {
        return ForKind(AllPresets().at(m_description.basedOn).kind)->Deploy(settings);
    }

    Verdict Judge(const Snapshot& snapshot, const Plan& plan) const override
    {
        return m_description.judge(snapshot, plan);
    }

    void Analyse(const Settings& /*settings*/,
                 const Snapshot& snapshot,
                 const Plan& plan,
                 OptimizerResult& result) override
    {
        for (const auto& metric : m_description.plannedMetrics)
        {
            result.metrics[metric.key] = metric.compute(snapshot, plan);
        }
    }

    void Measure(const Network& network,
                 const Statistics& statistics,
                 Metrics& metrics) const override
    {
        for (const auto& metric : m_description.measuredMetrics)
        {
            if (const double value = metric.compute(network, statistics); std::isfinite(value))
            {
                metrics[metric.key] = value;
            }
        }
    }

  private:
    const SystemDescription& m_description;
};

bool
IsPlainName(const std::string& name, char separator)
{
    const std::string allowed = std::string("abcdefghijklmnopqrstuvwxyz0123456789") + separator;
    return !name.empty() && name.find_first_not_of(allowed) == std::string::npos;
}

/// @param taken the keys in use, to which these are added
template <typename Metric>
std::vector<MetricInfo>
DescribeOwnMetrics(const std::vector<Metric>& metrics, std::set<std::string>& taken)
{
    const std::map<std::string, Unit> units{{"bps", Unit::BITS_PER_SECOND},
                                            {"s", Unit::SECONDS},
                                            {"w", Unit::WATTS},
                                            {"j", Unit::JOULES},
                                            {"bytes", Unit::BYTES},
                                            {"ratio", Unit::RATIO}};
    std::vector<MetricInfo> infos;
    for (const auto& [key, label, help, compute] : metrics)
    {
        FIWI_REFUSE_IF(!IsPlainName(key, '_') || !taken.insert(key).second,
                       "the metric '"
                           << key << "' needs a key of its own, of small letters, digits and _");
        FIWI_REFUSE_IF(!compute, "the metric '" << key << "' has no function to compute it");
        // The end of "bits_per_j" is no unit of the whole.
        const bool isQuotient = key.find("_per_") != std::string::npos;
        const auto unit = units.find(isQuotient ? "" : key.substr(key.rfind('_') + 1));
        infos.push_back({key, label, unit == units.end() ? Unit::NONE : unit->second, help});
    }
    return infos;
}

} // namespace

void
DeclareSystem(const SystemDescription& system)
{
    const std::string& name = system.name;
    FIWI_REFUSE_IF(!IsPlainName(name, '-') || name == "auto" || AllPresets().count(name) > 0 ||
                       FindBasePreset(name) != nullptr,
                   "the system '" << name
                                  << "' needs a name of its own, of small letters, digits and -");
    FIWI_REFUSE_IF(AllPresets().count(system.basedOn) == 0,
                   name << ": basedOn must be one of " << Join(PresetNames()));
    FIWI_REFUSE_IF(!system.judge || system.optimizers.empty(),
                   name << ": needs a judge and at least one optimizer");
    Preset preset{name, name, system.help, system.settings, system.basedOn};
    for (const auto& [key, value] : system.settings)
    {
        const Setting& setting = RequireSetting(key);
        Settings(system.basedOn).Set(key, value); // refuses what the option would
        preset.values.insert(setting.implies.begin(), setting.implies.end());
    }
    std::set<std::string> taken{"optimizer", "point", "run", "runs", "baseline", "marks"};
    for (const MetricInfo& metric : AllMetrics())
    {
        taken.insert(metric.key);
    }
    const auto planned = DescribeOwnMetrics(system.plannedMetrics, taken);
    const auto measured = DescribeOwnMetrics(system.measuredMetrics, taken);

    const MetricDeclaration ofPlans(MetricGroup::PLANNED, planned, MetricTrait::OF_OWN_SYSTEM);
    const MetricDeclaration ofPackets(MetricGroup::MEASURED, measured, MetricTrait::OF_OWN_SYSTEM);
    const PresetDeclaration declaration(preset);
    DescribedSystems()[name] = system;
}

NS_OBJECT_ENSURE_REGISTERED(System);

TypeId
System::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::System").SetParent<Object>().SetGroupName("Fiwi");
    return tid;
}

Ptr<System>
System::ForKind(const std::string& kind)
{
    if (const auto own = DescribedSystems().find(kind); own != DescribedSystems().end())
    {
        return CreateObject<DescribedSystem>(own->second);
    }
    return CreateByName<System>(kind, "kind of problem");
}

} // namespace ns3::fiwi
