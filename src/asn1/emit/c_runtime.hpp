// The files that every C codec has. The build makes their source from tools/c-codec and asn1c's
// patched runtime.
#pragma once

#include <span>
#include <string_view>

namespace biocodec::emit {

struct FixedFile {
  std::string_view name;
  std::string_view text;
};

std::span<const FixedFile> c_runtime_files();

}  // namespace biocodec::emit
