// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "carrier.h"
#include "frame-queue.h"
#include "send-window.h"

#include <deque>
#include <optional>

namespace ns3::fiwi
{

/**
 * The frames from one adapter to one peer. It cuts them into pieces that the carrier takes, sends
 * lost pieces again, and hands each frame over once and in order.
 *
 * Both ends share this object, so a frame waits here while its pieces travel. The sending end
 * still learns what has arrived only when an acknowledgement has crossed the link.
 */
class FrameStream
{
  public:
    /// What the stream does to the world.
    struct Ends
    {
        std::function<void(Ptr<Packet>, Label)> transmit;
        std::function<void(const Frame&)> onSent;
        std::function<void(Ptr<Packet>)> onLost;
        std::function<void()> onMeasured; ///< rate or round trip have changed by much
        std::function<void(Frame&)> onArrived;
    };

    /// @param reliable whether the carrier is a stream, which needs no window or second tries
    FrameStream(Ends ends, bool reliable, const Time& queueDelay);

    // The sending end.
    FrameQueue waiting;
    /// Sends one packet, if one is due now.
    bool SendNext(uint32_t mtu);
    /// When one may be due, if no acknowledgement comes before.
    std::optional<Time> GetSendTime() const;
    /// Learns of the first so many arrivals.
    void OnAcknowledged(uint64_t arrivals);
    /// The same by the bytes of a reliable carrier, counted from the first.
    void OnBytesAcknowledged(uint64_t bytes);

    // The receiving end.
    void OnPacket(const Label& label);
    void OnBytes(uint64_t bytes);
    /// When an acknowledgement is to be sent, if one is owed.
    std::optional<Time> acknowledgeAt;
    Label TakeAcknowledgement();

    void ForEachFrame(const std::function<void(const Frame&)>& visit) const;
    const SendWindow& GetWindow() const;
    uint64_t GetTries() const;
    uint64_t GetLosses() const;

  private:
    struct Piece
    {
        Ptr<Packet> packet;
        std::unique_ptr<LinkedFrame> frame; ///< with a frame's last piece, until it is handed over
        Time firstSent{};
        bool arrived{false};
        bool acknowledged{false};
    };

    struct Try
    {
        uint64_t piece{0};
        uint32_t bytes{0};
        Time sent;
        bool open{true};
    };

    struct Arrival
    {
        Label label;
        Time at;
    };

    Piece& GetPiece(uint64_t index);
    bool IsAcknowledged(uint64_t piece) const;
    bool HasWork() const;
    void Cut(uint32_t mtu);
    void Transmit(uint64_t piece);
    bool Probe();
    void SetDeadline();
    void FindLosses(const Label& latest);

    Ends m_ends;
    bool m_reliable;
    SendWindow m_window;

    std::deque<Piece> m_pieces; ///< from the first that is not acknowledged
    uint64_t m_firstPiece{0};
    uint64_t m_nextPiece{0};    ///< the first that was never sent
    uint64_t m_awaitedPiece{0}; ///< the first that has not arrived
    std::deque<uint64_t> m_lost;
    uint64_t m_losses{0};

    std::deque<Try> m_tries; ///< from the first whose fate is open
    uint64_t m_firstTry{0};
    uint64_t m_openTries{0};
    Time m_pacedAt;
    Time m_deadline;
    int m_silences{0};

    std::deque<Arrival> m_arrivals; ///< of which the sender has not heard
    uint64_t m_heardArrivals{0};
    uint64_t m_retiredBytes{0};
    uint64_t m_looseBytes{0}; ///< of a reliable carrier: arrived, but no whole piece yet
};

} // namespace ns3::fiwi
