// SPDX-License-Identifier: GPL-2.0-only
#include "reseating.h"

#include <utility>

namespace ns3::fiwi::fairhetnet
{

Reseating::Reseating(const AccessState& state)
    : m_trial(state)
{
}

void
Reseating::Try(AccessState& state, uint32_t user, uint32_t cell, double allowance)
{
    const double limit = state.GetTotalCost() + allowance;
    Release(state, user);
    m_trial.Aim(cell);
    if (m_trial.GetTotalCost() >= limit)
    {
        return;
    }
    Acquire(user, cell);
    m_trial.Attach();
    if (m_trial.GetTotalCost() < limit)
    {
        std::swap(state, m_trial);
    }
}

std::vector<double>
Reseating::FindRatePrices(const AccessState& state, uint32_t user)
{
    const AccessChannel& channel = state.GetChannel();
    const size_t usualSlots = 1 + state.CountUsedSlots() / channel.users;
    Release(state, user);
    std::vector<double> prices;
    for (uint32_t cell = 0; cell < channel.cells; ++cell)
    {
        m_trial.Aim(cell);
        CollectOffers(user, cell);
        std::sort(m_offers.rbegin(), m_offers.rend());
        double loss = 0;
        double rate = 0;
        for (size_t k = 0; k < std::min(usualSlots, m_offers.size()); ++k)
        {
            loss += std::max(m_offers[k].loss, 0.0);
            rate += m_offers[k].rate;
        }
        prices.push_back(rate > 0 ? loss / rate : std::numeric_limits<double>::infinity());
    }
    return prices;
}

uint64_t
Reseating::TakeWork()
{
    return std::exchange(m_work, 0);
}

/// Starts a trial in which each of the user's slots goes to whoever gains most, or falls silent.
void
Reseating::Release(const AccessState& state, uint32_t user)
{
    const AccessChannel& channel = state.GetChannel();
    m_trial = state;
    m_work += (channel.subcarriers + channel.users) / 8 + 4;
    m_trial.Detach(user);
    const uint32_t cell = m_trial.GetCost().GetServingCells()[user];
    for (uint32_t n = 0; n < channel.subcarriers; ++n)
    {
        const Slot held = m_trial.GetRow(n)[cell];
        if (held.user != user)
        {
            continue;
        }
        Slot& slot = m_trial.Draft(n)[cell];
        Slot best = slot = Slot{};
        double least = m_trial.Price();
        for (uint32_t heir : m_trial.GetMembers(cell))
        {
            slot = {heir, held.powerW, 0};
            const double added = m_trial.Price();
            best = added < least ? slot : best;
            least = std::min(least, added);
        }
        m_trial.Draft(n)[cell] = best;
        m_trial.Price();
        m_trial.Commit();
        m_work += 2 + m_trial.GetMembers(cell).size() / 2;
    }
}

bool
Reseating::Evaluate(Offer& offer, uint32_t user, uint32_t cell)
{
    const AccessChannel& channel = m_trial.GetChannel();
    const double* gains = channel.GetGains(offer.subcarrier, user);
    Slot* row = m_trial.Draft(offer.subcarrier);
    const double powerW = std::max(row[cell].powerW, channel.GetEvenPowerW(cell));
    row[cell] = {};
    uint32_t loudest = cell;
    uint32_t heard = 0;
    for (uint32_t other = 0; other < channel.cells; ++other)
    {
        const double snr = row[other].powerW * gains[other];
        heard += snr > 1 ? 1 : 0;
        loudest = snr > row[loudest].powerW * gains[loudest] ? other : loudest;
    }
    if (heard < static_cast<uint32_t>(offer.muting) || powerW * gains[cell] <= 0)
    {
        return false;
    }
    for (uint32_t other = 0; other < channel.cells; ++other)
    {
        if (offer.muting == Muting::EVERYBODY ? row[other].powerW * gains[other] > 1
                                              : offer.muting == Muting::LOUDEST && other == loudest)
        {
            row[other] = {};
        }
    }
    row[cell] = {user, powerW, 0};
    offer.loss = m_trial.Price();
    offer.rate = row[cell].rate;
    ++m_work;
    return offer.rate > 0;
}

void
Reseating::CollectOffers(uint32_t user, uint32_t cell)
{
    m_offers.clear();
    for (uint32_t n = 0; n < m_trial.GetChannel().subcarriers; ++n)
    {
        for (Muting muting : {Muting::NOBODY, Muting::LOUDEST, Muting::EVERYBODY})
        {
            if (Offer offer{n, muting}; Evaluate(offer, user, cell))
            {
                m_offers.push_back(offer);
            }
        }
    }
}

/// Takes the cheapest offers for as long as they pay. Losses grow meanwhile, so each is rechecked.
void
Reseating::Acquire(uint32_t user, uint32_t cell)
{
    CollectOffers(user, cell);
    std::make_heap(m_offers.begin(), m_offers.end());
    const LatencyCost& cost = m_trial.GetCost();
    for (int refusals = 0; refusals < 3 && !m_offers.empty();)
    {
        std::pop_heap(m_offers.begin(), m_offers.end());
        Offer offer = m_offers.back();
        m_offers.pop_back();
        const double expectedLoss = offer.loss;
        if (m_trial.GetRow(offer.subcarrier)[cell].user == user || !Evaluate(offer, user, cell))
        {
            continue;
        }
        const double rate = m_trial.GetRates()[user];
        if (offer.loss > expectedLoss + 0.05 * std::abs(expectedLoss))
        {
            m_offers.push_back(offer);
            std::push_heap(m_offers.begin(), m_offers.end());
        }
        else if (offer.loss + cost.GetUserCost(user, rate + offer.rate) <
                 cost.GetUserCost(user, rate))
        {
            m_trial.Commit();
        }
        else
        {
            ++refusals;
        }
    }
}

} // namespace ns3::fiwi::fairhetnet
