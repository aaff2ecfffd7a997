// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/channel.h"
#include "ns3/event-id.h"
#include "ns3/fiwi-snapshot.h"
#include "ns3/nstime.h"
#include "ns3/traced-callback.h"

#include <map>
#include <set>

namespace ns3
{
class ExponentialRandomVariable;
class MobilityModel;
class PropagationLossModel;
} // namespace ns3

namespace ns3::fiwi
{

class BaseNetDevice;
class TerminalNetDevice;

/**
 * A band of subcarriers shared by bases and terminals. It knows the gain of every path, and gives
 * each link Shannon's rate for the powers that are granted and the gains that hold now.
 *
 * A path's gain is read from the loss model once, and again when one of its nodes changes course,
 * every MotionInterval while one moves, and every RefreshInterval. @ingroup fiwi
 */
class OfdmaChannel : public Channel
{
  public:
    /// The TypeId.
    static TypeId GetTypeId();
    OfdmaChannel();
    ~OfdmaChannel() override;

    /// Adds a base, whose node must already have it and a MobilityModel.
    void Add(Ptr<BaseNetDevice> base);
    /// Adds a terminal, likewise.
    void Add(Ptr<TerminalNetDevice> terminal);
    /// The bases, by index.
    const std::vector<Ptr<BaseNetDevice>>& GetBases() const;
    /// The terminals, by index.
    const std::vector<Ptr<TerminalNetDevice>>& GetTerminals() const;

    /// Fixes a path's SNRs from a table. Without a loss model, paths that were not set are silent.
    void SetPath(uint32_t terminal, const PathState& path);
    /// A path as it is now.
    const PathState& GetPath(uint32_t base, uint32_t terminal);
    /// The time that a signal takes along a path; zero without overheads.
    Time GetPropagation(uint32_t base, uint32_t terminal) const;
    /// The subcarriers, fading and interference.
    Band GetBand() const;
    /// Whether propagation and the uplink take time.
    bool HasOverheads() const;

    /// Reads every gain from the loss model again.
    void Refresh();
    /// Draws every subcarrier's fading again, where the band has Fading::RAYLEIGH.
    void RedrawFading();
    /// Fixes the random streams, the loss model's too; returns the number used.
    int64_t AssignStreams(int64_t stream);

    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t index) const override;

  private:
    friend class BaseNetDevice;

    struct Path
    {
        PathState state;
        std::vector<double> fading;
        bool fromTable{false};
        bool stale{true};
    };

    void DoDispose() override;
    double ComputeRateBps(uint32_t base, const std::vector<RadioGrant>& grants);
    void NotifyGrants(uint32_t base);
    void NotifyActivity(uint32_t base);
    void TallyInterference(uint32_t base);
    void UpdateAllRates();
    void ReadGain(uint32_t base, uint32_t terminal, Path& path);
    void DrawFading(Path& path);

    void Follow(const Ptr<NetDevice>& device,
                std::vector<Ptr<MobilityModel>>& mobilities,
                void (*onChange)(OfdmaChannel*, uint32_t, Ptr<const MobilityModel>));
    void RefreshTerminal(uint32_t terminal);
    void KeepWatching();
    void FollowMotion();
    void RefreshOnTime();

    uint32_t m_subcarriers{0};
    double m_subcarrierHz{0};
    Fading m_fading{Fading::NONE};
    Interference m_interference{Interference::NONE};
    double m_noiseDbmPerHz{0};
    bool m_overheads{true};
    Time m_motionInterval;
    Time m_refreshInterval;
    Ptr<PropagationLossModel> m_loss;
    Ptr<ExponentialRandomVariable> m_fadingDraw;

    std::vector<Ptr<BaseNetDevice>> m_bases;
    std::vector<Ptr<TerminalNetDevice>> m_terminals;
    std::vector<Ptr<MobilityModel>> m_baseMobility;
    std::vector<Ptr<MobilityModel>> m_terminalMobility;
    std::vector<std::map<uint32_t, Path>> m_paths; ///< by terminal, then base
    std::vector<std::vector<double>> m_heardW;     ///< by base, then subcarrier: what others hear
    std::set<uint32_t> m_movingBases;
    std::set<uint32_t> m_movingTerminals;
    EventId m_motionEvent;
    EventId m_refreshEvent;
    TracedCallback<> m_gainsChangedTrace;
};

} // namespace ns3::fiwi
