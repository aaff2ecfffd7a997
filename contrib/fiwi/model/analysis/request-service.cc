// SPDX-License-Identifier: GPL-2.0-only
#include "request-service.h"

#include "../problem/transport-rules.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi
{

namespace
{

/// The mean of the most times that any of so many packets must be sent again.
double
CountRetries(double loss, double packets)
{
    double retries = 0;
    for (double often = loss; often * packets > 1e-6; often *= loss)
    {
        retries -= std::expm1(packets * std::log1p(-often));
    }
    return retries;
}

/// What losses add to a lone download that would else take so long. Bytes are passed on in order,
/// so each window waits for the packet in it that is lost most often.
double
EstimateRepairS(const Snapshot& snapshot,
                const PlannedLinks& links,
                uint32_t user,
                const RequestClass& requests,
                double sendingS)
{
    const PlannedUser& radio = links.users[user];
    const double windowBits = 8.0 * FrameBytes(snapshot.transport) * radio.windowFrames;
    double repairS = 0;
    double roundTripS = 0;
    links.ForEachStage(links.cells[radio.cell],
                       requests,
                       [&](size_t, const Stage& stage, double bits) {
                           // A lossy stage's round trip allows for one more, in which to mend a
                           // loss.
                           const double loss = links.senders[stage.sender].loss;
                           const double packets =
                               std::min(bits, windowBits) / (8.0 * snapshot.transport.packetBytes);
                           roundTripS += loss > 0 ? stage.roundTripS / 2 : stage.roundTripS;
                           repairS += stage.roundTripS / 2 * CountRetries(loss, std::ceil(packets));
                       });
    if (repairS == 0 || snapshot.transport.forwarding == Forwarding::STORE_AND_FORWARD)
    {
        return repairS;
    }
    const double laterWindows = requests.missedBits / windowBits - 1;
    return repairS + std::max(0.0, laterWindows * (roundTripS + repairS) - sendingS);
}

} // namespace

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
    double slowestS = service.accessS;
    double pieceBits = cell.bufferBits;
    const Way& way = cell.ways[requests.way];
    links.ForEachStage(cell, requests, [&](size_t position, const Stage& stage, double bits) {
        const Sender& sender = links.senders[stage.sender];
        const PlannedNode& node = links.GetNode(stage.to);
        const double bufferS = links.GetBufferS(position, stage, bits);
        service.backhaulS += bits / sender.contentBps;
        service.bufferS += bufferS;
        const bool last = position + 1 == way.stages.size();
        service.slowestLinkS =
            std::max(service.slowestLinkS, bits / (last ? way.contentBps : sender.contentBps));
        slowestS = std::max({slowestS, service.slowestLinkS, bufferS});
        // A node without room still passes a frame at a time.
        pieceBits =
            std::min(pieceBits, std::max(node.bufferBits, 8.0 * FrameBytes(snapshot.transport)));
        // A round trip allows for the longest wait for an upstream grant; half is usual.
        const double pieces = stored && pieceBits > 0 ? std::ceil(bits / pieceBits) : 1;
        service.roundTripS +=
            pieces * (stage.roundTripS / (sender.loss > 0 ? 4 : 2) + stage.propagationS);
    });
    service.roundTripS += EstimateRepairS(snapshot, links, user, requests, slowestS);
    const double sumS = service.accessS + service.backhaulS + service.bufferS;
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
