// SPDX-License-Identifier: GPL-2.0-only
#include "../../../model/problem/message.h"
#include "delivery.h"
#include "placements.h"
#include "solvers.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::jointofdma
{

namespace
{

// An assignment takes a microsecond or two, and a placement some milliseconds before the first.
constexpr double MOST_ENUMERATED_ASSIGNMENTS = 1e8;
constexpr double MOST_ENUMERATED_PLACEMENTS = 1e4;

double
CountAssignments(double links, double subcarriers)
{
    return std::pow(std::min(links, subcarriers), subcarriers);
}

/// Over all placements, on both hops.
double
CountAllAssignments(const Problem& problem,
                    const std::vector<CellDemand>& demands,
                    const Choices& choices)
{
    double assignments = 0;
    ForEachPlacement(choices, [&](const Placement& placement) {
        double accessLinks = 0;
        double backhaulLinks = 0;
        for (size_t cell = 0; cell < demands.size(); ++cell)
        {
            for (size_t member = 0; member < demands[cell].users.size(); ++member)
            {
                const UserBits bits = demands[cell].GetUserBits(placement[cell], member);
                accessLinks += (bits.cached > 0 ? 1 : 0) + (bits.fetched > 0 ? 1 : 0);
            }
            backhaulLinks += demands[cell].GetBackhaulBits(placement[cell]) > 0 ? 1 : 0;
        }
        assignments += CountAssignments(accessLinks, problem.accessSubcarriers) +
                       CountAssignments(backhaulLinks, problem.backhaulSubcarriers);
    });
    return assignments;
}

} // namespace

std::string
WhyTooLargeToEnumerate(const Problem& problem)
{
    const std::vector<CellDemand> demands = GetCellDemands(problem);
    const std::optional<Choices> choices = ListChoices(demands, MOST_ENUMERATED_PLACEMENTS);
    if (choices && CountAllAssignments(problem, demands, *choices) <= MOST_ENUMERATED_ASSIGNMENTS)
    {
        return "";
    }
    return Message(
        "the problem is too large to finish, with too many ",
        choices ? "assignments of subcarriers" : "placements",
        " to try; use a few users and about 8 subcarriers a hop, or the optimizer 'joint'");
}

Plan
SolveExhaustively(const Problem& problem)
{
    const std::string reason = WhyTooLargeToEnumerate(problem);
    FIWI_REFUSE_IF(!reason.empty(), reason);
    Delivery delivery(problem, AllocateOfdmaExactly);
    Placement best = PlaceNothing(delivery.GetDemands());
    ForEachPlacement(ListChoices(delivery.GetDemands(), MOST_ENUMERATED_PLACEMENTS).value(),
                     [&](const Placement& placement) {
                         if (delivery.Score(placement) < delivery.Score(best))
                         {
                             best = placement;
                         }
                     });
    Plan plan = delivery.MakePlan(best);
    if (plan.shortfall.empty())
    {
        plan.bound = plan.objective;
    }
    return plan;
}

} // namespace ns3::fiwi::jointofdma
