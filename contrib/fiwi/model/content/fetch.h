// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "router.h"

#include "ns3/fiwi-content-header.h"

namespace ns3::fiwi
{

class Outlet;
class Passage;

/// What fetches bytes from the next node: a user's transfer, a passing request, or a cache itself.
class Fetcher
{
  public:
    virtual ~Fetcher() = default;
    virtual void OnFetched(const ContentHeader& data, Frame& frame) = 0;
    /// The way has broken, or ends at a node that no longer has the file.
    virtual void OnWayLost() = 0;
};

/// What stays the same while one attempt at a request travels from node to node.
struct Errand
{
    std::shared_ptr<const LiveWay> way;
    uint64_t fileBytes{0};
    bool background{false};
    /// The servers that have counted the request, in this or an earlier attempt. Null if none is
    /// to.
    std::shared_ptr<std::vector<const Server*>> counted;
};

/**
 * The messages about one byte range over one hop. Each of their frames points here, which stands
 * for the number and the addresses that a real protocol would exchange when it opens a stream.
 */
struct Conversation
{
    const LiveHop& GetHop() const
    {
        return *(*errand.way)[position];
    }

    uint64_t id{0};
    Errand errand;
    size_t position{0};  ///< of its hop in the way
    ContentHeader range; ///< all that will be asked for

    Fetcher* fetcher{nullptr}; ///< null once it has given up
    size_t supplied{0}; ///< the hops of the way up to the node that has the bytes; 0 if unknown

    bool opened{false};      ///< the supplier has had the first message
    bool closed{false};      ///< the supplier has had the last
    Outlet* outlet{nullptr}; ///< the supplier's
    Mac48Address asker{};
    Passage* passage{nullptr};
};

/// The conversation of a frame between servers; null for one to or from a user.
inline Conversation*
ConversationOf(const Frame& frame)
{
    return static_cast<Conversation*>(frame.context.get());
}

/// The asking end of a conversation. It cancels what is still open when it is told to, or dies.
class Fetch
{
  public:
    Fetch(Fetcher& fetcher, Errand errand, size_t position, const ContentHeader& range);
    ~Fetch();
    Fetch(const Fetch&) = delete;
    Fetch& operator=(const Fetch&) = delete;

    /// Asks for the next bytes. @param order under fifo, the supplier serves the lowest first
    void Ask(uint64_t bytes, uint64_t order);
    /// Gives up, with so many bytes asked for in vain.
    void Cancel(uint64_t awaitedBytes);

    /// Takes note of a frame's arrival. Returns whether that has shown the supplier to be nearer.
    bool LearnSupplier();
    size_t GetSuppliedHops() const;
    /// Of the way up to the supplier: the least rate, the sum of round trips, and any failure.
    double GetRateBps() const;
    double GetRoundTripS() const;
    bool IsBroken() const;
    /// How many of those hops are sending at once, on average, when it goes at this rate.
    double CountBusyHops(double rateBps) const;

    /// Offers the file, which has arrived whole, to the asking node's cache.
    void OfferCopy() const;

  private:
    void Send(const ContentHeader& message) const;

    std::shared_ptr<Conversation> m_conversation;
    uint64_t m_askedBytes{0};
    size_t m_supplied;
};

/// The times of all links that a frame has crossed so far, as if they were one.
Hop CrossedLinks(const Frame& frame);

} // namespace ns3::fiwi
