// SPDX-License-Identifier: GPL-2.0-only
#include "../model/problem/message.h"
#include "../model/support/attributes.h"
#include "../model/support/streams.h"
#include "../model/support/type-names.h"
#include "fiwi-dynamics.h"

#include "ns3/box.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/position-allocator.h"
#include "ns3/rectangle.h"

#include <cmath>

namespace ns3::fiwi
{

namespace
{

constexpr double WALKING_M_PER_S = 1.4;

Rectangle
FindRoamingArea(const Deployment& deployment)
{
    Rectangle area(UNLIMITED, -UNLIMITED, UNLIMITED, -UNLIMITED);
    const auto include = [&](const Vector& centre, double radiusM) {
        area.xMin = std::min(area.xMin, centre.x - radiusM);
        area.xMax = std::max(area.xMax, centre.x + radiusM);
        area.yMin = std::min(area.yMin, centre.y - radiusM);
        area.yMax = std::max(area.yMax, centre.y + radiusM);
    };
    for (const CellSite& cell : deployment.cells)
    {
        include(cell.position, cell.radiusM);
    }
    for (const UserSite& user : deployment.users)
    {
        include(user.position, 1);
    }
    return area;
}

bool
HasAttribute(TypeId type, const std::string& name)
{
    TypeId::AttributeInformation attribute;
    return type.LookupAttributeByName(name, &attribute);
}

/// ns-3's models have no common attributes, so each is given those that it has and can take.
void
OfferAttribute(const Ptr<MobilityModel>& model,
               const std::string& name,
               const AttributeValue& value)
{
    const TypeId type = model->GetInstanceTypeId();
    if (HasAttribute(type, name) && !IsOverridden(type, name))
    {
        model->SetAttributeFailSafe(name, value);
    }
}

Ptr<RandomVariableStream>
MakeUniform(double least, double most)
{
    return CreateObjectWithAttributes<UniformRandomVariable>("Min",
                                                             DoubleValue(least),
                                                             "Max",
                                                             DoubleValue(most));
}

void
OfferArea(const Ptr<MobilityModel>& model, const Rectangle& area, double heightM)
{
    OfferAttribute(model, "Bounds", RectangleValue(area));
    OfferAttribute(
        model,
        "Bounds",
        BoxValue(Box(area.xMin, area.xMax, area.yMin, area.yMax, heightM - 1, heightM + 1)));
    OfferAttribute(model,
                   "NormalPitch",
                   StringValue("ns3::NormalRandomVariable[Mean=0|Variance=0]"));
    for (const auto& [name, value] : {std::pair{"MinX", area.xMin},
                                      {"MaxX", area.xMax},
                                      {"MinY", area.yMin},
                                      {"MaxY", area.yMax},
                                      {"Z", heightM}})
    {
        OfferAttribute(model, name, DoubleValue(value));
    }
    const auto waypoints = CreateObject<RandomRectanglePositionAllocator>();
    waypoints->SetX(MakeUniform(area.xMin, area.xMax));
    waypoints->SetY(MakeUniform(area.yMin, area.yMax));
    waypoints->SetZ(heightM);
    OfferAttribute(model, "PositionAllocator", PointerValue(waypoints));
}

void
OfferSpeed(const Ptr<MobilityModel>& model, double speedMPerS)
{
    for (const char* name : {"Speed", "MeanVelocity", "MinSpeed", "MaxSpeed"})
    {
        OfferAttribute(model, name, DoubleValue(speedMPerS));
        OfferAttribute(model, name, PointerValue(MakeUniform(speedMPerS, speedMPerS)));
    }
}

void
RequireUsable(TypeId type, bool speedGiven)
{
    const std::string name = ShortName(type, MobilityModel::GetTypeId());
    FIWI_REFUSE_IF(name == "waypoint" || name == "hierarchical" || name == "constant-acceleration",
                   "mobility: " << name
                                << " moves only as a program tells it; make it in "
                                   "Deployment::makeUserMobility, or choose random-waypoint");
    FIWI_REFUSE_IF(speedGiven && name != "constant-velocity" && !HasAttribute(type, "Speed") &&
                       !HasAttribute(type, "MeanVelocity") && !HasAttribute(type, "MaxSpeed"),
                   "speed: the mobility model " << name << " has no speed; leave it out");
}

} // namespace

void
MoveUsers(Deployment& deployment, std::optional<double> speedMPerS, const std::string& model)
{
    const TypeId type = FindType(MobilityModel::GetTypeId(), model, "mobility model");
    RequireUsable(type, speedMPerS.has_value());
    const double speed = speedMPerS.value_or(WALKING_M_PER_S);
    // Any slower, and the time to the next turn would overflow the simulator's clock.
    FIWI_REFUSE_IF(speed != 0 && !(speed >= 1e-3 && speed <= 1e3),
                   "speed: " << speed << " m/s will not do; give 0, or 0.001 to 1000");
    deployment.makeUserMobility = nullptr;
    if (speed == 0)
    {
        return;
    }
    deployment.makeUserMobility =
        [type, speed, area = FindRoamingArea(deployment)](uint32_t user, const Vector& start) {
            const auto mobility = ObjectFactory(type.GetName()).Create<MobilityModel>();
            OfferArea(mobility, area, start.z);
            OfferSpeed(mobility, speed);
            mobility->SetPosition(start);
            if (const auto straight = DynamicCast<ConstantVelocityMobilityModel>(mobility))
            {
                const auto heading = MakeUniform(0, 2 * M_PI);
                heading->SetStream(streams::MOBILITY + streams::PER_MOVING_USER * user);
                const double angle = heading->GetValue();
                straight->SetVelocity({speed * std::cos(angle), speed * std::sin(angle), 0});
            }
            return mobility;
        };
}

} // namespace ns3::fiwi
