// SPDX-License-Identifier: GPL-2.0-only
#include "frame-stream.h"

#include "../support/sim-time.h"

#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

FrameStream::FrameStream(Ends ends, bool reliable, const Time& queueDelay)
    : m_ends(std::move(ends)),
      m_reliable(reliable),
      m_window(ToSeconds(queueDelay))
{
}

FrameStream::Piece&
FrameStream::GetPiece(uint64_t index)
{
    return m_pieces[index - m_firstPiece];
}

bool
FrameStream::IsAcknowledged(uint64_t piece) const
{
    return piece < m_firstPiece || m_pieces[piece - m_firstPiece].acknowledged;
}

bool
FrameStream::HasWork() const
{
    return !m_lost.empty() || m_nextPiece < m_firstPiece + m_pieces.size() || !waiting.IsEmpty();
}

void
FrameStream::Cut(uint32_t mtu)
{
    std::unique_ptr<LinkedFrame> frame = waiting.Pop();
    frame->hop.started = Simulator::Now();
    // A label needs a byte to cling to.
    const Ptr<Packet> model =
        frame->packet->GetSize() > 0 ? frame->packet->Copy() : Create<Packet>(1);
    model->RemoveAllPacketTags();
    model->RemoveAllByteTags();
    // A train becomes its packets again. Only the last may be shorter than the first.
    const uint64_t lacking = uint64_t{frame->packets} * frame->packetBytes - frame->bytes;
    for (uint32_t packet = 1; packet <= frame->packets; ++packet)
    {
        const bool shorter = packet > 1 && packet == frame->packets;
        const uint32_t bytes = model->GetSize() - (shorter ? lacking : 0);
        for (uint32_t offset = 0; offset < bytes; offset += mtu)
        {
            m_pieces.push_back({model->CreateFragment(offset, std::min(mtu, bytes - offset)), {}});
        }
    }
    m_pieces.back().frame = std::move(frame);
}

void
FrameStream::SetDeadline()
{
    const double patienceS = m_window.GetPatienceS();
    const double longestS = std::max(1.0, patienceS);
    m_deadline = Simulator::Now() + Seconds(std::min(std::ldexp(patienceS, m_silences), longestS));
}

void
FrameStream::Transmit(uint64_t piece)
{
    const Time now = Simulator::Now();
    const Ptr<Packet> packet = GetPiece(piece).packet->Copy();
    const Label label{0, 0, GetTries(), piece, now.GetTimeStep()};
    m_tries.push_back({piece, packet->GetSize(), now});
    if (m_openTries++ == 0)
    {
        SetDeadline();
    }
    const double burst = 4;
    m_pacedAt =
        Max(m_pacedAt, now - Seconds(burst * m_window.GetGapS())) + Seconds(m_window.GetGapS());
    m_ends.transmit(packet, label);
}

bool
FrameStream::Probe()
{
    if (m_firstPiece == m_nextPiece)
    {
        // Only spare copies are missing.
        m_firstTry = GetTries();
        m_tries.clear();
        m_openTries = 0;
        return false;
    }
    // One packet is enough: its acknowledgement will show what became of the others.
    m_silences = std::min(m_silences + 1, 16);
    if (m_silences > 3)
    {
        m_window.Restart();
    }
    SetDeadline();
    Transmit(m_firstPiece);
    return true;
}

bool
FrameStream::SendNext(uint32_t mtu)
{
    const Time now = Simulator::Now();
    if (!m_reliable && m_openTries > 0 && now >= m_deadline && Probe())
    {
        return true;
    }
    while (!m_lost.empty() && IsAcknowledged(m_lost.front()))
    {
        m_lost.pop_front();
    }
    if (!m_reliable && (m_openTries >= m_window.GetPackets() || now < m_pacedAt))
    {
        return false;
    }
    if (!HasWork())
    {
        m_window.OnIdle();
        return false;
    }
    if (!m_lost.empty())
    {
        Transmit(m_lost.front());
        m_lost.pop_front();
        return true;
    }
    if (m_nextPiece == m_firstPiece + m_pieces.size())
    {
        Cut(mtu);
    }
    Piece& piece = GetPiece(m_nextPiece);
    piece.firstSent = now;
    Transmit(m_nextPiece++);
    if (piece.frame)
    {
        m_ends.onSent(*piece.frame);
    }
    return true;
}

std::optional<Time>
FrameStream::GetSendTime() const
{
    if (m_reliable)
    {
        return {};
    }
    // Also without work, so that the window learns of having none.
    if (m_openTries < m_window.GetPackets() && m_pacedAt > Simulator::Now())
    {
        return m_pacedAt;
    }
    return m_openTries > 0 ? std::optional(m_deadline) : std::nullopt;
}

void
FrameStream::OnPacket(const Label& label)
{
    const Time now = Simulator::Now();
    m_arrivals.push_back({label, now});
    if (!m_reliable)
    {
        // Every second packet is acknowledged at once.
        acknowledgeAt = acknowledgeAt ? now : now + MilliSeconds(1);
    }
    if (label.piece >= m_awaitedPiece)
    {
        GetPiece(label.piece).arrived = true;
    }
    while (m_awaitedPiece < m_nextPiece && GetPiece(m_awaitedPiece).arrived)
    {
        if (const auto frame = std::move(GetPiece(m_awaitedPiece++).frame))
        {
            m_ends.onArrived(*frame);
        }
    }
}

void
FrameStream::OnBytes(uint64_t bytes)
{
    // Each piece has had one try.
    m_looseBytes += bytes;
    while (m_awaitedPiece < m_nextPiece &&
           m_looseBytes >= GetPiece(m_awaitedPiece).packet->GetSize())
    {
        const Piece& piece = GetPiece(m_awaitedPiece);
        m_looseBytes -= piece.packet->GetSize();
        OnPacket({0, 0, m_awaitedPiece, m_awaitedPiece, piece.firstSent.GetTimeStep()});
    }
}

Label
FrameStream::TakeAcknowledgement()
{
    acknowledgeAt.reset();
    return {0, 0, m_heardArrivals + m_arrivals.size(), 0, 0, true};
}

void
FrameStream::OnBytesAcknowledged(uint64_t bytes)
{
    uint64_t piece = m_firstPiece;
    for (uint64_t end = m_retiredBytes; piece < m_awaitedPiece; ++piece)
    {
        end += GetPiece(piece).packet->GetSize();
        if (end > bytes)
        {
            break;
        }
    }
    OnAcknowledged(piece);
}

void
FrameStream::OnAcknowledged(uint64_t arrivals)
{
    if (arrivals <= m_heardArrivals)
    {
        return;
    }
    const Time now = Simulator::Now();
    Label latest;
    for (; m_heardArrivals < arrivals; ++m_heardArrivals, m_arrivals.pop_front())
    {
        const auto& [label, at] = m_arrivals.front();
        latest = label;
        if (!IsAcknowledged(label.piece))
        {
            GetPiece(label.piece).acknowledged = true;
        }
        Try* tried = label.number >= m_firstTry ? &m_tries[label.number - m_firstTry] : nullptr;
        if (tried != nullptr && std::exchange(tried->open, false))
        {
            --m_openTries;
            m_window.OnAcknowledged(tried->bytes,
                                    ToSeconds(tried->sent),
                                    ToSeconds(at),
                                    ToSeconds(now));
        }
    }
    FindLosses(latest);
    for (; !m_pieces.empty() && m_pieces.front().acknowledged; m_pieces.pop_front())
    {
        m_window.OnRetired(ToSeconds(now - m_pieces.front().firstSent));
        m_retiredBytes += m_pieces.front().packet->GetSize();
        ++m_firstPiece;
    }
    const bool changed = m_window.Decide(ToSeconds(now));
    m_silences = 0;
    SetDeadline();
    if (changed)
    {
        m_ends.onMeasured();
    }
}

void
FrameStream::FindLosses(const Label& latest)
{
    // A packet may be overtaken by a few others, or by a little time, without being lost.
    const uint64_t overtakers = 3;
    const Time overdue = TimeStep(latest.sentTick) - Seconds(m_window.GetPatienceS() / 8);
    for (; !m_tries.empty(); m_tries.pop_front(), ++m_firstTry)
    {
        const Try& oldest = m_tries.front();
        if (!oldest.open)
        {
            continue;
        }
        if (m_firstTry + overtakers > latest.number && oldest.sent >= overdue)
        {
            return;
        }
        --m_openTries;
        ++m_losses;
        m_window.OnLost();
        m_lost.push_back(oldest.piece);
        m_ends.onLost(oldest.piece >= m_firstPiece ? GetPiece(oldest.piece).packet
                                                   : Create<Packet>(oldest.bytes));
    }
}

void
FrameStream::ForEachFrame(const std::function<void(const Frame&)>& visit) const
{
    for (const Piece& piece : m_pieces)
    {
        if (piece.frame)
        {
            visit(*piece.frame);
        }
    }
    waiting.ForEach(visit);
}

const SendWindow&
FrameStream::GetWindow() const
{
    return m_window;
}

uint64_t
FrameStream::GetTries() const
{
    return m_firstTry + m_tries.size();
}

uint64_t
FrameStream::GetLosses() const
{
    return m_losses;
}

} // namespace ns3::fiwi
