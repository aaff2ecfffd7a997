// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "access-state.h"

namespace ns3::fiwi::fairhetnet
{

/**
 * Moves a user to another cell. That pays only if its old slots are put to use and it gets new ones
 * with the interferers muted, so all of this is tried as one step.
 */
class Reseating
{
  public:
    explicit Reseating(const AccessState& state);

    /// Makes the move unless it adds more than the allowance to the cost.
    void Try(AccessState& state, uint32_t user, uint32_t cell, double allowance);
    /// What a unit of rate from each cell would cost the others if the user took a few slots there.
    std::vector<double> FindRatePrices(const AccessState& state, uint32_t user);
    /// The number of changes priced since the last call.
    uint64_t TakeWork();

  private:
    enum class Muting
    {
        NOBODY,
        LOUDEST,
        EVERYBODY,
    };

    /// A way to give the user a slot.
    struct Offer
    {
        uint32_t subcarrier;
        Muting muting;
        double rate{0};
        double loss{0}; ///< to the other users

        /// Puts the lowest loss per rate on top of a heap.
        bool operator<(const Offer& other) const
        {
            return loss / rate > other.loss / other.rate;
        }
    };

    void Release(const AccessState& state, uint32_t user);
    /// Drafts and prices an offer; false if it brings no rate or repeats a milder one.
    bool Evaluate(Offer& offer, uint32_t user, uint32_t cell);
    void CollectOffers(uint32_t user, uint32_t cell);
    void Acquire(uint32_t user, uint32_t cell);

    AccessState m_trial;
    std::vector<Offer> m_offers;
    uint64_t m_work{0};
};

} // namespace ns3::fiwi::fairhetnet
