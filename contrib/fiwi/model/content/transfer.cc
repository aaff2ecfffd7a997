#include "transfer.h"

#include "../problem/transport-rules.h"
#include "../support/sim-time.h"
#include "content-frames.h"

#include "ns3/simulator.h"

#include <algorithm>

namespace ns3::fiwi
{

bool
Transfer::Stream::HasRoom() const
{
    return framesInRadio < READY_FRAMES;
}

Transfer::Transfer(Relay& relay, const Order& order)
    : m_relay(relay),
      m_order(order),
      m_stamp(order.progress ? std::max(Simulator::Now().GetTimeStep(), relay.leastStamp)
                             : order.arrived.GetTimeStep())
{
    m_cached.length = order.cachedBytes;
    m_fetched.length = order.request.length - order.cachedBytes;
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
    return m_relay.transport.forwarding == Forwarding::CUT_THROUGH;
}

bool
Transfer::IsDone() const
{
    return m_cached.sent == m_cached.length && m_fetched.sent == m_fetched.length;
}

uint64_t
Transfer::GetCompleteBytes() const
{
    const bool whole = !m_order.progress || m_order.progress->fileBytes == m_order.request.length;
    const bool complete = whole && m_arrivedBytes == m_fetched.length;
    return complete ? m_order.request.length : 0;
}

bool
Transfer::Expects(const ContentHeader& data) const
{
    return static_cast<int64_t>(data.order) >= m_stamp;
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
Transfer::GetHeldBytes() const
{
    return m_order.request.length + m_order.GetLaterBytes() - m_cached.handed - m_fetched.handed -
           (m_askedBytes - m_arrivedBytes);
}

void
Transfer::Resume()
{
    const double accessBps = m_relay.access->GetSendRateBps(m_order.client, FETCHED_LANE);
    // A user without a rate gets nothing fetched, lest its bytes block the buffer for good.
    m_reachable = accessBps > 0;
    if (m_fetched.length > 0)
    {
        const double backhaulBps =
            m_relay.backhaul->GetReceiveRateBps(FileLane(m_order.request.file));
        m_windowBytes = FrameBytes(m_relay.transport) *
                        WindowFrames(m_relay.transport,
                                     std::min(accessBps, backhaulBps),
                                     ToSeconds(m_relay.backhaul->GetRoundTrip()));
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
    if (m_fetched.sent == m_fetched.length || (!IsCutThrough() && m_cached.sent < m_cached.length))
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
    return MakeContentFrame(data, m_relay.transport, m_order.client);
}

void
Transfer::Hand(Frame&& frame, uint64_t length, Stream& stream)
{
    const bool fetched = &stream == &m_fetched;
    frame.flow = 2 * m_order.request.GetKey() + (fetched ? 1 : 0);
    frame.lane = fetched ? FETCHED_LANE : DEFAULT_LANE;
    stream.handed += length;
    ++stream.framesInRadio;
    m_relay.access->SendFrame(std::move(frame));
}

void
Transfer::SendFromMemory(Stream& stream, uint64_t firstOffset, uint64_t readyBytes, Source source)
{
    while (stream.handed < readyBytes && stream.HasRoom())
    {
        const uint64_t length = std::min(readyBytes - stream.handed, FrameBytes(m_relay.transport));
        Hand(MakeData(firstOffset + stream.handed, length, source), length, stream);
    }
}

void
Transfer::SendHeld()
{
    while (m_fetched.handed < m_stagedBytes && m_fetched.HasRoom())
    {
        const Held held = m_held.front();
        m_held.pop_front();
        Frame frame = MakeData(held.offset, held.length, Source::BACKHAUL);
        frame.wanted = held.wanted;
        frame.earlier = held.backhaul;
        Hand(std::move(frame), held.length, m_fetched);
    }
}

void
Transfer::BeginFetching()
{
    m_fetchBegun = true;
    if (!m_relay.transport.shareFetches)
    {
        return;
    }
    const uint64_t offset = m_order.request.offset + m_cached.length;
    const auto running = m_relay.sharedFetches.find(m_order.request.file);
    if (running != m_relay.sharedFetches.end())
    {
        m_following =
            running->second.offset == offset && running->second.length == m_fetched.length;
        m_shared = m_following ? &running->second : nullptr;
        m_relay.onBlocked();
    }
    else if (static_cast<double>(m_fetched.length) <= m_relay.buffer->GetCapacityBytes() &&
             m_relay.buffer->TryReserve(m_fetched.length, m_fetched.length) > 0)
    {
        m_shared = &(
            m_relay.sharedFetches[m_order.request.file] = {offset, m_fetched.length, 0, {}, false});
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
        m_relay.sharedFetches.erase(m_order.request.file);
        m_relay.buffer->Release(m_fetched.length);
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
    uint64_t unit = left;
    uint64_t most = left;
    if (IsCutThrough())
    {
        unit = FrameBytes(m_relay.transport);
        const uint64_t open = m_windowBytes - std::min(m_windowBytes, outstanding);
        if (open < std::min(left, unit * CreditFrames(m_relay.transport)))
        {
            return;
        }
        most = left <= open ? left : open - open % unit;
    }
    if (const uint64_t bytes = m_shared != nullptr ? most : m_relay.buffer->TryReserve(unit, most))
    {
        Ask(bytes);
        return;
    }
    m_waitingForRoom = true;
    m_relay.onBlocked();
    m_relay.buffer->WaitForRoom(unit, most, [self = shared_from_this()](uint64_t bytes) {
        if (self->m_stopped)
        {
            self->m_relay.buffer->Release(bytes);
            return;
        }
        self->m_waitingForRoom = false;
        self->m_roomFound = Simulator::Now();
        self->Ask(bytes);
    });
}

void
Transfer::Ask(uint64_t bytes)
{
    ContentHeader fetch = m_order.request;
    fetch.type = ContentHeader::Type::FETCH;
    fetch.offset += m_cached.length + m_askedBytes;
    fetch.length = bytes;
    // A stored piece takes its place in line when it is asked for, so that no later one passes it.
    fetch.order = IsCutThrough() ? m_stamp : std::max(m_stamp, Simulator::Now().GetTimeStep());
    m_askedBytes += bytes;
    m_relay.backhaul->SendFrame(MakeContentFrame(fetch, m_relay.transport, m_relay.origin));
}

void
Transfer::OnFetched(const ContentHeader& data, Frame& frame)
{
    m_arrivedBytes += data.length;
    if (IsCutThrough() && m_relay.buffer->GetTurnover().IsZero() && m_held.empty())
    {
        frame.earlier = frame.hop;
        frame.destination = m_order.client;
        Hand(std::move(frame), data.length, m_fetched);
        OnStaged(data.length);
        return;
    }
    m_held.push_back({data.offset, data.length, frame.wanted, frame.hop});
    if (IsCutThrough())
    {
        Stage(data.length);
        return;
    }
    ChargeBackhaul(frame.wanted, frame.hop);
    if (m_arrivedBytes == m_askedBytes)
    {
        Stage(m_arrivedBytes - m_stagedBytes);
    }
}

void
Transfer::Stage(uint64_t bytes)
{
    Simulator::Schedule(m_relay.buffer->Pass(bytes), [self = shared_from_this(), bytes] {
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
    const uint64_t length = frame.bytes - uint64_t{frame.packets} * HeaderBytes(m_relay.transport);
    stream.sent += length;
    --stream.framesInRadio;
    if (fetched && m_shared == nullptr)
    {
        m_relay.buffer->Release(length);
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
