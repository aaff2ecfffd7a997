// SPDX-License-Identifier: GPL-2.0-only
#include "packet-sampler.h"

#include "../support/sim-time.h"

#include "ns3/fiwi-content-service.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ns3::fiwi
{

namespace
{

constexpr double NOT_DUE = std::numeric_limits<double>::infinity();

void
UpdateRunningMean(double& mean, double value)
{
    mean = mean > 0 ? mean + (value - mean) / 8 : value;
}

} // namespace

PacketSampler::PacketSampler(const ContentService& service)
    : m_service(service)
{
}

PacketSampler&
PacketSampler::Of(const ContentService& service)
{
    return *service.m_sampler;
}

void
PacketSampler::AddServer(std::function<void(Survey&)> survey)
{
    m_servers.push_back(std::move(survey));
}

void
PacketSampler::Restart()
{
    m_restartedAt = m_packets;
    m_nextStretchAt = m_packets;
    m_representedTo = std::max(m_representedTo, m_packets);
    m_dueAt = m_phase == Phase::TRAINS ? m_packets : m_dueAt;
}

uint32_t
PacketSampler::Shorten(double rateBps, double slowBps) const
{
    if (m_service.m_singlePackets == 0)
    {
        return m_service.m_train;
    }
    return rateBps >= slowBps ? m_train
                              : std::max(1U, static_cast<uint32_t>(m_train * rateBps / slowBps));
}

double
PacketSampler::CountFrame(uint32_t packets, bool fetched)
{
    if (m_service.m_train == 1 || m_service.m_singlePackets == 0)
    {
        return m_service.m_train == 1 ? 1 : 0;
    }
    ++m_frames;
    m_packets += packets;
    m_fetchedPackets += fetched ? packets : 0;
    const double weight = m_phase == Phase::TIMING ? m_weight : 0;
    if (m_packets < m_dueAt)
    {
        return weight;
    }
    // The sample begins and ends at an exact count, or packets that come in bursts would be
    // favoured.
    if (m_phase == Phase::SETTLING)
    {
        BeginTiming();
        return weight;
    }
    m_dueAt = NOT_DUE;
    if (m_phase == Phase::TIMING)
    {
        EndTiming();
    }
    // A survey must wait until the caller has put its frame somewhere.
    if (!std::exchange(m_stepping, true))
    {
        Simulator::ScheduleNow(&PacketSampler::Step, this);
    }
    return weight;
}

double
PacketSampler::GetCongestion() const
{
    return std::pow(m_waitedShare, 8);
}

double&
PacketSampler::GetPatience()
{
    return m_patience.at(std::ilogb(m_train));
}

double
PacketSampler::GetCyclePerTrainPacket() const
{
    // While the cells use up the trains that they hold, the backhaul idles for about one train a
    // fetch. One that is always busy never makes up for that, so it must be a tiny part of a cycle.
    return 256 * m_transfers * GetCongestion();
}

void
PacketSampler::BeginTiming()
{
    const double timed = std::ceil(std::max({64.0, 32 * m_transfers, 2.0 * m_servers.size()}));
    m_phase = Phase::TIMING;
    m_dueAt = m_packets + timed;
    m_weight = (m_dueAt - std::min(m_packets, m_representedTo)) / timed;
    m_representedTo = m_dueAt;
}

void
PacketSampler::EndTiming()
{
    // A run that outlasts what was expected of it is taken to go on for several times as long.
    const auto expected = static_cast<double>(m_service.m_expectedPackets);
    const double total = expected + 4 * std::max(0.0, m_packets - m_restartedAt - expected);
    const double share =
        std::max(static_cast<double>(m_service.m_singlePackets) / total, 0.1 / m_service.m_train);
    if (m_framesBeforeStretch > 0)
    {
        // Lengthening the trains again will cost about a quarter as much.
        UpdateRunningMean(m_stretchFrames,
                          1.25 * (m_frames - std::exchange(m_framesBeforeStretch, 0)));
    }
    const double cost = std::max({m_stretchFrames, 256.0, 128 * m_transfers});
    m_cycle = std::max(std::min(cost / share, total / 8),
                       std::min(GetCyclePerTrainPacket() * m_service.m_train, total / 16));
    const double gap = m_cycle - cost;
    if (gap < cost)
    {
        BeginTiming();
        return;
    }
    m_phase = Phase::CLEARING;
    m_nextStretchAt = m_packets + gap * (0.75 + NextJitter() / 2);
}

PacketSampler::Survey
PacketSampler::TakeSurvey()
{
    Survey survey;
    for (const auto& server : m_servers)
    {
        server(survey);
    }
    UpdateRunningMean(m_transfers, survey.transfers);
    ++m_surveys;
    m_surveyedTransfers += std::max(1U, survey.transfers);
    m_surveyedFetches += std::max(1U, survey.fetches);
    if (const double nowS = ToSeconds(Simulator::Now()); nowS > 0)
    {
        // Below the mean rate of a fetch, and so below what a busy backhaul leaves each: there,
        // shorter trains still get all that their radio can take.
        const double bpsPerPacket = 0.75 * 8 * m_service.m_packetBytes / nowS;
        m_slowFetchBps = bpsPerPacket * m_fetchedPackets * m_surveys / m_surveyedFetches;
        m_slowRadioBps = bpsPerPacket * m_packets * m_surveys / m_surveyedTransfers;
    }
    return survey;
}

void
PacketSampler::Step()
{
    m_stepping = false;
    const Survey survey = TakeSurvey();
    if (m_phase == Phase::TIMING || m_phase == Phase::SETTLING)
    {
        return;
    }
    if ((m_phase == Phase::SHORTENING && survey.draining) ||
        (m_phase == Phase::CLEARING && survey.timedOnBackhaul))
    {
        m_overdue = m_phase == Phase::SHORTENING;
        WaitFor(2);
    }
    else if (m_phase == Phase::SHORTENING || m_packets >= m_nextStretchAt)
    {
        ShortenAll();
    }
    else
    {
        Lengthen(survey);
    }
}

void
PacketSampler::Lengthen(const Survey& survey)
{
    // By doubling, so that the frames at a radio last until the longer ones have been fetched.
    m_phase = Phase::TRAINS;
    const double longest = std::clamp<double>(m_cycle / std::max(1.0, GetCyclePerTrainPacket()),
                                              1,
                                              std::min(m_service.m_train, survey.longestTrain));
    m_train = std::min(2 * m_train, static_cast<uint32_t>(longest));
    WaitFor(3);
    const bool atRest = m_train == m_service.m_train && !survey.timedInCells && m_packets > m_cycle;
    m_dueAt = atRest ? m_nextStretchAt : std::min(m_dueAt, m_nextStretchAt);
}

void
PacketSampler::ShortenAll()
{
    // The moment of the sample must not depend on what the network is doing, or it would favour the
    // states in which trains drain quickly. So each step waits as long as the slowest recently
    // took.
    if (std::exchange(m_phase, Phase::SHORTENING) != Phase::SHORTENING)
    {
        m_framesBeforeStretch = m_frames;
    }
    else
    {
        GetPatience() = std::exchange(m_overdue, false) ? 1.25 * (m_packets - m_shortenedAt)
                                                        : 0.98 * GetPatience();
    }
    if (m_train == 1)
    {
        // The queue of a busy backhaul takes long to build up again.
        m_phase = Phase::SETTLING;
        WaitFor(4 + 8 * NextJitter() + 120 * GetCongestion());
        return;
    }
    WaitFor(4);
    m_train = (m_train + 3) / 4;
    m_shortenedAt = m_packets;
    m_dueAt = std::max(m_dueAt, m_packets + GetPatience());
}

void
PacketSampler::WaitFor(double framesPerTransfer)
{
    const double transfers = std::max({1.0, m_transfers, m_servers.size() / 8.0});
    m_dueAt = m_packets + framesPerTransfer * transfers * m_train;
}

double
PacketSampler::NextJitter()
{
    // Steps of the golden ratio fill [0, 1) evenly, and keep in step with no rhythm of the traffic.
    m_jitter = std::fmod(m_jitter + 0.6180339887498949, 1);
    return m_jitter;
}

} // namespace ns3::fiwi
