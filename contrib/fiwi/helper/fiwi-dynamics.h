// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-dynamics-setup.h"
#include "ns3/fiwi-network.h"

#include <map>
#include <memory>

namespace ns3::fiwi
{

/**
 * Sets a deployment's users in motion, within the rectangle around its cells' discs and its users.
 * @param speedMPerS if none is given, that of a walker for a model that has a speed
 * @param model an ns-3 MobilityModel, by TypeId name or short name
 * @throws InputError
 */
void MoveUsers(Deployment& deployment,
               std::optional<double> speedMPerS = {},
               const std::string& model = "random-waypoint");

/**
 * Changes a running network and answers the changes: handovers, new plans and cache updates. Make
 * it before the simulation runs, and keep it while that runs. It never runs out of events, so give
 * the simulation a time to stop. @ingroup fiwi
 */
class Dynamics
{
  public:
    /// Starts; the metrics count from the end of the warm-up. @throws InputError
    explicit Dynamics(const Network& network,
                      const DynamicsSetup& setup = {},
                      const Time& warmup = Time());
    ~Dynamics();
    Dynamics(const Dynamics&) = delete;
    Dynamics& operator=(const Dynamics&) = delete;

    /// Hands a user over now, whatever its signals say. @throws InputError
    void HandOver(uint32_t user, uint32_t cell);
    /// Switches a cell off for good after a delay. Its cache is lost. @throws InputError
    void FailCell(uint32_t cell, const Time& delay = Time());
    /// The same for any node, by name. Requests go round it where they can. @throws InputError
    void FailNode(const std::string& name, const Time& delay = Time());
    /// Cuts the links between two nodes for good after a delay. @throws InputError
    void FailLink(const std::string& one, const std::string& other, const Time& delay = Time());
    /// The metrics of handovers, plans and cache updates, by their keys in summary.json.
    std::map<std::string, double> GetFigures() const;

  private:
    class Parts;
    std::unique_ptr<Parts> m_parts;
};

} // namespace ns3::fiwi
