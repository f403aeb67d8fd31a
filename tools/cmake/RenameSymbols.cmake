# Gives every symbol that OBJECTS define a prefix throughout ARCHIVE, so that a program may link
# the static library and still carry its own copy of asn1c's runtime.

cmake_policy(VERSION 3.25)
execute_process(COMMAND ${NM} --defined-only --extern-only --format=just-symbols ${OBJECTS}
                OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\n" ";" symbols "${listing}")
list(FILTER symbols INCLUDE REGEX "^_?[A-Za-z][A-Za-z0-9_]*$")
list(REMOVE_DUPLICATES symbols)
list(TRANSFORM symbols REPLACE ".+" "\\0 biocodec_\\0\n")
file(WRITE ${ARCHIVE}.names ${symbols})
execute_process(COMMAND ${OBJCOPY} --redefine-syms=${ARCHIVE}.names ${ARCHIVE} COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE ${ARCHIVE}.names)
