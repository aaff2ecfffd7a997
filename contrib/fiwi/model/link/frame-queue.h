// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "frame-list.h"

#include <functional>
#include <unordered_map>
#include <vector>

namespace ns3::fiwi
{

/// The frames that wait for a link. Urgent ones go first, flows take turns, and the background goes
/// last.
class FrameQueue
{
  public:
    FrameQueue() = default;
    FrameQueue(const FrameQueue&) = delete;
    FrameQueue& operator=(const FrameQueue&) = delete;

    bool IsEmpty() const
    {
        return m_firstTurn == nullptr && m_urgent.IsEmpty() && m_background.IsEmpty();
    }

    /// The frame whose turn it is; null if there is none.
    const LinkedFrame* GetNext() const
    {
        if (!m_urgent.IsEmpty())
        {
            return m_urgent.GetFirst();
        }
        return (m_firstTurn != nullptr ? m_firstTurn->frames : m_background).GetFirst();
    }

    void Push(Frame&& frame);
    /// Puts a background frame back at the head of the line.
    void Return(Frame&& frame);
    /// Takes out the frame whose turn it is. The queue must not be empty.
    std::unique_ptr<LinkedFrame> Pop();
    /// Takes out the frames that match, each flow's in order.
    std::vector<Frame> Remove(const std::function<bool(const Frame&)>& matches);
    void ForEach(const std::function<void(const Frame&)>& visit) const;

  private:
    struct Flow
    {
        FrameList frames;
        Flow* next{nullptr};
    };

    Flow& FindFlow(uint64_t id);
    void QueueForTurn(Flow& flow);

    std::unordered_map<uint64_t, Flow> m_flows;
    size_t m_sweepAt{0};
    uint64_t m_recentId{0};
    Flow* m_recent{nullptr};
    Flow* m_firstTurn{nullptr};
    Flow* m_lastTurn{nullptr};
    FrameList m_urgent;
    FrameList m_background;
};

} // namespace ns3::fiwi
