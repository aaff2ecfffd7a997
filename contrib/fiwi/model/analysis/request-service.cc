// SPDX-License-Identifier: GPL-2.0-only
#include "request-service.h"

#include "../problem/transport-rules.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

RequestService
ServeRequests(const Snapshot& snapshot,
              const PlannedLinks& links,
              uint32_t user,
              const RequestClass& requests)
{
    const PlannedUser& radio = links.users[user];
    const PlannedCell& cell = links.cells[radio.cell];
    const bool stored = snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD;
    // While a lone download lasts, no other cell is sending.
    const auto rate = snapshot.traffic.pattern == Traffic::Pattern::ISOLATED ? &RateRange::mostBps
                                                                             : &RateRange::leastBps;
    RequestService service;
    service.fetchedAccessS = requests.missedBits / radio.fetched.*rate / links.payloadShare;
    service.accessS =
        requests.cachedBits / radio.cached.*rate / links.payloadShare + service.fetchedAccessS;
    service.requestS = snapshot.users[user].requestS + snapshot.users[user].propagationS;
    if (requests.missedBits > 0)
    {
        service.backhaulS = requests.missedBits / links.groupRateBps[cell.backhaulGroup];
        service.bufferS =
            cell.bufferBits > 0 ? requests.missedBits / cell.bufferRateBps : UNLIMITED;
        // The cell's round trip allows for the longest wait for an upstream grant; half is usual.
        const CellState& state = snapshot.cells[radio.cell];
        const double pieces =
            stored && cell.bufferBits > 0 ? std::ceil(requests.missedBits / cell.bufferBits) : 1;
        service.roundTripS = pieces * (state.backhaulRoundTripS / 2 + state.backhaulPropagationS);
    }
    const double sumS = service.accessS + service.backhaulS + service.bufferS;
    const double slowestS = std::max({service.accessS, service.backhaulS, service.bufferS});
    const double frameShare = std::min(1.0,
                                       8.0 * FrameBytes(snapshot.transport) /
                                           (requests.cachedBits + requests.missedBits));
    const bool inTurn = stored || std::isinf(sumS);
    service.idleS = service.roundTripS +
                    (inTurn ? service.backhaulS + service.bufferS : frameShare * (sumS - slowestS));
    service.loneS = service.requestS + service.idleS + (inTurn ? service.accessS : slowestS);
    return service;
}

double
MeanService(const Snapshot& snapshot,
            const PlannedLinks& links,
            uint32_t user,
            double RequestService::*part)
{
    double meanS = 0;
    for (const RequestClass& requests : links.cells[links.users[user].cell].classes)
    {
        meanS += requests.probability * ServeRequests(snapshot, links, user, requests).*part;
    }
    return meanS;
}

double
FetchedShare(const Snapshot& snapshot,
             const Plan& plan,
             const PlannedLinks& links,
             uint32_t cell,
             double others)
{
    const Catalog& catalog = snapshot.catalog;
    const PlannedCell& planned = links.cells[cell];
    if (!snapshot.transport.shareFetches || planned.missShare == 0 ||
        !snapshot.cells[cell].cachePolicy.empty())
    {
        return 1;
    }
    std::vector<double> missedBits = catalog.GetSizeBits();
    for (const CachedFile& held : plan.cells[cell].cached)
    {
        missedBits[held.file] *= 1 - held.fraction;
    }
    const double meanBits = catalog.GetMeanRequestBits();
    const bool together = snapshot.traffic.pattern == Traffic::Pattern::PERIODIC;
    double heldBits = 0;
    double sparedBits = 0;
    for (uint32_t file = 0; file < catalog.GetCount(); ++file)
    {
        const double popularity = catalog.GetPopularity()[file];
        const double same = others * popularity * (together ? 1 : missedBits[file] / meanBits);
        if (same > 0 && missedBits[file] <= planned.bufferBits)
        {
            // Of requests made together one fetches. Otherwise each does that finds no reader.
            const double present = -std::expm1(-same);
            heldBits += present * missedBits[file];
            sparedBits += popularity * missedBits[file] * (together ? 1 - present / same : present);
        }
    }
    const double fitting = heldBits > planned.bufferBits ? planned.bufferBits / heldBits : 1;
    return std::max(0.0, 1 - fitting * sparedBits / (planned.missShare * meanBits));
}

} // namespace ns3::fiwi
