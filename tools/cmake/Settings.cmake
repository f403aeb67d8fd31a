# What all targets share. The build tree has the layout of an installation, so that modules are
# found the same way in both.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set(module_folder biocodec-${PROJECT_VERSION})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
cmake_path(SET CMAKE_LIBRARY_OUTPUT_DIRECTORY NORMALIZE ${PROJECT_BINARY_DIR}/bin/${bin_to_lib})

if(BIOCODEC_SANITIZE)
  add_compile_options(-fsanitize=${BIOCODEC_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${BIOCODEC_SANITIZE})
endif()
if(BIOCODEC_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

add_library(biocodec_headers INTERFACE)
target_include_directories(biocodec_headers INTERFACE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src
  ${PROJECT_SOURCE_DIR}/include)
target_include_directories(biocodec_headers SYSTEM INTERFACE
  ${PROJECT_BINARY_DIR}/asn1c-runtime ${PROJECT_SOURCE_DIR}/generated/c)
target_compile_definitions(biocodec_headers INTERFACE _DEFAULT_SOURCE BIOCODEC_VERSION="${PROJECT_VERSION}")
target_compile_options(biocodec_headers INTERFACE -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)

add_library(biocodec_settings INTERFACE)
target_link_libraries(biocodec_settings INTERFACE biocodec_headers)
target_compile_options(biocodec_settings INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-overlength-strings
  $<$<BOOL:${BIOCODEC_WERROR}>:-Werror>
  # GCC 12 raises these for sound uses of std::string and std::optional (its bugs 105329, 80635).
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-maybe-uninitialized>)
