#include "figure-catalog.h"

#include <array>
#include <map>
#include <set>

namespace ns3::fiwi
{

namespace
{

/// By first key, so that the order does not depend on the linker.
std::multimap<std::string, std::pair<FigureGroup, std::vector<FigureInfo>>>&
DeclaredFigures()
{
    static std::multimap<std::string, std::pair<FigureGroup, std::vector<FigureInfo>>> figures;
    return figures;
}

std::vector<FigureInfo>
CommonFigures(FigureGroup group)
{
    constexpr Unit rate = Unit::BITS_PER_SECOND;
    constexpr Unit time = Unit::SECONDS;
    if (group == FigureGroup::PLANNED)
    {
        return {
            {"objective",
             "Objective",
             Unit::NONE,
             "The problem's objective, recomputed from the plan"},
            {"planned_throughput_bps", "Throughput", rate, "Sum of the users' planned rates"},
            {"planned_hit_ratio",
             "Hit ratio",
             Unit::RATIO,
             "Share of the demand that the placement holds"},
            {"cache_utilization",
             "Cache utilisation",
             Unit::RATIO,
             "Share of the storage that is filled"},
            {"radio_power_w",
             "Radio power per cell",
             Unit::WATTS,
             "Planned radiated power, mean per cell"},
            {"unserved_users",
             "Unserved users",
             Unit::NONE,
             "Users to whom the plan gives no rate"},
        };
    }
    if (group == FigureGroup::ANALYTIC)
    {
        return {
            {"bound_throughput_bps",
             "Mean throughput, tight",
             rate,
             "Tight upper bound on the mean throughput over deployments"},
            {"published_bound_bps",
             "Mean throughput, paper",
             rate,
             "The published, looser bound on the same mean"},
            {"predicted_throughput_bps",
             "Throughput",
             rate,
             "Throughput that the plan should deliver"},
            {"predicted_file_delay_s",
             "File delay",
             time,
             "Mean file delay that the plan should give"},
            {"packet_delay_floor_s",
             "Least packet delay",
             time,
             "Delay of a packet on an empty path"},
            {"packet_delay_bound_s", "Greatest packet delay", time, "Delay that no packet exceeds"},
        };
    }
    return {
        {"throughput_bps", "Throughput", rate, "Content bits delivered per second"},
        {"hit_ratio", "Hit ratio", Unit::RATIO, "Share of the requests served by a cache"},
        {"requests", "Requests", Unit::NONE, "Requests measured: hits plus misses"},
        {"hits", "Hits", Unit::NONE, "Requests served by a cache", false},
        {"misses", "Misses", Unit::NONE, "Requests that needed the backhaul", false},
        {"packets", "Packets", Unit::NONE, "Packets delivered, counting each of a train", false},
        {"dropped_packets", "Dropped packets", Unit::NONE, "Packets dropped"},
        {"backhaul_utilization",
         "Backhaul utilisation",
         Unit::RATIO,
         "Share of the backhaul's capacity in use"},
        {"file_delay_mean_s",
         "File delay, mean",
         time,
         "Mean time from a request to its last byte"},
        {"file_delay_p50_s", "File delay, median", time, "Median file delay", false},
        {"file_delay_p99_s", "File delay, p99", time, "99th percentile of the file delay"},
        {"file_delay_max_s", "File delay, max", time, "Greatest file delay", false},
        {"packet_delay_mean_s",
         "Packet delay, mean",
         time,
         "Mean time from a packet's hand-over to the first device to its arrival"},
        {"packet_delay_p50_s", "Packet delay, median", time, "Median packet delay", false},
        {"packet_delay_p99_s",
         "Packet delay, p99",
         time,
         "99th percentile of the packet delay",
         false},
        {"packet_delay_max_s", "Packet delay, max", time, "Greatest delay among the timed packets"},
        {"bound_violations",
         "Bound violations",
         Unit::NONE,
         "Checked packets whose delay broke its bounds; absent unless all timed ones were checked, "
         "or one failed"},
        {"energy_j", "Energy", Unit::JOULES, "Energy drawn by the cells: radio, cache and circuit"},
        {"jain_fairness", "Jain's fairness", Unit::NONE, "Jain's index of the users' throughputs"},
    };
}

} // namespace

FigureDeclaration::FigureDeclaration(FigureGroup group, std::vector<FigureInfo> figures)
{
    const std::string first = figures.empty() ? "" : figures.front().key;
    DeclaredFigures().emplace(first, std::pair(group, std::move(figures)));
}

std::vector<FigureInfo>
AllFigures()
{
    std::vector<FigureInfo> all;
    std::set<std::string> keys;
    for (const auto group : {FigureGroup::PLANNED, FigureGroup::ANALYTIC, FigureGroup::MEASURED})
    {
        std::vector<FigureInfo> figures = CommonFigures(group);
        for (const auto& [first, declared] : DeclaredFigures())
        {
            if (declared.first == group)
            {
                figures.insert(figures.end(), declared.second.begin(), declared.second.end());
            }
        }
        for (FigureInfo& figure : figures)
        {
            figure.group = group;
            if (keys.insert(figure.key).second)
            {
                all.push_back(figure);
            }
        }
    }
    return all;
}

std::string
GroupTitle(FigureGroup group)
{
    return std::array{"Planned", "Analytic", "Measured"}.at(static_cast<size_t>(group));
}

} // namespace ns3::fiwi
