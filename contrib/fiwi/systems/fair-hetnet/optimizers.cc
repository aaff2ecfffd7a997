// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/support/attributes.h"
#include "../../model/support/declare-type.h"
#include "network.h"
#include "solver/placement.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/fiwi-optimizer.h"

namespace ns3::fiwi::fairhetnet
{

/// Places the files at its first plan, from mean gains, and then plans each period's delivery.
class TwoPhaseOptimizer : public Optimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            TypeId("ns3::fiwi::fairhetnet::TwoPhaseOptimizer")
                .SetParent<Optimizer>()
                .SetGroupName("Fiwi")
                .AddAttribute(
                    "Fairness",
                    "Minimise the weighted sum of the latencies, or the largest.",
                    StringValue("proportional"),
                    MakeChoiceAccessor(&TwoPhaseOptimizer::m_fairness, GetFairnessWords()),
                    MakeChoiceChecker(GetFairnessWords()))
                .AddAttribute("FixedAssociation",
                              "Leave each user with the cell that it has.",
                              BooleanValue(false),
                              MakeBooleanAccessor(&TwoPhaseOptimizer::m_fixedAssociation),
                              MakeBooleanChecker())
                .AddAttribute("KeepCaches",
                              "Skip the caching phase and deliver from what the caches hold.",
                              BooleanValue(false),
                              MakeBooleanAccessor(&TwoPhaseOptimizer::m_keepCaches),
                              MakeBooleanChecker())
                .AddAttribute("Effort",
                              "Scales the search's work, and so its time.",
                              DoubleValue(1),
                              MakeDoubleAccessor(&TwoPhaseOptimizer::m_effort),
                              MakeDoubleChecker<double>(LEAST_EFFORT, MOST_EFFORT));
        return tid;
    }

    std::string GetKind() const override
    {
        return KIND;
    }

    std::string WhyUnfit(const Snapshot& snapshot) const override
    {
        return fairhetnet::WhyUnfit(snapshot);
    }

    bool NeedsRequests() const override
    {
        return true;
    }

  private:
    virtual Placement Place(const Problem& caching,
                            const SearchOptions& options,
                            const RandomSource& random) = 0;

    Plan DoOptimize(const Snapshot& snapshot) override
    {
        const RandomSource random = [this] { return DrawUniform(); };
        const SearchOptions options{m_effort,
                                    m_fixedAssociation ? GetServingCells(snapshot)
                                                       : std::vector<uint32_t>()};
        if (m_placement.empty())
        {
            for (const CellState& cell : snapshot.cells)
            {
                m_placement.push_back(GetFiles(cell.cached));
            }
            if (!m_keepCaches)
            {
                m_placement =
                    Place(ToProblem(snapshot, m_fairness, Phase::CACHING), options, random);
            }
        }
        return PlanFor(ToProblem(snapshot, m_fairness, FindPhase(snapshot)),
                       m_placement,
                       options,
                       random);
    }

    Fairness m_fairness{Fairness::PROPORTIONAL};
    bool m_fixedAssociation{false};
    bool m_keepCaches{false};
    double m_effort{1};
    Placement m_placement;
};

NS_OBJECT_ENSURE_REGISTERED(TwoPhaseOptimizer);

enum class Placing
{
    CACHING_PHASE, ///< the paper's placement, which is optimal in that phase
    DELIVERY,      ///< ours, for the latency of sampled delivery periods
    MOST_POPULAR,
    UNIFORM,
    ROOT_OF_POPULARITY,
    NOTHING,
};

template <Placing PLACING>
class PlacedBy : public TwoPhaseOptimizer
{
    Placement Place(const Problem& caching,
                    const SearchOptions& options,
                    const RandomSource& random) override
    {
        switch (PLACING)
        {
        case Placing::CACHING_PHASE:
            return PlaceForCachingPhase(caching);
        case Placing::DELIVERY:
            return PlaceForDelivery(caching, options, random);
        case Placing::MOST_POPULAR:
            return PlaceMostPopular(caching);
        case Placing::UNIFORM:
            return PlaceAtRandom(caching, 0, random);
        case Placing::ROOT_OF_POPULARITY:
            return PlaceAtRandom(caching, 0.5, random);
        case Placing::NOTHING:
            break;
        }
        return Placement(caching.cells.size());
    }
};

template <Placing PLACING>
TypeId
DeclarePlacing(const std::string& name)
{
    return DeclareType<PlacedBy<PLACING>, TwoPhaseOptimizer>("fairhetnet::" + name);
}

const TypeId FTACPS = DeclarePlacing<Placing::CACHING_PHASE>("FtacpsOptimizer");
const TypeId DELIVERY_AWARE = DeclarePlacing<Placing::DELIVERY>("DeliveryAwareOptimizer");
const TypeId CMP = DeclarePlacing<Placing::MOST_POPULAR>("CmpOptimizer");
const TypeId URC = DeclarePlacing<Placing::UNIFORM>("UrcOptimizer");
const TypeId PRC = DeclarePlacing<Placing::ROOT_OF_POPULARITY>("PrcOptimizer");
const TypeId NC = DeclarePlacing<Placing::NOTHING>("NcOptimizer");

} // namespace ns3::fiwi::fairhetnet
