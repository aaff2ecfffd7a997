// SPDX-License-Identifier: GPL-2.0-only
#include "plan-json.h"

#include "../problem/message.h"

#include <set>

namespace ns3::fiwi
{

std::vector<CachedFile>
ReadCachedFiles(const JsonInput& cached, uint32_t files)
{
    std::vector<CachedFile> whole;
    std::set<uint32_t> seen;
    for (uint32_t file : cached.Indices(files))
    {
        if (!seen.insert(file).second)
        {
            cached.Fail(Message("has file ", file, " twice; name each file once"));
        }
        whole.push_back({file});
    }
    return whole;
}

JsonOutput
WriteCachedFiles(const std::vector<CachedFile>& cached)
{
    JsonOutput files = JsonOutput::Array();
    for (const CachedFile& entry : cached)
    {
        files.Append(entry.file);
    }
    return files;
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
