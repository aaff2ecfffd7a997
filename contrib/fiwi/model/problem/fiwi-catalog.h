// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace ns3::fiwi
{

/// The files that users may ask for. It never changes once made, and copies share their data.
/// @ingroup fiwi
class Catalog
{
  public:
    /// A catalog of no files.
    Catalog();
    /**
     * Files in any order. Popularities may be counts: they are scaled to sum to 1.
     * @throws InputError on unequal lengths, a negative popularity or a size that is not positive.
     */
    Catalog(std::vector<double> popularity, std::vector<double> sizeBits);
    /// Files of one size whose popularity falls as (rank + plateau)^-exponent, ranks from 1.
    static Catalog Zipf(uint32_t files, double sizeBits, double exponent, double plateau = 0);

    /// The number of files.
    uint32_t GetCount() const;
    /// Each file's share of the requests.
    const std::vector<double>& GetPopularity() const;
    /// Each file's size.
    const std::vector<double>& GetSizeBits() const;
    /// One file's size as packets carry it: the nearest whole number of bytes, at least 1.
    uint64_t GetWholeBytes(uint32_t file) const;
    /// The files from the most popular to the least; equals keep their order.
    const std::vector<uint32_t>& GetRanking() const;
    /// The mean size of a request: the sum of popularity x size.
    double GetMeanRequestBits() const;
    /// The size of all files together.
    double GetTotalBits() const;

  private:
    struct Data;
    std::shared_ptr<const Data> m_data;
};

} // namespace ns3::fiwi
