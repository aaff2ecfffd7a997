// SPDX-License-Identifier: GPL-2.0-only
// A new system in one file: the slowest user's radio rate is to be greatest, and every user must
// have one. ./fiwi run my-system --scenario=max-min --runs=5 --sweep=radius=50,100,200

#include "ns3/fiwi-experiment.h"
#include "ns3/fiwi-system.h"

#include <algorithm>
#include <cmath>

using namespace ns3;

fiwi::Verdict
Judge(const fiwi::Snapshot& snapshot, const fiwi::Plan& plan)
{
    std::vector<double> ratesBps(snapshot.users.size());
    for (uint32_t cell = 0; cell < plan.cells.size(); ++cell)
    {
        for (const fiwi::RadioGrant& grant : plan.cells[cell].access)
        {
            const fiwi::PathState& path = snapshot.users[grant.receiver].GetPath(cell);
            const double bits = std::log2(1 + grant.powerW * path.GetSnrPerW(grant.subcarrier));
            ratesBps[grant.receiver] += grant.share * snapshot.access.subcarrierHz * bits;
        }
    }
    const auto slowest = std::min_element(ratesBps.begin(), ratesBps.end());
    if (slowest == ratesBps.end() || *slowest == 0)
    {
        return {0, {"a user has no rate, or there is no user"}};
    }
    return {*slowest, {}};
}

double
MeasureSlowestBps(const fiwi::Network& network, const fiwi::Statistics& statistics)
{
    double leastBps = NAN;
    for (uint32_t user = 0; user < network.GetUsers().size(); ++user)
    {
        const double bits = 8.0 * statistics.GetUser(user).bytes;
        leastBps = std::fmin(leastBps, bits / statistics.GetDurationS());
    }
    return leastBps;
}

int
main(int argc, char* argv[])
{
    fiwi::SystemDescription system;
    system.name = "max-min";
    system.help = "A small FiWi network that is judged by its slowest user";
    system.basedOn = "fiwi-ofdma";
    system.settings = {{"cells", "4"}, {"users", "20"}};
    system.judge = Judge;
    system.measuredMetrics = {{"slowest_throughput_bps",
                               "Slowest user",
                               "Least throughput of a user",
                               MeasureSlowestBps}};
    fiwi::DeclareSystem(system);
    return fiwi::RunExperiment(argc, argv);
}
