#pragma once

#include <string>

namespace ns3::fiwi
{

/// A whole file as UTF-8. @throws InputError naming the file if it cannot be read.
std::string ReadTextFile(const std::string& path);

} // namespace ns3::fiwi
