// SPDX-License-Identifier: GPL-2.0-only
#include "model/link/reused-event.h"

#include "ns3/map-scheduler.h"

#include <algorithm>
#include <gmock/gmock.h>
#include <random>

namespace ns3::fiwi
{

TEST(QuadHeapScheduler, AgreesWithTheDefaultScheduler)
{
    const auto heap = ObjectFactory("ns3::fiwi::QuadHeapScheduler").Create<Scheduler>();
    const auto reference = CreateObject<MapScheduler>();
    const Ptr<EventImpl> action(MakeEvent([] {}), false);
    std::vector<Scheduler::Event> pending;
    std::mt19937 random(1);
    for (uint32_t step = 0; step < 20'000; ++step)
    {
        // It grows and runs empty by turns, and many events share a time.
        const bool growing = step / 500 % 2 == 0;
        if (pending.empty() || random() % 10 < (growing ? 7U : 2U))
        {
            pending.push_back({PeekPointer(action), {random() % 50, step, 0}});
            heap->Insert(pending.back());
            reference->Insert(pending.back());
        }
        else if (random() % 4 == 0)
        {
            const auto victim = pending.begin() + random() % pending.size();
            heap->Remove(*victim);
            reference->Remove(*victim);
            pending.erase(victim);
        }
        else
        {
            const Scheduler::Event next = reference->RemoveNext();
            ASSERT_EQ(heap->RemoveNext().key.m_uid, next.key.m_uid);
            pending.erase(std::find(pending.begin(), pending.end(), next));
        }
        ASSERT_EQ(heap->IsEmpty(), pending.empty());
        if (!pending.empty())
        {
            ASSERT_EQ(heap->PeekNext().key.m_uid, reference->PeekNext().key.m_uid);
        }
    }
}

TEST(ReusedEvent, FiresEachTimeUntilCancelled)
{
    std::vector<int64_t> fired;
    ReusedEvent event([&] { fired.push_back(Simulator::Now().GetTimeStep()); });
    for (int64_t tick : {2, 1, 6, 7})
    {
        event.Schedule(0, tick);
    }
    Simulator::Schedule(TimeStep(5), [&] {
        event.Cancel();
        event.Schedule(0, 4);
    });
    Simulator::Run();
    Simulator::Destroy();
    EXPECT_THAT(fired, testing::ElementsAre(1, 2, 9));
}

} // namespace ns3::fiwi
