// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/propagation-loss-model.h"

#include <cmath>

namespace ns3::fiwi
{

/// The usual macro-cell loss of 128.1 + 37.6 log10(km) dB.
constexpr double URBAN_LOSS_EXPONENT = 3.76;
constexpr double URBAN_LOSS_AT_1_M_DB = 128.1 - 3 * 37.6;

/// @param nearestM the distance below which the loss falls no further
inline Ptr<PropagationLossModel>
MakeUrbanLossModel(double nearestM)
{
    const auto model = CreateObject<LogDistancePropagationLossModel>();
    model->SetPathLossExponent(URBAN_LOSS_EXPONENT);
    model->SetReference(nearestM,
                        URBAN_LOSS_AT_1_M_DB + 10 * URBAN_LOSS_EXPONENT * std::log10(nearestM));
    return model;
}

} // namespace ns3::fiwi
