// SPDX-License-Identifier: GPL-2.0-only
// The part of Transfer that follows the PacketSampler: how long its trains may be, and which of its
// packets are timed.
#include "../problem/transport-rules.h"
#include "server.h"

#include <algorithm>

namespace ns3::fiwi
{

void
Transfer::Stream::NoteTimed(uint64_t first, uint64_t bytes)
{
    if (timed.empty() || timed.back().GetEnd() != first)
    {
        timed.push_back({first, 0});
    }
    timed.back().length += bytes;
}

uint64_t
Transfer::Stream::GetBytesBeforeTimed(uint64_t passed) const
{
    for (const ByteRange& range : timed)
    {
        if (range.GetEnd() > passed)
        {
            return range.offset - std::min(range.offset, handed);
        }
    }
    return std::numeric_limits<uint64_t>::max();
}

uint64_t
Transfer::GetRadioFrameBytes(const Stream& stream) const
{
    const uint64_t packetBytes = m_server.transport.packetBytes;
    uint64_t packets = m_server.sampler.GetRadioTrain(stream.rateBps);
    if (packets == 1 || m_server.timedTransfers.empty())
    {
        return packets * packetBytes;
    }
    const auto sameUser = m_server.timedTransfers.equal_range(GetUser());
    for (auto entry = sameUser.first; entry != sameUser.second; ++entry)
    {
        const std::shared_ptr<const Transfer> transfer = entry->second.lock();
        if (!transfer)
        {
            continue;
        }
        // A user's trains shrink as the turn of one of its timed packets comes near. A stream's
        // own later frames cannot get ahead of them.
        for (const Stream* other : {&transfer->m_cached, &transfer->m_fetched})
        {
            const uint64_t before =
                other->GetBytesBeforeTimed(other == &stream ? other->handed : other->sent);
            packets = std::clamp<uint64_t>(before / packetBytes / 8, 1, packets);
        }
    }
    return packets * packetBytes;
}

void
Transfer::FitWindow()
{
    const uint32_t train = m_server.sampler.GetFetchTrain(m_pathBps);
    if (train != m_window.train)
    {
        Transport transport = m_server.transport;
        transport.train = train;
        m_window = {train,
                    FrameBytes(transport) *
                        WindowFrames(transport, m_pathBps, m_roundTripS, m_busyHops),
                    FrameBytes(transport) * CreditFrames(transport)};
    }
}

bool
Transfer::IsDraining(const Stream& stream, bool windowed) const
{
    const uint64_t train =
        windowed ? m_window.train : m_server.sampler.GetRadioTrain(stream.rateBps);
    const uint64_t usualBytes =
        windowed ? m_window.bytes : READY_FRAMES * train * m_server.transport.packetBytes;
    const uint64_t atCell = windowed ? m_arrivedBytes : stream.handed;
    // What cannot move now is not waited for. The packets behind it are then not timed.
    return stream.coarseUntil > stream.sent + (train > 1 ? usualBytes : 0) &&
           atCell > stream.sent &&
           m_order.access->GetSendRateBps(m_order.client, GetLane(stream)) > 0;
}

void
Transfer::AddTo(PacketSampler::Survey& survey)
{
    FitWindow();
    survey.transfers += m_reachable && !m_stranded ? 1 : 0;
    survey.fetches += m_reachable && !m_stranded && m_fetched.length > 0 ? 1 : 0;
    survey.draining = survey.draining || IsDraining(m_cached, false) ||
                      IsDraining(m_fetched, IsCutThrough() && !m_following);
    if (m_cached.timed.empty() && m_fetched.timed.empty())
    {
        return;
    }
    survey.timedInCells = true;
    m_server.timedTransfers.emplace(GetUser(), weak_from_this());
    if (!IsCutThrough() && !m_fetched.timed.empty() && m_arrivedBytes < m_askedBytes && m_reachable)
    {
        // A stored packet waits for the rest of its piece, which long trains would bring unevenly.
        const uint64_t packets = PacketCount(m_server.transport, m_askedBytes - m_fetched.sent);
        survey.longestTrain =
            std::clamp<uint64_t>(packets / HARMLESS_TRAINS, 1, survey.longestTrain);
    }
}

} // namespace ns3::fiwi
