// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "campaign/campaign.h"

namespace ns3::fiwi
{

/// RunExperiment() with any runner. @param arguments the program's name, then its options
int RunProgramWith(const std::vector<std::string>& arguments, const Runner& runner);

} // namespace ns3::fiwi
