// SPDX-License-Identifier: GPL-2.0-only
#include "worst-case.h"

#include "../problem/transport-rules.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// What is left of a sender's service once the credit messages, which go first, have had theirs.
LinkService
LeaveAfterCredit(LinkService service, const Rivals::AtSender& rivals)
{
    if (rivals.credits > 0)
    {
        const double creditS = 8 * service.overheadBytes / service.rateBps;
        const double share = std::isfinite(rivals.credits) ? 1 - rivals.creditsPerS * creditS : 0;
        service.latencyS = (service.latencyS + rivals.credits * creditS) / share;
        service.rateBps *= share;
    }
    return service;
}

} // namespace

WorstCase::WorstCase(const Snapshot& snapshot, const PlannedLinks& links)
    : m_snapshot(snapshot),
      m_links(links),
      m_frames(snapshot, 1),
      m_rivals(snapshot, links, m_frames),
      m_stored(snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD),
      m_fifo(snapshot.transport.scheduling == Scheduling::FIFO),
      m_passings(links.cells.size()),
      m_whyUnbounded(links.cells.size())
{
    for (uint32_t cell = 0; cell < links.cells.size(); ++cell)
    {
        std::string& why = m_whyUnbounded[cell];
        why = links.hasAllWays ? m_rivals.cells[cell].whyUncounted : links.whyRough;
        for (const Way& way : links.cells[cell].ways)
        {
            if (!way.open)
            {
                continue;
            }
            Passing& passing = m_passings[cell].emplace_back();
            for (size_t position = 0; position < way.stages.size() && why.empty(); ++position)
            {
                const Stage& stage = links.stages[way.stages[position]];
                const bool atSupplier = position + 1 == way.stages.size();
                why = FindFlaw(stage, atSupplier);
                AddStage(cell, stage, atSupplier, passing);
            }
        }
    }
}

std::string
WorstCase::FindFlaw(const Stage& stage, bool atSupplier) const
{
    const auto name = [&](uint32_t sender) { return m_links.NameSender(m_snapshot, sender); };
    const Sender& sender = m_links.senders[stage.sender];
    const Rivals::AtSender& rivals = m_rivals.senders[stage.sender];
    // Bytes whose credit was lost come late, and those behind them wait.
    for (uint32_t index : {stage.sender, stage.creditSender.value_or(stage.sender)})
    {
        if (m_links.senders[index].loss > 0)
        {
            return name(index) + " loses packets";
        }
    }
    if (!sender.PromisesService())
    {
        return name(stage.sender) + " guarantees no rate";
    }
    if (!(LeaveAfterCredit(sender.service, rivals).rateBps > 0))
    {
        return "the asking for content in the other direction could take all of " +
               name(stage.sender);
    }
    if (m_fifo &&
        std::isinf(m_stored ? (atSupplier ? rivals.pieceFrames : 0) : rivals.relayedFrames))
    {
        return "under fifo, any number of other cells' packets can be ahead on " +
               name(stage.sender);
    }
    if (atSupplier)
    {
        return "";
    }
    const auto relay = [&] { return NameNode(m_snapshot, m_links, stage.from); };
    if ((m_fifo || m_stored) && MayHoldParts(m_snapshot, m_links, stage.from))
    {
        return relay() + " may hold a part of a file, and the rest may have to wait for it or it " +
               "for the rest";
    }
    if (m_stored &&
        m_rivals.nodes[stage.from].wantedBytes > m_links.GetNode(stage.from).bufferBits / 8)
    {
        return "the buffer of " + relay() +
               " is too small to store all pieces that can pass at once";
    }
    return "";
}

double
WorstCase::BufferS(uint32_t node) const
{
    if (m_snapshot.GetStore(node).bufferTurnoverS <= 0)
    {
        return 0;
    }
    // Its size is rounded up to whole bytes, and each passing fetch may have a frame beyond it.
    const PlannedNode& planned = m_links.GetNode(node);
    const Rivals::AtNode& rivals = m_rivals.nodes[node];
    const double heldBytes =
        std::ceil(planned.bufferBits / 8) + rivals.passingFlows * m_frames.bytes;
    const double windowBytes = (rivals.ownFrames + rivals.passingFrames) * m_frames.bytes;
    return 8 * (m_stored ? heldBytes : std::min(heldBytes, windowBytes)) / planned.bufferRateBps;
}

void
WorstCase::AddStage(uint32_t cell, const Stage& stage, bool atSupplier, Passing& passing) const
{
    const Rivals::AtSender& rivals = m_rivals.senders[stage.sender];
    const LinkService service = LeaveAfterCredit(m_links.senders[stage.sender].service, rivals);
    const double frameS = m_frames.GetTimeS(service.overheadBytes, service.rateBps);
    // Under fifo, later ranges may have filled the device just before this one's came.
    const double framesAhead = rivals.flows == 1 ? 0 : (m_fifo ? READY_FRAMES : 1);
    const Turn turn{rivals.flows * frameS,
                    framesAhead * frameS + service.latencyS + stage.propagationS};
    const double piece = m_frames.CountInPiece(m_links.cells[cell]);
    double sendingS = 0;
    if (!m_fifo)
    {
        sendingS = m_stored ? piece * turn.roundS : turn.roundS;
        passing.roundS = std::max(passing.roundS, turn.roundS);
    }
    else if (!m_stored)
    {
        // One queue, in which a relayed frame has its place at once.
        sendingS = (READY_FRAMES + rivals.relayedFrames) * frameS;
    }
    else if (atSupplier)
    {
        // All older pieces go first, and between their frames those of each relayed piece.
        const double older = rivals.flows * rivals.pieceFrames + READY_FRAMES;
        sendingS = rivals.pieceFrames * turn.roundS +
                   (rivals.relayedFlows > 0 ? rivals.relayedFlows * older * frameS : 0);
    }
    else
    {
        // Each relayed piece has two frames in the queue, and the node's own bytes two more.
        sendingS = (piece + 1) * (rivals.relayedFlows + 1) * frameS;
    }
    passing.firstS += turn.latencyS + sendingS + BufferS(stage.to);
}

WorstCase::Turn
WorstCase::AccessTurn(uint32_t user, const RateRange& lane) const
{
    const bool twoFlowsEach = m_links.cells[m_links.users[user].cell].holdsParts && !m_stored;
    const double flows =
        CountTransfers(m_snapshot, m_snapshot.users[user]) * (twoFlowsEach ? 2 : 1);
    const double frameS = m_frames.GetTimeS(HeaderBytes(m_frames.transport), lane.leastBps);
    return {flows * frameS, (flows > 1 ? frameS : 0) + m_snapshot.users[user].propagationS};
}

double
WorstCase::LocalS(uint32_t user, const RateRange& lane, double framesInFlow) const
{
    const Turn access = AccessTurn(user, lane);
    return access.latencyS + std::min<double>(READY_FRAMES, framesInFlow) * access.roundS;
}

double
WorstCase::CachedS(uint32_t user) const
{
    return LocalS(user, m_links.users[user].cached, m_frames.CountInFile());
}

double
WorstCase::SharedS(uint32_t user) const
{
    return LocalS(user, m_links.users[user].fetched, UNLIMITED);
}

double
WorstCase::RelayedS(uint32_t user) const
{
    const uint32_t cell = m_links.users[user].cell;
    if (m_passings[cell].empty() || !m_whyUnbounded[cell].empty())
    {
        return UNLIMITED;
    }
    const Turn access = AccessTurn(user, m_links.users[user].fetched);
    const double ahead =
        m_frames.CountInWindow(m_links, user) + m_rivals.cells[cell].extraFrames - 1;
    const double piece = m_frames.CountInPiece(m_links.cells[cell]);
    double boundS = 0;
    for (const Passing& way : m_passings[cell])
    {
        // The frames ahead in its window delay it only at the slowest of the links.
        const double reachedS = way.firstS + access.latencyS;
        boundS = std::max(boundS,
                          m_stored ? reachedS + piece * access.roundS
                                   : reachedS + access.roundS +
                                         ahead * std::max(way.roundS, access.roundS));
    }
    return boundS;
}

const std::string&
WorstCase::WhyUnbounded(uint32_t cell) const
{
    return m_whyUnbounded[cell];
}

} // namespace ns3::fiwi
