// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-content-header.h"

#include "../problem/transport-rules.h"

#include <boost/endian/conversion.hpp>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(ContentHeader);

TypeId
ContentHeader::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::ContentHeader")
                            .SetParent<Header>()
                            .SetGroupName("Fiwi")
                            .AddConstructor<ContentHeader>();
    return tid;
}

TypeId
ContentHeader::GetInstanceTypeId() const
{
    return GetTypeId();
}

uint32_t
ContentHeader::GetSerializedSize() const
{
    return CONTENT_HEADER_BYTES;
}

void
ContentHeader::Serialize(Buffer::Iterator start) const
{
    // One block write: the iterator's own 64-bit writes go byte by byte.
    uint8_t bytes[CONTENT_HEADER_BYTES];
    bytes[0] = static_cast<uint8_t>(type);
    bytes[1] = static_cast<uint8_t>(source);
    boost::endian::store_big_u16(bytes + 2, cell);
    boost::endian::store_big_u32(bytes + 4, user);
    boost::endian::store_big_u32(bytes + 8, request);
    boost::endian::store_big_u32(bytes + 12, file);
    boost::endian::store_big_u64(bytes + 16, offset);
    boost::endian::store_big_u64(bytes + 24, length);
    boost::endian::store_big_u64(bytes + 32, order);
    start.Write(bytes, sizeof(bytes));
}

uint32_t
ContentHeader::Deserialize(Buffer::Iterator start)
{
    const auto read64 = [&start] {
        const uint64_t high = start.ReadNtohU32();
        return high << 32 | start.ReadNtohU32();
    };
    type = static_cast<Type>(start.ReadU8());
    source = static_cast<Source>(start.ReadU8());
    cell = start.ReadNtohU16();
    user = start.ReadNtohU32();
    request = start.ReadNtohU32();
    file = start.ReadNtohU32();
    offset = read64();
    length = read64();
    order = read64();
    return CONTENT_HEADER_BYTES;
}

void
ContentHeader::Print(std::ostream& out) const
{
    const char* const names[] = {"request", "fetch", "data", "cancel"};
    out << names[static_cast<size_t>(type)] << " user=" << user << " request=" << request
        << " file=" << file << " offset=" << offset << " length=" << length;
}

} // namespace ns3::fiwi
