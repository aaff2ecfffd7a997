// SPDX-License-Identifier: GPL-2.0-only
// The whole fiwi-sim as an ns-3 example: ./ns3 run "fiwi-example --PrintHelp" lists its options.
#include "ns3/fiwi-experiment.h"

int
main(int argc, char* argv[])
{
    return ns3::fiwi::RunExperiment(argc, argv);
}
