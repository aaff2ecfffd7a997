// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-frame.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// An error-correcting block code.
struct FecCode
{
    uint32_t blockBytes{1};
    uint32_t dataBytes{1};

    double GetDataShare() const
    {
        return static_cast<double>(dataBytes) / blockBytes;
    }
};

/// What a PON adds to each packet, in both directions.
struct PacketFraming
{
    bool ethernet{false};      ///< adds Ethernet's header, checksum and padding
    uint32_t headerBytes{0};   ///< for each packet or fragment
    uint32_t wordBytes{1};     ///< payloads are padded to a multiple of this power of two
    uint32_t fragmentBytes{0}; ///< the largest fragment; 0 where packets cannot be split

    /// The bytes that a network-layer packet takes on the line, before error correction.
    uint64_t GetWireBytes(uint64_t packetBytes) const;
    /// The same for all of a train's packets.
    uint64_t GetWireBytes(const Frame& frame) const;
};

struct DownstreamFraming
{
    double lineBps{0};
    FecCode fec;
    uint32_t frameBytes{0};  ///< of one frame; 0 where there are no frames
    uint32_t syncBytes{0};   ///< of each frame, outside the error correction
    uint32_t headerBytes{0}; ///< of each frame, its trailer included
    uint32_t grantBytes{0};  ///< 0 where the upstream needs no grants
};

struct UpstreamFraming
{
    double lineBps{0};
    FecCode fec;
    double guardS{0};          ///< darkness between two bursts
    uint32_t preambleBytes{0}; ///< of each burst, outside the error correction
    uint32_t headerBytes{0};   ///< of each burst, its trailer included
    uint32_t reportBytes{0};

    double GetDataBps() const
    {
        return lineBps * fec.GetDataShare();
    }
};

/// The framing of one PON standard.
struct PonProfile
{
    std::string name;
    PacketFraming packet;
    DownstreamFraming down;
    UpstreamFraming up;
    FecCode optionalFec;

    /// The time of one frame; 0 where there are no frames.
    double GetFrameS() const
    {
        return 8.0 * down.frameBytes / down.lineBps;
    }
};

/// All profiles. The rates of `ideal` are 0, for the channel to fill in.
const std::vector<PonProfile>& GetPonProfiles();
/// @throws InputError, listing the profiles, if none has this name.
const PonProfile& FindPonProfile(const std::string& name);
std::vector<std::string> GetPonProfileNames();

} // namespace ns3::fiwi
