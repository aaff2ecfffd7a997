// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/application.h"
#include "ns3/fiwi-content-header.h"
#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-link-net-device.h"

#include <map>
#include <memory>
#include <unordered_map>

namespace ns3::fiwi
{

class Server;

/// The server behind the backhaul. It holds every file, and sends what the cells ask for.
/// @ingroup fiwi
class OriginApplication : public Application
{
  public:
    /// The signature of the trace source Fetch.
    using FetchTracedCallback = void (*)(const ContentHeader& fetch);

    /// The TypeId.
    static TypeId GetTypeId();

    /// Answers the fetches that arrive on this device; may be called for several.
    void Serve(Ptr<LinkNetDevice> device, Ptr<ContentService> service);
    /// The bytes that were asked for and have not yet been handed to a device.
    uint64_t GetPendingBytes() const;
    /// The bytes that were asked for and then cancelled in time.
    uint64_t GetCancelledBytes() const;

  private:
    friend Server& StartServer(OriginApplication&, Ptr<Node>, Ptr<ContentService>);

    void DoDispose() override;

    std::shared_ptr<Server> m_server;
    TracedCallback<const ContentHeader&> m_fetchTrace;
};

} // namespace ns3::fiwi
