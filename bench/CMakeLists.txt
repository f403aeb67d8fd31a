find_package(benchmark REQUIRED)

file(GLOB codecs ${PROJECT_SOURCE_DIR}/generated/c/*.c)
function(bare_asn1c name runtime)
  list(TRANSFORM asn1c_units REPLACE ".+" "${runtime}/\\0" OUTPUT_VARIABLE runtime_sources)
  add_library(${name} SHARED bare_asn1c.cpp ${codecs} ${runtime_sources})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_include_directories(${name} SYSTEM PRIVATE ${runtime} ${PROJECT_SOURCE_DIR}/generated/c)
  target_compile_definitions(${name} PRIVATE BARE_ASN1C=${name} _DEFAULT_SOURCE)
  target_compile_options(${name} PRIVATE $<$<COMPILE_LANGUAGE:C>:-w -fno-strict-aliasing>)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
endfunction()
bare_asn1c(stock_asn1c ${ASN1C_SKELETONS})
bare_asn1c(patched_asn1c ${asn1c_runtime_dir})

add_executable(biocodec-bench library_bench.cpp)
target_link_libraries(biocodec-bench PRIVATE
  biocodec_settings biocodec::biocodec stock_asn1c patched_asn1c benchmark::benchmark)
target_compile_definitions(biocodec-bench PRIVATE VECTORS="${PROJECT_SOURCE_DIR}/tests/vectors/")

add_executable(biocodec-peak peak_memory.cpp)
target_link_libraries(biocodec-peak PRIVATE biocodec_settings biocodec::biocodec)
