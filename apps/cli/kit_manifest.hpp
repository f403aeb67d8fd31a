// The formats of the files in a kit that `biocodec vectors` has written.
#pragma once

#include <optional>
#include <string>

#include "biocodec/format.hpp"

namespace biocodec::cli {

struct KitFile {
  std::string kind;  ///< The name of a kind, or of a type of the user's own.
  Encoding encoding;
};

/// What the manifest of its kit says of a file. Absent unless the manifest.json two folders up is a
/// kit's, and lists this very file. Threads may call it.
std::optional<KitFile> find_in_kit(const std::string& path);

}  // namespace biocodec::cli
