// SPDX-License-Identifier: GPL-2.0-only
#include "model/link/frame-queue.h"

#include <gmock/gmock.h>

namespace ns3::fiwi
{

/// Queues a frame that is known by its size.
static void
PushMarked(FrameQueue& queue, uint64_t flow, uint64_t mark, bool background = false)
{
    Frame frame;
    frame.flow = flow;
    frame.bytes = mark;
    frame.background = background;
    queue.Push(std::move(frame));
}

static std::vector<uint64_t>
DrainMarks(FrameQueue& queue)
{
    std::vector<uint64_t> marks;
    while (!queue.IsEmpty())
    {
        marks.push_back(queue.Pop()->bytes);
    }
    return marks;
}

TEST(FrameQueue, FlowsTakeTurnsAndBackgroundGoesLast)
{
    FrameQueue queue;
    PushMarked(queue, 9, 90, true);
    for (uint64_t mark : {11, 12, 13, 21, 31, 32})
    {
        PushMarked(queue, mark / 10, mark);
    }
    EXPECT_THAT(DrainMarks(queue), testing::ElementsAre(11, 21, 31, 12, 32, 13, 90));
}

TEST(FrameQueue, RemovalKeepsTheOthersInOrder)
{
    FrameQueue queue;
    for (uint64_t mark : {11, 12, 21, 22, 31})
    {
        PushMarked(queue, mark / 10, mark);
    }
    EXPECT_EQ(queue.Remove([](const Frame& frame) { return frame.flow == 2; }).size(), 2U);
    PushMarked(queue, 2, 23);
    EXPECT_THAT(DrainMarks(queue), testing::ElementsAre(11, 31, 23, 12));
}

TEST(FrameQueue, ForgettingIdleFlowsLosesNothing)
{
    FrameQueue queue;
    for (uint64_t flow = 0; flow < 1000; ++flow)
    {
        PushMarked(queue, flow + 1, flow + 1);
        EXPECT_EQ(queue.Pop()->bytes, flow + 1);
    }
    EXPECT_TRUE(queue.IsEmpty());
}

} // namespace ns3::fiwi
