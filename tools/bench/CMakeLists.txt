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
