// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "rivals.h"

namespace ns3::fiwi
{

/// The greatest delays of single packets. docs/validation.md derives them.
class WorstCase
{
  public:
    WorstCase(const Snapshot& snapshot, const PlannedLinks& links);

    /// For a packet from the cell's cache, from its relay buffer, and from any other node.
    double CachedS(uint32_t user) const;
    double SharedS(uint32_t user) const;
    double RelayedS(uint32_t user) const;
    /// Why RelayedS() is infinite for a cell's users although packets can come; else empty.
    const std::string& WhyUnbounded(uint32_t cell) const;

  private:
    /// What a stage guarantees each flow: its next frame within roundS, after one latencyS.
    struct Turn
    {
        double roundS{0};
        double latencyS{0};
    };

    /// What the stages of a way add up to.
    struct Passing
    {
        double firstS{0}; ///< for a frame with none of its flow ahead, or for a stored piece
        double roundS{0}; ///< what each frame ahead adds at the most
    };

    Turn AccessTurn(uint32_t user, const RateRange& lane) const;
    double LocalS(uint32_t user, const RateRange& lane, double framesInFlow) const;
    /// The time that it takes a node's buffer to pass all that can be in it.
    double BufferS(uint32_t node) const;
    void AddStage(uint32_t cell, const Stage& stage, bool atSupplier, Passing& passing) const;
    /// The reason why a stage guarantees nothing, or else empty.
    std::string FindFlaw(const Stage& stage, bool atSupplier) const;

    const Snapshot& m_snapshot;
    const PlannedLinks& m_links;
    FrameSizes m_frames;
    Rivals m_rivals;
    bool m_stored;
    bool m_fifo;
    std::vector<std::vector<Passing>> m_passings; ///< by cell, of its open ways
    std::vector<std::string> m_whyUnbounded;      ///< by cell
};

} // namespace ns3::fiwi
