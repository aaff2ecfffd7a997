build_lib_example(
  NAME fiwi-example
  SOURCE_FILES fiwi-example.cc
  LIBRARIES_TO_LINK ${libfiwi}
)
