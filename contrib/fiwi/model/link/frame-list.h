// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-frame.h"

#include <memory>
#include <utility>

namespace ns3::fiwi
{

/// A frame that a link has taken. It keeps its address until it arrives, as copies are costly.
struct LinkedFrame : Frame
{
    explicit LinkedFrame(Frame&& frame)
        : Frame(std::move(frame))
    {
    }

    LinkedFrame* next{nullptr};
};

/// Frames in a line. It owns them.
class FrameList
{
  public:
    FrameList() = default;
    FrameList(const FrameList&) = delete;
    FrameList& operator=(const FrameList&) = delete;

    FrameList(FrameList&& other) noexcept
        : m_first(std::exchange(other.m_first, nullptr)),
          m_last(other.m_last)
    {
    }

    ~FrameList()
    {
        while (!IsEmpty())
        {
            PopFront();
        }
    }

    bool IsEmpty() const
    {
        return m_first == nullptr;
    }

    /// Null if the list is empty.
    const LinkedFrame* GetFirst() const
    {
        return m_first;
    }

    void PushBack(std::unique_ptr<LinkedFrame> frame)
    {
        frame->next = nullptr;
        LinkedFrame*& end = IsEmpty() ? m_first : m_last->next;
        end = m_last = frame.release();
    }

    void PushFront(std::unique_ptr<LinkedFrame> frame)
    {
        m_last = IsEmpty() ? frame.get() : m_last;
        frame->next = m_first;
        m_first = frame.release();
    }

    /// The list must not be empty.
    std::unique_ptr<LinkedFrame> PopFront()
    {
        return std::unique_ptr<LinkedFrame>(std::exchange(m_first, m_first->next));
    }

    /// Leaves this list empty.
    FrameList TakeAll()
    {
        return std::move(*this);
    }

    template <typename Visitor>
    void ForEach(const Visitor& visit) const
    {
        for (const LinkedFrame* frame = m_first; frame != nullptr; frame = frame->next)
        {
            visit(*frame);
        }
    }

  private:
    LinkedFrame* m_first{nullptr};
    LinkedFrame* m_last{nullptr};
};

} // namespace ns3::fiwi
