// SPDX-License-Identifier: GPL-2.0-only
#include "curve-name.h"

#include "../../model/io/comma-list.h"
#include "../../model/problem/message.h"

#include <sstream>

namespace ns3::fiwi
{

std::string
CurveName::Format() const
{
    return table + ":" + y + ":" + x;
}

std::vector<CurveName>
ParseCurves(const std::string& list)
{
    std::vector<CurveName> curves;
    for (const std::string& item : SplitCommaList(list))
    {
        CurveName& curve = curves.emplace_back();
        std::istringstream parts(item);
        std::getline(std::getline(std::getline(parts, curve.table, ':'), curve.y, ':'), curve.x);
        FIWI_REFUSE_IF(curve.table.empty() || curve.y.empty() || curve.x.empty(),
                       '"' + item + "\" is not TABLE:Y:X; give, say, caching:cached_ratio:rank");
    }
    return curves;
}

} // namespace ns3::fiwi
