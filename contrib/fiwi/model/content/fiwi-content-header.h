// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-snapshot.h"
#include "ns3/header.h"

namespace ns3::fiwi
{

/// The 40 bytes in front of every packet of the content protocol. All messages name a byte range.
/// @ingroup fiwi
class ContentHeader : public Header
{
  public:
    /// The EtherType: the first of the two that IEEE 802 keeps for experiments.
    static constexpr uint16_t PROTOCOL = 0x88b5;

    /// What a message means.
    enum class Type : uint8_t
    {
        REQUEST, ///< user to cell: send me this range
        FETCH,   ///< cell to origin: send me this range, for which I have room
        DATA,    ///< carries this range
        CANCEL,  ///< cell to origin: forget what you have not yet sent of this request
    };

    /// The TypeId.
    static TypeId GetTypeId();
    TypeId GetInstanceTypeId() const override;
    uint32_t GetSerializedSize() const override;
    void Serialize(Buffer::Iterator start) const override;
    uint32_t Deserialize(Buffer::Iterator start) override;
    void Print(std::ostream& out) const override;

    /// A number for the request that is unique in the whole network.
    uint64_t GetKey() const
    {
        return uint64_t{user} << 32 | request;
    }

    Type type{Type::REQUEST};     ///< see Type
    Source source{Source::CACHE}; ///< in DATA: where the cell took the bytes
    uint16_t cell{0};             ///< the cell that serves the request
    uint32_t user{0};             ///< who asked
    uint32_t request{0};          ///< its number among this user's requests
    uint32_t file{0};             ///< index in the catalog
    uint64_t offset{0};           ///< the range's first byte
    uint64_t length{0};           ///< the range's size
    uint64_t order{0};            ///< of FETCH: under fifo, the origin serves the lowest first
};

} // namespace ns3::fiwi
