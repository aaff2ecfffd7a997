// SPDX-License-Identifier: GPL-2.0-only
#include "cell-selector.h"

#include "ns3/fiwi-power-model.h"
#include "ns3/fiwi-proxy-application.h"
#include "ns3/simulator.h"

#include <cmath>

namespace ns3::fiwi
{

namespace
{

Ptr<ProxyApplication>
FindProxy(const Ptr<Node>& node)
{
    Ptr<ProxyApplication> proxy;
    for (uint32_t index = 0; index < node->GetNApplications() && !proxy; ++index)
    {
        proxy = DynamicCast<ProxyApplication>(node->GetApplication(index));
    }
    return proxy;
}

void
PassRequestsOn(uint32_t user, Ptr<BaseNetDevice> from, Ptr<BaseNetDevice> to)
{
    FindProxy(from->GetNode())->HandOver(user, *FindProxy(to->GetNode()));
}

} // namespace

void
CarryRequestsAlong(TerminalNetDevice& terminal)
{
    terminal.TraceConnectWithoutContext("HandedOver",
                                        MakeBoundCallback(PassRequestsOn, terminal.GetIndex()));
}

CellSelector::CellSelector(Ptr<OfdmaChannel> access, const DynamicsSetup& setup)
    : m_access(access),
      m_margin(std::pow(10, setup.hysteresisDb / 10)),
      m_timeToTrigger(Seconds(setup.timeToTriggerS)),
      m_rivals(access->GetTerminals().size())
{
}

std::vector<double>
CellSelector::ReadBudgetsW() const
{
    std::vector<double> budgetsW;
    for (const auto& base : m_access->GetBases())
    {
        budgetsW.push_back(base->GetNode()->GetObject<PowerModel>()->GetAvailableW());
    }
    return budgetsW;
}

std::optional<uint32_t>
CellSelector::FindStronger(uint32_t user, double margin, const std::vector<double>& budgetsW) const
{
    // Budgets stand for pilot signals. Planned powers would make the paths depend on the optimizer.
    const auto signal = [&](uint32_t cell) {
        return budgetsW[cell] * m_access->GetPath(cell, user).meanSnrPerW;
    };
    const uint32_t serving = m_access->GetTerminals()[user]->GetBase()->GetIndex();
    double toBeat = margin * signal(serving);
    std::optional<uint32_t> strongest;
    for (uint32_t cell = 0; cell < budgetsW.size(); ++cell)
    {
        if (const double strength = signal(cell); cell != serving && strength > toBeat)
        {
            strongest = cell;
            toBeat = strength;
        }
    }
    return strongest;
}

void
CellSelector::Move(uint32_t user, uint32_t cell, Cells& changed)
{
    const auto& terminal = m_access->GetTerminals()[user];
    changed.insert({terminal->GetBase()->GetIndex(), cell});
    terminal->Associate(m_access->GetBases()[cell]);
    m_rivals[user].reset();
}

CellSelector::Cells
CellSelector::Reselect()
{
    const std::vector<double> budgetsW = ReadBudgetsW();
    Cells changed;
    for (uint32_t user = 0; user < m_rivals.size(); ++user)
    {
        std::optional<Rival>& rival = m_rivals[user];
        const std::optional<uint32_t> stronger = FindStronger(user, m_margin, budgetsW);
        if (!stronger)
        {
            rival.reset();
            continue;
        }
        const Time since = rival && rival->cell == *stronger ? rival->since : Simulator::Now();
        rival = {*stronger, since};
        if (Simulator::Now() - since >= m_timeToTrigger)
        {
            Move(user, *stronger, changed);
        }
    }
    return changed;
}

CellSelector::Cells
CellSelector::Evacuate(uint32_t cell)
{
    const std::vector<double> budgetsW = ReadBudgetsW();
    Cells changed{cell};
    for (uint32_t user = 0; user < m_rivals.size(); ++user)
    {
        if (m_access->GetTerminals()[user]->GetBase()->GetIndex() != cell)
        {
            continue;
        }
        if (const std::optional<uint32_t> refuge = FindStronger(user, 1, budgetsW))
        {
            Move(user, *refuge, changed);
        }
    }
    return changed;
}

} // namespace ns3::fiwi
