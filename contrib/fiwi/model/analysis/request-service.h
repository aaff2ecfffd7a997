// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "planned-links.h"

namespace ns3::fiwi
{

/// The time that one request needs of each stage, and alone in the network.
struct RequestService
{
    double accessS{0};
    double fetchedAccessS{0}; ///< of accessS, for the bytes that were missed
    double backhaulS{0};      ///< of all senders on its way together
    double bufferS{0};        ///< likewise
    double slowestLinkS{0};
    double requestS{0};   ///< for the request to reach the cell, and a bit to reach the user
    double roundTripS{0}; ///< for the cell to ask, a bit to come back, and losses to be mended
    double idleS{0};      ///< what the radio link waits for fetched bytes, the round trip included
    double loneS{0};
};

/// How a user's requests of one class are served.
RequestService ServeRequests(const Snapshot& snapshot,
                             const PlannedLinks& links,
                             uint32_t user,
                             const RequestClass& requests);

/// The mean of a part of that over all of a user's requests.
double MeanService(const Snapshot& snapshot,
                   const PlannedLinks& links,
                   uint32_t user,
                   double RequestService::*part);

/**
 * Of the bits that a cell misses, the share that crosses the backhaul although fetches are shared.
 * @param others how many other requests a miss meets in its cell, were all files of the mean size
 */
double FetchedShare(const Snapshot& snapshot,
                    const Plan& plan,
                    const PlannedLinks& links,
                    uint32_t cell,
                    double others);

} // namespace ns3::fiwi
