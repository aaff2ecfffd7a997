// SPDX-License-Identifier: GPL-2.0-only
// The part of OfdmaChannel that keeps gains up to date as nodes move and time passes.
#include "../problem/message.h"

#include "ns3/fiwi-error.h"
#include "ns3/fiwi-ofdma-channel.h"
#include "ns3/fiwi-radio-net-device.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

namespace ns3::fiwi
{

namespace
{

void
NoteMotion(std::set<uint32_t>& moving, uint32_t index, const Ptr<const MobilityModel>& mobility)
{
    if (mobility->GetVelocity().GetLength() > 0)
    {
        moving.insert(index);
    }
    else
    {
        moving.erase(index);
    }
}

} // namespace

void
OfdmaChannel::Follow(const Ptr<NetDevice>& device,
                     std::vector<Ptr<MobilityModel>>& mobilities,
                     void (*onChange)(OfdmaChannel*, uint32_t, Ptr<const MobilityModel>))
{
    const auto mobility = device->GetNode()->GetObject<MobilityModel>();
    if (!mobility)
    {
        throw InputError(Message("node ",
                                 device->GetNode()->GetId(),
                                 " needs a MobilityModel before it gets a radio"));
    }
    const auto index = static_cast<uint32_t>(mobilities.size());
    mobility->TraceConnectWithoutContext("CourseChange", MakeBoundCallback(onChange, this, index));
    mobilities.push_back(mobility);
}

void
OfdmaChannel::Add(Ptr<BaseNetDevice> base)
{
    Follow(base,
           m_baseMobility,
           [](OfdmaChannel* channel, uint32_t index, Ptr<const MobilityModel> mobility) {
               NoteMotion(channel->m_movingBases, index, mobility);
               channel->KeepWatching();
               Simulator::ScheduleNow(&OfdmaChannel::Refresh, channel);
           });
    base->m_channel = this;
    base->m_index = m_bases.size();
    m_bases.push_back(base);
    NoteMotion(m_movingBases, base->m_index, m_baseMobility.back());
}

void
OfdmaChannel::Add(Ptr<TerminalNetDevice> terminal)
{
    Follow(terminal,
           m_terminalMobility,
           [](OfdmaChannel* channel, uint32_t index, Ptr<const MobilityModel> mobility) {
               NoteMotion(channel->m_movingTerminals, index, mobility);
               channel->KeepWatching();
               channel->RefreshTerminal(index);
               channel->m_gainsChangedTrace();
           });
    terminal->m_channel = this;
    terminal->m_index = m_terminals.size();
    m_terminals.push_back(terminal);
    m_paths.emplace_back();
    NoteMotion(m_movingTerminals, terminal->m_index, m_terminalMobility.back());
}

void
OfdmaChannel::RefreshTerminal(uint32_t terminal)
{
    for (auto& [base, path] : m_paths[terminal])
    {
        path.stale = true;
    }
    if (const auto base = m_terminals[terminal]->GetBase())
    {
        // Read all that a plan could need, so that the loss model's draws do not depend on it.
        for (uint32_t heard = 0; m_interference != Interference::NONE && heard < m_bases.size();
             ++heard)
        {
            GetPath(heard, terminal);
        }
        GetPath(base->GetIndex(), terminal);
        base->UpdateRates(terminal);
    }
}

void
OfdmaChannel::Refresh()
{
    for (uint32_t terminal = 0; terminal < m_terminals.size(); ++terminal)
    {
        RefreshTerminal(terminal);
    }
    m_gainsChangedTrace();
}

void
OfdmaChannel::KeepWatching()
{
    if (m_motionEvent.IsExpired() && !(m_movingBases.empty() && m_movingTerminals.empty()))
    {
        m_motionEvent = Simulator::Schedule(m_motionInterval, &OfdmaChannel::FollowMotion, this);
    }
    if (m_refreshEvent.IsExpired() && !m_refreshInterval.IsZero())
    {
        const int64_t interval = m_refreshInterval.GetTimeStep();
        const Time wait = TimeStep(interval - Simulator::Now().GetTimeStep() % interval);
        m_refreshEvent = Simulator::Schedule(wait, &OfdmaChannel::RefreshOnTime, this);
    }
}

void
OfdmaChannel::FollowMotion()
{
    if (m_movingBases.empty())
    {
        // A copy, as reading a position may itself report a change of course.
        for (uint32_t terminal :
             std::vector<uint32_t>(m_movingTerminals.begin(), m_movingTerminals.end()))
        {
            RefreshTerminal(terminal);
        }
        m_gainsChangedTrace();
    }
    else
    {
        Refresh();
    }
    KeepWatching();
}

void
OfdmaChannel::RefreshOnTime()
{
    Refresh();
    KeepWatching();
}

} // namespace ns3::fiwi
