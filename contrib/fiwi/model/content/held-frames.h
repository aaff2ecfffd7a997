// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-content-header.h"
#include "ns3/fiwi-frame.h"

#include <deque>

namespace ns3::fiwi
{

/// The fetched bytes that wait in a relay buffer, in the order of the file however they came.
class HeldFrames
{
  public:
    struct Piece
    {
        uint64_t offset;
        uint64_t length;
        Time wanted;
        Hop crossed;
        double timedWeight;

        /// The frame that carries it on.
        Frame MakeFrame(ContentHeader data, const Transport& transport, Mac48Address to) const;
    };

    /// Forgets what lies at or behind this offset, and expects the bytes from there on next.
    void ExpectFrom(uint64_t offset);

    /// The end of the bytes that have come without a gap.
    uint64_t GetGaplessEnd() const
    {
        return m_gaplessEnd;
    }

    /// Counts a frame that need not be held, if it is the next and nothing waits ahead of it.
    bool LetPass(const ContentHeader& data);
    /// Returns by how much the gapless bytes have grown.
    uint64_t Hold(const ContentHeader& data, const Frame& frame);
    /**
     * Takes the first bytes, which must be gapless.
     * @param joinBytes if not 0, frames made of packets of this size may join up into one
     */
    Piece Take(uint64_t mostBytes, uint64_t joinBytes);
    bool HasTimedPackets() const;

  private:
    std::deque<Piece> m_pieces;
    uint64_t m_gaplessEnd{0};
    size_t m_timedPieces{0};
};

} // namespace ns3::fiwi
