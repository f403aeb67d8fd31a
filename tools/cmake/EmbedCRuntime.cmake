# Makes the source of src/asn1/emit/c_runtime.hpp, so that `compile --emit c` needs no file beside the library.

string(CONCAT embedded "#include \"asn1/emit/c_runtime.hpp\"\n\nnamespace biocodec::emit {\n\n"
  "using namespace std::string_view_literals;\nconstexpr FixedFile files[] = {\n")
function(embed name path)
  file(READ ${path} text)
  set(embedded "${embedded}{\"${name}\", R\"file(${text})file\"sv},\n" PARENT_SCOPE)
endfunction()

set(folder ${PROJECT_SOURCE_DIR}/tools/c-codec)
file(GLOB names RELATIVE ${folder} CONFIGURE_DEPENDS ${folder}/*)
foreach(name IN LISTS names)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${name})
  string(REPLACE LICENSE.asn1c runtime/LICENSE place ${name})
  embed(${place} ${folder}/${name})
endforeach()
foreach(name IN LISTS asn1c_files)
  embed(runtime/${name} ${asn1c_runtime_dir}/${name})
endforeach()
string(APPEND embedded "};\n\nstd::span<const FixedFile> c_runtime_files() { return files; }\n\n}\n")

set(embedded_c_runtime ${PROJECT_BINARY_DIR}/generated/c_runtime.cpp)
file(WRITE ${embedded_c_runtime}.new "${embedded}")
file(COPY_FILE ${embedded_c_runtime}.new ${embedded_c_runtime} ONLY_IF_DIFFERENT)
set_source_files_properties(${embedded_c_runtime} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
