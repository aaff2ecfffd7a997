#include "text-file.h"

#include "ns3/fiwi-error.h"

#include <fstream>
#include <sstream>

namespace ns3::fiwi
{

std::string
ReadTextFile(const std::string& path)
{
    std::ifstream file(path, std::ios::binary);
    if (!file)
    {
        throw InputError(path + ": cannot be read");
    }
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

} // namespace ns3::fiwi
