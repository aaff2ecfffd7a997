// SPDX-License-Identifier: GPL-2.0-only
// docs/validation.md derives this model.
#include "shared-links.h"

#include "bursty-misses.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace ns3::fiwi
{

namespace
{

class LinkSharing
{
  public:
    LinkSharing(const PlannedLinks& links, const std::vector<SaturatedUser>& users, bool stored)
        : m_links(links),
          m_users(users),
          m_stored(stored),
          m_members(links.cells.size()),
          m_legs(links.cells.size()),
          m_uses(links.senders.size()),
          m_bitS(links.senders.size(), 0),
          m_missBitS(users.size(), 0)
    {
        for (uint32_t cell = 0; cell < links.cells.size(); ++cell)
        {
            FindLegs(cell);
        }
        for (size_t user = 0; user < users.size(); ++user)
        {
            // One whose misses never end stops for good.
            const uint32_t cell = users[user].cell;
            const auto isDead = [](const Leg& leg) { return leg.share > 0 && leg.dead; };
            if (std::none_of(m_legs[cell].begin(), m_legs[cell].end(), isDead))
            {
                m_members[cell].push_back(user);
            }
        }
    }

    std::vector<double> Solve()
    {
        // Alone, each sender holds its users up the most. One that does not then, never will.
        std::vector<uint32_t> busy;
        std::vector<int> busyOfCell(m_legs.size(), 0);
        bool coupled = false;
        double work = 1;
        for (uint32_t sender = 0; sender < m_uses.size(); ++sender)
        {
            if (Rate(sender, false))
            {
                busy.push_back(sender);
                for (const Use& use : m_uses[sender])
                {
                    coupled = ++busyOfCell[use.cell] > 1 || coupled;
                    work +=
                        static_cast<double>(m_members[use.cell].size() * (48 + use.legs.size()));
                }
            }
        }
        std::vector<double> throughputsBps = SumThroughputs();
        const int rounds = coupled ? static_cast<int>(std::clamp(2e8 / work, 8.0, 300.0)) : 0;
        for (int round = 0; round < rounds; ++round)
        {
            for (uint32_t sender : busy)
            {
                Rate(sender, true);
                Spread(sender);
            }
            const std::vector<double> before = std::exchange(throughputsBps, SumThroughputs());
            const auto isSteady = [](double a, double b) { return std::abs(a - b) <= 1e-6 * a; };
            if (std::equal(before.begin(), before.end(), throughputsBps.begin(), isSteady))
            {
                break;
            }
        }
        return throughputsBps;
    }

  private:
    /// Those of a cell's missed bits that cross the same senders.
    struct Leg
    {
        std::vector<uint32_t> senders;
        double share{0};
        bool dead{false};
        double bitS{0}; ///< that the senders take together
    };

    /// What a cell asks of one sender.
    struct Use
    {
        uint32_t cell{0};
        double share{0};   ///< of its missed bits, those that cross it
        double crossed{0}; ///< the same, counting each crossing
        std::vector<uint32_t> legs{};
    };

    void FindLegs(uint32_t index)
    {
        const PlannedCell& cell = m_links.cells[index];
        std::map<std::pair<uint32_t, size_t>, double> bitsOf{{{0, cell.ways[0].stages.size()}, 0}};
        double totalBits = 0;
        for (const RequestClass& requests : cell.classes)
        {
            const size_t stages = cell.ways[requests.way].stages.size();
            bitsOf[{requests.way, stages}] +=
                requests.probability * requests.GetBitsOver(stages - 1);
            for (const RequestClass::Part& part : requests.nearerParts)
            {
                bitsOf[{requests.way, part.stages}] += requests.probability * part.bits;
            }
            totalBits += requests.probability * requests.missedBits;
        }
        for (const auto& [key, bits] : bitsOf)
        {
            Leg leg{{}, bits > 0 ? bits / totalBits : 0};
            for (size_t position = 0; position < key.second; ++position)
            {
                const uint32_t sender =
                    m_links.stages[cell.ways[key.first].stages[position]].sender;
                std::vector<Use>& uses = m_uses[sender];
                Use& use = !uses.empty() && uses.back().cell == index
                               ? uses.back()
                               : uses.emplace_back(Use{index});
                if (use.legs.empty() || use.legs.back() != m_legs[index].size())
                {
                    use.legs.push_back(m_legs[index].size());
                    use.share += leg.share;
                }
                use.crossed += leg.share;
                leg.senders.push_back(sender);
                leg.dead = leg.dead || m_links.senders[sender].contentBps <= 0;
            }
            m_legs[index].push_back(std::move(leg));
        }
    }

    /// The time that one link or radio and another take for a bit.
    double Join(double oneS, double otherS) const
    {
        return m_stored ? oneS + otherS : std::max(oneS, otherS);
    }

    /// Finds the time for a bit on a sender. Returns whether that holds anyone up.
    bool Rate(uint32_t sender, bool amongOthers)
    {
        std::vector<BurstyUser> users;
        double fastestBps = 0;
        for (const Use& use : m_uses[sender])
        {
            const double crossings = use.share > 0 ? use.crossed / use.share : 1;
            for (size_t index : m_members[use.cell])
            {
                const SaturatedUser& user = m_users[index];
                const double radioS = 1 / user.rateBps;
                const double hereS = Join(radioS, m_bitS[sender] * (m_stored ? crossings : 1));
                const double elsewhereS =
                    amongOthers ? m_missBitS[index] - radioS - use.share * (hereS - radioS) : 0;
                const double pause = user.missShare * std::max(0.0, elsewhereS) / radioS;
                users.push_back(
                    {user.rateBps, user.missShare * use.share / (1 + pause), crossings});
                fastestBps = std::max(fastestBps, users.back().missShare > 0 ? user.rateBps : 0);
            }
        }
        const double linkBps = m_links.senders[sender].contentBps;
        if (fastestBps == 0 || std::isinf(linkBps))
        {
            return false;
        }
        m_bitS[sender] = 1 / (m_stored ? FindStoredRateBps : FindFairRateBps)(users, linkBps);
        return m_stored || m_bitS[sender] * fastestBps > 1 + 1e-6;
    }

    double GetBitS(const Leg& leg) const
    {
        double bitS = 0;
        for (uint32_t sender : leg.senders)
        {
            bitS = Join(bitS, m_bitS[sender]);
        }
        return bitS;
    }

    /// Lets the users of a sender feel its new rate.
    void Spread(uint32_t sender)
    {
        for (const Use& use : m_uses[sender])
        {
            for (uint32_t index : use.legs)
            {
                Leg& leg = m_legs[use.cell][index];
                const double beforeS = std::exchange(leg.bitS, GetBitS(leg));
                for (size_t user : m_members[use.cell])
                {
                    const double radioS = 1 / m_users[user].rateBps;
                    m_missBitS[user] +=
                        leg.share * (Join(radioS, leg.bitS) - Join(radioS, beforeS));
                }
            }
        }
    }

    std::vector<double> SumThroughputs()
    {
        std::vector<double> throughputsBps(m_users.size(), 0);
        for (size_t cell = 0; cell < m_legs.size(); ++cell)
        {
            for (Leg& leg : m_legs[cell])
            {
                leg.bitS = GetBitS(leg);
            }
            for (size_t index : m_members[cell])
            {
                const SaturatedUser& user = m_users[index];
                m_missBitS[index] = 0;
                for (const Leg& leg : m_legs[cell])
                {
                    m_missBitS[index] += leg.share * Join(1 / user.rateBps, leg.bitS);
                }
                throughputsBps[index] = user.yield / ((1 - user.missShare) / user.rateBps +
                                                      user.missShare * m_missBitS[index]);
            }
        }
        return throughputsBps;
    }

    const PlannedLinks& m_links;
    const std::vector<SaturatedUser>& m_users;
    bool m_stored;
    std::vector<std::vector<size_t>> m_members; ///< by cell
    std::vector<std::vector<Leg>> m_legs;       ///< by cell
    std::vector<std::vector<Use>> m_uses;       ///< by sender
    std::vector<double> m_bitS;                 ///< by sender
    std::vector<double> m_missBitS;             ///< by user: radio and senders, over all its legs
};

} // namespace

std::vector<double>
ShareLinks(const PlannedLinks& links, const std::vector<SaturatedUser>& users, bool stored)
{
    return LinkSharing(links, users, stored).Solve();
}

} // namespace ns3::fiwi
