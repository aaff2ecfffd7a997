// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-workload.h"

#include "../problem/message.h"
#include "../support/sim-time.h"

#include "ns3/fiwi-error.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <numeric>

namespace ns3::fiwi
{

NS_OBJECT_ENSURE_REGISTERED(Workload);

TypeId
Workload::GetTypeId()
{
    static TypeId tid = TypeId("ns3::fiwi::Workload")
                            .SetParent<Object>()
                            .SetGroupName("Fiwi")
                            .AddTraceSource("Announced",
                                            "These requests are about to be made.",
                                            MakeTraceSourceAccessor(&Workload::m_announcedTrace),
                                            "ns3::fiwi::Workload::RequestsTracedCallback")
                            .AddTraceSource("Finished",
                                            "The last request has ended.",
                                            MakeTraceSourceAccessor(&Workload::m_finishedTrace),
                                            "ns3::TracedValueCallback::Void");
    return tid;
}

Workload::Workload() = default;
Workload::~Workload() = default;

void
Workload::DoDispose()
{
    m_clients.clear();
    m_streams.clear();
    Object::DoDispose();
}

void
Workload::Attach(std::vector<Ptr<ClientApplication>> clients,
                 Ptr<ContentService> service,
                 int64_t stream)
{
    m_clients = std::move(clients);
    m_firstStream = stream;
    m_streams.assign(2 * m_clients.size(), nullptr);
    Tabulate(service->GetCatalog());
    service->TraceConnectWithoutContext("CatalogChanged", MakeCallback(&Workload::Tabulate, this));
    for (const auto& client : m_clients)
    {
        client->TraceConnectWithoutContext("Completed",
                                           MakeCallback(&Workload::NoteCompleted, this));
    }
}

void
Workload::Tabulate(const Catalog& catalog)
{
    // ns-3's ZipfRandomVariable sums over the whole catalog for every draw.
    const std::vector<double>& popularity = catalog.GetPopularity();
    m_cumulativePopularity.resize(popularity.size());
    std::partial_sum(popularity.begin(), popularity.end(), m_cumulativePopularity.begin());
}

void
Workload::SetFirstRequests(Requests requests)
{
    m_firstRequests = std::move(requests);
}

Workload::Requests
Workload::TakeFirstRequests()
{
    return std::exchange(m_firstRequests, {});
}

void
Workload::Start()
{
    DoStart();
}

Traffic
Workload::GetTraffic() const
{
    return {};
}

std::optional<uint64_t>
Workload::GetTotalRequests() const
{
    return {};
}

uint64_t
Workload::GetRequestCount() const
{
    return m_requests;
}

bool
Workload::IsAnyoneDownloading() const
{
    return std::any_of(m_clients.begin(), m_clients.end(), [](const auto& client) {
        return client->GetUnfinishedCount() > 0 && client->IsServed();
    });
}

bool
Workload::AnnounceNext()
{
    return false;
}

bool
Workload::ForceNextPeriod()
{
    return false;
}

void
Workload::OnCompleted(uint32_t /*user*/)
{
}

uint32_t
Workload::GetUserCount() const
{
    return m_clients.size();
}

bool
Workload::IsServed(uint32_t user) const
{
    return m_clients.at(user)->IsServed();
}

double
Workload::Draw(size_t stream)
{
    Ptr<UniformRandomVariable>& uniform = m_streams.at(stream);
    if (!uniform)
    {
        uniform = CreateObject<UniformRandomVariable>();
        uniform->SetStream(m_firstStream + static_cast<int64_t>(stream));
    }
    return uniform->GetValue();
}

uint32_t
Workload::DrawFile(uint32_t user)
{
    if (user < m_firstRequests.size() && !m_firstRequests[user].empty())
    {
        const uint32_t file = m_firstRequests[user].front();
        m_firstRequests[user].erase(m_firstRequests[user].begin());
        return file;
    }
    const double mark = Draw(2 * size_t{user}) * m_cumulativePopularity.back();
    return std::lower_bound(m_cumulativePopularity.begin(), m_cumulativePopularity.end(), mark) -
           m_cumulativePopularity.begin();
}

double
Workload::DrawUniform(uint32_t user)
{
    return Draw(2 * size_t{user} + 1);
}

void
Workload::Request(uint32_t user, uint32_t file, std::optional<uint64_t> bytes)
{
    const uint64_t mostUnfinished = 3'000'000;
    if (++m_unfinished > mostUnfinished)
    {
        throw InputError(Message("the network is overloaded: ",
                                 mostUnfinished,
                                 " requests are waiting after ",
                                 ToSeconds(Simulator::Now()),
                                 " s; lower requestRate or duration"));
    }
    ++m_requests;
    if (bytes)
    {
        m_clients.at(user)->Request(file, *bytes);
    }
    else
    {
        m_clients.at(user)->Request(file);
    }
}

void
Workload::NoteCompleted(const RequestRecord& record)
{
    m_unfinished -= m_unfinished > 0 ? 1 : 0;
    // Later in this instant, so that all who listen to the client have seen the request end first.
    Simulator::ScheduleNow(&Workload::OnCompleted, this, record.user);
}

void
Workload::Announce(const Requests& requests)
{
    m_announcedTrace(requests);
}

void
Workload::Finish()
{
    m_finishedTrace();
}

} // namespace ns3::fiwi
