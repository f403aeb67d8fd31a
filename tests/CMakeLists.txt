find_package(Boost REQUIRED COMPONENTS unit_test_framework)
# Debian's, which has pyasn1, before any other on the path.
find_program(BIOCODEC_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB suites CONFIGURE_DEPENDS unit/*_test.cpp)
add_executable(biocodec-tests unit/main.cpp unit/support.cpp fuzz/targets.cpp fuzz/reference.cpp ${suites})
target_link_libraries(biocodec-tests PRIVATE biocodec_internal Boost::unit_test_framework)
string(COMPARE NOTEQUAL "${BIOCODEC_SANITIZE}" "" is_sanitized)
target_compile_definitions(biocodec-tests PRIVATE BOOST_TEST_DYN_LINK TESTS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}"
  BIOCODEC_IS_SANITIZED=$<BOOL:${is_sanitized}>)
# The library does the work; optimising the tests would only lengthen the build.
target_compile_options(biocodec-tests PRIVATE -O0)
# A unity build includes each suite, so g++ takes its file for a header.
target_compile_options(biocodec-tests PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_precompile_headers(biocodec-tests PRIVATE unit/support.hpp)
# asn1c's structs have names that the library's types have too.
set_source_files_properties(unit/c_structs_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(unit/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

# Each file holds one suite of its own name.
foreach(file IN LISTS suites)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME unit/${name} COMMAND biocodec-tests --run_test=${name})
  set_tests_properties(unit/${name} PROPERTIES LABELS unit)
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS system/*_test.py)
foreach(file IN LISTS scripts)
  get_filename_component(name ${file} NAME_WE)
  add_test(NAME system/${name} COMMAND ${BIOCODEC_PYTHON} -B ${file})
  set_tests_properties(system/${name} PROPERTIES
    LABELS system SKIP_RETURN_CODE 77 ENVIRONMENT BIOCODEC_BUILD=${PROJECT_BINARY_DIR})
  if(name MATCHES "^(project_copy|packaging|example_peers|generated_code)_test$")
    set_tests_properties(system/${name} PROPERTIES LABELS "system;slow")
  endif()
  # The longest start first.
  if(name MATCHES "^(project_copy|example_peers|erlang|combinations)_test$")
    set_tests_properties(system/${name} PROPERTIES COST 100)
  endif()
endforeach()

set_target_properties(biocodec-lists PROPERTIES EXCLUDE_FROM_ALL OFF)
add_test(NAME unit/lists COMMAND biocodec-lists --check ${files_with_lists} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})

find_package(XercesC REQUIRED)
add_executable(biocodec-host system/host.cpp)
target_link_libraries(biocodec-host PRIVATE biocodec::biocodec XercesC::XercesC)
