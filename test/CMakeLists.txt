# SPDX-License-Identifier: GPL-2.0-only
# Each folder with *-test.cc files is one program: test/model/pon/ makes test-model-pon.
find_package(GTest REQUIRED)

# First, so that released programs see neither private headers nor the flags below.
add_subdirectory(released)

# Tests spend their time in the module, so compiling them unoptimised is the quicker way round.
add_compile_options(-O0 ${fiwi_strict})
add_compile_definitions(
  FIWI_SOURCE_DIR="${PROJECT_SOURCE_DIR}" FIWI_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}"
)
include_directories(. ${PROJECT_SOURCE_DIR}/contrib/fiwi)

file(GLOB support RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS support/*.cc)
add_library(test-support STATIC ${support})
target_link_libraries(test-support PUBLIC fiwi GTest::gmock GTest::gtest_main)
fiwi_unite_folders(test-support ${support})

file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *-test.cc)
foreach(source IN LISTS sources)
  get_filename_component(folder ${source} DIRECTORY)
  string(REPLACE "/" "-" name test-${folder})
  if(NOT TARGET ${name})
    add_executable(${name})
    target_link_libraries(${name} PRIVATE test-support)
    add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
  endif()
  target_sources(${name} PRIVATE ${source})
  fiwi_unite_folders(${name} ${source})
endforeach()

target_link_libraries(test-helper-wiring PRIVATE ${libpoint-to-point} ${libcsma} ${libinternet})
add_dependencies(test-model-pon fiwi-sim ip-over-fiwi three-gpp-loss)
add_dependencies(test-combinations fiwi-sim)
add_dependencies(test-experiment-report fiwi-sim)
add_dependencies(test-experiment-report-figures fiwi-sim)

# fiwi-sim, linked as if one system's folder were deleted, must run the others.
set(systems_folder ${PROJECT_SOURCE_DIR}/contrib/fiwi/systems)
file(GLOB systems RELATIVE ${systems_folder} ${systems_folder}/*)
add_library(fiwi-main OBJECT ${PROJECT_SOURCE_DIR}/scratch/fiwi-sim.cc)
target_link_libraries(fiwi-main PUBLIC $<TARGET_PROPERTY:fiwi,LINK_LIBRARIES>)
target_include_directories(fiwi-main PRIVATE ${PROJECT_BINARY_DIR}/include)
foreach(system IN LISTS systems)
  set(name without-${system})
  add_executable(${name} $<FILTER:$<TARGET_OBJECTS:fiwi>,EXCLUDE,/systems/${system}/>)
  target_link_libraries(${name} PRIVATE fiwi-main)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/systems/check-without.sh
                                $<TARGET_FILE:fiwi-sim> $<TARGET_FILE:${name}> ${system}
  )
endforeach()

add_test(NAME manual-commands COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual/run-commands.sh
                                      ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
)
add_test(NAME manual-links COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual/check-links.sh)

# Every program must run without arguments and exit with 0; each gets a folder for what it writes.
list(REMOVE_ITEM fiwi_programs fiwi-sim)
foreach(program IN LISTS fiwi_programs)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/runs/${program})
  file(MAKE_DIRECTORY ${folder})
  add_test(NAME ${program} COMMAND ${program} WORKING_DIRECTORY ${folder})
  set_tests_properties(${program} PROPERTIES TIMEOUT 600)
endforeach()
