// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/application.h"
#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-records.h"

#include <map>

namespace ns3::fiwi
{

/// A user. It asks for files when a Workload, or your own code, tells it to, and times them.
/// @ingroup fiwi
class ClientApplication : public Application
{
  public:
    /// The signature of the trace source Rx.
    using PacketTracedCallback = void (*)(const PacketRecord& packet);
    /// The signature of the trace source Completed.
    using RequestTracedCallback = void (*)(const RequestRecord& request);

    /// The TypeId.
    static TypeId GetTypeId();

    /// Gives it its user's index, and the device of its node through which it asks.
    void Connect(uint32_t user, Ptr<LinkNetDevice> device, Ptr<ContentService> service);
    /// Asks for a file of the catalog.
    void Request(uint32_t file);
    /// Asks for a file whose size is not the catalog's, as in a trace.
    void Request(uint32_t file, uint64_t bytes);

    /// Whether it can receive now: its radio link has a rate above zero.
    bool IsServed() const;
    /// All bytes asked for so far.
    uint64_t GetRequestedBytes() const;
    /// All bytes that have arrived.
    uint64_t GetDeliveredBytes() const;
    /// The requests that have not ended.
    size_t GetUnfinishedCount() const;
    /// How long the oldest of them has been waiting; zero if there is none.
    Time GetLongestWait() const;
    /// How long all of them together have been waiting, in seconds.
    double GetTotalWaitS() const;

  private:
    struct Download
    {
        uint64_t bytes{0};
        uint64_t missingBytes{0};
        bool hit{true};
        Time requested;
    };

    void DoDispose() override;
    void Receive(const Frame& frame);
    void OnDropped(const Frame& frame, const char* reason);
    void Complete(const ContentHeader& last, const Frame& frame, const Download& download);

    uint32_t m_user{0};
    Ptr<LinkNetDevice> m_device;
    Ptr<ContentService> m_service;
    uint32_t m_nextRequest{0};
    std::map<uint32_t, Download> m_downloads;
    uint64_t m_requestedBytes{0};
    uint64_t m_deliveredBytes{0};
    TracedCallback<const PacketRecord&> m_rxTrace;
    TracedCallback<const RequestRecord&> m_completedTrace;
};

} // namespace ns3::fiwi
