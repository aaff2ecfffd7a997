// SPDX-License-Identifier: GPL-2.0-only
#include "metrics.h"

#include "../../experiment/results/metric-catalog.h"
#include "../../model/analysis/exactness.h"
#include "../../model/problem/message.h"
#include "network.h"

#include "ns3/fiwi-network.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi::cachebuffer
{

namespace
{

const MetricDeclaration PLANNED_PICO_METRICS(
    MetricGroup::PLANNED,
    {
        {"user_delay_s",
         "Delay per user",
         Unit::SECONDS,
         "The cells' delays in Eq. 8 of Yang et al., weighted by their mean numbers of users"},
        {"relay_delay_s",
         "Fronthaul + buffer delay",
         Unit::SECONDS,
         "The part of Eq. 8 that a plan can change: Eq. 20a"},
        {"pico_hit_ratio",
         "Hit ratio of the picos",
         Unit::RATIO,
         "Popularity times cached fraction, summed over files; the mean over picos"},
    });

const MetricDeclaration ANALYTIC_PICO_METRICS(
    MetricGroup::ANALYTIC,
    {
        {"published_file_delay_s",
         "File delay, paper",
         Unit::SECONDS,
         "Eqs. 6 and 7 of Yang et al. for the users drawn: the mean of lone stored downloads"},
        {"published_pico_delay_s",
         "Pico file delay, paper",
         Unit::SECONDS,
         "The same for the picos' users alone"},
    });

const MetricDeclaration MEASURED_PICO_METRICS(
    MetricGroup::MEASURED,
    {
        {"pico_file_delay_mean_s",
         "Pico file delay, mean",
         Unit::SECONDS,
         "Mean file delay of the picos' users"},
        {"pico_delay_over_published",
         "Pico delay over Eq. 6",
         Unit::NONE,
         "That mean over the mean of Eq. 6 for the same downloads"},
    },
    MetricTrait::OF_FINISHED_REQUESTS);

const MetricDeclaration FORMULA_ERROR_METRICS(
    MetricGroup::MEASURED,
    {
        {"published_delay_error_max",
         "Most off Eqs. 6 and 7",
         Unit::RATIO,
         "The largest relative distance of any download's delay from its formula"},
    });

double
GetMeanOf(const std::vector<double>& values)
{
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// By bytes, where all users ask equally often however much their rates differ.
double
GetHitRatioOfEqualUsers(const Snapshot& snapshot, const Plan& plan)
{
    const PlannedLinks links(snapshot, plan);
    std::vector<double> hitRatios;
    for (const PlannedUser& user : links.users)
    {
        hitRatios.push_back(1 - links.cells[user.cell].missShare);
    }
    return GetMeanOf(hitRatios);
}

void
AddPicoMetrics(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result)
{
    const Problem problem = ToProblem(snapshot);
    const std::vector<PicoChoice> choices = ToChoices(snapshot, plan);
    const std::vector<double> users = GetPlannedUsers(snapshot);
    const std::vector<double>& popularity = problem.catalog.GetPopularity();
    ResultTable& table = result.tables["picos"];
    table.columns = {"cell",
                     "access_cost",
                     "fronthaul_cost",
                     "fronthaul_hz",
                     "cached_bytes",
                     "buffer_bytes",
                     "hit_ratio",
                     "access_delay_s",
                     "fronthaul_delay_s",
                     "buffer_delay_s"};
    double userSumS = users.back() * GetAccessDelayS(problem, problem.macroAccessCost);
    double relayS = 0;
    double cachedBits = 0;
    double storageBits = 0;
    std::vector<double> hitRatios;
    for (uint32_t index = 0; index < choices.size(); ++index)
    {
        const Pico& pico = problem.picos[index];
        const PicoChoice& choice = choices[index];
        const StageDelays delays = GetDelays(problem, pico, choice);
        const double storedBits = GetLoad(problem.catalog, choice.fraction).storedBits;
        hitRatios.push_back(
            std::inner_product(popularity.begin(), popularity.end(), choice.fraction.begin(), 0.0));
        table.rows.push_back({1.0 * index,
                              pico.accessCost,
                              pico.fronthaulCost,
                              choice.fronthaulHz,
                              storedBits / 8,
                              std::max(0.0, pico.storageBits - storedBits) / 8,
                              hitRatios.back(),
                              delays.accessS,
                              delays.fronthaulS,
                              delays.bufferS});
        userSumS += users[index] * delays.GetTotalS();
        relayS += delays.fronthaulS + delays.bufferS;
        cachedBits += storedBits;
        storageBits += pico.storageBits;
    }
    if (const double allUsers = std::accumulate(users.begin(), users.end(), 0.0); allUsers > 0)
    {
        result.metrics["user_delay_s"] = userSumS / allUsers;
    }
    if (snapshot.traffic.pattern != Traffic::Pattern::SATURATED && !snapshot.users.empty())
    {
        result.metrics["planned_hit_ratio"] = GetHitRatioOfEqualUsers(snapshot, plan);
    }
    result.metrics["relay_delay_s"] = relayS;
    result.metrics["pico_hit_ratio"] = GetMeanOf(hitRatios);
    // The macro's storage only stands for the origin's, so it does not count.
    result.metrics["cache_utilization"] = storageBits > 0 ? cachedBits / storageBits : 0;
}

void
AddPublishedDelays(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result)
{
    const PublishedDelays published(snapshot, plan);
    std::vector<double> allS;
    std::vector<double> picoS;
    for (uint32_t user = 0; user < snapshot.users.size(); ++user)
    {
        allS.push_back(published.GetMeanS(user));
        if (snapshot.users[user].cell + 1 < snapshot.cells.size())
        {
            picoS.push_back(allS.back());
        }
    }
    const bool exact = IsExact(snapshot,
                               PlannedLinks(snapshot, plan),
                               {Assumption::LONE_DOWNLOADS,
                                Assumption::NO_OVERHEADS,
                                Assumption::STORE_AND_FORWARD,
                                Assumption::STEADY_RATES,
                                Assumption::PLANNED_CACHES});
    const auto add = [&](const char* key, const std::vector<double>& delaysS) {
        if (!delaysS.empty())
        {
            result.metrics[key] = GetMeanOf(delaysS);
            result.natures[key] = NatureName(exact);
        }
    };
    add("published_file_delay_s", allS);
    add("published_pico_delay_s", picoS);
}

void
AddModelNotes(const Snapshot& snapshot, OptimizerResult& result)
{
    if (snapshot.cells.front().bufferTurnoverS == 0)
    {
        result.notes.push_back(Message(
            "Without a turnover a buffer takes none of the storage. Packets wait in one of ",
            snapshot.cells.front().bufferBits / 8e6,
            " MB beside it."));
    }
    if (!snapshot.cells.back().forecast)
    {
        return;
    }
    result.notes.emplace_back(
        "The objective sums the cells' delays for the users expected, and the macro's is a "
        "constant. Analytic and measured delays are means over the users drawn.");
    const auto members = snapshot.GetUsersByCell();
    if (std::any_of(members.begin(), members.end(), [](const auto& users) {
            return users.empty();
        }))
    {
        result.notes.emplace_back(
            "A cell without users is silent, though the objective counts its interference.");
    }
}

/// Sums over downloads.
struct DelayPair
{
    double count{0};
    double measuredS{0};
    double publishedS{0};

    void Add(const DelayPair& more)
    {
        count += more.count;
        measuredS += more.measuredS;
        publishedS += more.publishedS;
    }
};

class PaperComparison
{
  public:
    PaperComparison(const Controller& controller, double warmupS)
        : m_published(controller.GetSnapshot(), controller.GetPlan()),
          m_macro(controller.GetSnapshot().cells.size() - 1),
          m_warmupS(warmupS)
    {
    }

    static void OnCompleted(std::shared_ptr<PaperComparison> self, const RequestRecord& request)
    {
        if (request.requestedS + request.delayS < self->m_warmupS)
        {
            return;
        }
        const double publishedS =
            self->m_published.GetS(request.user, request.file, 8.0 * request.bytes);
        self->m_byCellAndFile[{request.cell, request.file}].Add({1, request.delayS, publishedS});
        self->m_worstError =
            std::max(self->m_worstError, std::abs(request.delayS / publishedS - 1));
    }

    void Report(bool changing, OptimizerResult& result) const
    {
        if (m_byCellAndFile.empty())
        {
            return;
        }
        ResultTable table;
        table.columns = {"cell", "file", "downloads", "published_delay_s", "measured_delay_s"};
        DelayPair picos;
        for (const auto& [key, sums] : m_byCellAndFile)
        {
            table.rows.push_back({1.0 * key.first,
                                  1.0 * key.second,
                                  sums.count,
                                  sums.publishedS / sums.count,
                                  sums.measuredS / sums.count});
            picos.Add(key.first == m_macro ? DelayPair() : sums);
        }
        if (picos.count > 0)
        {
            result.metrics["pico_file_delay_mean_s"] = picos.measuredS / picos.count;
        }
        if (changing)
        {
            return;
        }
        result.tables["published-delays"] = std::move(table);
        result.metrics["published_delay_error_max"] = m_worstError;
        if (picos.count > 0)
        {
            result.metrics["pico_delay_over_published"] = picos.measuredS / picos.publishedS;
        }
    }

  private:
    PublishedDelays m_published;
    uint32_t m_macro;
    double m_warmupS;
    std::map<std::pair<uint32_t, uint32_t>, DelayPair> m_byCellAndFile;
    double m_worstError{0};
};

} // namespace

void
AddPaperMetrics(const Snapshot& snapshot, const Plan& plan, OptimizerResult& result)
{
    AddPicoMetrics(snapshot, plan, result);
    AddPublishedDelays(snapshot, plan, result);
    AddModelNotes(snapshot, result);
}

System::Measurement
CompareWithPaper(const Network& network, double warmupS, bool changing)
{
    const auto comparison = std::make_shared<PaperComparison>(*network.GetController(), warmupS);
    for (const User& user : network.GetUsers())
    {
        user.client->TraceConnectWithoutContext(
            "Completed",
            MakeBoundCallback(&PaperComparison::OnCompleted, comparison));
    }
    return
        [comparison, changing](OptimizerResult& result) { comparison->Report(changing, result); };
}

} // namespace ns3::fiwi::cachebuffer
