// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "../link/key-table.h"
#include "passage.h"
#include "transfer.h"

#include "ns3/fiwi-cache-store.h"
#include "ns3/fiwi-content-service.h"
#include "ns3/fiwi-relay-buffer.h"

namespace ns3::fiwi
{

/**
 * Answers for byte ranges from its store, or asks the next node for them. Origins, relays and cells
 * are all this class, so it stacks to any depth. A user's request becomes a Transfer, and another
 * server's a Passage. The members without a prefix are what those work with.
 */
class Server
{
  public:
    /// Uses its node's CacheStore and RelayBuffer, where it has them.
    Server(Ptr<Node> node, Ptr<ContentService> service, NodeRole role, uint32_t cell);
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;
    /// Lets go of everything that would keep the network alive.
    void Dispose();

    /// Takes the content frames of a device, from users and servers alike.
    void AddPort(Ptr<LinkNetDevice> device);
    void ForEachPort(const std::function<void(const Ptr<LinkNetDevice>&)>& visit) const;

    /// How many first bytes of a file of this size it has. Asking counts as no request.
    uint64_t GetCachedBytes(uint32_t file, uint64_t bytes) const;
    /// The same for another server's request, which it counts unless it has before.
    uint64_t LookUp(const Conversation& conversation);
    /// Forgets what it has not yet sent of a conversation.
    void Close(Conversation& conversation);
    /// Has each fetch whose way has broken find another.
    void Reroute();

    /// Passes what is left of a user's requests to another cell, which the user has just joined.
    void HandOver(uint32_t user, Server& next);
    /// Has each transfer go on as the links' present rates allow.
    void ResumeAll();
    /// A transfer has begun to wait for others.
    void OnBlocked();
    /// A transfer can get no further, and must not keep its user's other requests waiting.
    void OnStranded(const Transfer& transfer);

    /// What it owes its users and has not given to their links; and of that, what it has asked for.
    uint64_t GetOwedBytes() const;
    uint64_t GetAwaitedBytes() const;
    /// What it owes other servers, has at hand, and has not given to their links.
    uint64_t GetPendingBytes() const;
    /// Its users' requests that no node within reach can answer.
    uint64_t CountStranded() const;

    Ptr<Node> node;
    Ptr<ContentService> service;
    Router& router;
    PacketSampler& sampler;
    NodeRole role;
    uint32_t cell;
    uint32_t index{0}; ///< in the router's graph
    std::string name;
    bool working{true};
    Transport transport;
    Ptr<CacheStore> cache; ///< may be null
    Ptr<RelayBuffer> buffer;
    Ptr<LinkNetDevice> access; ///< where users who are handed over to it are found
    const Time* interruption{nullptr};

    std::function<void(const ContentHeader&, uint64_t cachedBytes)> onRequest;
    std::function<void(const ContentHeader&)> onFetch;

    std::map<uint64_t, std::shared_ptr<Passage>> passages; ///< by conversation
    std::map<uint32_t, SharedFetch> sharedFetches;         ///< of its users, by file
    std::map<uint32_t, SharedDownload> sharedDownloads;    ///< of passages, by file
    std::shared_ptr<std::vector<Download*>> downloads;
    /// By user: those that had timed packets in this cell at the sampler's last survey.
    std::multimap<uint32_t, std::weak_ptr<const Transfer>> timedTransfers;

    uint64_t requests{0};       ///< that reached it, from users or servers, each once
    uint64_t hits{0};           ///< of those, what it had whole
    uint64_t userRequests{0};   ///< those of its own users alone
    uint64_t userHits{0};       ///< likewise
    uint64_t suppliedBytes{0};  ///< sent to other servers
    uint64_t unwantedBytes{0};  ///< asked for by abandoned fetches, and not arrived
    uint64_t discardedBytes{0}; ///< arrived for them
    uint64_t cancelledBytes{0}; ///< asked of it, and cancelled in time

  private:
    /// One user's requests.
    struct Client
    {
        uint32_t admitted{0};
        std::deque<Order> waiting;
        Server* movedTo{nullptr}; ///< where it went, unless it is here
        EventId interruption;     ///< nothing is admitted until this has run
    };

    Outlet& GetOutlet(const Conversation* conversation, Outlet& arrival) const;
    void Receive(Outlet& port, Frame& frame);
    void OnCredit(Outlet& port, const ContentHeader& fetch, const Frame& frame);
    void OnData(const ContentHeader& data, Frame& frame);
    void OnSent(Outlet& port, const Frame& frame);
    void OnDropped(Outlet* port, const Frame& frame, const char* reason);
    void AddTo(PacketSampler::Survey& survey);

    void OnUserRequest(LinkNetDevice& device, const ContentHeader& request, const Frame& frame);
    void OnSentToUser(const Frame& frame);
    Client& GetClient(uint32_t user);
    void Admit(Client& client);
    void Begin(Order order);
    /// Abandons transfers, and returns what is left of them, the oldest request first.
    std::deque<Order> TakeBack(const std::function<bool(const Transfer&)>& matches);
    /// Queues an order wherever its user is now.
    void Adopt(Order order);
    void ClearTheWay();

    std::map<const LinkNetDevice*, Outlet*> m_outletOf;
    std::deque<Outlet> m_outlets;
    bool m_anyStalled{false};
    EventId m_clearing;
    std::unordered_map<uint32_t, Client> m_clients;
    KeyTable<std::shared_ptr<Transfer>> m_transfers; ///< by request key
};

} // namespace ns3::fiwi
