// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-client-application.h"

namespace ns3
{
class UniformRandomVariable;
}

namespace ns3::fiwi
{

/**
 * Decides when a network's users ask for which files. To write one, override DoStart(), call
 * Request() from it or from events that it schedules, and register a TypeId. It can then be chosen
 * by name: `poisson` is ns3::fiwi::PoissonWorkload.
 *
 * Each user has its own random streams, so every optimizer meets the same draws.
 *
 * Some workloads ask in rounds, called periods. They announce each period's requests before making
 * them, so that an optimizer can plan for exactly those. @ingroup fiwi
 */
class Workload : public Object
{
  public:
    /// The files that each user is about to ask for.
    using Requests = std::vector<std::vector<uint32_t>>;
    /// The signature of the trace source Announced.
    using RequestsTracedCallback = void (*)(const Requests& requests);

    /// The TypeId.
    static TypeId GetTypeId();
    Workload();
    ~Workload() override;

    /// Gives it its users. Each takes two random streams, numbered from `stream` on.
    void Attach(std::vector<Ptr<ClientApplication>> clients,
                Ptr<ContentService> service,
                int64_t stream);
    /// Lists the files that each user asks for first. Later ones are drawn by popularity.
    void SetFirstRequests(Requests requests);
    /// Begins to make requests.
    void Start();

    /// The pattern and rate of its requests, for predictions and bounds. By default, unknown.
    virtual Traffic GetTraffic() const;
    /// The number of requests after which it ends by itself; none if it goes on for ever.
    virtual std::optional<uint64_t> GetTotalRequests() const;
    /// The requests made so far.
    uint64_t GetRequestCount() const;
    /// Draws the next period's requests and announces them, but does not make them yet.
    /// @return false if this workload has no periods, or the last has passed.
    virtual bool AnnounceNext();
    /// Begins the next period without waiting for this one's requests, when those can never end.
    /// @return false if this workload has no periods, or the last has passed.
    virtual bool ForceNextPeriod();

  protected:
    void DoDispose() override;
    /// Makes or schedules the first requests.
    virtual void DoStart() = 0;
    /// Called when a request of this user has ended. By default, nothing happens.
    virtual void OnCompleted(uint32_t user);

    /// The number of users.
    uint32_t GetUserCount() const;
    /// Whether a user can receive now: its radio link has a rate above zero.
    bool IsServed(uint32_t user) const;
    /// Whether any user who can receive is still waiting for a file.
    bool IsAnyoneDownloading() const;
    /// The user's next file: from SetFirstRequests() while that lasts, then drawn by popularity.
    uint32_t DrawFile(uint32_t user);
    /// Removes and returns the files of SetFirstRequests() that DrawFile() has not yet given out.
    Requests TakeFirstRequests();
    /// A uniform draw in (0, 1), for the times of this user's requests.
    double DrawUniform(uint32_t user);
    /// Makes a request; without `bytes`, for the file's size in the catalog.
    void Request(uint32_t user, uint32_t file, std::optional<uint64_t> bytes = {});
    /// Tells listeners which requests are about to be made, through the trace source Announced.
    void Announce(const Requests& requests);
    /// Tells listeners that the last request has ended, through the trace source Finished.
    void Finish();

  private:
    void Tabulate(const Catalog& catalog);
    void NoteCompleted(const RequestRecord& record);
    double Draw(size_t stream);

    std::vector<Ptr<ClientApplication>> m_clients;
    int64_t m_firstStream{0};
    std::vector<Ptr<UniformRandomVariable>> m_streams;
    std::vector<double> m_cumulativePopularity;
    Requests m_firstRequests;
    uint64_t m_requests{0};
    uint64_t m_unfinished{0};
    TracedCallback<const Requests&> m_announcedTrace;
    TracedCallback<> m_finishedTrace;
};

} // namespace ns3::fiwi
