# biocodec_generate(TARGET name MODULES file... [XSD file] [NAMES file] [OUTPUT folder])
#
# Compiles a schema into OUTPUT (by default a folder in the current build folder), and again whenever
# one of the files changes, or a module or XSD that they import. If the target exists, it comes to depend on
# the schema; if not, it is
# made. The variable name_SCHEMA_DIR is set to the folder.
function(biocodec_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "TARGET;XSD;NAMES;OUTPUT" "MODULES")
  if(NOT arg_TARGET OR NOT arg_MODULES OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "biocodec_generate takes TARGET name MODULES file... [XSD file] [NAMES file] [OUTPUT folder]")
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
  add_custom_command(OUTPUT ${arg_OUTPUT}/schema.tables
    COMMAND biocodec::cli compile ${files} -o ${arg_OUTPUT} --depfile ${CMAKE_CURRENT_BINARY_DIR}/${step}.d
    DEPFILE ${CMAKE_CURRENT_BINARY_DIR}/${step}.d
    DEPENDS biocodec::cli ${files} VERBATIM)
  add_custom_target(${step} ALL DEPENDS ${arg_OUTPUT}/schema.tables)
  if(NOT step STREQUAL arg_TARGET)
    add_dependencies(${arg_TARGET} ${step})
  endif()
  set(${arg_TARGET}_SCHEMA_DIR ${arg_OUTPUT} PARENT_SCOPE)
endfunction()
