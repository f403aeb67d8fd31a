# The layers, from the bottom up. Each is an object library, so that both libraries, the command
# and the tests can all be linked from the same objects.

file(GLOB generated_sources CONFIGURE_DEPENDS generated/c/*.c)
add_library(biocodec_generated OBJECT ${generated_sources} ${asn1c_sources})
target_link_libraries(biocodec_generated PRIVATE biocodec_headers)
# asn1c casts between its list types, and its files reuse static names.
target_compile_options(biocodec_generated PRIVATE -w -fno-strict-aliasing)
set_target_properties(biocodec_generated PROPERTIES UNITY_BUILD OFF)

function(biocodec_layer name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_library(biocodec_${name} OBJECT ${sources})
  target_link_libraries(biocodec_${name} PRIVATE biocodec_settings fmt::fmt nlohmann_json::nlohmann_json)
endfunction()

biocodec_layer(base src/base/*.cpp src/backends/xml.cpp src/backends/xml_vocabulary.cpp)
biocodec_layer(runtime src/asn1/runtime/*.cpp src/asn1/runtime/*/*.cpp)
biocodec_layer(compiler src/asn1/compiler/*.cpp)
biocodec_layer(compat src/asn1/compat/*.cpp)
biocodec_layer(emit src/asn1/emit/*.cpp)
include(${CMAKE_CURRENT_LIST_DIR}/EmbedCRuntime.cmake)
target_sources(biocodec_emit PRIVATE ${embedded_c_runtime})
biocodec_layer(signature src/signature/*.cpp src/signature/model/*.cpp)
biocodec_layer(glue glue/*.cpp)
foreach(name conformance capture containers interop pipeline)
  biocodec_layer(${name} src/${name}/*.cpp)
endforeach()
biocodec_layer(frontend apps/frontend/*.cpp apps/c/*.cpp)
# A value is reached both through asn1c's structs and, by the runtime, through offsets.
foreach(name runtime glue)
  target_compile_options(biocodec_${name} PRIVATE -fno-strict-aliasing)
endforeach()
# These run once for each schema or command, and are quicker to build so.
foreach(name compiler compat emit interop frontend)
  target_compile_options(biocodec_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

set(layers generated base runtime compiler compat emit signature glue conformance capture containers interop
  pipeline frontend)
list(TRANSFORM layers REPLACE ".+" "$<TARGET_OBJECTS:biocodec_\\0>" OUTPUT_VARIABLE layer_objects)

function(biocodec_library target variant type)
  add_library(${target} ${type} ${layer_objects} ${${variant}_objects})
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_link_libraries(${target} PRIVATE ${${variant}_libraries})
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX)
  add_dependencies(${target} biocodec_modules)
endfunction()

biocodec_library(biocodec shared SHARED)
add_library(biocodec::biocodec ALIAS biocodec)
set_target_properties(biocodec PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 3)
# Its tables live as long as the process, so that static destructors can call it.
target_link_options(biocodec PRIVATE LINKER:-z,nodelete)

biocodec_library(biocodec_static static STATIC)
add_library(biocodec::static ALIAS biocodec_static)
set_target_properties(biocodec_static PROPERTIES OUTPUT_NAME biocodec EXPORT_NAME static)
add_custom_command(TARGET biocodec_static POST_BUILD VERBATIM COMMAND ${CMAKE_COMMAND}
  -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY} -DARCHIVE=$<TARGET_FILE:biocodec_static>
  "-DOBJECTS=$<TARGET_OBJECTS:biocodec_generated>" -P ${PROJECT_SOURCE_DIR}/tools/cmake/RenameSymbols.cmake)

# asn1c's codecs of the built-in modules, for C programs.
add_library(biocodec_c STATIC $<TARGET_OBJECTS:biocodec_generated>)
add_library(biocodec::c ALIAS biocodec_c)
set(c_headers ${CMAKE_INSTALL_INCLUDEDIR}/biocodec/c)
target_include_directories(biocodec_c SYSTEM INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/generated/c>
  $<BUILD_INTERFACE:${asn1c_runtime_dir}> $<INSTALL_INTERFACE:${c_headers}>)
target_compile_definitions(biocodec_c INTERFACE _DEFAULT_SOURCE)
target_link_libraries(biocodec_c INTERFACE m)
set_target_properties(biocodec_c PROPERTIES OUTPUT_NAME biocodec-c EXPORT_NAME c LINKER_LANGUAGE C)

# The shared library's code with its internals in reach, for the command and the tests.
biocodec_library(biocodec_internal shared STATIC)
target_link_libraries(biocodec_internal PUBLIC biocodec_headers fmt::fmt)

add_executable(biocodec-generate EXCLUDE_FROM_ALL tools/generate/main.cpp src/asn1/emit/names.cpp ${shared_objects}
  $<TARGET_OBJECTS:biocodec_base> $<TARGET_OBJECTS:biocodec_runtime> $<TARGET_OBJECTS:biocodec_compiler>)
target_link_libraries(biocodec-generate PRIVATE biocodec_settings ${shared_libraries})
add_dependencies(biocodec-generate biocodec_modules)

set(regenerate ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DWORK=${PROJECT_BINARY_DIR}/regeneration
  -DGENERATOR=$<TARGET_FILE:biocodec-generate> -DASN1C=${ASN1C_EXECUTABLE})
set(script ${PROJECT_SOURCE_DIR}/tools/cmake/Regenerate.cmake)
add_custom_target(regenerate ${regenerate} -P ${script} DEPENDS biocodec-generate VERBATIM)
add_custom_target(check-generated ${regenerate} -DCHECK=ON -P ${script} DEPENDS biocodec-generate VERBATIM)

# The lists of options and codes. It needs the library, so it cannot be part of `regenerate`.
add_executable(biocodec-lists EXCLUDE_FROM_ALL tools/generate/lists.cpp tools/generate/python_calls.cpp)
target_link_libraries(biocodec-lists PRIVATE biocodec_settings biocodec_internal)
set(files_with_lists docs/bindings.md docs/diagnostics.md apps/js/index.d.ts apps/python/biocodec/_calls.py)
add_custom_target(lists biocodec-lists ${files_with_lists} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
