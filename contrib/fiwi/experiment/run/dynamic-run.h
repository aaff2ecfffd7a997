// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "run-length.h"
#include "system.h"

/// What a run does differently when users move, or gains, popularity or cells change.
namespace ns3::fiwi
{

/// Whether the network changes during the run, so that no formula of its start holds.
bool IsChanging(const Settings& settings);

/// Whether a cell, another node or a link fails during the run.
bool HasFailure(const Settings& settings);

/// Sets the users in motion, if the settings say so. @throws InputError for one without effect.
void ChooseMotion(const Settings& settings, Deployment& deployment);

/**
 * Starts the changes that the settings ask for, if any, in a network that is about to run. The
 * measurement keeps them going, and withdraws the metrics that assume a static network.
 */
System::Measurement StartDynamics(const Settings& settings,
                                  const Network& network,
                                  const RunLength& length);

} // namespace ns3::fiwi
