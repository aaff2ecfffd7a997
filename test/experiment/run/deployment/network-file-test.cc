// SPDX-License-Identifier: GPL-2.0-only
#include "experiment/run/deployment/own-network.h"
#include "own-run.h"
#include "support/test-errors.h"
#include "support/test-files.h"

namespace ns3::fiwi
{

namespace
{

const std::string TWO_NODES = "[[node]]\nname = 'core'\nrole = 'origin'\n"
                              "[[node]]\nname = 'north'\nrole = 'cell'\n";
/// Its last line is the ninth.
const std::string ONE_LINK = TWO_NODES + "[[link]]\nfrom = 'core'\nto = 'north'\n";
const std::string BACKBONE = FIWI_SOURCE_DIR "/examples/networks/backbone.graphml";

class NetworkFile : public testing::Test
{
  protected:
    test::Options With(const std::string& text, test::Options options = {}) const
    {
        options["network"] = m_folder.Write("n", text);
        return options;
    }

    static OwnNetwork Read(const test::Options& options)
    {
        return ReadOwnNetwork(test::SettingsWith(options));
    }

    static void RunPlan(test::Options options)
    {
        options.insert({{"mode", "plan"}, {"optimizer", "equal-share"}});
        RunOnce(test::SettingsWith(options), {});
    }

    test::TempFolder m_folder;
};

TEST_F(NetworkFile, NodesAndLinksTakeTheirOwnSettingsOrElseTheScenarios)
{
    const OwnNetwork network = Read(With(R"(
        node = [{name = "core", role = "origin"},
                {name = "bare"},
                {name = "office", storage = "400GB", cachePolicy = "planned", power = "30dBm"},
                {name = "hub", storage = 5},
                {name = "a", role = "cell", latitude = 60, longitude = 10, radius = "0.5km"},
                {name = "b", role = "cell", latitude = 60.01, longitude = 10, storage = "1GiB"}]
        link = [{from = "core", to = "office", rate = "10Gbps", delay = "5ms", loss = "1%"},
                {type = "pon", from = "office", to = ["a"], pon = "10gepon"},
                {type = "pon", from = "office", to = ["b"], backhaul = "1Gbps"},
                {type = "radio", from = "a", to = "b", power = 2}])",
                                         {{"cachePolicy", "lru"},
                                          {"buffer", "7MB"},
                                          {"dba", "ipact-gated"},
                                          {"wirelessBandwidth", "5MHz"}}));
    EXPECT_EQ(network.relays.at(0).storageBytes, 0);
    EXPECT_EQ(network.relays[0].cachePolicy, "");
    EXPECT_EQ(network.relays[0].powerW, UNLIMITED);
    EXPECT_EQ(network.relays[0].bufferBytes, 7e6);
    EXPECT_EQ(network.relays.at(1).cachePolicy, "");
    EXPECT_DOUBLE_EQ(network.relays[1].powerW, 1);
    EXPECT_EQ(network.relays.at(2).cachePolicy, "lru");
    EXPECT_EQ(network.cells.at(0).radiusM, 500);
    EXPECT_EQ(network.cells[0].storageBytes, 40e9);
    EXPECT_EQ(network.cells.at(1).storageBytes, 1 << 30);
    // At 60 degrees north, a degree of latitude is 111,412 m.
    EXPECT_NEAR(network.cells[1].position.y, 1114.12, 0.01);
    EXPECT_EQ(network.links.at(0).delayS, 5e-3);
    EXPECT_EQ(network.links[0].loss, 0.01);
    EXPECT_EQ(network.links.at(1).dba, "ipact-gated");
    EXPECT_EQ(network.links.at(2).pon, "ideal");
    EXPECT_EQ(network.links[2].dba, "fixed");
    EXPECT_EQ(network.links.at(3).powerW, 2);
    EXPECT_EQ(network.links[3].bandwidthHz, 5e6);
}

TEST_F(NetworkFile, EachFaultIsNamedWithItsLine)
{
    const std::string wire = ONE_LINK + "rate = 1e9\n";
    const std::vector<std::pair<std::string, std::string>> cases{
        {ONE_LINK, "n:7: the wire from 'core' has no rate"},
        {ONE_LINK + "rat = 1e9",
         "n:10: rat: a link of type wire has no such key; did you mean rate?"},
        {ONE_LINK + "rate = '1GB'", "n:10: rate: "},
        {wire + "delay = '1s'", "n:11: delay: 1s is out of range"},
        {wire + "loss = 1", "n:11: loss: 1 is out of range"},
        {ONE_LINK + "type = 'pon'\npon = 'gpon'\nbackhaul = 1e9",
         "n:12: backhaul: has an effect only"},
        {ONE_LINK + "type = 'radio'", "n:7: a radio hop's rate follows from its length"},
        {wire + "[[node]]\nname = 'north'", "n:12: two nodes are named 'north'"},
        {wire + "[[node]]\nrole = 'cell'", "n:11: this table needs the key name"},
        {wire + "[[node]]\nname = 's'\nrole = 'cell'",
         "n:11: the cell 's' has no way to an origin"},
        {wire + "[[node]]\nname = 's'\nx = 1", "n:13: give both x and y"},
        {wire + "[[node]]\nname = 's'\nx = 1\ny = 1", "n:4: the cell 'north' needs x and y"},
        {wire + "[[node]]\nname = 's'\nrole = 'origin'\nstorage = 1",
         "n:14: storage: an origin has no"},
        {wire + "[[node]]\nname = 's'\ncachePolicy = 'mru'", "n:13: cachePolicy: "},
        {wire + "[[link]]\nfrom = 'core'\nto = 'nort'",
         "n:13: to: no node is named 'nort'; did you mean north?"},
        {wire + "[[links]]", "n:11: links: a network file has only"},
        {TWO_NODES, "n:4: the cell 'north' has no way to an origin"},
        {"storage = 1\n" + wire, "n:1: storage: a network file has only"},
        {"<?xml encoding='gbk'?><a>\xb1\xc4</a>", "n:1: its encoding cannot be read"},
        {"", "n:1: the network has no cell"},
        {"<graphml>\n<graph>\n<node id='a'/>\n<node id='a'/></graph></graphml>",
         "n:4: two nodes have the id"},
        {"<graphml><graph><node id='a'/><!-- <edge\n -->\n<edge source='a' "
         "target='b'/></graph></graphml>",
         "n:3: the edge's target is 'b'"},
        {"<graphml><graph><node id='a'/><node id='b'/>\n<edge source='a' "
         "target='b'/></graph></graphml>",
         "n:2: the edge from 'a' to 'b' has no rate"},
        {"<graphml>\n<graph><node id='a", "n:2: not valid XML"},
    };
    for (const auto& faulty : cases)
    {
        EXPECT_INPUT_ERROR(RunPlan(With(faulty.first)), faulty.second);
    }
    std::string deep;
    for (int level = 0; level < 100'000; ++level)
    {
        deep += "<a b='/>'>";
    }
    EXPECT_INPUT_ERROR(RunPlan(With(deep)), "nested too deeply");
    for (const auto& option :
         test::Options{{"layout", "grid"}, {"trees", "1"}, {"cells", "2"}, {"oltStorage", "1GB"}})
    {
        EXPECT_INPUT_ERROR(RunPlan(With(wire, {option})), option.first + ": has no effect");
    }
    EXPECT_INPUT_ERROR(RunOnce(test::SettingsWith(With(wire), "multicell-ofdma"), {}),
                       "wireless backhaul");
}

TEST_F(NetworkFile, ABackboneGetsItsDelaysFromDistances)
{
    const test::Options options{{"network", BACKBONE},
                                {"originAt", "Aldby, Carden"},
                                {"ponAt", "Elm#4,Elm#5"},
                                {"cells", "5"},
                                {"relayStorage", "1GB"},
                                {"oltStorage", "2GB"}};
    const OwnNetwork network = Read(options);
    std::map<std::string, LinkSite> links;
    for (const LinkSite& link : network.links)
    {
        links[link.from + ">" + link.to.front()] = link;
    }
    // By the spherical law of cosines, and 4.9 microseconds a kilometre.
    EXPECT_NEAR(links.at("Aldby>Brook").delayS, 75.77 * 4.9e-6, 1e-7);
    EXPECT_EQ(links.at("Aldby>Elm#4").rateBps, 2e9);
    EXPECT_NEAR(links.at("Carden>None").delayS / links.at("Elm#5>None").delayS, 1, 0.01);
    EXPECT_EQ(links.count("origin1>Carden"), 1);
    EXPECT_THAT(links.at("Elm#5>cell2").to, testing::ElementsAre("cell2", "cell3", "cell4"));
    EXPECT_EQ(network.relays.at(0).storageBytes, 1e9);
    EXPECT_EQ(network.relays.at(4).storageBytes, 2e9);
    RunPlan(options);
    EXPECT_INPUT_ERROR(Read({{"network", BACKBONE}, {"ponAt", "Elm"}}), "give Elm#4 or Elm#5");
}

TEST_F(NetworkFile, AUserFileRefersToItsCells)
{
    const std::string users = m_folder.Write("u.csv", "x,y,cell\n5,5,south\n");
    test::Options options = With(TWO_NODES + "[[node]]\nname = 'south'\nrole = 'cell'\n[[link]]\n"
                                             "type = 'pon'\nfrom = 'core'\nto = ['north', 'south']",
                                 {{"userFile", users}, {"mode", "plan"}, {"cells", "2"}});
    const ResultTable table = test::RunSmall(options).tables.at("users");
    ASSERT_EQ(table.rows.size(), 1);
    EXPECT_EQ(table.rows[0].at(3), 1);
}

} // namespace

} // namespace ns3::fiwi
