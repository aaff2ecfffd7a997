// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-water-filling.h"

#include "radio-sharing.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

WaterFilling::WaterFilling(const std::vector<double>& snrPerW, size_t mostChannels)
    : m_channels(snrPerW.size())
{
    for (uint32_t channel : StrongestChannels(snrPerW, mostChannels))
    {
        if (m_steps.empty())
        {
            m_lowestFloorW = 1 / snrPerW[channel];
            m_steps.push_back({channel, 0, 0, 0});
            continue;
        }
        const Step below = m_steps.back();
        const double heightW = 1 / snrPerW[channel] - m_lowestFloorW;
        const double riseW = heightW - below.heightW;
        const double wet = m_steps.size();
        m_steps.push_back(
            {channel,
             heightW,
             below.volumeW + wet * riseW,
             below.nats + wet * std::log1p(riseW / (m_lowestFloorW + below.heightW))});
    }
}

size_t
WaterFilling::CountWet(double powerW) const
{
    const auto dry = std::partition_point(m_steps.begin(), m_steps.end(), [=](const Step& step) {
        return step.volumeW < powerW;
    });
    return dry - m_steps.begin();
}

double
WaterFilling::GetEfficiency(double powerW) const
{
    if (m_steps.empty() || !(powerW > 0))
    {
        return 0;
    }
    const size_t wet = CountWet(powerW);
    const Step& top = m_steps[wet - 1];
    const double depthW = (powerW - top.volumeW) / wet;
    return (top.nats + wet * std::log1p(depthW / (m_lowestFloorW + top.heightW))) / M_LN2;
}

std::vector<double>
WaterFilling::GetPowersW(double powerW) const
{
    std::vector<double> powersW(m_channels, 0.0);
    if (m_steps.empty() || !(powerW > 0))
    {
        return powersW;
    }
    const size_t wet = CountWet(powerW);
    const Step& top = m_steps[wet - 1];
    const double depthW = (powerW - top.volumeW) / wet;
    for (size_t i = 0; i < wet; ++i)
    {
        powersW[m_steps[i].channel] = depthW + (top.heightW - m_steps[i].heightW);
    }
    return powersW;
}

} // namespace ns3::fiwi
