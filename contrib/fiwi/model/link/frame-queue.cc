// SPDX-License-Identifier: GPL-2.0-only
#include "frame-queue.h"

#include <utility>

namespace ns3::fiwi
{

FrameQueue::Flow&
FrameQueue::FindFlow(uint64_t id)
{
    if (m_recent != nullptr && m_recentId == id)
    {
        return *m_recent;
    }
    // A flow that ran empty usually comes back, so idle ones are forgotten only now and then.
    if (m_flows.size() >= m_sweepAt)
    {
        for (auto flow = m_flows.begin(); flow != m_flows.end();)
        {
            flow = flow->second.frames.IsEmpty() ? m_flows.erase(flow) : std::next(flow);
        }
        m_sweepAt = 4 * m_flows.size() + 64;
    }
    m_recentId = id;
    m_recent = &m_flows[id];
    return *m_recent;
}

void
FrameQueue::QueueForTurn(Flow& flow)
{
    flow.next = nullptr;
    (m_firstTurn == nullptr ? m_firstTurn : m_lastTurn->next) = &flow;
    m_lastTurn = &flow;
}

void
FrameQueue::Push(Frame&& frame)
{
    FrameList* frames = frame.urgent ? &m_urgent : &m_background;
    if (!frame.background && !frame.urgent)
    {
        Flow& flow = FindFlow(frame.flow);
        if (flow.frames.IsEmpty())
        {
            QueueForTurn(flow);
        }
        frames = &flow.frames;
    }
    frames->PushBack(std::make_unique<LinkedFrame>(std::move(frame)));
}

void
FrameQueue::Return(Frame&& frame)
{
    m_background.PushFront(std::make_unique<LinkedFrame>(std::move(frame)));
}

std::unique_ptr<LinkedFrame>
FrameQueue::Pop()
{
    if (!m_urgent.IsEmpty())
    {
        return m_urgent.PopFront();
    }
    if (m_firstTurn == nullptr)
    {
        return m_background.PopFront();
    }
    Flow& flow = *std::exchange(m_firstTurn, m_firstTurn->next);
    auto frame = flow.frames.PopFront();
    if (!flow.frames.IsEmpty())
    {
        QueueForTurn(flow);
    }
    return frame;
}

std::vector<Frame>
FrameQueue::Remove(const std::function<bool(const Frame&)>& matches)
{
    std::vector<Frame> removed;
    const auto sift = [&](FrameList& kept) {
        for (FrameList all = kept.TakeAll(); !all.IsEmpty();)
        {
            auto frame = all.PopFront();
            matches(*frame) ? removed.push_back(*frame) : kept.PushBack(std::move(frame));
        }
    };
    for (Flow* next = std::exchange(m_firstTurn, nullptr); next != nullptr;)
    {
        Flow& flow = *std::exchange(next, next->next);
        sift(flow.frames);
        if (!flow.frames.IsEmpty())
        {
            QueueForTurn(flow);
        }
    }
    sift(m_urgent);
    sift(m_background);
    return removed;
}

void
FrameQueue::ForEach(const std::function<void(const Frame&)>& visit) const
{
    for (const Flow* flow = m_firstTurn; flow != nullptr; flow = flow->next)
    {
        flow->frames.ForEach(visit);
    }
    m_urgent.ForEach(visit);
    m_background.ForEach(visit);
}

} // namespace ns3::fiwi
