// Finds the folder of the back ends from the library's own path, and loads one.

#include "backends/late_loading.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <link.h>

#include <array>
#include <climits>
#include <filesystem>

#include "biocodec/error.hpp"

namespace biocodec::backends {
namespace {

namespace fs = std::filesystem;

// Of the shared library, or of the executable that this code was linked into. Not from the name
// that it was loaded by, which may be relative to a working directory that has since changed.
fs::path own_folder() {
  Dl_info info{};
  link_map* object = nullptr;
  std::error_code error;
  if (dladdr1(reinterpret_cast<void*>(&own_folder), &info, reinterpret_cast<void**>(&object),
              RTLD_DL_LINKMAP) == 0) {
    return {};
  }
  if (*object->l_name == '\0') return fs::read_symlink("/proc/self/exe", error).parent_path();
  std::array<char, 2 * PATH_MAX> origin{};
  if (dlinfo(object, RTLD_DI_ORIGIN, origin.data()) != 0) return {};
  const fs::path file = fs::canonical(origin.data() / fs::path(object->l_name).filename(), error);
  return error ? fs::path(origin.data()) : file.parent_path();
}

}  // namespace

BackendEntry late_entry(const std::string& name) {
  const fs::path here = own_folder();
  if (!here.is_absolute()) {
    throw Error(ErrorCategory::system, "cannot load a module: the library's own folder is unknown");
  }
  const fs::path file = fs::path(BIOCODEC_MODULE_FOLDER) / (name + ".so");
  std::error_code ignored;
  const fs::path path =
      exists(here / file, ignored) ? here / file : here / BIOCODEC_BIN_TO_LIB / file;
  void* library = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
  const std::string symbol = fmt::format("biocodec_{}_backend", name);
  void* entry = library != nullptr ? dlsym(library, symbol.c_str()) : nullptr;
  if (entry == nullptr) {
    throw Error(ErrorCategory::system, fmt::format("cannot load a module: {}", dlerror()));
  }
  return reinterpret_cast<BackendEntry>(entry);
}

}  // namespace biocodec::backends
