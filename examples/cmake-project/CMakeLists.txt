# SPDX-License-Identifier: GPL-2.0-only
# A project of your own on an installed fiwi.
cmake_minimum_required(VERSION 3.21)
project(my-study LANGUAGES CXX)

find_package(fiwi 0.1 REQUIRED)

add_executable(my-study ../../scratch/fiwi-ofdma.cc)
target_link_libraries(my-study PRIVATE fiwi::fiwi)
