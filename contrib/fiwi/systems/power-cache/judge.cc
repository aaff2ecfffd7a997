// SPDX-License-Identifier: GPL-2.0-only
#include "judge.h"

#include "../../model/analysis/spectral-efficiency.h"
#include "../../model/problem/message.h"
#include "problem.h"

#include <algorithm>
#include <iomanip>

namespace ns3::fiwi::powercache
{

namespace
{

/// Goes through a plan cell by cell.
class Hearing
{
  public:
    explicit Hearing(const Snapshot& snapshot)
        : m_snapshot(snapshot),
          m_scales(snapshot.catalog),
          m_lastHolder(snapshot.catalog.GetCount(), UINT32_MAX),
          m_heldShare(snapshot.users.size(), 0.0),
          m_loadsBps(snapshot.feeders.size(), 0.0)
    {
    }

    void HearCell(uint32_t index, const CellPlan& plan)
    {
        const CellState& cell = m_snapshot.cells[index];
        const Holding holding = HearCache(index, plan.cached);
        double rateBps = 0;
        double radiatedW = 0;
        double subchannels = 0;
        for (const RadioGrant& grant : plan.access)
        {
            if (grant.powerW != 0 && IsSound(index, grant))
            {
                const PathState& path = m_snapshot.users[grant.receiver].GetPath(index);
                rateBps += grant.share * m_snapshot.access.subcarrierHz *
                           InstantEfficiency(grant.powerW * path.GetSnrPerW(0));
                radiatedW += grant.share * grant.powerW;
                subchannels += grant.share;
                m_heldShare[grant.receiver] += grant.share;
            }
        }
        const double spentW = cell.amplifierFactor * radiatedW + cell.cacheWPerBit * holding.bits;
        Limit("too many subchannels: cell", index, subchannels, m_snapshot.access.subcarriers, "");
        Limit("storage exceeded: cell", index, holding.bits, cell.storageBits, " bits");
        Limit("power budget exceeded: cell", index, spentW, cell.powerW, " W");
        if (!cell.working && rateBps > 0)
        {
            Break("cell ", index, " has failed but transmits");
        }
        m_verdict.objective += rateBps;
        m_loadsBps[cell.feeder.value_or(0)] += rateBps * holding.miss;
    }

    Verdict Conclude()
    {
        for (size_t user = 0; user < m_heldShare.size(); ++user)
        {
            Limit("too many subchannels: user", user, m_heldShare[user], 1, "");
        }
        // A miss share is a difference, so a little load may be rounding alone.
        const double roundingBps = 1e-3;
        for (size_t feeder = 0; feeder < m_loadsBps.size(); ++feeder)
        {
            const double capacityBps = m_snapshot.feeders[feeder].contentRateBps;
            const double loadBps = m_loadsBps[feeder] - roundingBps;
            Limit("backhaul exceeded: feeder", feeder, loadBps, capacityBps, " bit/s");
        }
        return m_verdict;
    }

  private:
    Holding HearCache(uint32_t cell, const std::vector<CachedFile>& cached)
    {
        std::vector<CachedFile> counted;
        counted.reserve(cached.size());
        for (const CachedFile& held : cached)
        {
            if (held.file >= m_lastHolder.size())
            {
                Break("no such file: cell ", cell, " caches file ", held.file);
                continue;
            }
            if (m_lastHolder[held.file] == cell)
            {
                Break("a file is cached twice: file ", held.file, " in cell ", cell);
                continue;
            }
            if (held.fraction != 1)
            {
                Break("files are cached whole: cell ", cell, " has part of file ", held.file);
            }
            m_lastHolder[held.file] = cell;
            counted.push_back(held);
        }
        return m_scales.Weigh(counted);
    }

    bool IsSound(uint32_t cell, const RadioGrant& grant)
    {
        const uint32_t user = grant.receiver;
        if (user >= m_snapshot.users.size() || m_snapshot.users[user].cell != cell)
        {
            Break("cell ", cell, " serves user ", user, ", who is not one of its own");
            return false;
        }
        if (!(grant.powerW >= 0 && grant.share >= 0))
        {
            Break("negative power or time: cell ", cell, " gives it to user ", user);
            return false;
        }
        return true;
    }

    void Limit(const char* who, size_t index, double used, double most, const char* unit)
    {
        if (!(used <= most * CONSTRAINT_SLACK))
        {
            Break(who, " ", index, " takes ", std::setprecision(8), used, " of ", most, unit);
        }
    }

    template <typename... Parts>
    void Break(const Parts&... parts)
    {
        m_verdict.broken.push_back(Message(parts...));
    }

    const Snapshot& m_snapshot;
    Scales m_scales;
    std::vector<uint32_t> m_lastHolder; ///< per file, the last cell seen to cache it
    std::vector<double> m_heldShare;    ///< per user, its subchannels
    std::vector<double> m_loadsBps;     ///< per feeder
    Verdict m_verdict;
};

} // namespace

Verdict
Judge(const Snapshot& snapshot, const Plan& plan)
{
    RequireFit(snapshot);
    if (plan.cells.size() != snapshot.cells.size())
    {
        return {0,
                {Message("the plan has ", plan.cells.size(), " cells of ", snapshot.cells.size())}};
    }
    Hearing hearing(snapshot);
    for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        hearing.HearCell(cell, plan.cells[cell]);
    }
    return hearing.Conclude();
}

} // namespace ns3::fiwi::powercache
