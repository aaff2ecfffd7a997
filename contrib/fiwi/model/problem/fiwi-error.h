// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <stdexcept>

namespace ns3::fiwi
{

/// Bad input. The message names the option, or the file and line, and what would be right.
/// @ingroup fiwi
class InputError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

/// No plan was found that meets the constraints. The message names the constraint. @ingroup fiwi
class InfeasibleError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3::fiwi
