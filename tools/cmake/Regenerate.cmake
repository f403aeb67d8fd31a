# Makes all of generated/ (run with cmake -P by the targets `regenerate` and `check-generated`).
# Everything is made in WORK first, so that a schema error leaves generated/ as it was.

function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${directory} RESULT_VARIABLE status
                  OUTPUT_VARIABLE log ERROR_VARIABLE log)
  if(NOT status EQUAL 0)
    # asn1c saw copies of the modules, with the same names and line numbers.
    string(REPLACE "../schemas/" "schemas/" log "${log}")
    string(REGEX REPLACE "Compiled [^\n]*\n" "" log "${log}")
    string(REGEX REPLACE "([^\n]*) near line ([0-9]+)([^\n]*)\nCannot parse \"([^\"]*)\"" "\\4:\\2:
      \\1\\3" log "${log}")
    string(REGEX REPLACE "FATAL: ([^\n]*) at line ([0-9]+)([^\n]*) in (schemas/[^\n]*)" "\\4:\\2: \\1\\3" log "${log}")
    message("${log}")
    message(FATAL_ERROR "Generation failed; generated/ is unchanged.")
  endif()
endfunction()

set(fresh ${WORK}/generated)
file(REMOVE_RECURSE ${WORK})
file(MAKE_DIRECTORY ${fresh}/asn1 ${WORK}/schemas ${WORK}/c)

set(directory ${SOURCE})
file(GLOB inputs RELATIVE ${SOURCE} ${SOURCE}/schemas/*.asn ${SOURCE}/xsd/*.xsd ${SOURCE}/xsd/*.map)
run(${GENERATOR} ${fresh} ${WORK}/schemas ${inputs})

set(directory ${WORK}/c)
file(GLOB modules RELATIVE ${WORK}/c ${WORK}/schemas/*.asn)
run(${ASN1C} -R -Werror -gen-PER -fcompound-names -fincludes-quoted ${modules})
file(RENAME ${WORK}/c ${fresh}/c)

file(GLOB_RECURSE made RELATIVE ${fresh} ${fresh}/*)
file(GLOB_RECURSE present RELATIVE ${SOURCE}/generated ${SOURCE}/generated/*)
set(names ${made} ${present})
list(REMOVE_DUPLICATES names)
foreach(name IN LISTS names)
  set(committed ${SOURCE}/generated/${name})
  if(EXISTS ${committed} AND EXISTS ${fresh}/${name})
    file(SHA256 ${committed} old)
    file(SHA256 ${fresh}/${name} new)
    if(old STREQUAL new)
      continue()
    endif()
  endif()
  if(CHECK)
    message(SEND_ERROR "generated/${name} differs from what the target `regenerate` makes.")
  elseif(EXISTS ${fresh}/${name})
    configure_file(${fresh}/${name} ${committed} COPYONLY)
  else()
    file(REMOVE ${committed})
  endif()
endforeach()
