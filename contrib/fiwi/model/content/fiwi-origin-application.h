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
    struct Range
    {
        ContentHeader header;
        Mac48Address cell;
        Time wanted;
    };

    /// Ranges that wait for their turn, by order, so that the device holds only a few frames.
    struct Gate
    {
        std::multimap<uint64_t, Range> ranges;
        uint32_t framesInDevice{0};
    };

    struct Port
    {
        Ptr<LinkNetDevice> device;
        Ptr<ContentService> service;
        std::unordered_map<uint64_t, Gate> gates;
    };

    void DoDispose() override;
    void Receive(Port& port, const Frame& frame);
    void Cancel(Port& port, const Range& request);
    static void OnSent(Port& port, const Frame& frame);
    static void Open(Port& port, uint64_t flow, Gate& gate);
    static Frame CutFrame(const Port& port, Range& range, uint64_t flow);

    std::vector<std::unique_ptr<Port>> m_ports;
    uint64_t m_cancelledBytes{0};
    TracedCallback<const ContentHeader&> m_fetchTrace;
};

} // namespace ns3::fiwi
