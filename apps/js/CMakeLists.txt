# The C API as WebAssembly. scripts/package runs this with emscripten's toolchain.

# Only these of the host's headers, which are all header-only, may be seen.
set(include_dir ${CMAKE_CURRENT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${include_dir})
foreach(name fmt nlohmann fast_float range meta concepts std)
  file(CREATE_LINK /usr/include/${name} ${include_dir}/${name} SYMBOLIC)
endforeach()

# asn1c holds a number in a long, which has 32 bits here.
file(GLOB generated_files RELATIVE ${PROJECT_SOURCE_DIR}/generated/c CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/generated/c/*)
foreach(name IN LISTS generated_files)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/generated/c/${name})
  file(READ ${PROJECT_SOURCE_DIR}/generated/c/${name} text)
  if(name MATCHES "\\.h$")
    string(REGEX REPLACE "([ \t])long([ \t])" "\\1long long\\2" text "${text}")
  endif()
  file(CONFIGURE OUTPUT ${include_dir}/${name} CONTENT "${text}" @ONLY)
endforeach()
list(FILTER generated_files INCLUDE REGEX "\\.c$")
list(TRANSFORM generated_files PREPEND ${include_dir}/)

add_compile_options(-Oz -ffile-prefix-map=${PROJECT_SOURCE_DIR}/= -fno-strict-aliasing)
add_compile_definitions(_DEFAULT_SOURCE NDEBUG FMT_HEADER_ONLY BIOCODEC_VERSION="${PROJECT_VERSION}")
include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
include_directories(SYSTEM ${include_dir} ${asn1c_runtime_dir})

add_library(wasm_generated OBJECT ${generated_files} ${asn1c_sources})
target_compile_options(wasm_generated PRIVATE -w)
set_target_properties(wasm_generated PROPERTIES UNITY_BUILD OFF)
add_executable(biocodec-wasm $<TARGET_OBJECTS:wasm_generated>)
foreach(layer src/base src/asn1/runtime src/asn1/compiler glue src/conformance src/signature src/capture src/containers src/pipeline
        apps/frontend apps/c)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${layer}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/base/recoding\\.cpp$")
  target_sources(biocodec-wasm PRIVATE ${sources})
  cmake_path(GET layer FILENAME group)
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
endforeach()
set(others backends/browser_compression_backend backends/browser_recoding backends/browser_xml_backend
  backends/archive_guard backends/xml backends/xml_vocabulary backends/loader interop/diff)
list(TRANSFORM others REPLACE ".+" "${PROJECT_SOURCE_DIR}/src/\\0.cpp")
target_sources(biocodec-wasm PRIVATE ${others} schemas.cpp)
foreach(backend XML XSD ZLIB ARCHIVE)
  target_compile_definitions(biocodec-wasm PRIVATE BIOCODEC_${backend}=BIOCODEC_LINKED)
endforeach()
foreach(backend BZIP2 LZMA)
  target_compile_definitions(biocodec-wasm PRIVATE BIOCODEC_${backend}=BIOCODEC_ABSENT)
endforeach()
# A size has 32 bits here. The limit on input keeps sizes within that.
target_compile_options(biocodec-wasm PRIVATE -fwasm-exceptions -Wno-c++11-narrowing
  -include ${CMAKE_CURRENT_SOURCE_DIR}/missing_library.hpp)

set(functions version transcode inspect validate diff render result_data result_size result_error
  result_diagnostics result_free compile forget)
list(TRANSFORM functions PREPEND _biocodec_)
string(JOIN , exported _malloc _free ${functions})
target_link_options(biocodec-wasm PRIVATE -Oz -fwasm-exceptions --no-entry -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web
  -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0 -sALLOW_MEMORY_GROWTH -sEXPORTED_FUNCTIONS=${exported}
    -sUSE_ES6_IMPORT_META=0 -sEXPORTED_RUNTIME_METHODS=UTF8ToString)
set_target_properties(biocodec-wasm PROPERTIES OUTPUT_NAME native UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
