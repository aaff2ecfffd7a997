# SPDX-License-Identifier: GPL-2.0-only
# find_package(fiwi) gives the target fiwi::fiwi, and ns-3's own, such as ns3::libinternet.
include(${CMAKE_CURRENT_LIST_DIR}/find-ns3.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/fiwi-targets.cmake)
