// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-catalog.h"

#include "fiwi-error.h"
#include "input-limits.h"
#include "message.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi
{

struct Catalog::Data
{
    std::vector<double> popularity;
    std::vector<double> sizeBits;
    std::vector<uint32_t> ranking;
    double meanRequestBits{0};
    double totalBits{0};
};

Catalog::Catalog()
    : m_data(std::make_shared<Data>())
{
}

Catalog::Catalog(std::vector<double> popularity, std::vector<double> sizeBits)
{
    if (popularity.size() != sizeBits.size())
    {
        throw InputError(Message("the catalog has ",
                                 popularity.size(),
                                 " popularities but ",
                                 sizeBits.size(),
                                 " sizes; give one of each per file"));
    }
    if (popularity.empty() || popularity.size() > limits::FILES)
    {
        throw InputError(
            Message("the catalog has ", popularity.size(), " files; give 1 to ", limits::FILES));
    }
    for (size_t file = 0; file < popularity.size(); ++file)
    {
        if (!std::isfinite(popularity[file]) || popularity[file] < 0)
        {
            throw InputError(Message("file ",
                                     file,
                                     " has popularity ",
                                     popularity[file],
                                     "; give a number of at least 0"));
        }
        if (!(sizeBits[file] > 0 && sizeBits[file] <= 8 * limits::FILE_BYTES))
        {
            throw InputError(Message("file ",
                                     file,
                                     " has a size of ",
                                     sizeBits[file],
                                     " bits; give one above 0 and up to ",
                                     8 * limits::FILE_BYTES));
        }
    }
    const double total = std::accumulate(popularity.begin(), popularity.end(), 0.0);
    if (!(total > 0) || !std::isfinite(total))
    {
        throw InputError(Message("the catalog's popularities sum to ",
                                 total,
                                 "; at least one must be above 0, and the sum finite"));
    }

    auto data = std::make_shared<Data>();
    for (size_t file = 0; file < popularity.size(); ++file)
    {
        popularity[file] /= total;
        data->meanRequestBits += popularity[file] * sizeBits[file];
        data->totalBits += sizeBits[file];
    }
    data->ranking.resize(popularity.size());
    std::iota(data->ranking.begin(), data->ranking.end(), 0);
    std::stable_sort(data->ranking.begin(), data->ranking.end(), [&](uint32_t a, uint32_t b) {
        return popularity[a] > popularity[b];
    });
    data->popularity = std::move(popularity);
    data->sizeBits = std::move(sizeBits);
    m_data = std::move(data);
}

Catalog
Catalog::Zipf(uint32_t files, double sizeBits, double exponent, double plateau)
{
    std::vector<double> popularity(files);
    for (uint32_t file = 0; file < files; ++file)
    {
        // Relative to the first file, so that a steep exponent cannot underflow them all.
        popularity[file] = std::pow((file + 1 + plateau) / (1 + plateau), -exponent);
    }
    return {std::move(popularity), std::vector<double>(files, sizeBits)};
}

uint32_t
Catalog::GetCount() const
{
    return m_data->popularity.size();
}

const std::vector<double>&
Catalog::GetPopularity() const
{
    return m_data->popularity;
}

const std::vector<double>&
Catalog::GetSizeBits() const
{
    return m_data->sizeBits;
}

uint64_t
Catalog::GetWholeBytes(uint32_t file) const
{
    return std::max<uint64_t>(1, std::llround(m_data->sizeBits[file] / 8));
}

const std::vector<uint32_t>&
Catalog::GetRanking() const
{
    return m_data->ranking;
}

double
Catalog::GetMeanRequestBits() const
{
    return m_data->meanRequestBits;
}

double
Catalog::GetTotalBits() const
{
    return m_data->totalBits;
}

} // namespace ns3::fiwi
