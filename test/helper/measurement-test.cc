// SPDX-License-Identifier: GPL-2.0-only
#include "model/io/text-file.h"
#include "support/test-errors.h"
#include "support/test-files.h"
#include "support/test-network.h"

#include "ns3/fiwi-tracers.h"

namespace ns3::fiwi::test
{

TEST(DelayDistribution, AgreesWithTheSortedSample)
{
    std::mt19937 random(1);
    std::vector<double> sample;
    std::array<DelayDistribution, 2> halves;
    for (int index = 0; index < 20000; ++index)
    {
        sample.push_back(std::lognormal_distribution<>(-5, 3)(random));
        halves[index % 2].Add(sample.back(), {});
    }
    halves[0].Merge(halves[1]);
    std::sort(sample.begin(), sample.end());
    for (double share : {0.01, 0.5, 0.99})
    {
        EXPECT_NEAR(halves[0].GetQuantileS(share) / sample[std::lround(share * 20000) - 1],
                    1,
                    0.008);
    }
    EXPECT_EQ(halves[0].GetMinS(), sample.front());
    EXPECT_EQ(halves[0].GetMaxS(), sample.back());
    EXPECT_LT(halves[0].GetBins().size(), 4000U);
}

TEST(Statistics, LeaveOutTheWarmUpAndTellCellsHitsAndMissesApart)
{
    Bench bench(Catalog({1}, {8e5}), {{8e6}, {4e6}}, 8e12);
    bench.plan.cells[0].cached = {{0, 1}};
    BenchRun run(bench, "saturated", {}, 1.05);
    run.Run(3.05);
    EXPECT_EQ(run.Metric("hits"), 20);
    EXPECT_EQ(run.Metric("misses"), 10);
    EXPECT_EQ(run.Metric("unfinished_requests"), 2);
    EXPECT_NEAR(run.Metric("throughput_bps"), 12e6, 1e4);
    EXPECT_NEAR(run.Metric("hit_file_delay_mean_s"), 0.1, 1e-8);
    EXPECT_NEAR(run.Metric("miss_file_delay_p99_s"), 0.2, 1e-8);
    EXPECT_NEAR(run.statistics->GetFileDelays({1, {}}).GetMeanS(), 0.2, 1e-8);
    EXPECT_NEAR(run.Metric("jain_fairness"), 0.9, 1e-3);
}

TEST(Tracers, WriteARowForEachRequestAndPacket)
{
    const TempFolder folder;
    {
        BenchRun run(Bench(Catalog({1}, {12000}), {{8e6}}, 16e6));
        TraceRequests(run.network, folder.Path("requests.csv"));
        TracePackets(run.network, folder.Path("packets.csv"));
        EXPECT_INPUT_ERROR(TracePackets(run.network, folder.Path("absent/packets.csv")),
                           "cannot be written");
        run.network.GetUsers()[0].client->Request(0);
        run.Run(1);
    }
    const std::string parts = "delay_s,request_s,backhaul_queueing_s,backhaul_transmission_s,"
                              "buffer_s,access_queueing_s,access_transmission_s\n";
    EXPECT_EQ(ReadTextFile(folder.Path("requests.csv")),
              "requested_s,user,request,cell,file,size_bytes,hit," + parts +
                  "0.000000000,0,0,0,0,1500,0,0.002000000,0.000000000,0.000000000,0.000500000,0."
                  "000000000,0.000000000,0.001500000\n");
    EXPECT_THAT(
        ReadTextFile(folder.Path("packets.csv")),
        testing::EndsWith("\n0.002000000,0,0,0,0,1000,500,1,backhaul,0.002000000,0.000000000,0."
                          "000500000,0.000250000,0.000000000,0.000750000,0.000500000\n"));
}

TEST(ContentHeader, SurvivesAPacket)
{
    ContentHeader sent;
    sent.type = ContentHeader::Type::FETCH;
    sent.cell = 9999;
    sent.user = 1'000'000;
    sent.offset = 0x0102030405060708;
    sent.order = ~uint64_t{1};
    Packet packet;
    packet.AddHeader(sent);
    ContentHeader received;
    EXPECT_EQ(packet.RemoveHeader(received), 40U);
    EXPECT_EQ(
        std::tie(received.type, received.cell, received.user, received.offset, received.order),
        std::tie(sent.type, sent.cell, sent.user, sent.offset, sent.order));
}

} // namespace ns3::fiwi::test
