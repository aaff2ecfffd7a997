// SPDX-License-Identifier: GPL-2.0-only
// A new routing strategy in one file: ask the nearest copy, and let only the asking cell keep one,
// unless a cache near it has the file.
// ./fiwi run my-routing --scenario=examples/networks/mesh.toml --routing=frugal

#include "ns3/fiwi-experiment.h"
#include "ns3/fiwi-routing-strategy.h"

class FrugalRoutingStrategy : public ns3::fiwi::RoutingStrategy
{
  public:
    static ns3::TypeId GetTypeId()
    {
        static ns3::TypeId tid = ns3::TypeId("FrugalRoutingStrategy")
                                     .SetParent<RoutingStrategy>()
                                     .AddConstructor<FrugalRoutingStrategy>();
        return tid;
    }

    std::optional<uint32_t> ChooseSupplier(uint32_t cell, uint32_t file) override
    {
        return GetRoutes().FindNearest(cell, [&](uint32_t node) { return Holds(node, file); });
    }

    bool KeepsCopy(const ns3::fiwi::PassedCache& cache) override
    {
        return cache.cachesBelow == 0 && !ChooseSupplier(cache.node, cache.file);
    }
};

NS_OBJECT_ENSURE_REGISTERED(FrugalRoutingStrategy);

int
main(int argc, char* argv[])
{
    return ns3::fiwi::RunExperiment(argc, argv);
}
