find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_path(PYBIND11_INCLUDE pybind11/pybind11.h REQUIRED)

Python_add_library(biocodec_python MODULE WITH_SOABI editing.cpp native.cpp)
target_include_directories(biocodec_python SYSTEM PRIVATE ${PYBIND11_INCLUDE})
target_link_libraries(biocodec_python PRIVATE biocodec_settings biocodec::static nlohmann_json::nlohmann_json)
# The library's symbols stay its own, whatever else the interpreter has loaded.
target_link_options(biocodec_python PRIVATE LINKER:--exclude-libs,ALL LINKER:--strip-all)
set_target_properties(biocodec_python PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY
  ${PROJECT_BINARY_DIR}/python)
