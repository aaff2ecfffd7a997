// SPDX-License-Identifier: GPL-2.0-only
#include "summary.h"

#include <cmath>
#include <iomanip>
#include <optional>
#include <utility>

namespace ns3::fiwi::test
{

namespace
{

struct Target
{
    bool isFloor;
    double limit;
};

Target
AtLeast(double limit)
{
    return {true, limit};
}

Target
AtMost(double limit)
{
    return {false, limit};
}

class Summary
{
  public:
    Summary(const BenchResults& results, std::ostream& out)
        : m_results(results),
          m_out(out)
    {
    }

    void PrintPackets()
    {
        const double stock = Get("PointToPoint/stock", "packets_per_s");
        const double heaped = Get("PointToPoint/heap", "packets_per_s");
        const double empty = Get("EmptyLoop", "events_per_s");
        const std::string single = "Quickstart/train:1";
        const std::string trains = "Quickstart/train:64";
        m_heading = "Packets on quickstart, per second of CPU time";
        Row("stock ns-3, point-to-point without IP", stock / 1e6, "million");
        Row("  the same with fiwi's event scheduler", heaped / 1e6, "million");
        Row("  events per packet", Get("PointToPoint/stock", "events_per_packet"), "");
        Row("stock ns-3, empty events", empty / 1e6, "million");
        for (const auto& [train, times] : {std::pair{"1", 3.0}, std::pair{"64", 100.0}})
        {
            const std::string name = std::string("Quickstart/train:") + train;
            const double ours = Get(name, "packets_per_s");
            Row(std::string("fiwi, train=") + train, ours / 1e6, "million");
            Row("  over stock point-to-point", ours / stock, "times", AtLeast(times));
            Row("  over point-to-point with fiwi's scheduler", ours / heaped, "times");
            Row("  over empty events", ours / empty, "times");
            Row("  events per packet", Get(name, "events_per_packet"), "");
        }
        const double alone = Get("QuickstartInTrainsAlone/train:64", "packets_per_s");
        Row("  without sampling packet delays", alone / 1e6, "million");
        Row("    over stock point-to-point", alone / stock, "times");
        const auto errorPercent = [&](const char* key) {
            return 100 * std::abs(Get(trains, key) / Get(single, key) - 1);
        };
        Row("  error in throughput", errorPercent("throughput_bps"), "%", AtMost(1));
        Row("  error in mean file delay", errorPercent("file_delay_mean_s"), "%", AtMost(1));
    }

    void PrintPlanning()
    {
        m_heading = "Planning at the size of fiwi-ofdma";
        for (const std::string feeder : {"250", "500", "1250", "2000"})
        {
            const double exactS = Get("PowerCache/exact/Mbps:" + feeder, "cpu_s");
            const double tableS = Get("PowerCache/textbook/Mbps:" + feeder, "cpu_s");
            Row("exact, feeder of " + feeder + " Mb/s", exactS * 1e3, "ms");
            Row("  quicker than the textbook table", tableS / exactS, "times", AtLeast(10));
        }
        Row("1,000 deployments, five optimizers, two jobs",
            Get("Program/deployments", "wall_s"),
            "s",
            AtMost(10));
        Row("  CPU time per deployment", Get("Program/deployments", "program_cpu_s"), "ms");
    }

    void PrintScale()
    {
        m_heading = "Scale, with train=64 and no sampling of packet delays";
        const auto growth = [&](const std::string& name, const char* key) {
            return Get("Program/" + name, key) / Get("Program/base", key);
        };
        Row("CPU time for 10 times the cells and users",
            growth("cells_x10", "program_cpu_s"),
            "times",
            AtMost(12));
        Row("CPU time for 10 times the files",
            growth("files_x10", "program_cpu_s"),
            "times",
            AtMost(12));
        Row("CPU time for 10 times the duration",
            growth("duration_x10", "program_cpu_s"),
            "times",
            AtMost(12));
        Row("memory for 10 times the duration", growth("duration_x10", "memory_mb"), "times");
        Row("memory for 1,024 cells and 20,000 users",
            Get("Program/city", "memory_mb"),
            "MB",
            AtMost(2000));
        Row("  CPU time for 2 simulated seconds", Get("Program/city", "program_cpu_s"), "s");
    }

  private:
    /// NaN if it was not measured.
    double Get(const std::string& benchmark, const std::string& key) const
    {
        const auto found = m_results.find(benchmark);
        return found != m_results.end() && found->second.count(key) > 0 ? found->second.at(key)
                                                                        : NAN;
    }

    void Row(const std::string& label,
             double value,
             const char* unit,
             std::optional<Target> target = {})
    {
        if (std::isnan(value))
        {
            return;
        }
        if (!m_heading.empty())
        {
            m_out << '\n' << std::exchange(m_heading, "") << '\n';
        }
        m_out << "  " << std::left << std::setw(46) << label << std::right << std::setw(9)
              << std::setprecision(value < 999 ? 3 : 6) << value << ' ' << std::left
              << std::setw(target ? 9 : 0) << unit;
        if (target)
        {
            const bool met = target->isFloor ? value >= target->limit : value <= target->limit;
            m_out << (met ? "meets" : "MISSES") << " the target of at "
                  << (target->isFloor ? "least " : "most ") << std::setprecision(6)
                  << target->limit;
        }
        m_out << '\n';
    }

    const BenchResults& m_results;
    std::ostream& m_out;
    std::string m_heading; ///< until its first row is printed
};

} // namespace

void
PrintSummary(const BenchResults& results, std::ostream& out)
{
    Summary summary(results, out);
    summary.PrintPackets();
    summary.PrintPlanning();
    summary.PrintScale();
}

} // namespace ns3::fiwi::test
