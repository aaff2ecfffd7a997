# SPDX-License-Identifier: GPL-2.0-only
# Builds the module, its programs and its tests against an installed ns-3.
cmake_minimum_required(VERSION 3.21)
project(fiwi LANGUAGES CXX)

option(FIWI_TESTS "Build the tests" OFF)
option(FIWI_BENCHMARKS "Build the benchmarks" OFF)
option(FIWI_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
# Half of what an ns-3 tree takes: this build optimises, and an edit should still be quick.
set(FIWI_UNIT_SIZE 5 CACHE STRING "The most sources in one unit; see FIWI_UNITY")
option(FIWI_WERROR "Treat compiler warnings in the module and its tests as errors" ON)

# ns-3.37's headers do not compile as C++20; later releases need what their headers use.
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
set(CMAKE_BUILD_RPATH_USE_ORIGIN ON)
set(CMAKE_LINK_DEPENDS_NO_SHARED ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

add_compile_options(-Wall -Wextra)
set(fiwi_strict $<$<BOOL:${FIWI_WERROR}>:-Werror>)

if(FIWI_SANITIZE)
  # Instrumented code makes GCC warn of things that are not there.
  set(fiwi_strict)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -D_GLIBCXX_ASSERTIONS")
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_options(${sanitizers})
  add_link_options(${sanitizers})
endif()

# An installed ns-3 defines neither, so NS_LOG and NS_ASSERT cost nothing in other builds.
if(FIWI_SANITIZE OR CMAKE_BUILD_TYPE STREQUAL Debug)
  add_compile_definitions(NS3_LOG_ENABLE NS3_ASSERT_ENABLE)
endif()

include(cmake/installed-ns3.cmake)
add_subdirectory(contrib/fiwi)
include(cmake/programs.cmake)
include(cmake/install.cmake)

if(FIWI_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
if(FIWI_BENCHMARKS)
  add_subdirectory(test/bench)
endif()
