// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-optimizer.h"

#include "../problem/message.h"
#include "../solver/relay-filling.h"
#include "../support/type-names.h"

#include "ns3/fiwi-error.h"
#include "ns3/random-variable-stream.h"

#include <algorithm>
#include <chrono>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(Optimizer);

namespace
{

/// So that an optimizer need not know that nodes can fail.
void
LeaveOutFailedNodes(const Snapshot& snapshot, Plan& plan)
{
    const auto hasFailed = [&](size_t cell) {
        return cell < snapshot.cells.size() && !snapshot.cells[cell].working;
    };
    for (size_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        if (hasFailed(cell))
        {
            plan.cells[cell] = {};
        }
    }
    for (size_t relay = 0; relay < std::min(plan.relays.size(), snapshot.relays.size()); ++relay)
    {
        if (!snapshot.relays[relay].working)
        {
            plan.relays[relay] = {};
        }
    }
    for (size_t user = 0; user < std::min(plan.servingCell.size(), snapshot.users.size()); ++user)
    {
        if (hasFailed(plan.servingCell[user]))
        {
            plan.servingCell[user] = snapshot.users[user].cell;
        }
    }
}

/// Filling spare room with them would score hits from knowing the future.
void
DropUnseenFiles(const Catalog& catalog, Plan& plan)
{
    const auto isUnseen = [&](const CachedFile& held) {
        return held.file < catalog.GetCount() && catalog.GetPopularity()[held.file] == 0;
    };
    for (std::vector<CellPlan>* nodes : {&plan.cells, &plan.relays})
    {
        for (CellPlan& node : *nodes)
        {
            node.cached.erase(std::remove_if(node.cached.begin(), node.cached.end(), isUnseen),
                              node.cached.end());
        }
    }
}

} // namespace

TypeId
Optimizer::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::Optimizer")
                            .SetParent<Object>()
                            .SetGroupName("Fiwi")
                            .AddTraceSource("Planned",
                                            "A plan was made for a snapshot.",
                                            MakeTraceSourceAccessor(&Optimizer::m_plannedTrace),
                                            "ns3::fiwi::Optimizer::PlanTracedCallback");
    return tid;
}

Optimizer::Optimizer()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
}

Optimizer::~Optimizer() = default;

Ptr<Optimizer>
Optimizer::Create(const std::string& name, const std::string& kind)
{
    Ptr<Optimizer> chosen;
    std::vector<std::string> otherKinds;
    for (const TypeId& type : FindTypes(GetTypeId(), name, "optimizer"))
    {
        auto optimizer = ObjectFactory(type.GetName()).Create<Optimizer>();
        if (!optimizer->GetKind().empty() && optimizer->GetKind() != kind)
        {
            otherKinds.push_back(optimizer->GetKind());
        }
        else if (chosen)
        {
            throw InputError(Message("the optimizer '",
                                     name,
                                     "' is ambiguous; write ",
                                     chosen->GetInstanceTypeId(),
                                     " or ",
                                     type));
        }
        else
        {
            chosen = optimizer;
        }
    }
    if (!chosen)
    {
        throw InputError(Message("the optimizer '",
                                 name,
                                 "' solves ",
                                 Join(otherKinds, " and "),
                                 " problems, but this one is ",
                                 kind));
    }
    return chosen;
}

Plan
Optimizer::Optimize(const Snapshot& snapshot)
{
    const std::string unfit = WhyUnfit(snapshot);
    if (!unfit.empty())
    {
        throw InputError("the optimizer '" + GetName() + "' does not fit this network: " + unfit);
    }
    const auto start = std::chrono::steady_clock::now();
    Plan plan = DoOptimize(snapshot);
    m_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (snapshot.traffic.hasUnseenFiles)
    {
        DropUnseenFiles(snapshot.catalog, plan);
    }
    LeaveOutFailedNodes(snapshot, plan);
    FillRelays(snapshot, plan);
    m_plannedTrace(snapshot, plan);
    return plan;
}

std::optional<Plan>
Optimizer::PlanPower(const Snapshot& /*snapshot*/)
{
    return {};
}

double
Optimizer::GetSeconds() const
{
    return m_seconds;
}

std::string
Optimizer::GetName() const
{
    return ShortName(GetInstanceTypeId(), GetTypeId());
}

std::string
Optimizer::GetKind() const
{
    return "";
}

std::string
Optimizer::WhyUnfit(const Snapshot& /*snapshot*/) const
{
    return "";
}

bool
Optimizer::NeedsRequests() const
{
    return false;
}

int64_t
Optimizer::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1;
}

double
Optimizer::DrawUniform()
{
    return m_uniform->GetValue();
}

} // namespace ns3::fiwi
