# Copies asn1c's runtime from the installed package into the build tree, and applies our patches.

find_program(ASN1C_EXECUTABLE asn1c REQUIRED)
execute_process(COMMAND ${ASN1C_EXECUTABLE} -v ERROR_VARIABLE asn1c_version OUTPUT_QUIET)
if(NOT asn1c_version MATCHES "v0\\.9\\.28")
  message(FATAL_ERROR "biocodec needs asn1c 0.9.28; ${ASN1C_EXECUTABLE} is: ${asn1c_version}")
endif()
get_filename_component(asn1c_bin ${ASN1C_EXECUTABLE} DIRECTORY)
find_path(ASN1C_SKELETONS constr_TYPE.h HINTS ${asn1c_bin}/../share/asn1c /usr/share/asn1c REQUIRED)

set(asn1c_runtime_dir ${PROJECT_BINARY_DIR}/asn1c-runtime)
find_program(PATCH_EXECUTABLE patch REQUIRED)
file(GLOB asn1c_files RELATIVE ${ASN1C_SKELETONS} ${ASN1C_SKELETONS}/*.[ch])
list(REMOVE_ITEM asn1c_files converter-sample.c)
file(GLOB asn1c_patches CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tools/asn1c-patches/*.patch)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${asn1c_patches})

set(staging ${PROJECT_BINARY_DIR}/asn1c-staging)
file(REMOVE_RECURSE ${staging})
file(MAKE_DIRECTORY ${asn1c_runtime_dir})
file(COPY ${ASN1C_SKELETONS}/ DESTINATION ${staging} NO_SOURCE_PERMISSIONS)
foreach(patch IN LISTS asn1c_patches)
  execute_process(COMMAND ${PATCH_EXECUTABLE} --strip=1 --fuzz=0 --silent --input=${patch}
                  WORKING_DIRECTORY ${staging} COMMAND_ERROR_IS_FATAL ANY)
endforeach()
# Unchanged files keep their time stamps.
foreach(name IN LISTS asn1c_files)
  file(COPY_FILE ${staging}/${name} ${asn1c_runtime_dir}/${name} ONLY_IF_DIFFERENT)
endforeach()
set(asn1c_units ${asn1c_files})
list(FILTER asn1c_units INCLUDE REGEX "\\.c$")
list(TRANSFORM asn1c_units PREPEND ${asn1c_runtime_dir}/ OUTPUT_VARIABLE asn1c_sources)
