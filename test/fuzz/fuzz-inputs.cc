// SPDX-License-Identifier: GPL-2.0-only
// A libFuzzer target for the parsers of users' files; run.sh builds and runs it.
// Any input must give a result or an InputError: no crash, no other exception, no hang.

#include "model/io/catalog-file.h"
#include "model/io/site-files.h"
#include "model/io/text-file.h"
#include "model/io/trace.h"

#include "ns3/fiwi-error.h"

#include <cmath>
#include <cstdlib>
#include <fstream>

namespace
{

void
Check(bool holds)
{
    if (!holds)
    {
        std::abort();
    }
}

void
ReadAsTrace(const ns3::fiwi::TableSource& source)
{
    const auto trace = ns3::fiwi::ScanTrace(source);
    try
    {
        Check(ns3::fiwi::CountFirstRequests(trace, trace.requests) == trace.counts);
    }
    catch (const ns3::fiwi::InputError&)
    {
        // What passed the first reading must pass the second.
        std::abort();
    }
}

void
ReadAs(char kind, const ns3::fiwi::TableSource& source)
{
    switch (kind)
    {
    case 's':
        for (const auto& row : ns3::fiwi::ReadSiteFile(source).rows)
        {
            Check(std::isfinite(row.position.x + row.position.y + row.powerW.value_or(0)));
        }
        break;
    case 'u':
        for (const auto& row : ns3::fiwi::ReadUserFile(source, {}, 3).rows)
        {
            Check(row.cell.value_or(0) < 3);
        }
        break;
    case 'c':
        ns3::fiwi::ReadCatalogFile(source);
        break;
    case 't':
        ReadAsTrace(source);
        break;
    default:
        ns3::fiwi::ReadTextFile(source.path);
    }
}

} // namespace

/// The first line is a letter for the kind of file and then its column map; the rest is the file.
extern "C" int
LLVMFuzzerTestOneInput(const char* data, size_t size)
{
    const std::string input(data, size);
    const size_t lineEnd = input.find('\n', 1);
    if (lineEnd == std::string::npos)
    {
        return 0;
    }
    std::ofstream("input", std::ios::binary) << input.substr(lineEnd + 1);
    try
    {
        ReadAs(input[0], {"input", input.substr(1, lineEnd - 1)});
    }
    catch (const ns3::fiwi::InputError& error)
    {
        Check(*error.what() != '\0');
    }
    return 0;
}
