// SPDX-License-Identifier: GPL-2.0-only
#include "search.h"

#include <algorithm>
#include <map>

namespace ns3::fiwi::ofdma
{

namespace
{

constexpr int MOST_PASSES = 40;
/// With more subcarriers than this, a link offers another only the one that suits that best.
constexpr size_t FEW_SUBCARRIERS = 4;

/// Closer to the bound than this share, kicks are not worth their time.
constexpr double CLOSE_GAP = 0.004;
/// Kicks times links times subcarriers: small problems, whose local optima are deep, get the most.
constexpr size_t KICK_EFFORT = 8000;

/// A subcarrier that a link could pass on, and the most that this could save.
struct Offer
{
    uint32_t subcarrier;
    double saving;
};

class LocalSearch
{
  public:
    /// @param pinned a subcarrier that keeps its owner
    LocalSearch(const ScaledProblem& problem, Assignment& assignment, uint32_t pinned = NO_LINK)
        : m_problem(problem),
          m_assignment(assignment),
          m_pinned(pinned)
    {
    }

    void Run()
    {
        for (int pass = 0; pass < MOST_PASSES && Pass(); ++pass)
        {
        }
    }

  private:
    bool Pass()
    {
        bool improved = false;
        const uint32_t links = m_problem.links.size();
        for (uint32_t n = 0; n < m_problem.subcarriers; ++n)
        {
            improved |= m_assignment.GetProfit(m_assignment.GetOwner(n), n) == 0 && PlaceIdle(n);
        }
        for (uint32_t a = 0; a < links; ++a)
        {
            for (uint32_t b = 0; b < a; ++b)
            {
                while (Trade(a, b))
                {
                    improved = true;
                }
            }
        }
        return improved;
    }

    bool Try(std::initializer_list<Reassignment> reassignments)
    {
        m_reassignments = reassignments;
        const auto isPinned = [this](Reassignment h) { return h.subcarrier == m_pinned; };
        return std::none_of(reassignments.begin(), reassignments.end(), isPinned) &&
               m_assignment.Improve(m_reassignments);
    }

    bool PlaceIdle(uint32_t n)
    {
        uint32_t best = NO_LINK;
        for (uint32_t link = 0; link < m_problem.links.size(); ++link)
        {
            best = m_assignment.GetProfit(link, n) > m_assignment.GetProfit(best, n) ? link : best;
        }
        return best != NO_LINK && Try({{n, best}});
    }

    void ListOffers(uint32_t from, uint32_t to, std::vector<Offer>& offers) const
    {
        offers.clear();
        for (uint32_t n : m_assignment.GetSubcarriers(from))
        {
            offers.push_back({n, m_assignment.GetProfit(to, n) - m_assignment.GetProfit(from, n)});
        }
        if (offers.size() > FEW_SUBCARRIERS)
        {
            offers = {*std::max_element(offers.begin(), offers.end(), [](Offer a, Offer b) {
                return a.saving < b.saving;
            })};
        }
    }

    bool Move(const std::vector<Offer>& offers, uint32_t to)
    {
        return std::any_of(offers.begin(), offers.end(), [&](const Offer& offer) {
            return offer.saving > 0 && Try({{offer.subcarrier, to}});
        });
    }

    bool Trade(uint32_t a, uint32_t b)
    {
        ListOffers(a, b, m_given);
        ListOffers(b, a, m_taken);
        for (const Offer& given : m_given)
        {
            for (const Offer& taken : m_taken)
            {
                if (given.saving + taken.saving > 0 &&
                    Try({{given.subcarrier, b}, {taken.subcarrier, a}}))
                {
                    return true;
                }
            }
        }
        return Move(m_given, b) || Move(m_taken, a);
    }

    const ScaledProblem& m_problem;
    Assignment& m_assignment;
    uint32_t m_pinned;
    std::vector<Offer> m_given;
    std::vector<Offer> m_taken;
    std::vector<Reassignment> m_reassignments;
};

/// Per link, the profit forgone if it owns the subcarrier. An assignment costs at least the dual
/// bound plus its owners' regrets.
std::vector<double>
GetRegrets(const ScaledProblem& problem, const DualSolution& dual, uint32_t n)
{
    std::vector<double> regrets;
    for (uint32_t link = 0; link < problem.links.size(); ++link)
    {
        regrets.push_back(-dual.prices[link].GetProfit(problem.links[link], n));
    }
    const double least = *std::min_element(regrets.begin(), regrets.end());
    for (double& regret : regrets)
    {
        regret -= least;
    }
    return regrets;
}

/// Forces a reassignment, or a swap if the owner cannot spare the subcarrier, and searches on.
void
Kick(const ScaledProblem& problem, Reassignment kick, Assignment& assignment)
{
    const uint32_t owner = assignment.GetOwner(kick.subcarrier);
    Assignment kicked = assignment;
    if (kicked.Force({kick}) || kicked.Force({kick, {kicked.GetSubcarriers(kick.link)[0], owner}}))
    {
        LocalSearch(problem, kicked, kick.subcarrier).Run();
        if (kicked.GetCost() < assignment.GetCost())
        {
            assignment = std::move(kicked);
            LocalSearch(problem, assignment).Run();
        }
    }
}

class Enumeration
{
  public:
    Enumeration(const ScaledProblem& problem, const DualSolution& dual, Assignment& best)
        : m_problem(problem),
          m_dual(dual),
          m_best(best),
          m_held(problem.links.size())
    {
    }

    void Extend(double bound, size_t unserved)
    {
        const uint32_t n = m_chosen.size();
        if (bound >= m_best.GetCost() || unserved > m_problem.subcarriers - n)
        {
            return;
        }
        if (n == m_problem.subcarriers)
        {
            m_best.Improve(m_chosen);
            return;
        }
        const std::vector<double> regrets = GetRegrets(m_problem, m_dual, n);
        for (uint32_t link = 0; link < m_held.size(); ++link)
        {
            m_chosen.push_back({n, link});
            const bool first = m_held[link]++ == 0;
            Extend(bound + regrets[link], unserved - (first ? 1 : 0));
            --m_held[link];
            m_chosen.pop_back();
        }
    }

  private:
    const ScaledProblem& m_problem;
    const DualSolution& m_dual;
    Assignment& m_best;
    std::vector<uint32_t> m_held;
    std::vector<Reassignment> m_chosen;
};

} // namespace

void
SearchLocally(const ScaledProblem& problem, const DualSolution& dual, Assignment& assignment)
{
    LocalSearch(problem, assignment).Run();
    const auto gap = [&] { return assignment.GetCost() - dual.bound; };
    const size_t pairs = problem.links.size() * problem.subcarriers;
    if (problem.links.size() < 2 || pairs > KICK_EFFORT || gap() < CLOSE_GAP * dual.bound)
    {
        return;
    }
    std::multimap<double, Reassignment> kicks;
    for (uint32_t n = 0; n < problem.subcarriers; ++n)
    {
        const std::vector<double> regrets = GetRegrets(problem, dual, n);
        for (uint32_t link = 0; link < regrets.size(); ++link)
        {
            kicks.emplace(regrets[link], Reassignment{n, link});
        }
    }
    size_t left = KICK_EFFORT / pairs;
    for (const auto& [regret, kick] : kicks)
    {
        if (left > 0 && regret < gap() && assignment.GetOwner(kick.subcarrier) != kick.link)
        {
            Kick(problem, kick, assignment);
            --left;
        }
    }
}

void
SearchAll(const ScaledProblem& problem, const DualSolution& dual, Assignment& assignment)
{
    // A lone link has already been offered every subcarrier.
    if (problem.links.size() > 1)
    {
        Enumeration(problem, dual, assignment).Extend(dual.bound, problem.links.size());
    }
}

} // namespace ns3::fiwi::ofdma
