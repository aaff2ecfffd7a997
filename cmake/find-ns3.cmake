# SPDX-License-Identifier: GPL-2.0-only
# Finds ns-3, for this build and for projects that use find_package(fiwi).
find_package(ns3 REQUIRED)

# Debian's ns-3 targets list include folders, Python's among them, that may not be installed.
get_directory_property(fiwi_ns3_targets IMPORTED_TARGETS)
list(FILTER fiwi_ns3_targets INCLUDE REGEX "^ns3::lib")
foreach(fiwi_target IN LISTS fiwi_ns3_targets)
  get_target_property(fiwi_folders ${fiwi_target} INTERFACE_INCLUDE_DIRECTORIES)
  set(fiwi_present)
  foreach(fiwi_folder IN LISTS fiwi_folders)
    if(EXISTS ${fiwi_folder})
      list(APPEND fiwi_present ${fiwi_folder})
    endif()
  endforeach()
  set_target_properties(${fiwi_target} PROPERTIES INTERFACE_INCLUDE_DIRECTORIES "${fiwi_present}")
endforeach()
