// The words that the command and the bindings take.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "biocodec/text.hpp"

namespace biocodec::frontend {

/// The parts between the separators, also the empty ones.
inline std::vector<std::string> split_list(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  for (const char c : text) {
    if (c == separator) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

/// "a, b, c": all names of that type.
template <class T>
std::string list_names() {
  std::string list;
  for (const auto& entry : names<T>()) list.append(list.empty() ? "" : ", ").append(entry.name);
  return list;
}

/// Without regard to case.
template <class T>
std::optional<T> value_named(std::string name) {
  for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  const auto found = std::ranges::find(names<T>(), name, &Named<T>::name);
  return found == names<T>().end() ? std::nullopt : std::optional(found->value);
}

/// KIND, ENCODING or KIND:ENCODING.
struct Spec {
  std::optional<Kind> kind{};
  std::optional<Encoding> encoding{};

  /// Absent if the text is none of the three.
  static std::optional<Spec> parse(const std::string& text) {
    const std::size_t colon = text.find(':');
    const Spec spec{value_named<Kind>(text.substr(0, colon)),
                    value_named<Encoding>(text.substr(colon + 1))};
    const bool is_whole =
        colon == std::string::npos ? spec.kind || spec.encoding : spec.kind && spec.encoding;
    return is_whole ? std::optional(spec) : std::nullopt;
  }
  /// What `parse` takes, for a message.
  static std::string form() {
    return "KIND, ENCODING or KIND:ENCODING (kinds: " + list_names<Kind>() +
           "; encodings: " + list_names<Encoding>() + ")";
  }
};

}  // namespace biocodec::frontend
