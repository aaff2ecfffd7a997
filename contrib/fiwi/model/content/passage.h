// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "download.h"
#include "held-frames.h"
#include "outlet.h"

namespace ns3::fiwi
{

/// A download whose bytes stay in the relay buffer until every passage that reads it has sent them.
struct SharedDownload
{
    ContentHeader range;
    std::unique_ptr<Download> download;
    std::vector<Passage*> readers;
};

/**
 * Another server's request at a cell or relay. Its first bytes may come from the cache, and the
 * rest from the next node on its way.
 *
 * It asks only for bytes that it has credit for, and never waits for room in the relay buffer:
 * without room it passes one frame at a time. So nodes that fetch through each other cannot jam.
 */
class Passage : public Fetcher, public std::enable_shared_from_this<Passage>
{
  public:
    Passage(Server& server,
            Outlet& outlet,
            std::shared_ptr<Conversation> below,
            Mac48Address asker);

    /// Looks in the cache, and finds a source for the rest. Returns false if there is none.
    bool Open();
    void OnCredit(const ContentHeader& fetch, const Time& arrived);
    void OnSent(const Frame& frame);
    /// Gives back its room and its fetch, and leaves the server.
    void Close();
    /// Tells the asker to look elsewhere, and closes.
    void Refuse();
    void AddTo(PacketSampler::Survey& survey) const;

  private:
    void OnFetched(const ContentHeader& header, Frame& frame) override;
    void OnWayLost() override;
    bool Share(const Errand& errand, size_t position, const ContentHeader& range);
    void SendAtHand(uint64_t from, uint64_t to);
    void SendShared();
    void AskForMore();
    void SendHeld();
    bool IsCutThrough() const;
    bool PassesOn() const;

    Server& m_server;
    Outlet& m_outlet;
    std::shared_ptr<Conversation> m_below;
    Mac48Address m_asker;
    bool m_background;
    uint64_t m_order{0};
    Time m_wanted;

    // Offsets in the file.
    uint64_t m_cachedEnd{0};
    uint64_t m_creditEnd{0};
    uint64_t m_askedEnd{0};
    uint64_t m_stagedEnd{0};
    uint64_t m_handedEnd{0};

    uint64_t m_sentBytes{0};
    uint64_t m_arrivedBytes{0};
    uint64_t m_relayedBytes{0};
    uint64_t m_reservedBytes{0};
    uint32_t m_framesInDevice{0};
    std::optional<Fetch> m_fetch;
    HeldFrames m_held;
    SharedDownload* m_shared{nullptr};
};

} // namespace ns3::fiwi
