// SPDX-License-Identifier: GPL-2.0-only
#include "dynamics-fixture.h"
#include "support/run-program.h"
#include "support/test-files.h"

#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/random-variable-stream.h"
#include "ns3/string.h"
#include "ns3/three-gpp-propagation-loss-model.h"

#include <fstream>
#include <nlohmann/json.hpp>

namespace ns3::fiwi::test
{
namespace
{

/// As a hurried user writes one: it gives its variable no stream.
class CarelessLossModel : public PropagationLossModel
{
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> /*a*/,
                         Ptr<MobilityModel> /*b*/) const override
    {
        return txPowerDbm - m_lossDb->GetValue(0, 20);
    }

    int64_t DoAssignStreams(int64_t /*stream*/) override
    {
        return 0;
    }

    Ptr<UniformRandomVariable> m_lossDb{CreateObject<UniformRandomVariable>()};
};

std::vector<double>
InstallAndReadGains(const Deployment& deployment)
{
    const Network network(deployment);
    std::vector<double> gains;
    for (const UserState& user : network.GetController()->TakeSnapshot().users)
    {
        gains.push_back(user.GetPath(user.cell).meanSnrPerW);
    }
    Simulator::Destroy();
    return gains;
}

TEST(RepeatableChance, EachInstallationOfAChainHasTheSameGains)
{
    Deployment deployment = MakeStreet(2, 6);
    deployment.access.makeLossModel = [] {
        const auto loss = CreateObject<ThreeGppUmiStreetCanyonPropagationLossModel>();
        loss->SetAttribute("Frequency", DoubleValue(3.5e9));
        loss->SetNext(CreateObject<CarelessLossModel>());
        return loss;
    };
    const std::vector<double> first = InstallAndReadGains(deployment);
    EXPECT_EQ(InstallAndReadGains(deployment), first);
    EXPECT_NE(first[0], first[6]) << "users placed alike still have draws of their own";
    EXPECT_EQ(CreateObject<UniformRandomVariable>()->GetStream(), -1);
}

TEST(RepeatableChance, ALossModelGivenAsADefaultRemembersNothing)
{
    Config::SetDefault("ns3::fiwi::OfdmaChannel::PropagationLossModel",
                       StringValue("ns3::ThreeGppUmaPropagationLossModel[Frequency=3.5e9]"));
    const std::vector<double> first = InstallAndReadGains(MakeStreet(2, 6));
    EXPECT_EQ(InstallAndReadGains(MakeStreet(2, 6)), first);
    Config::Reset();
    EXPECT_NE(InstallAndReadGains(MakeStreet(2, 6)), first);
}

TEST(RepeatableChance, GainsUnderInterferenceDoNotDependOnWhoIsServed)
{
    const auto gainAfterWalking = [](bool othersSend) {
        Deployment deployment = MakeStreet(2, 1);
        deployment.access.band.interference = Interference::ALWAYS_ON;
        deployment.access.makeLossModel = [] { return CreateObject<CarelessLossModel>(); };
        MoveUsers(deployment, 1, "constant-velocity");
        const Network network(deployment);
        Plan plan;
        plan.cells.resize(2);
        plan.cells[0].access = {{0, 0, 1}};
        plan.cells[1].access = {{1, othersSend ? 0U : 1U, 1}};
        network.GetController()->Apply(plan);
        Simulator::Stop(Seconds(1.01));
        Simulator::Run();
        const double gain = network.GetAccessChannel()->GetPath(0, 0).meanSnrPerW;
        Simulator::Destroy();
        return gain;
    };
    EXPECT_EQ(gainAfterWalking(true), gainAfterWalking(false));
}

/// Without storage these optimizers make the same plans, so only chance could set them apart.
nlohmann::json
RunTwins(std::vector<std::string> options, const std::vector<std::string>& more)
{
    options.insert(options.end(), more.begin(), more.end());
    options.insert(options.end(),
                   {"--cells=2",
                    "--users=8",
                    "--fileSize=1MB",
                    "--storage=0",
                    "--duration=3",
                    "--warmup=0",
                    "--train=16",
                    "--speed=20",
                    "--optimizer=wf-fc,wf-rc",
                    "--jobs=1",
                    "--report=false"});
    const TempFolder folder;
    const ProgramResult run = RunFiwiSim(options, folder.Path());
    EXPECT_EQ(run.status, 0) << run.err;
    return nlohmann::json::parse(std::ifstream(folder.Path("results/summary.json"))).at("results");
}

TEST(RepeatableChance, OptimizersAndRunsRepeatWithModelsFromTheCommandLine)
{
    const std::string loss = "--ns3::fiwi::OfdmaChannel::PropagationLossModel=ns3::";
    const std::string street = loss + "ThreeGppUmiStreetCanyonPropagationLossModel[Frequency=3e9]";
    const std::vector<std::vector<std::string>> models{
        {street},
        {street,
         "--ns3::ThreeGppPropagationLossModel::ChannelConditionModel="
         "ns3::ThreeGppUmaChannelConditionModel"},
        {loss + "RandomPropagationLossModel[Variable=ns3::NormalRandomVariable]"},
        {loss + "RandomPropagationLossModel",
         "--ns3::RandomPropagationLossModel::Variable=ns3::NormalRandomVariable[Mean=90]"},
        {"--mobility=gauss-markov",
         "--ns3::GaussMarkovMobilityModel::NormalDirection=ns3::NormalRandomVariable[Variance=2]"},
        {"--ns3::RandomWaypointMobilityModel::Pause=ns3::ExponentialRandomVariable[Mean=0.5]"},
    };
    for (const std::vector<std::string>& model : models)
    {
        SCOPED_TRACE(model.back());
        const nlohmann::json first = RunTwins(model, {});
        const nlohmann::json second = RunTwins(model, {"--RngRun=2"});
        const nlohmann::json both = RunTwins(model, {"--runs=2"});
        for (const char* key : {"objective", "throughput_bps"})
        {
            EXPECT_EQ(first[0].at(key), first[1].at(key)) << key;
            EXPECT_NE(first[0].at(key), second[0].at(key)) << key;
            const double mean =
                (first[0].at(key).get<double>() + second[0].at(key).get<double>()) / 2;
            EXPECT_NEAR(both[1].at(key), mean, 1e-9 * mean) << key;
        }
    }
}

} // namespace
} // namespace ns3::fiwi::test
