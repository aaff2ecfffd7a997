// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-routing-strategy.h"

#include "../support/choices.h"
#include "../support/type-names.h"
#include "router.h"

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(RoutingStrategy);

TypeId
RoutingStrategy::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::RoutingStrategy")
            .SetParent<Object>()
            .SetGroupName("Fiwi")
            .AddAttribute("Copies",
                          "Which reactive caches on the way back keep a file.",
                          ChoiceValue(choices::Copyings(), Copies::EVERYWHERE),
                          MakeChoiceAccessor(&RoutingStrategy::m_copies, choices::Copyings()),
                          MakeChoiceChecker(choices::Copyings()));
    return tid;
}

Ptr<RoutingStrategy>
RoutingStrategy::Create(const std::string& name)
{
    return CreateByName<RoutingStrategy>(name, "routing strategy");
}

bool
RoutingStrategy::KeepsCopy(const PassedCache& cache)
{
    return m_copies == Copies::EVERYWHERE ||
           (m_copies == Copies::EDGE ? cache.cachesBelow : cache.cachesAbove) == 0;
}

const Routes&
RoutingStrategy::GetRoutes() const
{
    return m_router->GetRoutes();
}

bool
RoutingStrategy::Holds(uint32_t node, uint32_t file) const
{
    return m_router->Holds(node, file);
}

namespace
{

template <typename Strategy>
TypeId
DeclareStrategy(const std::string& name)
{
    return TypeId("ns3::fiwi::" + name)
        .SetParent<RoutingStrategy>()
        .SetGroupName("Fiwi")
        .AddConstructor<Strategy>();
}

} // namespace

/// `path`: asks each cache on the way to the origin.
class PathRoutingStrategy : public RoutingStrategy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareStrategy<PathRoutingStrategy>("PathRoutingStrategy");
        return tid;
    }

    std::optional<uint32_t> ChooseSupplier(uint32_t /*cell*/, uint32_t /*file*/) override
    {
        return {};
    }
};

/// `nearest`: asks the nearest copy, sideways too.
class NearestRoutingStrategy : public RoutingStrategy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareStrategy<NearestRoutingStrategy>("NearestRoutingStrategy");
        return tid;
    }

    std::optional<uint32_t> ChooseSupplier(uint32_t cell, uint32_t file) override
    {
        return GetRoutes().FindNearest(cell, [&](uint32_t node) { return Holds(node, file); });
    }
};

/// `hash`: each file has one home, which is asked for it and alone keeps it.
class HashRoutingStrategy : public RoutingStrategy
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareStrategy<HashRoutingStrategy>("HashRoutingStrategy");
        return tid;
    }

    std::optional<uint32_t> ChooseSupplier(uint32_t cell, uint32_t file) override
    {
        return GetRoutes().FindHome(cell, file);
    }

    bool KeepsCopy(const PassedCache& cache) override
    {
        return GetRoutes().FindHome(cache.node, cache.file) == cache.node;
    }
};

NS_OBJECT_ENSURE_REGISTERED(PathRoutingStrategy);
NS_OBJECT_ENSURE_REGISTERED(NearestRoutingStrategy);
NS_OBJECT_ENSURE_REGISTERED(HashRoutingStrategy);

} // namespace ns3::fiwi
