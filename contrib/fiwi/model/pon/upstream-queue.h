// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../link/frame-queue.h"
#include "pon-profile.h"

namespace ns3::fiwi
{

/// An ONU's waiting frames, which leave in pieces that fit its grants.
class UpstreamQueue
{
  public:
    explicit UpstreamQueue(const PacketFraming& framing);

    bool IsEmpty() const
    {
        return !m_head && m_frames.IsEmpty();
    }

    /// The wire bytes that Take() has yet to give.
    uint64_t GetWaitingBytes() const
    {
        return m_waitingBytes;
    }

    void Push(Frame&& frame);
    /// Begins to send as much of the first frame as fits. @return its wire bytes, perhaps none
    uint64_t Take(uint64_t roomBytes, int64_t startTick);
    /// The first frame, if Take() has given all of it.
    std::unique_ptr<LinkedFrame> PopFinished();
    /// Takes out the frames that match, unless part of one has left.
    std::vector<Frame> Remove(const std::function<bool(const Frame&)>& matches);
    void ForEach(const std::function<void(const Frame&)>& visit) const;

  private:
    uint64_t Cut(uint64_t roomBytes);

    PacketFraming m_framing;
    FrameQueue m_frames;
    std::unique_ptr<LinkedFrame> m_head;
    uint64_t m_headBytes{0};
    bool m_headStarted{false};
    uint64_t m_waitingBytes{0};
};

} // namespace ns3::fiwi
