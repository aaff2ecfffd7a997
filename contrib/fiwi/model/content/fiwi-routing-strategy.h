// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-routes.h"
#include "ns3/object.h"

namespace ns3::fiwi
{

class Router;

/// A reactive cache that a file has just reached on its way to a user.
struct PassedCache
{
    uint32_t node{0};        ///< index in the graph
    uint32_t file{0};        ///< index in the catalog
    uint32_t cachesAbove{0}; ///< that the file passed since the node that had it
    uint32_t cachesBelow{0}; ///< that it has still to pass
};

/**
 * Says whom a cell asks for what it lacks, and which caches keep a copy. A subclass overrides
 * ChooseSupplier() and registers a TypeId, and can then be chosen by that name or by its short
 * form: `my-idea` for ns3::MyIdeaRoutingStrategy. @ingroup fiwi
 */
class RoutingStrategy : public Object
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();

    /// The strategy of this TypeId name or short name. @throws InputError if there is none.
    static Ptr<RoutingStrategy> Create(const std::string& name);

    /**
     * The node that a cell asks for a file; none for the nearest origin. Any cache on the way there
     * may answer instead, and a supplier that lacks the file asks on towards an origin.
     */
    virtual std::optional<uint32_t> ChooseSupplier(uint32_t cell, uint32_t file) = 0;

    /// Whether a reactive cache is offered the file. By default the attribute Copies decides.
    virtual bool KeepsCopy(const PassedCache& cache);

  protected:
    /// The graph as it is now, and the ways through it.
    const Routes& GetRoutes() const;
    /// Whether a node's cache holds all of a file now. Asking counts as no request.
    bool Holds(uint32_t node, uint32_t file) const;

  private:
    friend class Router;

    Router* m_router{nullptr};
    Copies m_copies{Copies::EVERYWHERE};
};

} // namespace ns3::fiwi
