// SPDX-License-Identifier: GPL-2.0-only
#include "checksum.h"

#include <filesystem>
#include <fstream>

namespace ns3::fiwi
{

uint64_t
Checksum(std::string_view bytes, uint64_t sum)
{
    for (const unsigned char byte : bytes)
    {
        sum = (sum ^ byte) * 0x100000001b3;
    }
    return sum;
}

std::string
FileChecksum(const std::string& path)
{
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error))
    {
        return "";
    }
    std::ifstream file(path, std::ios::binary);
    std::string block(1 << 16, '\0');
    uint64_t sum = Checksum("");
    while (file)
    {
        file.read(block.data(), block.size());
        sum = Checksum(std::string_view(block).substr(0, file.gcount()), sum);
    }
    return file.eof() ? std::to_string(sum) : "";
}

} // namespace ns3::fiwi
