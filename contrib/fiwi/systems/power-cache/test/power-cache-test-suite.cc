// SPDX-License-Identifier: GPL-2.0-only
// This system's suite for ns-3's test.py.
#include "ns3/fiwi-statistics.h"
#include "ns3/fiwi-topology.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

namespace ns3::fiwi
{

/// An optimised network delivers about what was planned, and loses nothing.
class PlannedNetworkTestCase : public TestCase
{
  public:
    PlannedNetworkTestCase(const std::string& pon, const std::string& optimizer)
        : TestCase("The plan of " + optimizer + " runs on " + pon),
          m_pon(pon),
          m_optimizer(optimizer)
    {
    }

  private:
    void DoRun() override
    {
        Deployment deployment;
        Topology::Create("hexagonal")->Place(deployment, 4, 20);
        deployment.catalog = Catalog::Zipf(100, 8e5, 0.8);
        deployment.pon = m_pon;
        Network network(deployment);
        network.SetOptimizer(m_optimizer);
        network.StartWorkload("saturated");
        const Statistics statistics(network);
        Simulator::Stop(Seconds(0.3));
        Simulator::Run();

        const auto metrics = statistics.GetFigures();
        const double plannedBps = network.GetController()->GetPlan().objective.value_or(0);
        NS_TEST_EXPECT_MSG_EQ_TOL(metrics.at("throughput_bps") / plannedBps,
                                  0.96,
                                  0.02,
                                  "headers and requests cost about 4%");
        NS_TEST_EXPECT_MSG_EQ(metrics.at("bound_violations"),
                              0,
                              "every packet is within its bounds");
        const ByteLedger bytes = network.GetLedger();
        NS_TEST_EXPECT_MSG_EQ(bytes.requested,
                              bytes.delivered + bytes.inFlight,
                              "bytes are conserved");
        Simulator::Destroy();
    }

    std::string m_pon;
    std::string m_optimizer;
};

class PowerCacheTestSuite : public TestSuite
{
  public:
    PowerCacheTestSuite()
        : TestSuite("fiwi-power-cache")
    {
        AddTestCase(new PlannedNetworkTestCase("epon", "exact"));
        AddTestCase(new PlannedNetworkTestCase("gpon", "vabwf-dp"));
        AddTestCase(new PlannedNetworkTestCase("xgspon", "wf-rc"));
    }
};

static PowerCacheTestSuite g_powerCacheTestSuite;

} // namespace ns3::fiwi
