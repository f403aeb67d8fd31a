# biocodec_generate(TARGET name MODULES file... [XSD file] [NAMES file] [OUTPUT folder] [EMIT c|cpp])
#
# Compiles a schema into OUTPUT (by default a folder in the current build folder), and again whenever one of the files
# changes, or a module or XSD that they import. With EMIT, the target is a library to link. If the target exists, it
# comes to depend on the schema, and links that library. The variable name_SCHEMA_DIR is set to the folder.

set_property(GLOBAL PROPERTY biocodec_c_runtime ${asn1c_units})

function(biocodec_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "TARGET;XSD;NAMES;OUTPUT;EMIT" "MODULES")
  if(NOT arg_TARGET OR NOT arg_MODULES OR arg_UNPARSED_ARGUMENTS OR NOT "${arg_EMIT}" MATCHES "^(c|cpp)?$")
    message(FATAL_ERROR
      "biocodec_generate takes TARGET name MODULES file... [XSD file] [NAMES file] [OUTPUT folder] [EMIT c|cpp]")
  endif()
  set(step ${arg_TARGET})
  if(TARGET ${arg_TARGET})
    set(step ${arg_TARGET}_schema)
  endif()
  if(NOT arg_OUTPUT)
    set(arg_OUTPUT ${step})
  endif()
  cmake_path(ABSOLUTE_PATH arg_OUTPUT BASE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  set(files)
  foreach(file IN LISTS arg_MODULES arg_XSD arg_NAMES)
    cmake_path(ABSOLUTE_PATH file)
    list(APPEND files ${file})
  endforeach()

  # Every generated header includes the last of these, so whatever includes one is built again in the same run.
  set(code ${arg_OUTPUT}/${arg_EMIT})
  set(sources)
  if("${arg_EMIT}" STREQUAL "cpp")
    set(sources binding.cpp prelude.hpp)
  elseif(arg_EMIT)
    get_property(runtime GLOBAL PROPERTY biocodec_c_runtime)
    list(TRANSFORM runtime PREPEND runtime/)
    set(sources types.c codec.c amendments.c amendments_uper.c ${runtime} runtime/asn_application.h)
  endif()
  list(TRANSFORM sources PREPEND ${code}/)
  list(TRANSFORM arg_EMIT PREPEND --emit= OUTPUT_VARIABLE emit)
  add_custom_command(OUTPUT ${arg_OUTPUT}/schema.tables ${sources}
    COMMAND biocodec::cli compile ${files} -o ${arg_OUTPUT} ${emit} --depfile ${CMAKE_CURRENT_BINARY_DIR}/${step}.d
    DEPFILE ${CMAKE_CURRENT_BINARY_DIR}/${step}.d
    DEPENDS biocodec::cli ${files} VERBATIM)

  if(NOT arg_EMIT)
    add_custom_target(${step} ALL DEPENDS ${arg_OUTPUT}/schema.tables)
  elseif("${arg_EMIT}" STREQUAL "cpp")
    add_library(${step} STATIC ${sources})
    target_include_directories(${step} PUBLIC ${code})
    target_link_libraries(${step} PUBLIC biocodec::biocodec)
  else()
    if(NOT CMAKE_C_COMPILER_LOADED)
      message(FATAL_ERROR "biocodec_generate(EMIT c) needs C among the project's languages")
    endif()
    add_library(${step} STATIC ${sources})
    target_include_directories(${step} SYSTEM PUBLIC ${code} ${code}/types ${code}/runtime)
    target_compile_definitions(${step} PUBLIC _DEFAULT_SOURCE)
    # asn1c's code is not held to the project's warnings, and casts between its list types.
    target_compile_options(${step} PRIVATE -w -fno-strict-aliasing)
    target_link_libraries(${step} PUBLIC m)
  endif()
  if(arg_EMIT)
    set_target_properties(${step} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)
  endif()
  if(NOT step STREQUAL arg_TARGET)
    add_dependencies(${arg_TARGET} ${step})
    if(arg_EMIT)
      set_property(TARGET ${arg_TARGET} APPEND PROPERTY LINK_LIBRARIES ${step})
      set_property(TARGET ${arg_TARGET} APPEND PROPERTY INTERFACE_LINK_LIBRARIES ${step})
    endif()
  endif()
  set(${arg_TARGET}_SCHEMA_DIR ${arg_OUTPUT} PARENT_SCOPE)
endfunction()
