// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "planned-links.h"

namespace ns3::fiwi
{

/// The sizes of the frames that a network's files make, with trains of one length.
struct FrameSizes
{
    FrameSizes(const Snapshot& snapshot, uint32_t train);

    /// The time for a full frame, if each packet has so many bytes more.
    double GetTimeS(double overheadBytes, double rateBps) const;
    /// The frames of the largest file.
    double CountInFile() const;
    /// The frames that one cut-through fetch of this user can have under way.
    double CountInWindow(const PlannedLinks& links, uint32_t user) const;
    /// The frames of the largest piece that a node stores.
    double CountInPiece(const PlannedNode& node) const;

    Transport transport;
    double largestBytes; ///< of any request
    double bytes;        ///< of content, in a full frame
    double packets;
};

/// Whether the packets on a cell's ways can end anywhere, rather than only with whole files.
bool CutsAnywhere(const Snapshot& snapshot,
                  const PlannedLinks& links,
                  const PlannedCell& cell,
                  double largestBytes);

/// Whether a cell or relay may answer for the first part of a request, and ask on for the rest.
bool MayHoldParts(const Snapshot& snapshot, const PlannedLinks& links, uint32_t node);

/// How many transfers of one user a cell can be serving at once.
double CountTransfers(const Snapshot& snapshot, const UserState& user);

/// The most that can compete with a packet at each sender and in each buffer, whatever is asked
/// for.
struct Rivals
{
    struct AtSender
    {
        double flows{0};
        double relayedFlows{0};  ///< of those, the ones whose frames come from another sender
        double relayedFrames{0}; ///< that these have under way
        double pieceFrames{0};   ///< of the largest piece, under store-and-forward
        /// In any time t, at most credits + creditsPerS x t of the opposite direction's go first.
        double credits{0};
        double creditsPerS{0};
    };

    struct AtNode
    {
        double ownFrames{0}; ///< in the windows of its own users
        double passingFlows{0};
        double passingFrames{0};
        double wantedBytes{0}; ///< if all fetches are to have room for their pieces
    };

    struct OfCell
    {
        double extraFrames{0};    ///< that relays can add to a window, by cutting frames in two
        std::string whyUncounted; ///< if those are infinite
    };

    Rivals(const Snapshot& snapshot, const PlannedLinks& links, const FrameSizes& frames);

    std::vector<AtSender> senders;
    std::vector<AtNode> nodes;
    std::vector<OfCell> cells;
};

} // namespace ns3::fiwi
