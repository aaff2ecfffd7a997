// SPDX-License-Identifier: GPL-2.0-only
#pragma once

/**
 * @defgroup fiwi FiWi: cache-enabled access networks
 * Describe a network as a ns3::fiwi::Deployment, install it as a ns3::fiwi::Network, and measure it
 * with ns3::fiwi::Statistics. To try a method of your own, derive from ns3::fiwi::Optimizer.
 */

/// @namespace ns3::fiwi
/// All public names of the module. @ingroup fiwi

namespace ns3::fiwi
{

/**
 * The whole of fiwi-sim: reads the command line, makes the runs, and writes the table and the
 * output files. Optimizers and other classes that the calling program defines can be chosen by
 * name. Call it once, from main().
 * @return the exit status: 0 done, 1 failed, 2 bad input, 3 no feasible solution
 */
int RunExperiment(int argc, char* argv[]);

} // namespace ns3::fiwi
