// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-delay-bounds.h"
#include "ns3/fiwi-delay-distribution.h"
#include "ns3/fiwi-network.h"

#include <map>

namespace ns3::fiwi
{

class NetworkMeter;

/// Which packets or requests a metric covers. A field that is not set excludes nothing.
struct Selection
{
    std::optional<uint32_t> cell; ///< those that this cell served
    std::optional<bool> hit;      ///< true: those wholly from a cache; false: the others
};

/// What one user got.
struct UserTotals
{
    uint64_t bytes{0};         ///< content that arrived
    uint64_t packets{0};       ///< counting every packet of a train
    uint64_t completed{0};     ///< requests that ended
    double fileDelaySumS{0};   ///< of those requests
    double packetDelayMaxS{0}; ///< of the packets that were timed; 0 if none was
};

/**
 * Measures what a network delivers after a warm-up, and checks each timed packet's delay against
 * DelayBounds. Where packets travel in trains (see Frame), only a sample is timed. Make it before
 * the simulation runs, keep it while that runs, and read it before Simulator::Destroy().
 * @ingroup fiwi
 */
class Statistics
{
  public:
    /// Starts to listen.
    explicit Statistics(const Network& network, const Time& warmup = Time());
    /**
     * The same for a network that is wired by hand; make it once all is wired. Without a
     * controller, or where content crosses an adapter, no bound is proven, and packets count as
     * unchecked.
     */
    explicit Statistics(Ptr<ContentService> service,
                        const Time& warmup = Time(),
                        Ptr<Controller> controller = nullptr);
    ~Statistics();
    Statistics(const Statistics&) = delete;
    Statistics& operator=(const Statistics&) = delete;

    /// The measured metrics by their keys in summary.json. One that does not apply is absent.
    std::map<std::string, double> GetFigures() const;
    /**
     * Half the width of the 95% intervals of throughput, hit ratio and the two mean delays, by the
     * same keys. They hold for this network alone, and are absent while the run is too short.
     */
    std::map<std::string, double> GetIntervals() const;

    /// The time measured so far.
    double GetDurationS() const;
    /// The delays of the packets that were timed.
    DelayDistribution GetPacketDelays(const Selection& selection = {}) const;
    /// The delays of the requests that ended.
    DelayDistribution GetFileDelays(const Selection& selection = {}) const;
    /// What a user got.
    const UserTotals& GetUser(uint32_t user) const;
    /// The content bytes that a cell delivered.
    uint64_t GetCellBytes(uint32_t cell) const;
    /// What a cell drew; nothing if it has no PowerModel.
    Energy GetEnergy(uint32_t cell) const;

  private:
    struct CellTotals
    {
        std::array<DelayDistribution, 2> packets; ///< misses, hits
        std::array<DelayDistribution, 2> files;   ///< likewise
        std::array<uint64_t, 2> bytes{};          ///< likewise
        std::array<uint64_t, 2> packetCounts{};   ///< likewise; timed or not
    };

    struct Batches;

    void BeginMeasuring();
    void OnPacket(const PacketRecord& packet);
    void OnCompleted(const RequestRecord& request);
    void OnApplied(const Snapshot& snapshot, const Plan& plan);
    void ForgetBounds();
    void Check(const PacketRecord& packet);
    template <typename Visit>
    void ForEachSelected(const Selection& selection, Visit visit) const;
    void AddTrafficMetrics(std::map<std::string, double>& metrics) const;

    Ptr<ContentService> m_service;
    std::unique_ptr<NetworkMeter> m_meter;
    Time m_start;
    bool m_measuring{false};
    std::vector<CellTotals> m_cells;
    std::vector<UserTotals> m_users;

    std::unique_ptr<Batches> m_batches;
    std::optional<DelayBounds> m_bounds;
    double m_storedSlack{0}; ///< the share by which trains blur the delay of a stored packet
    uint64_t m_checkedPackets{0};
    uint64_t m_uncheckedPackets{0};
    uint64_t m_violations{0};
};

/// Writes the metrics, one "key value" to a line.
std::ostream& operator<<(std::ostream& out, const Statistics& statistics);

} // namespace ns3::fiwi
