// SPDX-License-Identifier: GPL-2.0-only
#include "support/test-network.h"

#include <gtest/gtest.h>

namespace ns3::fiwi::test
{

static std::vector<Ptr<Object>>
ObjectsOf(const Network& network)
{
    std::vector<Ptr<Object>> objects{network.GetController(),
                                     network.GetOrigin(),
                                     network.GetAccessChannel(),
                                     network.GetCells()[0].backhaul->GetChannel()};
    for (const auto& device : network.GetDevices())
    {
        objects.emplace_back(device);
    }
    for (const Cell& cell : network.GetCells())
    {
        objects.insert(objects.end(), {cell.node, cell.proxy, cell.cache, cell.buffer, cell.power});
    }
    for (const User& user : network.GetUsers())
    {
        objects.insert(objects.end(), {user.node, user.client});
    }
    return objects;
}

TEST(Teardown, TwentySimulationsCutShortLeaveNoObjectReferredTo)
{
    for (uint32_t seed = 0; seed < 20; ++seed)
    {
        std::vector<Ptr<Object>> objects;
        {
            std::mt19937 random(seed);
            BenchRun run(RandomBench(random), "saturated");
            run.Run(0.01);
            objects = ObjectsOf(run.network);
        }
        for (const Ptr<Object>& object : objects)
        {
            EXPECT_EQ(object->GetReferenceCount(), 1U)
                << object->GetInstanceTypeId() << " in " << seed;
        }
    }
}

} // namespace ns3::fiwi::test
