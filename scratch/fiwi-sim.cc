// SPDX-License-Identifier: GPL-2.0-only
// The simulator's command line; --PrintHelp lists the options.

#include "ns3/fiwi-experiment.h"

int
main(int argc, char* argv[])
{
    return ns3::fiwi::RunExperiment(argc, argv);
}
