# SPDX-License-Identifier: GPL-2.0-only
# Each folder named after a release gives the tests released-VERSION-*; see README.md.
add_compile_options(-O0)
add_executable(list-classes list-classes.cc)
target_link_libraries(list-classes PRIVATE fiwi)
target_compile_options(list-classes PRIVATE ${fiwi_strict})
add_custom_target(test-released DEPENDS list-classes fiwi-sim)

# Released code cannot be mended, so neither the linter nor the compiler's warnings judge it.
set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
add_compile_options(-w)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS programs.txt)

file(GLOB releases RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS [0-9]*)
foreach(release IN LISTS releases)
  set(folder ${CMAKE_CURRENT_SOURCE_DIR}/${release})
  set(prefix released-${release})
  foreach(check unchanged names outputs scenarios problems results)
    add_test(NAME ${prefix}-${check}
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${PROJECT_BINARY_DIR} ${folder} ${check}
    )
  endforeach()

  add_executable(${prefix}-public-names ${folder}/public-names.cc)
  target_link_libraries(${prefix}-public-names PRIVATE fiwi)
  add_dependencies(test-released ${prefix}-public-names)

  # No precompiled header: it would hide an include that a public header has lost.
  file(GLOB programs ${folder}/scratch/*.cc ${folder}/examples/*.cc)
  foreach(source IN LISTS programs)
    get_filename_component(name ${source} NAME_WLE)
    fiwi_add_program(${prefix}-${name} ${source})
    add_dependencies(test-released ${prefix}-${name})
    file(STRINGS programs.txt options REGEX "^${name} ")
    string(REPLACE "=examples/" "=${folder}/examples/" options "${options}")
    string(REGEX REPLACE "^${name} " "" options "${options}")
    string(REPLACE " --" ";--" options "${options}")
    set(work ${CMAKE_CURRENT_BINARY_DIR}/runs/${prefix}-${name})
    file(MAKE_DIRECTORY ${work})
    add_test(NAME ${prefix}-${name} COMMAND ${prefix}-${name} ${options} WORKING_DIRECTORY ${work})
  endforeach()
endforeach()
