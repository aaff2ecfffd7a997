# SPDX-License-Identifier: GPL-2.0-only
set(fiwi_version 0.2.0)

# The release as a number: 337 for 3.37. A development tree counts as newest.
if(NS3_VER MATCHES "^3\\.([0-9]+)")
  math(EXPR fiwi_ns3 "300 + ${CMAKE_MATCH_1}")
else()
  set(fiwi_ns3 348)
endif()
if(fiwi_ns3 LESS 337)
  message(FATAL_ERROR "fiwi needs ns-3.37 or later; this is ns-${NS3_VER}")
elseif(fiwi_ns3 GREATER 348)
  message(WARNING "fiwi supports ns-3.37 to ns-3.48; ns-${NS3_VER} is untested")
endif()

find_path(FIWI_BOOST_DIR boost/math/tools/roots.hpp)
find_path(FIWI_JSON_DIR nlohmann/json.hpp)
find_path(FIWI_TOML_DIR toml++/toml.h)
if(NOT FIWI_BOOST_DIR OR NOT FIWI_JSON_DIR OR NOT FIWI_TOML_DIR)
  message(FATAL_ERROR "fiwi needs the headers of Boost, nlohmann-json and toml++; "
                      "on Debian: libboost-dev nlohmann-json3-dev libtomlplusplus-dev"
  )
endif()
include_directories(SYSTEM ${FIWI_BOOST_DIR} ${FIWI_JSON_DIR} ${FIWI_TOML_DIR})
add_compile_definitions(FIWI_VERSION="${fiwi_version}" FIWI_NS3_RELEASE="${NS3_VER}")

# MPI is optional, and only one source sees it. The glob configures again once it is installed.
option(FIWI_MPI "Let campaigns run under mpirun, if MPI is installed" ON)
set(fiwi_mpi_source experiment/campaign/cluster.cc)
set(fiwi_system_libraries ${CMAKE_DL_LIBS})
if(FIWI_MPI)
  file(GLOB fiwi_mpi_marker CONFIGURE_DEPENDS /usr/bin/mpicc*)
  find_package(MPI QUIET COMPONENTS CXX)
  if(MPI_CXX_FOUND)
    list(TRANSFORM MPI_CXX_INCLUDE_DIRS PREPEND -isystem OUTPUT_VARIABLE fiwi_mpi_options)
    set_source_files_properties(
      ${fiwi_mpi_source}
      PROPERTIES COMPILE_DEFINITIONS FIWI_MPI COMPILE_OPTIONS "${fiwi_mpi_options}"
    )
    list(APPEND fiwi_system_libraries ${MPI_CXX_LIBRARIES})
  endif()
endif()

include(${CMAKE_CURRENT_SOURCE_DIR}/sources.cmake)

# The public headers are those named fiwi-*.h; all others stay inside the module.
set(here RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS)
file(GLOB_RECURSE sources ${here} model/*.cc helper/*.cc experiment/*.cc systems/*.cc)
file(GLOB_RECURSE headers ${here} fiwi-*.h)
file(GLOB tests ${here} test/*.cc systems/*/test/*.cc)
list(REMOVE_ITEM sources ${tests} ${fiwi_mpi_source})

fiwi_unite(sources ${sources})
fiwi_embed_figures(figure_sources)

build_lib(
  LIBNAME fiwi
  SOURCE_FILES ${sources} ${figure_sources} ${fiwi_mpi_source}
  HEADER_FILES ${headers}
  LIBRARIES_TO_LINK ${libcore} ${libnetwork} ${libmobility} ${libpropagation} ${libstats}
                    ${fiwi_system_libraries}
  TEST_SOURCES ${tests}
)
