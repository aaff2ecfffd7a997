// SPDX-License-Identifier: GPL-2.0-only
#include "passage.h"

#include "../problem/transport-rules.h"
#include "content-frames.h"
#include "server.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::fiwi
{

Passage::Passage(Server& server,
                 Outlet& outlet,
                 std::shared_ptr<Conversation> below,
                 Mac48Address asker)
    : m_server(server),
      m_outlet(outlet),
      m_below(std::move(below)),
      m_asker(asker),
      m_background(m_below->errand.background),
      m_creditEnd(m_below->range.offset)
{
    m_below->passage = this;
}

bool
Passage::IsCutThrough() const
{
    return m_background || m_server.transport.forwarding == Forwarding::CUT_THROUGH;
}

bool
Passage::PassesOn() const
{
    return m_background || (IsCutThrough() && m_server.buffer->GetTurnover().IsZero());
}

bool
Passage::Open()
{
    ContentHeader rest = m_below->range;
    const uint64_t end = rest.offset + rest.length;
    m_cachedEnd = std::clamp(m_server.LookUp(*m_below), rest.offset, end);
    m_askedEnd = m_stagedEnd = m_handedEnd = rest.offset = m_cachedEnd;
    rest.length = end - m_cachedEnd;
    m_held.ExpectFrom(m_cachedEnd);

    Errand errand = m_below->errand;
    size_t position = m_below->position + 1;
    if (rest.length == 0)
    {
        m_below->supplied = position;
        return true;
    }
    if (position == errand.way->size())
    {
        errand.way = m_server.router.FindWayToOrigin(m_server);
        position = 0;
    }
    if (!errand.way)
    {
        return false;
    }
    if (!Share(errand, position, rest))
    {
        m_fetch.emplace(*this, std::move(errand), position, rest);
    }
    return true;
}

bool
Passage::Share(const Errand& errand, size_t position, const ContentHeader& range)
{
    // Only on the way to the origin, which has no cycles: elsewhere two could wait for each other.
    const auto toOrigin = m_server.transport.shareFetches && !m_background
                              ? m_server.router.FindWayToOrigin(m_server)
                              : nullptr;
    if (!toOrigin || !std::equal(toOrigin->begin(),
                                 toOrigin->end(),
                                 errand.way->begin() + position,
                                 errand.way->end()))
    {
        return false;
    }
    auto running = m_server.sharedDownloads.find(range.file);
    if (running == m_server.sharedDownloads.end())
    {
        if (static_cast<double>(range.length) > m_server.buffer->GetCapacityBytes() ||
            m_server.buffer->TryReserve(range.length, range.length) == 0)
        {
            return false;
        }
        running = m_server.sharedDownloads.try_emplace(range.file).first;
        SharedDownload& shared = running->second;
        shared.range = range;
        shared.range.order = Simulator::Now().GetTimeStep();
        const auto tellReaders = [&shared](void (Passage::*tell)()) {
            for (Passage* reader : std::vector(shared.readers))
            {
                (reader->*tell)();
            }
        };
        shared.download = std::make_unique<Download>(
            m_server,
            errand,
            position,
            shared.range,
            [tellReaders](uint64_t /*bytes*/) { tellReaders(&Passage::SendShared); },
            [tellReaders] { tellReaders(&Passage::Refuse); });
    }
    const ContentHeader& fetched = running->second.range;
    if (fetched.offset > range.offset ||
        fetched.offset + fetched.length != range.offset + range.length)
    {
        return false;
    }
    m_shared = &running->second;
    m_shared->readers.push_back(this);
    return true;
}

void
Passage::OnCredit(const ContentHeader& fetch, const Time& arrived)
{
    m_order = fetch.order;
    m_wanted = arrived;
    // Credit that was lost and sent again comes late, and later credit has covered it.
    const uint64_t before =
        std::exchange(m_creditEnd, std::max(m_creditEnd, fetch.offset + fetch.length));
    SendAtHand(before, std::min(m_creditEnd, m_cachedEnd));
    m_shared != nullptr ? SendShared() : AskForMore();
}

void
Passage::SendAtHand(uint64_t from, uint64_t to)
{
    if (from < to)
    {
        ContentHeader range = m_below->range;
        range.offset = from;
        range.length = to - from;
        range.order = m_order;
        m_outlet.Send({range, m_asker, m_wanted, m_below});
    }
}

void
Passage::SendShared()
{
    if (IsCutThrough() || m_shared->download->IsDone())
    {
        const uint64_t readyEnd = m_shared->range.offset + m_shared->download->GetReadyBytes();
        const uint64_t end = std::max(m_handedEnd, std::min(m_creditEnd, readyEnd));
        SendAtHand(std::exchange(m_handedEnd, end), end);
    }
}

void
Passage::AskForMore()
{
    const uint64_t credit = m_creditEnd - std::min(m_creditEnd, m_askedEnd);
    const uint64_t outstanding = m_askedEnd - m_cachedEnd - m_relayedBytes;
    if (credit == 0 || (!IsCutThrough() && outstanding > 0))
    {
        return;
    }
    uint64_t bytes = credit;
    if (!m_background)
    {
        const uint64_t unit = m_outlet.GetFrameBytes(m_below.get(), m_asker, m_below->range.file);
        bytes = m_server.buffer->TryReserve(std::min(unit, credit), credit);
        m_reservedBytes += bytes;
        bytes = bytes == 0 && outstanding == 0 ? std::min(unit, credit) : bytes;
    }
    if (bytes > 0)
    {
        m_askedEnd += bytes;
        m_fetch->Ask(bytes, m_order);
    }
}

void
Passage::OnFetched(const ContentHeader& header, Frame& frame)
{
    m_fetch->LearnSupplier();
    m_below->supplied = std::min(m_below->errand.way->size(),
                                 std::max(m_fetch->GetSuppliedHops(), m_below->position + 1));
    ContentHeader data = header;
    if (m_background)
    {
        // See Download::OnFetched().
        data.offset = m_held.GetGaplessEnd();
        data.length = ContentBytesOf(frame, m_server.transport);
    }
    m_arrivedBytes += data.length;
    if (m_arrivedBytes == m_below->errand.fileBytes && !m_background)
    {
        m_fetch->OfferCopy();
    }
    uint64_t bytes = m_held.Hold(data, frame);
    if (!IsCutThrough())
    {
        const bool whole = m_held.GetGaplessEnd() == m_askedEnd;
        bytes = whole ? m_askedEnd - m_stagedEnd : 0;
    }
    if (PassesOn())
    {
        m_stagedEnd += bytes;
        SendHeld();
    }
    else if (bytes > 0)
    {
        Simulator::Schedule(m_server.buffer->Pass(bytes), [weak = weak_from_this(), bytes] {
            if (const auto self = weak.lock())
            {
                self->m_stagedEnd += bytes;
                self->SendHeld();
            }
        });
    }
}

void
Passage::SendHeld()
{
    const Transport& transport = m_server.transport;
    while (m_handedEnd < m_stagedEnd && (IsCutThrough() || m_framesInDevice < READY_FRAMES))
    {
        const uint64_t mostBytes =
            std::min(m_stagedEnd - m_handedEnd,
                     m_outlet.GetFrameBytes(m_below.get(), m_asker, m_below->range.file));
        const auto piece = m_held.Take(mostBytes, IsCutThrough() ? 0 : transport.packetBytes);
        m_handedEnd += piece.length;
        ++m_framesInDevice;
        m_outlet.Relay(piece.MakeFrame(m_below->range, transport, m_asker), m_below);
    }
}

void
Passage::OnSent(const Frame& frame)
{
    const uint64_t bytes = ContentBytesOf(frame, m_server.transport);
    m_sentBytes += bytes;
    if (m_sentBytes == m_below->range.length)
    {
        m_fetch.reset();
        Close();
    }
    else if (frame.relayed)
    {
        m_relayedBytes += bytes;
        m_framesInDevice -= m_framesInDevice > 0 ? 1 : 0;
        const uint64_t freed = std::min(bytes, m_reservedBytes);
        m_reservedBytes -= freed;
        m_server.buffer->Release(freed);
        SendHeld();
        AskForMore();
    }
}

void
Passage::Close()
{
    const std::shared_ptr<Passage> self = shared_from_this();
    m_server.passages.erase(m_below->id);
    m_below->closed = true;
    m_below->passage = nullptr;
    if (m_fetch)
    {
        m_fetch->Cancel(m_askedEnd - m_cachedEnd - m_arrivedBytes);
    }
    if (m_shared != nullptr)
    {
        auto& readers = m_shared->readers;
        readers.erase(std::find(readers.begin(), readers.end(), this));
        if (readers.empty())
        {
            m_reservedBytes += m_shared->range.length;
            m_shared->download->Cancel();
            m_server.sharedDownloads.erase(m_below->range.file);
        }
    }
    m_server.buffer->Release(m_reservedBytes);
}

void
Passage::Refuse()
{
    const std::shared_ptr<Passage> self = shared_from_this();
    m_server.Close(*m_below);
    ContentHeader refusal = m_below->range;
    refusal.type = ContentHeader::Type::CANCEL;
    refusal.length = 0;
    Frame frame = MakeContentFrame(refusal, m_server.transport, m_asker);
    frame.context = m_below;
    frame.urgent = true;
    m_outlet.GetDevice()->SendFrame(std::move(frame));
}

void
Passage::OnWayLost()
{
    Refuse();
}

void
Passage::AddTo(PacketSampler::Survey& survey) const
{
    survey.timedOnBackhaul = survey.timedOnBackhaul || m_held.HasTimedPackets();
}

} // namespace ns3::fiwi
