#pragma once

#include <string>

#include "apps/frontend/names.hpp"
#include "biocodec/biocodec.hpp"

// What every binding offers: bytes in, and bytes or JSON out. docs/bindings.md lists the options.
namespace biocodec::frontend {

struct Options {
  /// From a JSON object, or from nothing. Throws a usage Error for a key or value that is wrong.
  explicit Options(std::string_view json);

  ReadOptions read;
  ConvertOptions convert;
  ValidateOptions validate;
  RenderOptions render;
  std::optional<Spec> second;  ///< The format of diff's second input.
  std::optional<Wrapping> wrapping;
  bool fields = false;
  bool text = false;
};

Spec parse_spec(const std::string& text);

Bytes call_transcode(ByteView input, const std::string& to, const Options& options,
                     Diagnostics& diagnostics);
std::string call_inspect(ByteView input, const Options& options, Diagnostics& diagnostics);
std::string call_validate(ByteView input, const Options& options, Diagnostics& diagnostics);
std::string call_render(ByteView input, const Options& options, Diagnostics& diagnostics);
std::string call_diff(ByteView left, ByteView right, const Options& options,
                      Diagnostics& diagnostics);

}  // namespace biocodec::frontend
