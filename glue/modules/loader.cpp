#include "glue/modules/loader.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <link.h>

#include <filesystem>

namespace biocodec::glue {
namespace {

// The shared library, or the executable if this code was linked into one.
std::filesystem::path own_file() {
  Dl_info info{};
  link_map* object = nullptr;
  dladdr1(reinterpret_cast<void*>(&own_file), &info, reinterpret_cast<void**>(&object),
          RTLD_DL_LINKMAP);
  std::error_code ignored;
  return std::filesystem::canonical(
      object != nullptr && *object->l_name != '\0' ? object->l_name : "/proc/self/exe", ignored);
}

// Modules lie in a folder beside the library, in the build tree as in an installation.
template <class Module>
const Module& load_module(const char* name) {
  const std::filesystem::path here = own_file().parent_path();
  const auto file = std::filesystem::path(BIOCODEC_MODULE_FOLDER) / (name + std::string(".so"));
  std::error_code ignored;
  const std::filesystem::path path =
      exists(here / file, ignored) ? here / file : here / BIOCODEC_BIN_TO_LIB / file;
  void* library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* entry = library != nullptr ? dlsym(library, "biocodec_module") : nullptr;
  if (entry == nullptr) {
    throw Error(ErrorCategory::system, fmt::format("cannot load a module: {}", dlerror()));
  }
  return *static_cast<const Module*>(reinterpret_cast<decltype(&biocodec_module)>(entry)());
}

}  // namespace

const XmlModule& xml_library() {
  static const auto& module = load_module<XmlModule>("xml");
  return module;
}

const XsdModule& xsd_validator() {
  static const auto& module = load_module<XsdModule>("xsd");
  return module;
}

const CompressionModule& compressor(Compression algorithm) {
  switch (algorithm) {
    case Compression::gzip:
    case Compression::deflate: {
      static const auto& module = load_module<CompressionModule>("zlib");
      return module;
    }
    case Compression::bzip2: {
      static const auto& module = load_module<CompressionModule>("bzip2");
      return module;
    }
    case Compression::lzma: {
      static const auto& module = load_module<CompressionModule>("lzma");
      return module;
    }
    default: {
      static const auto& module = load_module<CompressionModule>("archive");
      return module;
    }
  }
}

}  // namespace biocodec::glue
