// SPDX-License-Identifier: GPL-2.0-only
#include "problem.h"

#include "../../model/problem/message.h"

#include <algorithm>
#include <cmath>

namespace ns3::fiwi::cachebuffer
{

namespace
{

StageDelays
GetDelays(const Problem& problem, const Pico& pico, const CacheLoad& load, double fronthaulHz)
{
    return {GetAccessDelayS(problem, pico.accessCost),
            TimeToPass(pico.fronthaulCost * load.missedBits, fronthaulHz),
            TimeToPass(problem.turnoverS * load.missedBits, pico.storageBits - load.storedBits)};
}

void
JudgePico(const Problem& problem, size_t index, const PicoChoice& choice, Verdict& verdict)
{
    const auto complain = [&](const auto&... parts) {
        verdict.broken.push_back(Message("cell ", index, " ", parts...));
    };
    const Pico& pico = problem.picos[index];
    const CacheLoad load = GetLoad(problem.catalog, choice.fraction);
    const StageDelays delays = GetDelays(problem, pico, load, choice.fronthaulHz);
    verdict.objective += delays.GetTotalS();

    const auto isFraction = [](double part) { return part >= 0 && part <= 1; };
    if (!std::all_of(choice.fraction.begin(), choice.fraction.end(), isFraction))
    {
        complain("caches a fraction outside [0, 1]");
    }
    if (load.storedBits > pico.storageBits * CONSTRAINT_SLACK)
    {
        complain("caches ", load.storedBits, " bits in a storage of ", pico.storageBits);
    }
    else if (!std::isfinite(delays.bufferS))
    {
        complain("leaves no storage for the buffer that its uncached files must pass");
    }
    if (choice.fronthaulHz < 0)
    {
        complain("has a negative fronthaul bandwidth");
    }
    else if (!std::isfinite(delays.fronthaulS))
    {
        complain("has no fronthaul bandwidth for its uncached files");
    }
}

} // namespace

double
StageDelays::GetTotalS() const
{
    return accessS + fronthaulS + bufferS;
}

CacheLoad
GetLoad(const Catalog& catalog, const std::vector<double>& fraction)
{
    const std::vector<double>& popularity = catalog.GetPopularity();
    const std::vector<double>& sizeBits = catalog.GetSizeBits();
    CacheLoad load;
    for (size_t file = 0; file < sizeBits.size(); ++file)
    {
        load.storedBits += fraction[file] * sizeBits[file];
        load.missedBits += popularity[file] * sizeBits[file] * (1 - fraction[file]);
    }
    return load;
}

StageDelays
GetDelays(const Problem& problem, const Pico& pico, const PicoChoice& choice)
{
    return GetDelays(problem, pico, GetLoad(problem.catalog, choice.fraction), choice.fronthaulHz);
}

double
GetAccessDelayS(const Problem& problem, double accessCost)
{
    return accessCost * problem.catalog.GetMeanRequestBits() / problem.bandwidthHz;
}

double
GetFixedDelayS(const Problem& problem)
{
    double accessCost = problem.macroAccessCost;
    for (const Pico& pico : problem.picos)
    {
        accessCost += pico.accessCost;
    }
    return GetAccessDelayS(problem, accessCost);
}

void
RequireTractable(size_t picos, size_t files)
{
    FIWI_REFUSE_IF(static_cast<double>(picos) * static_cast<double>(files) > MOST_FRACTIONS,
                   picos << " pico cells with " << files
                         << " files are too many; keep cells x files at or below "
                         << MOST_FRACTIONS);
}

Verdict
Judge(const Problem& problem, const std::vector<PicoChoice>& choices)
{
    Verdict verdict{GetAccessDelayS(problem, problem.macroAccessCost), {}};
    double usedHz = 0;
    for (size_t index = 0; index < problem.picos.size(); ++index)
    {
        JudgePico(problem, index, choices.at(index), verdict);
        usedHz += choices[index].fronthaulHz;
    }
    if (usedHz > problem.bandwidthHz * CONSTRAINT_SLACK)
    {
        verdict.broken.push_back(
            Message("the fronthaul links take ", usedHz, " Hz of a band of ", problem.bandwidthHz));
    }
    return verdict;
}

} // namespace ns3::fiwi::cachebuffer
