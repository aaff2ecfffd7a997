// SPDX-License-Identifier: GPL-2.0-only
#include "summary.h"

#include <benchmark/benchmark.h>
#include <iostream>

namespace ns3::fiwi::test
{

/// Passes everything on to Google Benchmark's own display, and keeps the results.
class KeepingReporter : public benchmark::BenchmarkReporter
{
  public:
    bool ReportContext(const Context& context) override
    {
        return m_display->ReportContext(context);
    }

    void ReportRuns(const std::vector<Run>& runs) override
    {
        m_display->ReportRuns(runs);
        for (const Run& run : runs)
        {
            // Of several repetitions the median comes last, and so is what stays.
            if (run.iterations > 0 &&
                (run.aggregate_name.empty() || run.aggregate_name == "median"))
            {
                Keep(run);
            }
        }
    }

    void Finalize() override
    {
        m_display->Finalize();
        const bool isTable = dynamic_cast<benchmark::ConsoleReporter*>(m_display) != nullptr;
        PrintSummary(m_results, isTable ? std::cout : std::cerr);
    }

  private:
    void Keep(const Run& run)
    {
        const benchmark::BenchmarkName& name = run.run_name;
        auto& kept = m_results[name.function_name + (name.args.empty() ? "" : "/" + name.args)];
        kept["cpu_s"] = run.GetAdjustedCPUTime() / benchmark::GetTimeUnitMultiplier(run.time_unit);
        for (const auto& [key, counter] : run.counters)
        {
            kept[key] = counter.value;
        }
    }

    BenchmarkReporter* m_display{benchmark::CreateDefaultDisplayReporter()};
    BenchResults m_results;
};

} // namespace ns3::fiwi::test

int
main(int argc, char* argv[])
{
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv))
    {
        return 2;
    }
    ns3::fiwi::test::KeepingReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    benchmark::Shutdown();
}
