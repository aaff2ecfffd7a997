// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "delay-meter.h"
#include "fetch.h"
#include "held-frames.h"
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
    LinkNetDevice* access{nullptr};
    Mac48Address client;
    uint64_t cachedBytes{0};
    Time arrived;
    std::shared_ptr<Progress> progress;                  ///< null unless it was interrupted
    std::shared_ptr<std::vector<const Server*>> counted; ///< see Errand; null for a hit

    uint64_t GetLaterBytes() const;
};

/**
 * One request being served by a cell. Its first bytes come from the cache, and the rest over the
 * backhaul. Cut-through sends both at once, each as a flow of its own; store-and-forward sends the
 * cached part, and then fetches, buffers and sends one piece after another.
 */
class Transfer : public Fetcher, public std::enable_shared_from_this<Transfer>
{
  public:
    Transfer(Server& server, const Order& order);

    /// The request's key, from the flow of one of its frames on the access.
    static uint64_t KeyOf(uint64_t flow);

    /// Does whatever can be done now, with the links' present rates.
    void Resume();
    void OnFetched(const ContentHeader& data, Frame& frame) override;
    void OnWayLost() override;
    void OnSent(const Frame& frame);
    /// Sends a frame again that the user's link has dropped.
    void OnLost(const Frame& frame);
    /// Finds another way if that of its fetch has broken.
    void Reroute();
    /// Tells the sampler what it has under way.
    void AddTo(PacketSampler::Survey& survey);

    bool IsDone() const;
    /// Whether no node within reach has what it still lacks.
    bool IsStranded() const;
    uint32_t GetUser() const;
    /// The bytes that are not with the user's link or beyond; and of those, what it has asked for.
    uint64_t GetOwedBytes() const;
    uint64_t GetAwaitedBytes() const;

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
    Frame MakeData(uint64_t offset, uint64_t length, Source source) const;
    void Hand(Frame&& frame, uint64_t length, Stream& stream);

    void BeginFetching();
    uint64_t GetFetchedOffset() const;
    bool OpenFetch();
    void MeasurePath();
    void Strand();
    void OrphanSharedFetch();
    void AskForMore();
    void Ask(uint64_t bytes);
    void Stage(uint64_t bytes);
    void OnStaged(uint64_t bytes);
    void LeaveSharedFetch();
    bool TakeOverFetch();
    void ChargeBackhaul(const Time& wanted, const Hop& hop);

    Server& m_server;
    Order m_order;
    Stream m_cached;
    Stream m_fetched;
    int64_t m_stamp; ///< the least `order` of its fetches
    bool m_reachable{false};
    bool m_stopped{false};
    bool m_stranded{false};
    uint64_t m_lostBytes{0};
    std::optional<Fetch> m_fetch;
    double m_pathBps{0};
    double m_roundTripS{0};
    double m_busyHops{0};
    Window m_window;

    bool m_fetchBegun{false};
    bool m_following{false};
    bool m_waitingForRoom{false};
    SharedFetch* m_shared{nullptr};
    uint64_t m_askedBytes{0};
    uint64_t m_arrivedBytes{0};
    uint64_t m_stagingBytes{0}; ///< given to the buffer stage, or through it
    uint64_t m_stagedBytes{0};
    HeldFrames m_held;

    Time m_roomFound;
    DelayMeter m_meter;
};

} // namespace ns3::fiwi
