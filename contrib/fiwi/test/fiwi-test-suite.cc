// The suite that ns-3's test.py runs. It shows that the module works in this ns-3 release.
#include "ns3/fiwi-statistics.h"
#include "ns3/fiwi-topology.h"
#include "ns3/simulator.h"
#include "ns3/test.h"

namespace ns3::fiwi
{

/// A missed file takes its air time, plus one packet's time on the feeder.
class LoneFileTestCase : public TestCase
{
  public:
    LoneFileTestCase()
        : TestCase("A lone file takes its hand-computed time")
    {
    }

  private:
    void DoRun() override
    {
        Deployment deployment;
        deployment.catalog = Catalog({1}, {8e6});
        deployment.cells.resize(1);
        deployment.users.resize(1);
        deployment.access.band = {1, 5e6};
        deployment.access.table = {{{0, {3}, 3}}};
        deployment.backhaulBps = 40e6;
        deployment.transport.packetBytes = 1000;
        deployment.transport.overheads = false;
        Plan plan;
        plan.cells.emplace_back().access = {{0, 0, 1}};

        const Network network(deployment);
        network.GetController()->Apply(plan);
        const Statistics statistics(network);
        network.GetUsers()[0].client->Request(0);
        Simulator::Run();
        NS_TEST_EXPECT_MSG_EQ_TOL(statistics.GetFileDelays().GetMeanS(),
                                  0.8002,
                                  1e-9,
                                  "8 Mbit at 10 Mb/s");
        Simulator::Destroy();
    }
};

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

        const auto figures = statistics.GetFigures();
        const double plannedBps = network.GetController()->GetPlan().objective.value_or(0);
        NS_TEST_EXPECT_MSG_EQ_TOL(figures.at("throughput_bps") / plannedBps,
                                  0.96,
                                  0.02,
                                  "headers and requests cost about 4%");
        NS_TEST_EXPECT_MSG_EQ(figures.at("bound_violations"),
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

class FiwiTestSuite : public TestSuite
{
  public:
    FiwiTestSuite()
        : TestSuite("fiwi")
    {
        AddTestCase(new LoneFileTestCase);
        AddTestCase(new PlannedNetworkTestCase("epon", "exact"));
        AddTestCase(new PlannedNetworkTestCase("gpon", "vabwf-dp"));
        AddTestCase(new PlannedNetworkTestCase("xgspon", "wf-rc"));
    }
};

static FiwiTestSuite g_fiwiTestSuite;

} // namespace ns3::fiwi
