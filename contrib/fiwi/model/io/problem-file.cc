// SPDX-License-Identifier: GPL-2.0-only
#include "problem-file.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"

#include "ns3/fiwi-error.h"

#include <set>

namespace ns3::fiwi
{

constexpr uint32_t PROBLEM_FORMAT = 1;

Catalog
ReadProblemHead(const JsonInput& file, std::vector<std::string> ownKeys)
{
    FIWI_FAIL_IF(file["format"],
                 file["format"].Integer(1) != PROBLEM_FORMAT,
                 "is newer than this release reads, which is 1; use a later fiwi");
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
    return JsonOutput::Object()
        .Set("format", PROBLEM_FORMAT)
        .Set("kind", kind)
        .Set("catalog", std::move(files));
}

std::vector<double>
ReadSnrs(const JsonInput& array, uint32_t& subcarriers, double most)
{
    std::vector<double> snrPerW = array.Numbers(0, most);
    FIWI_FAIL_IF(array,
                 snrPerW.empty() || snrPerW.size() > limits::SUBCARRIERS,
                 "must have a number for each of 1 to " << limits::SUBCARRIERS << " subcarriers");
    FIWI_FAIL_IF(array,
                 subcarriers != 0 && snrPerW.size() != subcarriers,
                 "has " << snrPerW.size() << " numbers, but the first such array has "
                        << subcarriers << "; give one per subcarrier");
    subcarriers = snrPerW.size();
    return snrPerW;
}

std::vector<CachedFile>
ReadCachedFiles(const JsonInput& cached, uint32_t files)
{
    std::vector<CachedFile> whole;
    std::set<uint32_t> seen;
    for (uint32_t file : cached.Indices(files))
    {
        FIWI_FAIL_IF(cached,
                     !seen.insert(file).second,
                     "has file " << file << " twice; name each file once");
        whole.push_back({file});
    }
    return whole;
}

JsonOutput
WriteCachedFiles(const std::vector<CachedFile>& cached)
{
    return JsonOutput::Array(cached, [](const CachedFile& entry) { return entry.file; });
}

std::vector<RadioGrant>
ReadGrants(const JsonInput& grants,
           uint32_t subcarriers,
           const std::string& receiverKey,
           uint32_t receivers,
           const std::string& laneKey)
{
    std::vector<std::string> keys{receiverKey, "power_w"};
    if (!laneKey.empty())
    {
        keys.push_back(laneKey);
    }
    std::vector<RadioGrant> read;
    const std::vector<JsonInput> items = grants.Items(subcarriers, subcarriers);
    for (uint32_t n = 0; n < subcarriers; ++n)
    {
        if (!items[n].IsNull())
        {
            items[n].AllowOnly(keys);
            read.push_back(
                {items[n][receiverKey].Index(receivers), n, items[n]["power_w"].Number(0)});
        }
    }
    return read;
}

JsonOutput
WriteGrants(const std::vector<RadioGrant>& grants,
            uint32_t subcarriers,
            const std::string& receiverKey,
            const GrantAnnotator& annotate)
{
    std::vector<const RadioGrant*> holders(subcarriers);
    for (const RadioGrant& grant : grants)
    {
        holders.at(grant.subcarrier) = &grant;
    }
    JsonOutput items = JsonOutput::Array();
    for (const RadioGrant* grant : holders)
    {
        JsonOutput item;
        if (grant)
        {
            item = JsonOutput::Object();
            item.Set(receiverKey, grant->receiver).Set("power_w", grant->powerW);
            if (annotate)
            {
                annotate(*grant, item);
            }
        }
        items.Append(std::move(item));
    }
    return items;
}

} // namespace ns3::fiwi
