// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "fetch.h"
#include "packet-sampler.h"

#include <map>

namespace ns3::fiwi
{

/// Sends other servers what they have given credit for, over one device.
class Outlet
{
  public:
    /// Bytes that the server has at hand.
    struct Range
    {
        ContentHeader header;
        Mac48Address to;
        Time wanted;
        std::shared_ptr<void> conversation;
    };

    Outlet(Server& server, Ptr<LinkNetDevice> device);

    const Ptr<LinkNetDevice>& GetDevice() const
    {
        return m_device;
    }

    void Send(Range range);
    /// Sends on a frame that came from another server, and so has had its turn already.
    void Relay(Frame&& frame, const std::shared_ptr<void>& conversation);
    /// The content bytes that a frame of a conversation may have now.
    uint64_t GetFrameBytes(const Conversation* conversation, Mac48Address to, uint32_t file) const;
    void OnSent(const Frame& frame);
    /// Drops what has not been sent of a conversation, and returns how much that was.
    uint64_t Cancel(const Conversation* conversation,
                    const ContentHeader& request,
                    Mac48Address to);

    /// The bytes that were asked for and have not yet been handed to the device.
    uint64_t GetPendingBytes() const;
    void AddTo(PacketSampler::Survey& survey) const;

  private:
    /// Ranges that wait for their turn, by order, so that the device holds only a few frames.
    struct Gate
    {
        std::multimap<uint64_t, Range> ranges;
        uint32_t framesInDevice{0};
    };

    bool NeedsGates() const;
    uint64_t ChooseFlow(const Conversation* conversation,
                        const ContentHeader& data,
                        Mac48Address to) const;
    Frame CutFrame(Range& range, uint64_t flow);
    void Open(uint64_t flow, Gate& gate);

    Server& m_server;
    Ptr<LinkNetDevice> m_device;
    std::unordered_map<uint64_t, Gate> m_gates;
    bool m_used{false};
};

} // namespace ns3::fiwi
