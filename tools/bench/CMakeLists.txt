find_package(benchmark REQUIRED)

# The baseline: asn1c at -O2, on the patched runtime, which formats no debug messages.
add_library(bare_asn1c SHARED bare_asn1c.cpp ${generated_sources} ${asn1c_sources})
target_link_libraries(bare_asn1c PRIVATE biocodec_headers)
target_compile_options(bare_asn1c PRIVATE -O2 $<$<COMPILE_LANGUAGE:C>:-w -fno-strict-aliasing>)
set_target_properties(bare_asn1c PROPERTIES UNITY_BUILD OFF)

add_executable(biocodec-bench library_bench.cpp)
target_link_libraries(biocodec-bench PRIVATE biocodec_settings biocodec::biocodec bare_asn1c benchmark::benchmark)
target_compile_definitions(biocodec-bench PRIVATE VECTORS="${PROJECT_SOURCE_DIR}/tests/vectors/")

add_executable(biocodec-peak peak_memory.cpp)
target_link_libraries(biocodec-peak PRIVATE biocodec_settings biocodec::biocodec)

# Generated types. Their rival is asn1c's plain output for the same modules, which is made here and now, as the names
# of its files are not known beforehand.
set(radio ${CMAKE_CURRENT_BINARY_DIR}/Radio.asn)
set(rival ${CMAKE_CURRENT_BINARY_DIR}/asn1c)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Beacon.asn radio_module.py)
if(${CMAKE_CURRENT_SOURCE_DIR}/Beacon.asn IS_NEWER_THAN ${radio} OR
   ${CMAKE_CURRENT_SOURCE_DIR}/radio_module.py IS_NEWER_THAN ${radio})
  execute_process(COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/radio_module.py 100 OUTPUT_FILE ${radio}
    COMMAND_ERROR_IS_FATAL ANY)
  file(REMOVE_RECURSE ${rival})
  file(MAKE_DIRECTORY ${rival})
  execute_process(WORKING_DIRECTORY ${rival} ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY COMMAND
    ${ASN1C_EXECUTABLE} -R -gen-PER -fcompound-names -fincludes-quoted ${CMAKE_CURRENT_SOURCE_DIR}/Beacon.asn ${radio})
endif()
file(GLOB rival_sources ${rival}/*.c)
add_library(bench_rival STATIC EXCLUDE_FROM_ALL ${rival_sources})
target_compile_options(bench_rival PRIVATE -w -O2)
target_link_libraries(bench_rival PUBLIC biocodec::c)
set_target_properties(bench_rival PROPERTIES UNITY_BUILD OFF)

biocodec_generate(TARGET bench_pad MODULES ${PROJECT_SOURCE_DIR}/schemas/PADDataFormatModule.asn EMIT cpp)
biocodec_generate(TARGET bench_beacon MODULES Beacon.asn EMIT cpp)
biocodec_generate(TARGET bench_radio MODULES ${radio} EMIT cpp)
add_executable(biocodec-types-bench types_bench.cpp)
target_link_libraries(biocodec-types-bench PRIVATE bench_pad bench_beacon bench_radio bench_rival fmt::fmt)
target_compile_definitions(biocodec-types-bench PRIVATE PAD_SCHEMA="${bench_pad_SCHEMA_DIR}"
  BEACON_SCHEMA="${bench_beacon_SCHEMA_DIR}" RADIO_SCHEMA="${bench_radio_SCHEMA_DIR}")
# Generated names follow their modules, and not the style that clang-tidy holds the rest to.
foreach(name pad beacon radio)
  target_include_directories(biocodec-types-bench SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/bench_${name}/cpp)
endforeach()
