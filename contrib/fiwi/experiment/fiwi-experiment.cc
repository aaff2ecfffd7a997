// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-experiment.h"

#include "program.h"

namespace ns3::fiwi
{

int
RunExperiment(int argc, char* argv[])
{
    return RunProgramWith({argv, argv + argc}, RunOnce);
}

} // namespace ns3::fiwi
