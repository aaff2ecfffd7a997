// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "fetch.h"

#include <functional>
#include <map>

namespace ns3::fiwi
{

/// A range that a node fetches for itself, as quickly as the way allows: to update its cache, or to
/// share among the requests that pass it.
class Download : public Fetcher
{
  public:
    /// Is told that so many more bytes have come. It may destroy the download.
    using Listener = std::function<void(uint64_t bytes)>;

    /// @param onLost is told if no way is left, and may destroy the download too
    Download(Server& server,
             Errand errand,
             size_t position,
             const ContentHeader& range,
             Listener onBytes,
             std::function<void()> onLost);
    ~Download() override;

    /// The bytes, from the first, that have come without a gap.
    uint64_t GetReadyBytes() const;
    bool IsDone() const;
    void Cancel();
    /// Finds another way if its own has broken.
    void Reroute();

  private:
    void OnFetched(const ContentHeader& data, Frame& frame) override;
    void OnWayLost() override;
    void Open(size_t position);
    void AskForMore();

    Server& m_server;
    std::shared_ptr<std::vector<Download*>> m_registry; ///< the server's, which it may outlive
    Errand m_errand;
    ContentHeader m_range;
    Listener m_onBytes;
    std::function<void()> m_onLost;
    std::optional<Fetch> m_fetch;
    uint32_t m_backgroundTrain{1};
    uint64_t m_askedBytes{0};
    uint64_t m_arrivedBytes{0};
    uint64_t m_readyBytes{0};
    std::map<uint64_t, uint64_t> m_early; ///< lengths by offset, of bytes behind a gap
};

} // namespace ns3::fiwi
