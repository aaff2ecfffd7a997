// SPDX-License-Identifier: GPL-2.0-only
#include "pon-profile.h"

#include "../problem/message.h"

#include "ns3/fiwi-error.h"

#include <algorithm>

namespace ns3::fiwi
{

const std::vector<PonProfile>&
GetPonProfiles()
{
    constexpr FecCode none;
    constexpr PacketFraming gem{true, 5, 1, 4095};
    constexpr PacketFraming xgem{true, 8, 4, 16380};
    constexpr PacketFraming preambleAndGap{true, 20, 1, 0};
    // clang-format off
    static const std::vector<PonProfile> profiles{
        // name, per packet,
        //  downstream: rate, FEC, frame, sync, header, grant
        //  upstream: rate, FEC, guard, preamble, header, report; optional FEC
        {"gpon", gem,
            {2.48832e9, none, 38'880, 0, 30, 8},
            {1.24416e9, none, 32 / 1.24416e9, 8, 3, 2}, {255, 239}},
        {"xgpon", xgem,
            {9.95328e9, {248, 216}, 155'520, 24, 4, 8},
            {2.48832e9, {248, 232}, 64 / 2.48832e9, 24, 8, 4}, none},
        {"xgspon", xgem,
            {9.95328e9, {248, 216}, 155'520, 24, 8, 8},
            {9.95328e9, {248, 216}, 512 / 9.95328e9, 164, 8, 4}, none},
        {"epon", preambleAndGap,
            {1e9, none, 0, 0, 0, 84},
            {1e9, none, 1e-6, 104, 0, 84}, none},
        {"10gepon", preambleAndGap,
            {10e9, {248, 216}, 0, 0, 0, 84},
            {10e9, {248, 216}, 1e-6, 1500, 0, 84}, none},
        {"ideal", {}, {}, {}, none},
    };
    // clang-format on
    return profiles;
}

std::vector<std::string>
GetPonProfileNames()
{
    std::vector<std::string> names;
    for (const PonProfile& profile : GetPonProfiles())
    {
        names.push_back(profile.name);
    }
    return names;
}

const PonProfile&
FindPonProfile(const std::string& name)
{
    for (const PonProfile& profile : GetPonProfiles())
    {
        if (profile.name == name)
        {
            return profile;
        }
    }
    throw InputError(
        Message("unknown PON profile '", name, "'; choose from ", Join(GetPonProfileNames())));
}

uint64_t
PacketFraming::GetWireBytes(uint64_t packetBytes) const
{
    if (!ethernet)
    {
        return packetBytes;
    }
    constexpr uint64_t ethernetBytes = 18;
    constexpr uint64_t shortestEthernetBytes = 64;
    const uint64_t framed = std::max(packetBytes + ethernetBytes, shortestEthernetBytes);
    const uint64_t padded = (framed + wordBytes - 1) & ~uint64_t{wordBytes - 1};
    const bool split = fragmentBytes != 0 && padded > fragmentBytes;
    return padded + headerBytes * (split ? (padded - 1) / fragmentBytes + 1 : 1);
}

uint64_t
PacketFraming::GetWireBytes(const Frame& frame) const
{
    if (frame.packets <= 1 || !ethernet)
    {
        return GetWireBytes(frame.bytes);
    }
    const uint64_t full = frame.packets - 1;
    const uint64_t lastBytes = frame.bytes - std::min(frame.bytes, full * frame.packetBytes);
    return full * GetWireBytes(frame.packetBytes) + GetWireBytes(lastBytes);
}

} // namespace ns3::fiwi
