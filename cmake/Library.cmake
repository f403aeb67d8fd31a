# The layers, from the bottom up. Each is an object library, so that the shared library, the
# command and the tests can all be linked from the same objects.

file(GLOB generated_sources CONFIGURE_DEPENDS generated/*.cpp generated/c/*.c)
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

biocodec_layer(glue glue/*.cpp glue/codecs/*.cpp glue/engine/*.cpp glue/model/*.cpp
               glue/schema/*.cpp glue/text/*.cpp glue/modules/loader.cpp)
target_compile_definitions(biocodec_glue PRIVATE
  BIOCODEC_MODULE_FOLDER="${module_folder}" BIOCODEC_BIN_TO_LIB="${bin_to_lib}")
# The glue reads asn1c's structs both by their types and, through descriptors, by offset.
target_compile_options(biocodec_glue PRIVATE -fno-strict-aliasing)
biocodec_layer(conformance conformance/*.cpp)
biocodec_layer(signature signature/*.cpp signature/capture/*.cpp)
biocodec_layer(api api/*.cpp)

set(layers generated glue conformance signature api)
list(TRANSFORM layers REPLACE ".+" "$<TARGET_OBJECTS:biocodec_\\0>" OUTPUT_VARIABLE layer_objects)

add_custom_target(biocodec_modules)
function(biocodec_module name library)
  list(TRANSFORM ARGN PREPEND glue/modules/ OUTPUT_VARIABLE helpers)
  add_library(biocodec_module_${name} MODULE glue/modules/${name}_module.cpp ${helpers})
  target_link_libraries(biocodec_module_${name} PRIVATE biocodec_settings ${library})
  set_target_properties(biocodec_module_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name}
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/${module_folder})
  add_dependencies(biocodec_modules biocodec_module_${name})
  install(TARGETS biocodec_module_${name} DESTINATION ${CMAKE_INSTALL_LIBDIR}/${module_folder})
endfunction()

biocodec_module(xml LibXml2::LibXml2 xml_writer.cpp)
biocodec_module(xsd XercesC::XercesC xerces_schema.cpp)
biocodec_module(zlib ZLIB::ZLIB)
biocodec_module(bzip2 BZip2::BZip2)
biocodec_module(lzma LibLZMA::LibLZMA)
biocodec_module(archive LibArchive::LibArchive archive_guard.cpp)

# Shared only: that is what keeps asn1c's symbols from meeting those of a program's own copy.
add_library(biocodec SHARED ${layer_objects})
add_library(biocodec::biocodec ALIAS biocodec)
target_include_directories(biocodec PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(biocodec PUBLIC cxx_std_20)
target_link_libraries(biocodec PRIVATE fmt::fmt ${CMAKE_DL_LIBS})
set_target_properties(biocodec PROPERTIES LINKER_LANGUAGE CXX
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
add_dependencies(biocodec biocodec_modules)

# The same code with its internals in reach, for the command, the tests and the benchmarks.
add_library(biocodec_internal STATIC ${layer_objects})
target_link_libraries(biocodec_internal PUBLIC biocodec_headers fmt::fmt Threads::Threads ${CMAKE_DL_LIBS})
set_target_properties(biocodec_internal PROPERTIES LINKER_LANGUAGE CXX)
add_dependencies(biocodec_internal biocodec_modules)
