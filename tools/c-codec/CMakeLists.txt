cmake_minimum_required(VERSION 3.13)
project(codec LANGUAGES C)

file(GLOB runtime CONFIGURE_DEPENDS runtime/*.c)
add_library(codec STATIC types.c codec.c amendments.c amendments_uper.c ${runtime})
target_include_directories(codec SYSTEM PUBLIC . types runtime)
target_compile_definitions(codec PUBLIC _DEFAULT_SOURCE)
# asn1c's code is not written for today's warnings, and casts between its list types.
set_source_files_properties(types.c ${runtime} PROPERTIES COMPILE_OPTIONS -w)
target_compile_options(codec PRIVATE -fno-strict-aliasing)
target_link_libraries(codec PUBLIC m)
set_target_properties(codec PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_executable(convert convert.c)
target_link_libraries(convert PRIVATE codec)

enable_testing()
add_executable(check_vectors check_vectors.c)
target_link_libraries(check_vectors PRIVATE codec)
foreach(encoding der uper xer)
  add_test(NAME ${encoding} COMMAND check_vectors ${CMAKE_CURRENT_SOURCE_DIR}/vectors.txt ${encoding})
endforeach()
