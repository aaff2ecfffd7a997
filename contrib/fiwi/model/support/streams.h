// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>

/**
 * The first ns-3 random stream of each source of chance. Fixed numbers keep one source's draws the
 * same whatever the others do, so that all optimizers meet the same deployments and requests.
 */
namespace ns3::fiwi::streams
{

constexpr int64_t TOPOLOGY = 1'000'000;
constexpr int64_t CATALOG = 1'001'000;
constexpr int64_t ACCESS = 1'002'000;
constexpr int64_t BACKHAUL = 1'003'000;
constexpr int64_t OPTIMIZER = 1'004'000;
constexpr int64_t DRIFT = 1'005'000;
constexpr int64_t NETWORK = 1'006'000;
constexpr int64_t CACHES = 2'000'000;
constexpr int64_t RADIO_HOPS = 3'000'000;
constexpr int64_t PER_RADIO_HOP = 64;
constexpr int64_t WORKLOAD = 10'000'000;
constexpr int64_t MOBILITY = 100'000'000;
/// A moving user's share of MOBILITY: the first for its start, the others for its model.
constexpr int64_t PER_MOVING_USER = 64;

} // namespace ns3::fiwi::streams
