// SPDX-License-Identifier: GPL-2.0-only
#include "catalog-json.h"

#include "ns3/fiwi-error.h"

namespace ns3::fiwi
{

constexpr uint32_t PROBLEM_FORMAT = 1;

Catalog
ReadProblemHead(const JsonInput& file, std::vector<std::string> ownKeys)
{
    if (file["format"].Integer(1) != PROBLEM_FORMAT)
    {
        file["format"].Fail("is newer than this release reads, which is 1; use a later fiwi");
    }
    ownKeys.insert(ownKeys.begin(), {"format", "kind", "catalog"});
    file.AllowOnly(ownKeys);
    const JsonInput catalog = file["catalog"];
    catalog.AllowOnly({"popularity", "size_bits"});
    std::vector<double> popularity = catalog["popularity"].Numbers(0);
    std::vector<double> sizeBits = catalog["size_bits"].Numbers(0);
    try
    {
        return {std::move(popularity), std::move(sizeBits)};
    }
    catch (const InputError& error)
    {
        catalog.Fail(std::string("is unusable: ") + error.what());
    }
}

JsonOutput
StartProblemFile(const std::string& kind, const Catalog& catalog)
{
    JsonOutput files = JsonOutput::Object();
    files.Set("popularity", catalog.GetPopularity()).Set("size_bits", catalog.GetSizeBits());
    JsonOutput problem = JsonOutput::Object();
    problem.Set("format", PROBLEM_FORMAT).Set("kind", kind).Set("catalog", std::move(files));
    return problem;
}

} // namespace ns3::fiwi
