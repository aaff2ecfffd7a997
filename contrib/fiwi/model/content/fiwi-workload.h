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
 * Decides when a network's users ask for which files. A subclass overrides DoStart() and registers
 * a TypeId, and can then be chosen by name: `poisson` is ns3::fiwi::PoissonWorkload.
 *
 * Each user draws files and times from streams of its own, so its requests do not depend on the
 * plan.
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

    /// Takes charge of these users, and fixes two random streams for each.
    void Attach(std::vector<Ptr<ClientApplication>> clients,
                Ptr<ContentService> service,
                int64_t stream);
    /// Names the files that each user asks for first, in place of its first draws.
    void SetFirstRequests(Requests requests);
    /// Begins to make requests.
    void Start();

    /// What an analysis may assume of it.
    virtual Traffic GetTraffic() const;
    /// The number of requests after which it ends by itself; none if it goes on for ever.
    virtual std::optional<uint64_t> GetTotalRequests() const;
    /// The requests made so far.
    uint64_t GetRequestCount() const;
    /**
     * Draws the next period's requests and fires Announced, without making them.
     * @return false if this workload has no periods, or no more.
     */
    virtual bool AnnounceNext();
    /**
     * Begins the next period although requests are open, for when nothing is left to happen.
     * @return false if this workload has no periods, or no more.
     */
    virtual bool ForceNextPeriod();

  protected:
    void DoDispose() override;
    /// Makes or schedules the first requests.
    virtual void DoStart() = 0;
    /// A request of this user has ended.
    virtual void OnCompleted(uint32_t user);

    /// The number of users.
    uint32_t GetUserCount() const;
    /// Whether a user's link has a rate now.
    bool IsServed(uint32_t user) const;
    /// Whether a served user has a request that has not ended. Those of the others may never end.
    bool IsAnyoneDownloading() const;
    /// The user's next file, by popularity.
    uint32_t DrawFile(uint32_t user);
    /// What is left of SetFirstRequests(), which is then forgotten.
    Requests TakeFirstRequests();
    /// A uniform draw in (0, 1), for the times of this user's requests.
    double DrawUniform(uint32_t user);
    /// Makes a request; without `bytes`, for the file's size in the catalog.
    void Request(uint32_t user, uint32_t file, std::optional<uint64_t> bytes = {});
    /// Fires the trace source Announced.
    void Announce(const Requests& requests);
    /// Fires the trace source Finished.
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
