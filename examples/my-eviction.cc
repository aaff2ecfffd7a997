// SPDX-License-Identifier: GPL-2.0-only
// A new eviction policy in one file: the largest file leaves first.
// ./fiwi run my-eviction --cachePolicy=largest-first --cells=2 --users=8 --storage=200MB
//     --catalog=examples/town/catalog.csv

#include "ns3/fiwi-eviction-policy.h"
#include "ns3/fiwi-experiment.h"

#include <queue>

using namespace ns3;

class LargestFirstEvictionPolicy : public fiwi::EvictionPolicy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("LargestFirstEvictionPolicy")
                                .SetParent<fiwi::EvictionPolicy>()
                                .AddConstructor<LargestFirstEvictionPolicy>();
        return tid;
    }

  private:
    void OnInsert(uint32_t file, uint64_t bytes) override
    {
        m_bySize.emplace(bytes, file);
    }

    uint32_t Evict() override
    {
        const uint32_t file = m_bySize.top().second;
        m_bySize.pop();
        return file;
    }

    std::priority_queue<std::pair<uint64_t, uint32_t>> m_bySize;
};

NS_OBJECT_ENSURE_REGISTERED(LargestFirstEvictionPolicy);

int
main(int argc, char* argv[])
{
    return fiwi::RunExperiment(argc, argv);
}
