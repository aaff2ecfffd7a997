// SPDX-License-Identifier: GPL-2.0-only
#include "model/link/key-table.h"

#include <gtest/gtest.h>
#include <map>
#include <memory>
#include <random>

namespace ns3::fiwi
{

TEST(KeyTable, AgreesWithAMap)
{
    KeyTable<std::shared_ptr<int>> table;
    std::map<uint64_t, std::shared_ptr<int>> reference{{0, nullptr}};
    std::mt19937_64 random(1);
    while (reference.size() < 60)
    {
        reference[random()] = nullptr;
    }
    for (int step = 0; step < 2000; ++step)
    {
        auto& [key, pointer] = *std::next(reference.begin(), random() % reference.size());
        pointer = random() % 2 == 0 ? std::make_shared<int>(step) : nullptr;
        pointer ? table.Set(key, pointer) : table.Erase(key);
        size_t count = 0;
        for (const auto& [known, expected] : reference)
        {
            ASSERT_EQ(table.Find(known), expected);
            count += expected ? 1 : 0;
        }
        ASSERT_EQ(table.GetEntries().size(), count);
    }
}

} // namespace ns3::fiwi
