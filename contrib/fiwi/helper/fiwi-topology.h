// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-deployment.h"
#include "ns3/object.h"
#include "ns3/random-variable-stream.h"

namespace ns3::fiwi
{

/**
 * Places cells and users. A subclass overrides PlaceCells() and registers a TypeId, and can then
 * be chosen by name: `hexagonal` is ns3::fiwi::HexagonalTopology. @ingroup fiwi
 */
class Topology : public Object
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();
    Topology();

    /// The topology of this TypeId name or short name. @throws InputError
    static Ptr<Topology> Create(const std::string& name);

    /**
     * Replaces a deployment's cells and users.
     * @param cells how many
     * @param users how many in all: the mean of a Poisson number, unless ExactUsers is set
     * @param site what each cell is like, its radius included
     */
    void Place(Deployment& deployment, uint32_t cells, double users, const CellSite& site = {});

    /// Fixes the random stream. Give two topologies different ones, or they draw the same numbers.
    int64_t AssignStreams(int64_t stream);

  protected:
    /// The positions of `count` cells of this radius.
    virtual std::vector<Vector> PlaceCells(uint32_t count, double radiusM) = 0;
    /// One user. By default it is uniform in the disc of a cell chosen at random, which serves it.
    virtual UserSite PlaceUser(const std::vector<CellSite>& cells);

    /// A uniform draw in (0, 1).
    double DrawUniform();
    /// A uniform point of a disc.
    Vector DrawInDisc(const Vector& centre, double radiusM);
    /// A Poisson number.
    uint32_t DrawPoisson(double mean);

  private:
    bool m_exactUsers{false};
    Ptr<UniformRandomVariable> m_uniform;
};

} // namespace ns3::fiwi
