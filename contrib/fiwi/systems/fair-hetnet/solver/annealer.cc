// SPDX-License-Identifier: GPL-2.0-only
#include "annealer.h"

namespace ns3::fiwi::fairhetnet
{
namespace
{

/// Temperatures are in parts of the mean worth of a slot.
constexpr double HOTTEST = 0.1;
constexpr double COLDEST = 0.005;
constexpr double WIDEST_GAP = 0.1;
constexpr double NARROWEST_GAP = 0.02;
/// Users stay put at first, so that a new association gets its chance, and at the end.
constexpr double FIRST_RESEATING = 0.1;
constexpr double LAST_RESEATING = 0.8;
constexpr double MOST_LENIENCY = 0.15;
/// The chances that a change swaps two whole rows, and that it swaps two slots of a cell.
constexpr double ROW_SWAP_CHANCE = 0.05;
constexpr double SLOT_SWAP_CHANCE = 0.15;

double
Glide(double first, double last, double progress)
{
    return first * std::pow(last / first, progress);
}

} // namespace

Annealer::Annealer(const AccessState& state, uint64_t seed)
    : m_generator(seed),
      m_reseating(state)
{
    for (uint32_t user = 0; user < state.GetChannel().users; ++user)
    {
        for (uint32_t cell = 0; cell < state.GetChannel().cells; ++cell)
        {
            // std::shuffle differs between standard libraries, and results must not.
            m_moves.emplace_back(user, cell);
            const uint32_t partner = DrawIndex(m_moves.size());
            std::swap(m_moves.back(), m_moves[partner]);
        }
    }
}

double
Annealer::DrawUniform()
{
    return static_cast<double>(static_cast<int64_t>(m_generator() >> 11)) * 0x1p-53;
}

uint32_t
Annealer::DrawIndex(size_t count)
{
    return ((m_generator() >> 32) * count) >> 32;
}

/// From 1/256 to 4 times an even share.
double
Annealer::DrawPowerW(const AccessState& state, uint32_t cell)
{
    const double root = 0.25 + 1.164 * DrawUniform();
    return state.GetChannel().GetEvenPowerW(cell) * root * root * root * root;
}

bool
Annealer::ProposeInRow(AccessState& state, uint32_t subcarrier, uint32_t cell)
{
    const std::vector<uint32_t>& members = state.GetMembers(cell);
    const uint32_t user = members[DrawIndex(members.size())];
    Slot* row = state.Draft(subcarrier);
    Slot& slot = row[cell];
    const double kind = DrawUniform();
    if (kind < 0.15)
    {
        // Another cell's turn: neither this cell's start nor that one's silence would pay alone.
        row[DrawIndex(state.GetChannel().cells)] = {};
    }
    if (slot.user == NONE)
    {
        slot = {user, DrawPowerW(state, cell), 0};
        return slot.powerW > 0;
    }
    if (kind < 0.5)
    {
        const bool changed = slot.user != user || kind < 0.15;
        slot.user = user;
        return changed;
    }
    if (kind < 0.55)
    {
        slot = {};
        return true;
    }
    const double step = DrawUniform();
    const double factor = 1 + 4 * step * step;
    slot.powerW *= DrawIndex(2) == 0 ? factor : 1 / factor;
    slot.user = kind < 0.7 ? user : slot.user;
    return slot.powerW > 1e-12 * state.GetChannel().GetEvenPowerW(cell);
}

bool
Annealer::Propose(AccessState& state)
{
    const AccessChannel& channel = state.GetChannel();
    const uint32_t subcarrier = DrawIndex(channel.subcarriers);
    const uint32_t cell = DrawIndex(channel.cells);
    const double kind = DrawUniform();
    if (state.GetMembers(cell).empty())
    {
        return false;
    }
    if (kind > ROW_SWAP_CHANCE + SLOT_SWAP_CHANCE)
    {
        return ProposeInRow(state, subcarrier, cell);
    }
    const uint32_t partner = DrawIndex(channel.subcarriers);
    Slot* first = state.Draft(subcarrier);
    Slot* second = state.DraftAlso(partner);
    if (kind < ROW_SWAP_CHANCE)
    {
        std::swap_ranges(first, first + channel.cells, second);
        return partner != subcarrier;
    }
    std::swap(first[cell].user, second[cell].user);
    if (first[cell].user == NONE || second[cell].user == NONE || DrawIndex(2) == 0)
    {
        std::swap(first[cell].powerW, second[cell].powerW);
    }
    return first[cell].user != second[cell].user;
}

void
Annealer::ChangeSlots(AccessState& state, double temperature, uint64_t work)
{
    for (uint64_t step = 0; step < work; ++step)
    {
        if (!Propose(state))
        {
            continue;
        }
        const double added = state.Price();
        if (added < 0 ||
            (added < 10 * temperature && DrawUniform() < std::exp(-added / temperature)))
        {
            state.Commit();
        }
    }
}

/// A user's new slots are less well tuned than its old ones, for which the leniency makes up.
uint64_t
Annealer::MoveUser(AccessState& state, double temperature, double leniency, bool movesUsers)
{
    const auto [user, offered] = m_moves[m_nextMove++ % m_moves.size()];
    const uint32_t own = state.GetCost().GetServingCells()[user];
    const uint32_t cell = movesUsers ? offered : own;
    double scale = temperature;
    if (cell != own)
    {
        const double rate = state.GetRates()[user];
        const double worth = rate * state.GetCost().GetWorth(user, rate);
        scale += leniency * std::min(worth, state.GetCost().GetSensitivity());
    }
    m_reseating.Try(state, user, cell, -scale * std::log(1 - DrawUniform()));
    return m_reseating.TakeWork();
}

void
Annealer::Kick(AccessState& state)
{
    const AccessChannel& channel = state.GetChannel();
    const uint32_t first = DrawIndex(channel.users);
    const uint32_t source = state.GetCost().GetServingCells()[first];
    const uint32_t target = (source + 1 + DrawIndex(channel.cells - 1)) % channel.cells;
    std::vector<uint32_t> users = state.GetMembers(source);
    if (DrawUniform() > 0.4)
    {
        users = {first};
        for (uint32_t more = DrawIndex(1 + channel.users / 3); more > 0; --more)
        {
            users.push_back(DrawIndex(channel.users));
        }
    }
    for (uint32_t user : users)
    {
        m_reseating.Try(state, user, target, HUGE_VAL);
    }
}

void
Annealer::Cool(AccessState& state, double from, double to, double work, bool movesUsers)
{
    const AccessChannel& channel = state.GetChannel();
    const uint64_t sweep = 200 + 2UL * channel.cells * channel.subcarriers;
    for (double progress = from; progress < to;)
    {
        Strictness strictness;
        strictness.gap = Glide(WIDEST_GAP, NARROWEST_GAP, progress);
        strictness.powerHardness = std::min(channel.subcarriers / 128.0, 1.0);
        state.Reprice(strictness);
        const double temperature = Glide(HOTTEST, COLDEST, progress) *
                                   state.GetCost().GetSensitivity() / (1 + state.CountUsedSlots());
        ChangeSlots(state, temperature, sweep);
        uint64_t done = sweep;
        const double leniency = MOST_LENIENCY * std::pow(1 - progress / LAST_RESEATING, 2);
        while (progress > FIRST_RESEATING && progress < LAST_RESEATING && done < 2 * sweep)
        {
            done += MoveUser(state, temperature, leniency, movesUsers);
        }
        progress += static_cast<double>(done) / work;
    }
}

} // namespace ns3::fiwi::fairhetnet
