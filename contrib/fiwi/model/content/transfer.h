// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "delay-meter.h"
#include "packet-sampler.h"

#include "ns3/fiwi-link-net-device.h"
#include "ns3/fiwi-relay-buffer.h"
#include "ns3/fiwi-snapshot.h"

#include <deque>
#include <functional>
#include <map>
#include <memory>

namespace ns3::fiwi
{

class Transfer;

/// A fetch whose bytes stay in the relay buffer until every request that shares it is served.
struct SharedFetch
{
    uint64_t offset{0};
    uint64_t length{0};
    uint64_t readyBytes{0};
    std::vector<Transfer*> readers; ///< the one that fetches among them, until it is done
    bool orphaned{false}; ///< that one has left, so the first to catch up goes on fetching
};

/// What the transfers of one cell work with.
struct Relay
{
    Transport transport;
    Ptr<LinkNetDevice> access;
    Ptr<LinkNetDevice> backhaul;
    Mac48Address origin;
    Ptr<RelayBuffer> buffer;
    std::map<uint32_t, SharedFetch> sharedFetches; ///< by file
    std::function<void()> onBlocked; ///< is told when a transfer begins to wait for others
    PacketSampler* sampler;
    /// By user: those that had timed packets in this cell at the sampler's last survey.
    std::multimap<uint32_t, std::weak_ptr<const Transfer>> timedTransfers;

    /// Above the `order` of every abandoned fetch, so that its late bytes can be told from new
    /// ones.
    int64_t leastStamp{0};
    uint64_t unwantedBytes{0};  ///< asked for by abandoned fetches, and not arrived
    uint64_t discardedBytes{0}; ///< arrived for them
};

struct Order;

struct ByteRange
{
    uint64_t offset;
    uint64_t length;

    uint64_t GetEnd() const
    {
        return offset + length;
    }
};

/// How far a request had come when it was interrupted.
struct Progress
{
    explicit Progress(const Order& fresh);

    uint64_t fileBytes;
    DelayMeter meter;
    std::vector<ByteRange> later; ///< missing besides the order's own range; the next one last
};

/// A request that has reached its cell.
struct Order
{
    ContentHeader request;
    Mac48Address client;
    uint64_t cachedBytes{0};
    Time arrived;
    std::shared_ptr<Progress> progress; ///< null unless it was interrupted

    uint64_t GetLaterBytes() const;
};

/**
 * One request being served by a cell. Its first bytes come from the cache, and the rest over the
 * backhaul. Cut-through sends both at once, each as a flow of its own; store-and-forward sends the
 * cached part, and then fetches, buffers and sends one piece after another.
 */
class Transfer : public std::enable_shared_from_this<Transfer>
{
  public:
    Transfer(Relay& relay, const Order& order);

    /// The request's key, from the flow of one of its frames on the access.
    static uint64_t KeyOf(uint64_t flow);

    /// Does whatever can be done now, with the links' present rates.
    void Resume();
    void OnFetched(const ContentHeader& data, Frame& frame);
    void OnSent(const Frame& frame);
    /// Tells the sampler what it has under way.
    void AddTo(PacketSampler::Survey& survey);

    bool IsDone() const;
    /// The size of the file, once all of it has reached the cell for this request; until then 0.
    uint64_t GetCompleteBytes() const;
    uint32_t GetUser() const;
    /// Bytes that are neither on their way from the origin nor with the radio.
    uint64_t GetHeldBytes() const;
    /// Whether these bytes answer a fetch of its own, and not one of an earlier attempt.
    bool Expects(const ContentHeader& data) const;
    /// Whether the request lacks further ranges once this one is done.
    bool HasSequel() const;

    /// The order that serves what the user still lacks, which must be something.
    Order GetRest() const;
    /// Whether it lost its user's grants in the middle of a fetch.
    bool IsStalled() const;
    /// Whether it is stalled, and others wait for the room or the fetch that it holds.
    bool IsInTheWay() const;
    /// Neither sends nor asks any more.
    void Stop();
    /// Gives back its room and its fetch. It must be stopped; its frames in the radio must be
    /// dropped.
    void Abandon();

  private:
    /// A fetched frame in the relay buffer.
    struct Held
    {
        uint64_t offset;
        uint64_t length;
        Time wanted;
        Hop backhaul;
        double timedWeight;
    };

    /// The bytes of one source, counted from the first.
    struct Stream
    {
        uint64_t length{0};
        uint64_t handed{0};
        uint64_t sent{0};
        uint32_t framesInRadio{0};
        double rateBps{0};            ///< of its radio lane
        uint64_t coarseUntil{0};      ///< the end of what was sent or asked for as trains
        std::vector<ByteRange> timed; ///< in the cell, and not yet sent

        bool HasRoom() const;
        void NoteTimed(uint64_t first, uint64_t bytes);
        /// What is still to be sent ahead of its first timed packet beyond a point.
        uint64_t GetBytesBeforeTimed(uint64_t passed) const;
    };

    /// The flow control of a cut-through fetch, for trains of one length.
    struct Window
    {
        uint32_t train{0};
        uint64_t bytes{0};
        uint64_t creditBytes{0};
    };

    bool IsCutThrough() const;
    /// Whether fetched frames go to the radio as they arrive.
    bool PassesOn() const;
    uint32_t GetLane(const Stream& stream) const;
    uint64_t GetRadioFrameBytes(const Stream& stream) const;
    void FitWindow();
    bool IsDraining(const Stream& stream, bool windowed) const;
    void Advance();
    void SendFromMemory(Stream& stream, uint64_t firstOffset, uint64_t readyBytes, Source source);
    void SendHeld();
    Held TakeHeld(uint64_t mostBytes);
    Frame MakeData(uint64_t offset, uint64_t length, Source source) const;
    void Hand(Frame&& frame, uint64_t length, Stream& stream);

    void BeginFetching();
    void AskForMore();
    void Ask(uint64_t bytes);
    void Stage(uint64_t bytes);
    void OnStaged(uint64_t bytes);
    void LeaveSharedFetch();
    bool TakeOverFetch();
    void ChargeBackhaul(const Time& wanted, const Hop& hop);

    Relay& m_relay;
    Order m_order;
    Stream m_cached;
    Stream m_fetched;
    int64_t m_stamp; ///< the least `order` of its fetches
    bool m_reachable{false};
    bool m_stopped{false};
    double m_pathBps{0};
    double m_roundTripS{0};
    Window m_window;

    bool m_fetchBegun{false};
    bool m_following{false};
    bool m_waitingForRoom{false};
    SharedFetch* m_shared{nullptr};
    uint64_t m_askedBytes{0};
    uint64_t m_arrivedBytes{0};
    uint64_t m_gaplessBytes{0}; ///< arrived, and so have all before them
    uint64_t m_stagedBytes{0};
    std::deque<Held> m_held;

    Time m_roomFound;
    DelayMeter m_meter;
};

} // namespace ns3::fiwi
