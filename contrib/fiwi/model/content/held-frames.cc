// SPDX-License-Identifier: GPL-2.0-only
#include "held-frames.h"

#include "content-frames.h"
#include "fetch.h"

#include <algorithm>

namespace ns3::fiwi
{

Frame
HeldFrames::Piece::MakeFrame(ContentHeader data, const Transport& transport, Mac48Address to) const
{
    data.type = ContentHeader::Type::DATA;
    data.source = Source::BACKHAUL;
    data.offset = offset;
    data.length = length;
    Frame frame = MakeContentFrame(data, transport, to);
    frame.wanted = wanted;
    frame.earlier = crossed;
    frame.relayed = true;
    frame.timedWeight = timedWeight;
    return frame;
}

void
HeldFrames::ExpectFrom(uint64_t offset)
{
    for (; !m_pieces.empty() && m_pieces.back().offset >= offset; m_pieces.pop_back())
    {
        m_timedPieces -= m_pieces.back().timedWeight > 0 ? 1 : 0;
    }
    m_gaplessEnd = offset;
}

bool
HeldFrames::LetPass(const ContentHeader& data)
{
    const bool next = m_pieces.empty() && data.offset == m_gaplessEnd;
    m_gaplessEnd += next ? data.length : 0;
    return next;
}

uint64_t
HeldFrames::Hold(const ContentHeader& data, const Frame& frame)
{
    // Frames overtake each other when one is sent again, or a new plan moves a fetch to another
    // lane.
    auto piece = m_pieces.end();
    while (piece != m_pieces.begin() && std::prev(piece)->offset > data.offset)
    {
        --piece;
    }
    piece = m_pieces.insert(
        piece,
        {data.offset, data.length, frame.wanted, CrossedLinks(frame), frame.timedWeight});
    m_timedPieces += frame.timedWeight > 0 ? 1 : 0;
    const uint64_t before = m_gaplessEnd;
    for (; piece != m_pieces.end() && piece->offset == m_gaplessEnd; ++piece)
    {
        m_gaplessEnd += piece->length;
    }
    return m_gaplessEnd - before;
}

HeldFrames::Piece
HeldFrames::Take(uint64_t mostBytes, uint64_t joinBytes)
{
    Piece taken = m_pieces.front();
    taken.length = 0;
    do
    {
        Piece& next = m_pieces.front();
        const uint64_t bytes = std::min(next.length, mostBytes - taken.length);
        taken.length += bytes;
        next.offset += bytes;
        next.length -= bytes;
        if (next.length == 0)
        {
            m_timedPieces -= next.timedWeight > 0 ? 1 : 0;
            m_pieces.pop_front();
        }
    } while (joinBytes > 0 && taken.length < mostBytes && taken.length % joinBytes == 0 &&
             taken.timedWeight == 0 && m_pieces.front().timedWeight == 0);
    return taken;
}

bool
HeldFrames::HasTimedPackets() const
{
    return m_timedPieces > 0;
}

} // namespace ns3::fiwi
