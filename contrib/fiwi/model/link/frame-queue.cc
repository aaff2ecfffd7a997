#include "frame-queue.h"

#include <algorithm>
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
            flow = flow->second.frames.empty() ? m_flows.erase(flow) : std::next(flow);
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
    std::list<Frame>* frames = &m_background;
    if (!frame.background)
    {
        Flow& flow = FindFlow(frame.flow);
        if (flow.frames.empty())
        {
            QueueForTurn(flow);
        }
        frames = &flow.frames;
    }
    if (m_spare.empty())
    {
        frames->push_back(std::move(frame));
        return;
    }
    m_spare.front() = std::move(frame);
    frames->splice(frames->end(), m_spare, m_spare.begin());
}

void
FrameQueue::Return(Frame&& frame)
{
    m_background.push_front(std::move(frame));
}

Frame
FrameQueue::Pop()
{
    Flow* flow = m_firstTurn;
    std::list<Frame>& frames = flow != nullptr ? flow->frames : m_background;
    Frame frame = std::move(frames.front());
    frames.front().packet = nullptr; // ns-3's Ptr copies where it should move
    m_spare.splice(m_spare.begin(), frames, frames.begin());
    if (flow != nullptr)
    {
        m_firstTurn = flow->next;
        if (!frames.empty())
        {
            QueueForTurn(*flow);
        }
    }
    return frame;
}

std::vector<Frame>
FrameQueue::Remove(const std::function<bool(const Frame&)>& matches)
{
    std::vector<Frame> removed;
    const auto take = [&](const Frame& frame) {
        const bool taken = matches(frame);
        if (taken)
        {
            removed.push_back(frame);
        }
        return taken;
    };
    for (Flow* next = std::exchange(m_firstTurn, nullptr); next != nullptr;)
    {
        Flow& flow = *std::exchange(next, next->next);
        flow.frames.remove_if(take);
        if (!flow.frames.empty())
        {
            QueueForTurn(flow);
        }
    }
    m_background.remove_if(take);
    return removed;
}

void
FrameQueue::ForEach(const std::function<void(const Frame&)>& visit) const
{
    for (const Flow* flow = m_firstTurn; flow != nullptr; flow = flow->next)
    {
        std::for_each(flow->frames.begin(), flow->frames.end(), visit);
    }
    std::for_each(m_background.begin(), m_background.end(), visit);
}

} // namespace ns3::fiwi
