cmake_minimum_required(VERSION 3.25)
project(biocodec VERSION 1.1.0 LANGUAGES C CXX
        DESCRIPTION "Codecs for ISO/IEC 19794-7, 19794-11 and 30107-2 biometric records")

option(BIOCODEC_TESTS "Build the tests and examples" ${PROJECT_IS_TOP_LEVEL})
option(BIOCODEC_BENCHMARKS "Build the benchmarks" OFF)
option(BIOCODEC_FUZZERS "Build the libFuzzer targets (needs clang)" OFF)
option(BIOCODEC_WERROR "Treat warnings in the sources as errors" OFF)
foreach(backend XML XSD ZLIB BZIP2 LZMA ARCHIVE)
  set(BIOCODEC_BACKEND_${backend} late CACHE STRING "late (loaded at its first use), linked or absent")
endforeach()
set(BIOCODEC_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Settings.cmake)
include(cmake/Asn1cRuntime.cmake)

find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

include(cmake/Backends.cmake)
include(cmake/Library.cmake)

biocodec_layer(cli_code cli/*.cpp)
target_link_libraries(biocodec_cli_code PRIVATE CLI11::CLI11)
# The command carries the library's code, as loading it would add to the start of every run.
add_executable(biocodec_cli $<TARGET_OBJECTS:biocodec_cli_code>)
add_executable(biocodec::cli ALIAS biocodec_cli)
target_link_libraries(biocodec_cli PRIVATE biocodec_internal)
set_target_properties(biocodec_cli PROPERTIES OUTPUT_NAME biocodec EXPORT_NAME cli)
# So that all that is installed is there once the command is.
add_dependencies(biocodec_cli biocodec biocodec_static)

include(cmake/Generate.cmake)
include(cmake/Install.cmake)

if(BIOCODEC_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
if(BIOCODEC_FUZZERS)
  add_executable(biocodec-fuzz tests/fuzz/main.cpp tests/fuzz/targets.cpp tests/fuzz/reference.cpp)
  target_link_libraries(biocodec-fuzz PRIVATE biocodec_internal)
  target_compile_definitions(biocodec-fuzz PRIVATE TESTS_FOLDER="${PROJECT_SOURCE_DIR}/tests")
  target_link_options(biocodec-fuzz PRIVATE -fsanitize=fuzzer)
endif()
if(BIOCODEC_BENCHMARKS)
  add_subdirectory(bench)
endif()
