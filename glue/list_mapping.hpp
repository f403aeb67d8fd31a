// Optional lists and text, as both kinds of PAD data have them.
#pragma once

#include <OCTET_STRING.h>

#include <optional>
#include <vector>

#include "base/strings.hpp"
#include "glue/mapping.hpp"

namespace biocodec::glue {

inline std::string_view text_of(const OCTET_STRING_t& string) { return as_text(bytes_of(string)); }

/// From an optional SEQUENCE OF, with `convert(stored_item)` for each item.
template <class Item, class List, class Convert>
void get_list(std::optional<std::vector<Item>>& items, const List* stored, Convert convert) {
  if (stored == nullptr) return;
  items.emplace().reserve(items_of(*stored).size());
  for (const auto* item : items_of(*stored)) items->emplace_back(convert(*item));
}

/// The reverse, with `fill(stored_item, item)`.
template <class Item, class List, class Fill>
void set_list(List*& stored, const std::optional<std::vector<Item>>& items, Arena& arena,
              Fill fill) {
  if (!items) return;
  arena.make(stored);
  for (const Item& item : *items) fill(arena.append(stored->list), item);
}

}  // namespace biocodec::glue
