# The project of docs/generated-code.md: PAD data with one more member, in C++ and in C.
cmake_minimum_required(VERSION 3.25)
project(gate C CXX)
find_package(biocodec REQUIRED)

# You would edit copies of the two files by hand. This makes the same edits, so that it follows the installed ones.
file(READ ${biocodec_DATA_DIR}/schemas/PADDataFormatModule.asn module)
string(REPLACE "CaptureDevice OPTIONAL,\n    ..." "CaptureDevice OPTIONAL,\n    ...,\n    site [11] UTF8String OPTIONAL"
  module "${module}")
file(WRITE ${PROJECT_BINARY_DIR}/PADDataFormatModule.asn "${module}")
file(READ ${biocodec_DATA_DIR}/xsd/PADdata.xsd xsd)
string(REGEX REPLACE "(<xs:element name=\"CaptureDevice\"[^>]*>)"
  "\\1<xs:element name=\"Site\" type=\"xs:string\" minOccurs=\"0\"/>" xsd "${xsd}")
file(WRITE ${PROJECT_BINARY_DIR}/PADdata.xsd "${xsd}")

set(module ${PROJECT_BINARY_DIR}/PADDataFormatModule.asn)
biocodec_generate(TARGET pad_cpp MODULES ${module} XSD ${PROJECT_BINARY_DIR}/PADdata.xsd EMIT cpp)
add_executable(gate_cpp gate.cpp)
target_link_libraries(gate_cpp PRIVATE pad_cpp)

biocodec_generate(TARGET pad_c MODULES ${module} EMIT c)
add_executable(gate_c gate.c)
target_link_libraries(gate_c PRIVATE pad_c)
