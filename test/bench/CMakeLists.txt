find_package(benchmark REQUIRED)

file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cc)
add_executable(fiwi-bench ${sources})
target_compile_options(fiwi-bench PRIVATE ${fiwi_strict})
target_compile_definitions(fiwi-bench PRIVATE FIWI_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(fiwi-bench PRIVATE ${PROJECT_SOURCE_DIR}/contrib/fiwi)
target_link_libraries(fiwi-bench PRIVATE fiwi benchmark::benchmark_main)
fiwi_unite_folders(fiwi-bench ${sources})
