// SPDX-License-Identifier: GPL-2.0-only
#include "model/analysis/che.h"
#include "support/test-errors.h"

#include "ns3/fiwi-eviction-policy.h"

#include <algorithm>
#include <random>

namespace ns3::fiwi
{

namespace
{

Ptr<EvictionPolicy>
SizedPolicy(const std::string& name, uint64_t bytes)
{
    auto policy = EvictionPolicy::Create(name);
    policy->AssignStreams(1);
    policy->SetCapacityBytes(bytes);
    return policy;
}

bool
RequestFrom(const Ptr<EvictionPolicy>& policy, uint32_t file, uint64_t bytes)
{
    const bool hit = policy->Lookup(file);
    policy->Offer(file, bytes);
    return hit;
}

/// What is cached after requests for one-byte files that are named by letters.
std::string
CachedAfter(const std::string& name, uint64_t bytes, const std::string& requests)
{
    const auto policy = SizedPolicy(name, bytes);
    for (const char file : requests)
    {
        RequestFrom(policy, file, 1);
    }
    std::string cached;
    for (const auto& [file, size] : policy->GetFiles())
    {
        cached += static_cast<char>(file);
    }
    std::sort(cached.begin(), cached.end());
    return cached;
}

class ForgetfulPolicy : public EvictionPolicy
{
    void OnInsert(uint32_t /* file */, uint64_t /* bytes */) override
    {
    }

    uint32_t Evict() override
    {
        return 99;
    }
};

} // namespace

TEST(EvictionPolicy, EachFollowsItsRule)
{
    EXPECT_EQ(CachedAfter("fifo", 3, "abcad"), "bcd");
    EXPECT_EQ(CachedAfter("lru", 3, "abcad"), "acd");
    EXPECT_EQ(CachedAfter("lfu", 3, "aaabbcde"), "abe");
    EXPECT_EQ(CachedAfter("lfu", 3, "abcbacd"), "acd");
    // A scan leaves protected files alone; the oldest of too many goes back on probation.
    EXPECT_EQ(CachedAfter("slru", 3, "aabbcdef"), "abf");
    EXPECT_EQ(CachedAfter("slru", 3, "aabbccd"), "bcd");
    // The hand passes a once, and does not come back to it while newer files are unmarked.
    EXPECT_EQ(CachedAfter("sieve", 3, "abcadefg"), "afg");
    EXPECT_EQ(CachedAfter("sieve", 3, "abcabcd"), "bcd");
    // Two hits, or a return from the ghost queue, take a file to the main queue.
    EXPECT_EQ(CachedAfter("s3-fifo", 3, "aaabbcdef"), "aef");
    EXPECT_EQ(CachedAfter("s3-fifo", 3, "abcdaefgh"), "agh");
}

TEST(EvictionPolicy, NoneEverExceedsItsSize)
{
    for (const char* name : {"lru", "lfu", "fifo", "random", "slru", "sieve", "s3-fifo"})
    {
        std::mt19937 random(1);
        const auto policy = SizedPolicy(name, 100);
        for (int request = 1; request <= 5000; ++request)
        {
            const uint32_t file = random() % (1 + random() % 60);
            const uint64_t bytes = 1 + file * file % 110;
            RequestFrom(policy, file, bytes);
            ASSERT_EQ(policy->GetFiles().count(file), bytes <= policy->GetCapacityBytes()) << name;
            uint64_t held = 0;
            for (const auto& [cached, size] : policy->GetFiles())
            {
                held += size;
            }
            ASSERT_EQ(held, policy->GetUsedBytes()) << name;
            ASSERT_LE(held, policy->GetCapacityBytes()) << name;
            if (request % 100 == 0)
            {
                policy->SetCapacityBytes(random() % 400);
            }
        }
        policy->Clear();
        EXPECT_TRUE(policy->GetFiles().empty()) << name;
    }
}

TEST(EvictionPolicy, HitRatiosAgreeWithCheForUnequalSizes)
{
    const std::vector<double> popularity = Catalog::Zipf(1000, 8, 0.8).GetPopularity();
    std::vector<double> sizeBits;
    for (size_t file = 0; file < popularity.size(); ++file)
    {
        sizeBits.push_back(8.0 * (1 + file * 7 % 20));
    }
    const Catalog catalog(popularity, sizeBits);
    for (const std::string name : {"lru", "fifo", "random"})
    {
        std::mt19937 random(1);
        std::discrete_distribution<uint32_t> draw(popularity.begin(), popularity.end());
        const auto policy = SizedPolicy(name, 2000);
        constexpr int REQUESTS = 100'000;
        double hits = 0;
        for (int request = 0; request < REQUESTS; ++request)
        {
            const uint32_t file = draw(random);
            hits += RequestFrom(policy, file, catalog.GetWholeBytes(file)) ? 1 : 0;
        }
        const CheModel model = name == "lru" ? CheModel::LRU : CheModel::FIFO;
        EXPECT_NEAR(hits / REQUESTS, CheCache(catalog, 8 * 2000, model).GetHitRatio(), 0.01)
            << name;
    }
}

TEST(EvictionPolicy, MistakesAreNamed)
{
    EXPECT_INPUT_ERROR(EvictionPolicy::Create("mru"), "choose from fifo, lfu, lru");
    const auto policy = CreateObject<ForgetfulPolicy>();
    policy->SetCapacityBytes(1);
    policy->Offer(1, 1);
    EXPECT_INPUT_ERROR(policy->Offer(2, 1), "chose file 99, which is not cached");
}

} // namespace ns3::fiwi
