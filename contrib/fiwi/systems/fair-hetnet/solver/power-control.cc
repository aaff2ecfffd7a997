// SPDX-License-Identifier: GPL-2.0-only
#include "power-control.h"

#include "quasi-newton.h"

namespace ns3::fiwi::fairhetnet
{
namespace
{

/**
 * The cost with each rate replaced by r + a log(SINR / present SINR), which is concave in the
 * logarithms of the powers and touches the true rate at the present ones. For Shannon's rate it is
 * a lower bound. The variables are the changes in those logarithms, one per slot in use.
 */
class ConvexModel
{
  public:
    explicit ConvexModel(const AccessState& state)
        : m_state(state),
          m_cells(state.GetChannel().cells)
    {
        for (uint32_t n = 0; n < state.GetChannel().subcarriers; ++n)
        {
            AddRow(n);
        }
        m_growths.resize(m_links.size());
        m_disturbances.resize(m_links.size());
    }

    double Evaluate(const std::vector<double>& changes, std::vector<double>& gradient)
    {
        m_rates = m_state.GetRates();
        m_spentW.assign(m_cells, 0);
        for (size_t i = 0; i < m_links.size(); ++i)
        {
            m_growths[i] = std::exp(changes[i]);
            m_spentW[m_links[i].cell] += m_links[i].powerW * m_growths[i];
        }
        for (size_t i = 0; i < m_links.size(); ++i)
        {
            const Link& link = m_links[i];
            double disturbance = 1;
            for (size_t k = link.firstRival; k < link.endRival; ++k)
            {
                disturbance += m_rivals[k].part * (m_growths[m_rivals[k].link] - 1);
            }
            m_disturbances[i] = disturbance;
            m_rates[link.user] += link.slope * (changes[i] - std::log(disturbance));
        }
        return Differentiate(gradient);
    }

    /// At the present powers, what a link's power buys and what it costs both measure curvature.
    std::vector<double> GuessCurvatures()
    {
        std::vector<double> curvatures(m_links.size());
        Evaluate(std::vector<double>(m_links.size()), curvatures);
        for (size_t i = 0; i < m_links.size(); ++i)
        {
            curvatures[i] += 2 * m_worths[m_links[i].user] * m_links[i].slope +
                             1e-9 * m_state.GetCost().GetSensitivity();
        }
        return curvatures;
    }

    /// One per slot of the state. Links that have faded away get none.
    std::vector<double> GetPowers(const std::vector<double>& changes) const
    {
        std::vector<double> powersW(m_cells * m_state.GetChannel().subcarriers);
        for (size_t i = 0; i < m_links.size(); ++i)
        {
            const Link& link = m_links[i];
            if (link.slope > 1e-5 * std::min(1.0, m_state.GetRates()[link.user]))
            {
                powersW[link.subcarrier * m_cells + link.cell] = link.powerW * std::exp(changes[i]);
            }
        }
        return powersW;
    }

  private:
    struct Link
    {
        uint32_t subcarrier;
        uint32_t cell;
        uint32_t user;
        double powerW;
        double slope;
        size_t firstRival;
        size_t endRival;
    };

    /// Another link's part in the noise and interference that a link suffers.
    struct Rival
    {
        size_t link;
        double part;
    };

    void AddRow(uint32_t subcarrier)
    {
        const Slot* row = m_state.GetRow(subcarrier);
        const size_t firstLink = m_links.size();
        for (uint32_t cell = 0; cell < m_cells; ++cell)
        {
            if (row[cell].user != NONE)
            {
                m_links.push_back({subcarrier, cell, row[cell].user, row[cell].powerW, 0, 0, 0});
            }
        }
        std::vector<double> slopes(m_cells);
        for (size_t i = firstLink; i < m_links.size(); ++i)
        {
            Link& link = m_links[i];
            m_state.GetChannel().GetSlopes(subcarrier, row, link.cell, slopes.data());
            link.slope = slopes[link.cell];
            link.firstRival = m_rivals.size();
            for (size_t rival = firstLink; rival < m_links.size(); ++rival)
            {
                if (const double harm = -slopes[m_links[rival].cell]; harm > 0)
                {
                    m_rivals.push_back({rival, harm / link.slope});
                }
            }
            link.endRival = m_rivals.size();
        }
    }

    double Differentiate(std::vector<double>& gradient)
    {
        double cost = 0;
        m_worths.resize(m_rates.size());
        for (uint32_t user = 0; user < m_rates.size(); ++user)
        {
            cost += m_state.GetCost().GetUserCost(user, m_rates[user]);
            m_worths[user] = m_state.GetCost().GetWorth(user, m_rates[user]);
        }
        std::vector<double> pricePerW(m_cells);
        for (uint32_t cell = 0; cell < m_cells; ++cell)
        {
            const double excess = m_state.GetExcess(cell, m_spentW[cell]);
            cost += m_state.GetBudgetLimit(cell).GetCost(excess);
            pricePerW[cell] =
                m_state.GetBudgetLimit(cell).GetSlope(excess) / m_state.GetChannel().budgetW[cell];
        }
        std::fill(gradient.begin(), gradient.end(), 0);
        for (size_t i = 0; i < m_links.size(); ++i)
        {
            const Link& link = m_links[i];
            const double gain = m_worths[link.user] * link.slope;
            gradient[i] += pricePerW[link.cell] * link.powerW * m_growths[i] - gain;
            const double harm = gain / m_disturbances[i];
            for (size_t k = link.firstRival; k < link.endRival; ++k)
            {
                gradient[m_rivals[k].link] += harm * m_rivals[k].part * m_growths[m_rivals[k].link];
            }
        }
        return cost;
    }

    const AccessState& m_state;
    size_t m_cells;
    std::vector<Link> m_links;
    std::vector<Rival> m_rivals;
    std::vector<double> m_growths;
    std::vector<double> m_disturbances;
    std::vector<double> m_rates;
    std::vector<double> m_worths;
    std::vector<double> m_spentW;
};

void
Approximate(AccessState& state, const Strictness& strictness)
{
    state.Reprice(strictness);
    ConvexModel model(state);
    const auto cost = [&model](const std::vector<double>& changes, std::vector<double>& gradient) {
        return model.Evaluate(changes, gradient);
    };
    state.SetPowers(model.GetPowers(Minimise(cost, model.GuessCurvatures(), 20)));
}

} // namespace

void
TunePowers(AccessState& state, int approximations)
{
    Strictness strictness{0.02, 1, 0.2, 1};
    for (int done = 0; done < approximations + 15; ++done)
    {
        Approximate(state, strictness);
        strictness.gap = std::max(strictness.gap * std::pow(0.1, 1.0 / approximations), 0.002);
        if (done + 1 < approximations)
        {
            continue;
        }
        AccessState trimmed = state;
        trimmed.EnforceBudgets();
        if (trimmed.GetCost().MeetsLeastRates(trimmed.GetRates()))
        {
            break;
        }
        strictness.rateHardness *= 1.5;
        strictness.powerHardness *= 1.5;
    }
    state.EnforceBudgets();
}

} // namespace ns3::fiwi::fairhetnet
