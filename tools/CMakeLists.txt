# The generator does not depend on generated/, so `regenerate` works whatever state that is in.
add_executable(biocodec-generate EXCLUDE_FROM_ALL
  binder.cpp generate.cpp lifter.cpp xsd_model.cpp
  ../glue/modules/xerces_schema.cpp ../glue/schema/layout.cpp ../glue/schema/node.cpp)
target_link_libraries(biocodec-generate PRIVATE biocodec_settings XercesC::XercesC fmt::fmt ${CMAKE_DL_LIBS})
# It runs for a moment and is built for longer.
target_compile_options(biocodec-generate PRIVATE -O0)

set(regenerate ${CMAKE_COMMAND}
  -DSOURCE=${PROJECT_SOURCE_DIR} -DWORK=${PROJECT_BINARY_DIR}/regeneration
  -DGENERATOR=$<TARGET_FILE:biocodec-generate> -DASN1C=${ASN1C_EXECUTABLE}
  -DRUNTIME=${asn1c_runtime_dir} -DC_COMPILER=${CMAKE_C_COMPILER})
set(script ${PROJECT_SOURCE_DIR}/cmake/Regenerate.cmake)
add_custom_target(regenerate ${regenerate} -P ${script} DEPENDS biocodec-generate VERBATIM)
add_custom_target(check-generated ${regenerate} -DCHECK=ON -P ${script} DEPENDS biocodec-generate VERBATIM)
