// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-settings.h"

#include <string>
#include <vector>

namespace ns3::fiwi
{

/// One swept setting and its values, each in its standard spelling.
struct SweepAxis
{
    std::string name;
    std::vector<std::string> values;
};

using Sweep = std::vector<SweepAxis>;

/**
 * Reads "radius=50,100;zipf=0.6,1", or "none". A backslash makes the next character plain.
 * @param folder the one to which the names of input files are relative
 * @throws InputError
 */
Sweep ParseSweep(const std::string& text, const std::string& folder = "");

/// The text that ParseSweep() reads.
std::string FormatSweep(const Sweep& sweep);

/// One combination of the swept values.
struct SweepPoint
{
    std::vector<std::string> values; ///< one per axis
    Settings settings;
};

/**
 * All combinations, the last axis changing fastest; without a sweep, one.
 * @throws InputError, also for a changed setting that the others leave without effect
 */
std::vector<SweepPoint> ExpandSweep(const Settings& settings);

/// Whether a setting changes only how and where a campaign runs, and none of its results.
bool IsAboutExecution(const std::string& name);

} // namespace ns3::fiwi
