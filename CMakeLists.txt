cmake_minimum_required(VERSION 3.25)
project(biocodec VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Codecs for ISO/IEC 19794-7, 19794-11 and 30107-2 biometric records")

option(BIOCODEC_TESTS "Build the tests and examples" ${PROJECT_IS_TOP_LEVEL})
option(BIOCODEC_BENCHMARKS "Build the benchmarks" OFF)
option(BIOCODEC_FUZZERS "Build the libFuzzer targets (needs clang)" OFF)
option(BIOCODEC_WERROR "Treat warnings in the sources as errors" OFF)
set(BIOCODEC_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Settings.cmake)
include(cmake/Asn1cRuntime.cmake)

find_package(BZip2 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(LibArchive REQUIRED)
find_package(LibLZMA REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(XercesC REQUIRED)
find_package(ZLIB REQUIRED)

add_subdirectory(tools)
include(cmake/Library.cmake)

biocodec_layer(kit kit/*.cpp)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(biocodec_cli ${cli_sources})
target_link_libraries(biocodec_cli PRIVATE
  biocodec_settings biocodec_kit biocodec_internal CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(biocodec_cli PRIVATE BIOCODEC_VERSION="${PROJECT_VERSION}")
set_target_properties(biocodec_cli PROPERTIES OUTPUT_NAME biocodec)

include(cmake/Install.cmake)

if(BIOCODEC_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
if(BIOCODEC_FUZZERS)
  add_executable(biocodec-fuzz tests/fuzz/main.cpp tests/fuzz/targets.cpp)
  target_link_libraries(biocodec-fuzz PRIVATE biocodec_internal)
  target_link_options(biocodec-fuzz PRIVATE -fsanitize=fuzzer)
endif()
if(BIOCODEC_BENCHMARKS)
  add_subdirectory(bench)
endif()
