# SPDX-License-Identifier: GPL-2.0-only
find_package(benchmark 1.7 REQUIRED)

file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cc)
add_executable(fiwi-bench ${sources} ../support/run-program.cc ../support/test-files.cc)
add_dependencies(fiwi-bench fiwi-sim)
target_compile_options(fiwi-bench PRIVATE ${fiwi_strict})
target_compile_definitions(
  fiwi-bench PRIVATE FIWI_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                     FIWI_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
)
target_include_directories(fiwi-bench PRIVATE .. ${PROJECT_SOURCE_DIR}/contrib/fiwi)
target_link_libraries(fiwi-bench PRIVATE fiwi ${libpoint-to-point} benchmark::benchmark)
fiwi_unite_folders(fiwi-bench ${sources})
