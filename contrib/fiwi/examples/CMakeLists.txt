# SPDX-License-Identifier: GPL-2.0-only
build_lib_example(
  NAME fiwi-example
  SOURCE_FILES fiwi-example.cc
  LIBRARIES_TO_LINK ${libfiwi}
)
