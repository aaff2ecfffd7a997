// SPDX-License-Identifier: GPL-2.0-only
#include "../../model/control/declare-optimizer.h"
#include "../../model/control/fiwi-optimizer.h"
#include "../../model/support/attributes.h"
#include "network.h"
#include "solver/placement.h"

#include "ns3/boolean.h"
#include "ns3/double.h"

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

/// `ftacps`: the paper's placement, which is optimal in the caching phase.
class FtacpsOptimizer : public TwoPhaseOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareOptimizer<FtacpsOptimizer, TwoPhaseOptimizer>("fairhetnet::FtacpsOptimizer");
        return tid;
    }

  private:
    Placement Place(const Problem& caching,
                    const SearchOptions& /*options*/,
                    const RandomSource& /*random*/) override
    {
        return PlaceForCachingPhase(caching);
    }
};

NS_OBJECT_ENSURE_REGISTERED(FtacpsOptimizer);

/// `delivery-aware`: our placement, for the latency of sampled delivery periods.
class DeliveryAwareOptimizer : public TwoPhaseOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareOptimizer<DeliveryAwareOptimizer, TwoPhaseOptimizer>(
            "fairhetnet::DeliveryAwareOptimizer");
        return tid;
    }

  private:
    Placement Place(const Problem& caching,
                    const SearchOptions& options,
                    const RandomSource& random) override
    {
        return PlaceForDelivery(caching, options, random);
    }
};

NS_OBJECT_ENSURE_REGISTERED(DeliveryAwareOptimizer);

/// `cmp`: the most popular files.
class CmpOptimizer : public TwoPhaseOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareOptimizer<CmpOptimizer, TwoPhaseOptimizer>("fairhetnet::CmpOptimizer");
        return tid;
    }

  private:
    Placement Place(const Problem& caching,
                    const SearchOptions& /*options*/,
                    const RandomSource& /*random*/) override
    {
        return PlaceMostPopular(caching);
    }
};

NS_OBJECT_ENSURE_REGISTERED(CmpOptimizer);

/// `urc`: files drawn uniformly.
class UrcOptimizer : public TwoPhaseOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareOptimizer<UrcOptimizer, TwoPhaseOptimizer>("fairhetnet::UrcOptimizer");
        return tid;
    }

  private:
    Placement Place(const Problem& caching,
                    const SearchOptions& /*options*/,
                    const RandomSource& random) override
    {
        return PlaceAtRandom(caching, 0, random);
    }
};

NS_OBJECT_ENSURE_REGISTERED(UrcOptimizer);

/// `prc`: files drawn in proportion to the root of their popularity.
class PrcOptimizer : public TwoPhaseOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareOptimizer<PrcOptimizer, TwoPhaseOptimizer>("fairhetnet::PrcOptimizer");
        return tid;
    }

  private:
    Placement Place(const Problem& caching,
                    const SearchOptions& /*options*/,
                    const RandomSource& random) override
    {
        return PlaceAtRandom(caching, 0.5, random);
    }
};

NS_OBJECT_ENSURE_REGISTERED(PrcOptimizer);

/// `nc`: no caching.
class NcOptimizer : public TwoPhaseOptimizer
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareOptimizer<NcOptimizer, TwoPhaseOptimizer>("fairhetnet::NcOptimizer");
        return tid;
    }

  private:
    Placement Place(const Problem& caching,
                    const SearchOptions& /*options*/,
                    const RandomSource& /*random*/) override
    {
        return Placement(caching.cells.size());
    }
};

NS_OBJECT_ENSURE_REGISTERED(NcOptimizer);

} // namespace ns3::fiwi::fairhetnet
