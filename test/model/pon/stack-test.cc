// SPDX-License-Identifier: GPL-2.0-only
#include "support/run-program.h"
#include "support/test-files.h"

#include <gmock/gmock.h>
#include <map>
#include <sstream>

namespace ns3::fiwi::test
{

namespace
{

/// How many packets of a pcap file tshark decodes as each stack of protocols.
std::map<std::string, int>
CountProtocols(const TempFolder& folder, const std::string& file)
{
    const ProgramResult tshark = RunProgram(
        {"/usr/bin/env", "tshark", "-n", "-r", file, "-T", "fields", "-e", "frame.protocols"},
        folder.Path());
    EXPECT_EQ(tshark.status, 0) << tshark.err;
    std::map<std::string, int> counts;
    std::istringstream lines(tshark.out);
    for (std::string line; std::getline(lines, line);)
    {
        ++counts[line];
    }
    return counts;
}

ProgramResult
RunWithConfigStore(const TempFolder& folder, const std::string& mode)
{
    return RunProgram({ProgramPath("three-gpp-loss"),
                       "--ns3::ConfigStore::Filename=attributes.txt",
                       "--ns3::ConfigStore::Mode=" + mode},
                      folder.Path());
}

} // namespace

TEST(Ns3Stack, TsharkDecodesThePonAndTheRadio)
{
    const TempFolder folder;
    const ProgramResult run = RunProgram({ProgramPath("ip-over-fiwi"), "--pcap=x"}, folder.Path());
    ASSERT_EQ(run.status, 0) << run.out << run.err;
    for (const char* file : {"x-olt.pcap", "x-user.pcap"})
    {
        using testing::Gt;
        using testing::Pair;
        EXPECT_THAT(CountProtocols(folder, file),
                    testing::IsSupersetOf({Pair("eth:ethertype:arp", Gt(1)),
                                           Pair("eth:ethertype:ip:tcp", Gt(1000)),
                                           Pair("eth:ethertype:ip:tcp:data", Gt(1000)),
                                           Pair("eth:ethertype:ip:udp:data", Gt(1000))}));
    }
}

TEST(Ns3Stack, ConfigStoreRepeatsARunAndCanChangeIt)
{
    const TempFolder folder;
    const ProgramResult saved = RunWithConfigStore(folder, "Save");
    ASSERT_EQ(saved.status, 0) << saved.out << saved.err;
    EXPECT_EQ(RunWithConfigStore(folder, "Load").out, saved.out);

    folder.Write("attributes.txt",
                 "default ns3::fiwi::PonChannel::Profile \"ideal\"\n"
                 "default ns3::fiwi::CacheStore::Capacity \"0\"\n"
                 "value /ChannelList/*/$ns3::fiwi::PonChannel/IdealRate \"15Mbps\"\n");
    // With no cache the feeder limits the user, to 1,460 bytes in every 1,500.
    EXPECT_THAT(RunWithConfigStore(folder, "Load").out,
                testing::ContainsRegex("measured 14\\.[56]"));
}

TEST(PonSettings, ReachTheChannel)
{
    const auto plan = [](const std::string& option) {
        return RunFiwiSim({"--mode=plan",
                           "--optimizer=exact",
                           "--runs=1",
                           "--users=400",
                           "--storage=0",
                           "--pon=gpon",
                           option},
                          TempFolder().Path());
    };
    // The feeder is the limit: its net rate less 32 grants, and 1,460 bytes in every 1,500.
    EXPECT_THAT(plan("--dba=status-reporting").out, testing::HasSubstr("2.381 Gb/s"));
    EXPECT_THAT(plan("--fec=true").out, testing::HasSubstr("2.231 Gb/s"));
    const ProgramResult unfit = plan("--dba=ipact-gated");
    EXPECT_EQ(unfit.status, 2);
    EXPECT_THAT(unfit.err, testing::HasSubstr("does not fit this gpon PON"));
}

} // namespace ns3::fiwi::test
