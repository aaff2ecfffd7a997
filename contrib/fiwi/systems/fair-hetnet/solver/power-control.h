// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "access-state.h"

namespace ns3::fiwi::fairhetnet
{

/**
 * Tunes the powers of the slots in use by successive convex approximation, and leaves them within
 * the budgets. It goes on past the given number of approximations while a minimum rate is missed.
 */
void TunePowers(AccessState& state, int approximations);

} // namespace ns3::fiwi::fairhetnet
