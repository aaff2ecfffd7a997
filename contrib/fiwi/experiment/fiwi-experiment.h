// SPDX-License-Identifier: GPL-2.0-only
#pragma once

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
