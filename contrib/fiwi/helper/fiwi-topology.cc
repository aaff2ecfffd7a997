// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-topology.h"

#include "../model/support/streams.h"
#include "../model/support/type-names.h"

#include "ns3/boolean.h"

#include <cmath>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(Topology);

TypeId
Topology::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::fiwi::Topology")
            .SetParent<Object>()
            .SetGroupName("Fiwi")
            .AddAttribute("ExactUsers",
                          "Place exactly the number of users asked for, not a Poisson number.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Topology::m_exactUsers),
                          MakeBooleanChecker());
    return tid;
}

Topology::Topology()
    : m_uniform(CreateObject<UniformRandomVariable>())
{
    m_uniform->SetStream(streams::TOPOLOGY);
}

Ptr<Topology>
Topology::Create(const std::string& name)
{
    return CreateByName<Topology>(name, "layout");
}

void
Topology::Place(Deployment& deployment, uint32_t cells, double users, const CellSite& site)
{
    deployment.cells.clear();
    for (const Vector& position : PlaceCells(cells, site.radiusM))
    {
        deployment.cells.push_back(site);
        deployment.cells.back().position = position;
    }
    deployment.users.clear();
    const uint32_t count = m_exactUsers ? std::lround(users) : DrawPoisson(users);
    for (uint32_t user = 0; user < count && !deployment.cells.empty(); ++user)
    {
        deployment.users.push_back(PlaceUser(deployment.cells));
    }
}

int64_t
Topology::AssignStreams(int64_t stream)
{
    m_uniform->SetStream(stream);
    return 1;
}

UserSite
Topology::PlaceUser(const std::vector<CellSite>& cells)
{
    UserSite user;
    user.cell = m_uniform->GetInteger(0, cells.size() - 1);
    user.position = DrawInDisc(cells[*user.cell].position, cells[*user.cell].radiusM);
    return user;
}

double
Topology::DrawUniform()
{
    return m_uniform->GetValue();
}

Vector
Topology::DrawInDisc(const Vector& centre, double radiusM)
{
    const double distanceM = radiusM * std::sqrt(DrawUniform());
    const double angle = 2 * M_PI * DrawUniform();
    return {centre.x + distanceM * std::cos(angle),
            centre.y + distanceM * std::sin(angle),
            centre.z};
}

uint32_t
Topology::DrawPoisson(double mean)
{
    // The arrivals of a unit-rate process within the mean; ns-3 has no Poisson variable.
    uint32_t count = 0;
    for (double time = -std::log(DrawUniform()); time < mean; time -= std::log(DrawUniform()))
    {
        ++count;
    }
    return count;
}

} // namespace ns3::fiwi
