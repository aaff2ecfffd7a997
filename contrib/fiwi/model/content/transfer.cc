// SPDX-License-Identifier: GPL-2.0-only
#include "transfer.h"

#include "../problem/transport-rules.h"
#include "../support/sim-time.h"
#include "content-frames.h"
#include "server.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::fiwi
{

bool
Transfer::Stream::HasRoom() const
{
    return framesInRadio < READY_FRAMES;
}

Transfer::Transfer(Server& server, const Order& order)
    : m_server(server),
      m_order(order),
      m_stamp((order.progress ? Simulator::Now() : order.arrived).GetTimeStep())
{
    m_cached.length = order.cachedBytes;
    m_fetched.length = order.request.length - order.cachedBytes;
    m_held.ExpectFrom(GetFetchedOffset());
    m_meter.Start(order.arrived);
    if (order.progress)
    {
        m_meter = order.progress->meter;
    }
    m_meter.Charge(ACCESS_QUEUEING, Simulator::Now());
}

uint64_t
Transfer::KeyOf(uint64_t flow)
{
    return flow / 2;
}

bool
Transfer::IsCutThrough() const
{
    return m_server.transport.forwarding == Forwarding::CUT_THROUGH;
}

bool
Transfer::PassesOn() const
{
    return IsCutThrough() && m_server.buffer->GetTurnover().IsZero();
}

uint32_t
Transfer::GetLane(const Stream& stream) const
{
    return &stream == &m_fetched ? FETCHED_LANE : DEFAULT_LANE;
}

bool
Transfer::IsDone() const
{
    return m_cached.sent == m_cached.length && m_fetched.sent == m_fetched.length;
}

uint64_t
Transfer::GetFetchedOffset() const
{
    return m_order.request.offset + m_cached.length;
}

bool
Transfer::HasSequel() const
{
    return m_order.progress && !m_order.progress->later.empty();
}

uint32_t
Transfer::GetUser() const
{
    return m_order.request.user;
}

uint64_t
Transfer::GetOwedBytes() const
{
    return m_order.request.length + m_order.GetLaterBytes() - m_cached.handed - m_fetched.handed +
           m_lostBytes;
}

uint64_t
Transfer::GetAwaitedBytes() const
{
    return m_askedBytes - m_arrivedBytes;
}

void
Transfer::Resume()
{
    for (Stream* stream : {&m_cached, &m_fetched})
    {
        stream->rateBps = m_order.access->GetSendRateBps(m_order.client, GetLane(*stream));
    }
    // A user without a rate gets nothing fetched, lest its bytes block the buffer for good.
    m_reachable = m_fetched.rateBps > 0;
    if (m_fetch)
    {
        MeasurePath();
    }
    Advance();
}

void
Transfer::Advance()
{
    if (!m_reachable)
    {
        return;
    }
    SendFromMemory(m_cached, m_order.request.offset, m_cached.length, Source::CACHE);
    if (m_fetched.sent == m_fetched.length || m_stranded ||
        (!IsCutThrough() && m_cached.sent < m_cached.length))
    {
        return;
    }
    if (!m_fetchBegun)
    {
        BeginFetching();
    }
    if (m_following)
    {
        SendFromMemory(m_fetched, m_shared->offset, m_shared->readyBytes, Source::SHARED_FETCH);
        if (!TakeOverFetch())
        {
            return;
        }
    }
    SendHeld();
    AskForMore();
}

Frame
Transfer::MakeData(uint64_t offset, uint64_t length, Source source) const
{
    ContentHeader data = m_order.request;
    data.type = ContentHeader::Type::DATA;
    data.source = source;
    data.offset = offset;
    data.length = length;
    return MakeContentFrame(data, m_server.transport, m_order.client);
}

void
Transfer::Hand(Frame&& frame, uint64_t length, Stream& stream)
{
    const bool fetched = &stream == &m_fetched;
    frame.flow = 2 * m_order.request.GetKey() + (fetched ? 1 : 0);
    frame.lane = GetLane(stream);
    stream.handed += length;
    if (frame.packets > 1)
    {
        stream.coarseUntil = std::max(stream.coarseUntil, stream.handed);
    }
    ++stream.framesInRadio;
    m_order.access->SendFrame(std::move(frame));
}

void
Transfer::SendFromMemory(Stream& stream, uint64_t firstOffset, uint64_t readyBytes, Source source)
{
    while (stream.handed < readyBytes && stream.HasRoom())
    {
        const uint64_t length = std::min(readyBytes - stream.handed, GetRadioFrameBytes(stream));
        Frame frame = MakeData(firstOffset + stream.handed, length, source);
        const double weight = m_server.sampler.CountFrame(frame.packets, false);
        frame.timedWeight = stream.sent < stream.coarseUntil ? 0 : weight;
        if (frame.timedWeight > 0 && m_server.transport.train > 1)
        {
            stream.NoteTimed(stream.handed, length);
        }
        Hand(std::move(frame), length, stream);
    }
}

void
Transfer::SendHeld()
{
    while (m_fetched.handed < m_stagedBytes && (m_fetched.HasRoom() || PassesOn()))
    {
        // Stored packets join up again, to take the same turns as the user's other trains.
        const HeldFrames::Piece piece =
            m_held.Take(std::min(m_stagedBytes - m_fetched.handed, GetRadioFrameBytes(m_fetched)),
                        IsCutThrough() ? 0 : m_server.transport.packetBytes);
        Hand(piece.MakeFrame(m_order.request, m_server.transport, m_order.client),
             piece.length,
             m_fetched);
    }
}

void
Transfer::BeginFetching()
{
    m_fetchBegun = true;
    if (!m_server.transport.shareFetches)
    {
        return;
    }
    const uint64_t offset = GetFetchedOffset();
    const auto running = m_server.sharedFetches.find(m_order.request.file);
    if (running != m_server.sharedFetches.end())
    {
        m_following =
            running->second.offset == offset && running->second.length == m_fetched.length;
        m_shared = m_following ? &running->second : nullptr;
        m_server.OnBlocked();
    }
    else if (static_cast<double>(m_fetched.length) <= m_server.buffer->GetCapacityBytes() &&
             m_server.buffer->TryReserve(m_fetched.length, m_fetched.length) > 0)
    {
        m_shared = &(m_server.sharedFetches[m_order.request.file] =
                         {offset, m_fetched.length, 0, {}, false});
    }
    if (m_shared != nullptr)
    {
        m_shared->readers.push_back(this);
    }
}

void
Transfer::LeaveSharedFetch()
{
    auto& readers = std::exchange(m_shared, nullptr)->readers;
    readers.erase(std::find(readers.begin(), readers.end(), this));
    if (readers.empty())
    {
        m_server.sharedFetches.erase(m_order.request.file);
        m_server.buffer->Release(m_fetched.length);
    }
}

void
Transfer::AskForMore()
{
    const uint64_t left = m_fetched.length - m_askedBytes;
    const uint64_t outstanding = m_askedBytes - m_fetched.sent;
    if (left == 0 || m_waitingForRoom || (!IsCutThrough() && outstanding > 0))
    {
        return;
    }
    if (!m_fetch && !OpenFetch())
    {
        if (outstanding == 0)
        {
            Strand();
        }
        return;
    }
    uint64_t unit = left;
    uint64_t most = left;
    if (IsCutThrough())
    {
        FitWindow();
        unit = uint64_t{m_window.train} * m_server.transport.packetBytes;
        const uint64_t open = m_window.bytes - std::min(m_window.bytes, outstanding);
        if (open < std::min(left, m_window.creditBytes))
        {
            return;
        }
        most = left <= open ? left : open - open % unit;
        m_fetched.coarseUntil = m_window.train > 1 ? m_askedBytes + most : m_fetched.coarseUntil;
    }
    if (const uint64_t bytes = m_shared != nullptr ? most : m_server.buffer->TryReserve(unit, most))
    {
        Ask(bytes);
        return;
    }
    m_waitingForRoom = true;
    m_server.OnBlocked();
    m_server.buffer->WaitForRoom(unit, most, [self = shared_from_this()](uint64_t bytes) {
        self->m_waitingForRoom = false;
        if (self->m_stopped || !self->m_fetch)
        {
            self->m_server.buffer->Release(bytes);
            self->Advance();
            return;
        }
        self->m_roomFound = Simulator::Now();
        self->Ask(bytes);
    });
}

void
Transfer::Ask(uint64_t bytes)
{
    m_askedBytes += bytes;
    // A stored piece takes its place in line when it is asked for, so that no later one passes it.
    m_fetch->Ask(bytes,
                 IsCutThrough() ? m_stamp : std::max(m_stamp, Simulator::Now().GetTimeStep()));
}

bool
Transfer::OpenFetch()
{
    const uint64_t fileBytes =
        m_order.progress ? m_order.progress->fileBytes : m_order.request.length;
    Errand errand{m_server.router.FindWay(m_server, m_order.request.file),
                  fileBytes,
                  false,
                  m_order.counted};
    if (!errand.way)
    {
        return false;
    }
    ContentHeader range = m_order.request;
    range.offset = GetFetchedOffset() + m_askedBytes;
    range.length = m_fetched.length - m_askedBytes;
    m_fetch.emplace(*this, std::move(errand), 0, range);
    MeasurePath();
    return true;
}

void
Transfer::MeasurePath()
{
    m_pathBps = std::min(m_fetched.rateBps, m_fetch->GetRateBps());
    m_roundTripS = m_fetch->GetRoundTripS();
    m_busyHops = m_fetch->CountBusyHops(m_pathBps);
    m_window = {};
}

void
Transfer::OnFetched(const ContentHeader& data, Frame& frame)
{
    const uint64_t position = data.offset - GetFetchedOffset();
    m_arrivedBytes += data.length;
    if (m_fetch->LearnSupplier())
    {
        MeasurePath();
    }
    const bool whole = !m_order.progress || m_order.progress->fileBytes == m_order.request.length;
    if (whole && m_arrivedBytes == m_fetched.length)
    {
        m_fetch->OfferCopy();
    }
    if (IsCutThrough() && position < m_fetched.coarseUntil)
    {
        frame.timedWeight = 0;
    }
    if (frame.packets > 1 && IsCutThrough())
    {
        m_server.sampler.CountPassedTrain(frame.hop.started > frame.hop.enqueued);
    }
    if (frame.timedWeight > 0 && m_server.transport.train > 1)
    {
        m_fetched.NoteTimed(position, data.length);
    }
    if (PassesOn() && (frame.packets == 1 || data.length <= GetRadioFrameBytes(m_fetched)) &&
        m_held.LetPass(data))
    {
        frame.earlier = CrossedLinks(frame);
        frame.relayed = true;
        frame.context.reset();
        frame.destination = m_order.client;
        Hand(std::move(frame), data.length, m_fetched);
        OnStaged(data.length);
        return;
    }
    const uint64_t gapless = m_held.Hold(data, frame);
    if (IsCutThrough())
    {
        PassesOn() ? OnStaged(gapless) : Stage(gapless);
        return;
    }
    ChargeBackhaul(frame.wanted, CrossedLinks(frame));
    if (m_arrivedBytes == m_askedBytes)
    {
        Stage(m_arrivedBytes - m_stagingBytes);
    }
}

void
Transfer::Stage(uint64_t bytes)
{
    m_stagingBytes += bytes;
    Simulator::Schedule(m_server.buffer->Pass(bytes), [self = shared_from_this(), bytes] {
        if (!self->m_stopped)
        {
            self->OnStaged(bytes);
        }
    });
}

void
Transfer::OnStaged(uint64_t bytes)
{
    m_stagedBytes += bytes;
    SendHeld();
    if (m_shared != nullptr)
    {
        m_shared->readyBytes = m_stagedBytes;
        for (Transfer* reader : m_shared->readers)
        {
            reader->Advance();
        }
    }
}

void
Transfer::ChargeBackhaul(const Time& wanted, const Hop& hop)
{
    m_meter.Charge(BUFFER_TIME, Min(m_roomFound, wanted));
    m_meter.Charge(REQUEST_TIME, wanted);
    m_meter.Charge(BACKHAUL_QUEUEING, hop.started);
    m_meter.Charge(BACKHAUL_TRANSMISSION, hop.arrived);
}

void
Transfer::OnSent(const Frame& frame)
{
    const bool fetched = frame.lane == FETCHED_LANE;
    if (fetched && m_following)
    {
        m_meter.Charge(BACKHAUL_QUEUEING, frame.hop.enqueued);
    }
    else if (fetched)
    {
        ChargeBackhaul(frame.wanted, frame.earlier);
        m_meter.Charge(BUFFER_TIME, frame.hop.enqueued);
    }
    m_meter.Charge(ACCESS_QUEUEING, frame.hop.started);
    m_meter.Charge(ACCESS_TRANSMISSION, Simulator::Now());

    Stream& stream = fetched ? m_fetched : m_cached;
    const uint64_t length = ContentBytesOf(frame, m_server.transport);
    stream.sent += length;
    --stream.framesInRadio;
    while (!stream.timed.empty() && stream.timed.front().GetEnd() <= stream.sent)
    {
        stream.timed.erase(stream.timed.begin());
    }
    if (fetched && m_shared == nullptr)
    {
        m_server.buffer->Release(length);
    }
    else if (fetched && stream.sent == stream.length)
    {
        LeaveSharedFetch();
    }

    if (IsDone())
    {
        if (!HasSequel())
        {
            frame.packet->AddPacketTag(m_meter);
        }
        return;
    }
    Advance();
}

} // namespace ns3::fiwi
