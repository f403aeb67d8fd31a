// A path names a field from the root: "representations[0].captureDateTime.month".
#pragma once

#include <cstddef>
#include <string>

#include "asn1/runtime/schema/node.hpp"
#include "base/diagnostics.hpp"

namespace biocodec::runtime {

/// Appends ".name", or "[index]" for an item.
inline void extend_path(std::string& path, const Node& step, std::size_t index) {
  if (step.is_item) {
    path += '[' + std::to_string(index) + ']';
  } else {
    if (!path.empty()) path += '.';
    path += step.name;
  }
}

/// `error` as seen from one level up.
inline Error prefixed(const Error& error, const Node& step, std::size_t index) {
  Place place = error.place();
  std::string path;
  extend_path(path, step, index);
  place.path = path + (place.path.empty() || place.path[0] == '[' ? "" : ".") + place.path;
  return moved(error, place);
}

/// Runs `action` on a child. Paths are built as an Error unwinds, and cost nothing until then.
template <class Action>
decltype(auto) within(const Node& step, std::size_t index, Action action) {
  try {
    return action();
  } catch (const Error& error) {
    throw prefixed(error, step, index);
  }
}

}  // namespace biocodec::runtime
