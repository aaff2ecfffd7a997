// SPDX-License-Identifier: GPL-2.0-only
// The suite that ns-3's test.py runs. It shows that the module works in this ns-3 release.
#include "ns3/fiwi-statistics.h"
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

class FiwiTestSuite : public TestSuite
{
  public:
    FiwiTestSuite()
        : TestSuite("fiwi")
    {
        AddTestCase(new LoneFileTestCase);
    }
};

static FiwiTestSuite g_fiwiTestSuite;

} // namespace ns3::fiwi
