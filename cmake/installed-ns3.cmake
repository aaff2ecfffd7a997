# SPDX-License-Identifier: GPL-2.0-only
# Gives contrib/fiwi/CMakeLists.txt what an ns-3 source tree would: NS3_VER, ${lib...}, build_lib().
include(${CMAKE_CURRENT_LIST_DIR}/find-ns3.cmake)
string(REGEX MATCH "^[0-9.]+" NS3_VER "${ns3_VERSION}")
if(NS3_VER VERSION_GREATER_EQUAL 3.46)
  set(CMAKE_CXX_STANDARD 23)
elseif(NS3_VER VERSION_GREATER_EQUAL 3.41)
  set(CMAKE_CXX_STANDARD 20)
endif()

foreach(target IN LISTS fiwi_ns3_targets)
  string(REPLACE "ns3::" "" name ${target})
  set(${name} ${target})
endforeach()
set(libfiwi fiwi)

# Rewrites a file only when its text changes, so that reconfiguring rebuilds nothing.
function(fiwi_write_header name text)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/include/ns3/${name} CONTENT "${text}" @ONLY)
endfunction()

# Compiles each folder of a test program as one unit.
function(fiwi_unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FIWI_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    get_filename_component(folder ${source} DIRECTORY)
    string(MAKE_C_IDENTIFIER "in_${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

function(build_lib)
  cmake_parse_arguments(
    LIB "" "LIBNAME" "SOURCE_FILES;HEADER_FILES;LIBRARIES_TO_LINK;TEST_SOURCES" ${ARGN}
  )
  # ns-3 flattens public headers into ns3/ and adds one header that includes them all.
  set(all_headers "#pragma once\n")
  foreach(header IN LISTS LIB_HEADER_FILES)
    get_filename_component(name ${header} NAME)
    file(RELATIVE_PATH path ${PROJECT_BINARY_DIR}/include/ns3 ${CMAKE_CURRENT_SOURCE_DIR}/${header})
    fiwi_write_header(${name} "#include \"${path}\"\n")
    string(APPEND all_headers "#include \"${name}\"\n")
  endforeach()
  fiwi_write_header(${LIB_LIBNAME}-module.h "${all_headers}")

  # Shared, so that classes known only by their TypeId are not left out by the linker.
  add_library(${LIB_LIBNAME} SHARED ${LIB_SOURCE_FILES})
  target_include_directories(${LIB_LIBNAME} PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
  foreach(library IN LISTS LIB_LIBRARIES_TO_LINK)
    if(library MATCHES "^ns3::")
      target_link_libraries(${LIB_LIBNAME} PUBLIC ${library})
    else()
      target_link_libraries(${LIB_LIBNAME} PRIVATE ${library})
    endif()
  endforeach()
  target_compile_features(${LIB_LIBNAME} PUBLIC cxx_std_${CMAKE_CXX_STANDARD})
  list(TRANSFORM LIB_HEADER_FILES PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
  list(APPEND LIB_HEADER_FILES ${PROJECT_BINARY_DIR}/include/ns3/${LIB_LIBNAME}-module.h)
  set_target_properties(
    ${LIB_LIBNAME} PROPERTIES VERSION ${fiwi_version} PUBLIC_HEADER "${LIB_HEADER_FILES}"
  )
  target_compile_options(${LIB_LIBNAME} PRIVATE ${fiwi_strict} -fno-semantic-interposition)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    # Calls within the library go direct, and others are bound once rather than in each forked run.
    target_link_options(${LIB_LIBNAME} PRIVATE LINKER:-Bsymbolic-functions,-z,now)
  endif()
endfunction()
