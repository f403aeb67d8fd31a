#pragma once

#include <OCTET_STRING.h>
#include <asn_SEQUENCE_OF.h>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

#include "biocodec/format.hpp"
#include "biocodec/time_series.hpp"
#include "glue/schema/node.hpp"

namespace biocodec::glue {

/// Zeroed memory that is released all at once.
class Arena {
 public:
  void* allocate(std::size_t size) {
    size = (size + 7) & ~std::size_t{7};
    if (size > left_ || next_ == nullptr) grow(size);
    void* memory = next_;
    next_ += size;
    left_ -= size;
    return memory;
  }

  template <class T>
  T& make(T*& pointer) {
    pointer = static_cast<T*>(allocate(sizeof(T)));
    return *pointer;
  }

  /// Adds a zeroed item of `size` bytes to an A_SEQUENCE_OF.
  void* append(void* list, std::size_t size);

  template <class List>
  auto& append(List& list) {
    using Item = std::remove_reference_t<decltype(**list.array)>;
    return *static_cast<Item*>(append(&list, sizeof(Item)));
  }

  ByteView copy(ByteView bytes);

 private:
  struct Block {
    Block* previous;
  };
  struct FreeBlocks {
    void operator()(Block* block) const;
  };

  void grow(std::size_t size);

  std::unique_ptr<Block, FreeBlocks> last_;
  std::byte* next_ = nullptr;
  std::size_t left_ = 0;
  std::size_t block_size_ = 0;
};

/// The items of a [COLUMNS] list, with no heap node for any of them.
struct Table {
  std::size_t rows = 0;
  std::uint32_t present = 0;      ///< A bit for each member of the item type that has a column.
  std::vector<Column> columns{};  ///< By member.

  bool has(std::size_t member) const { return (present >> member & 1U) != 0; }
};

/// Owns a value of one of asn1c's C types. Its strings may point into the input or the model that
/// it was made from, which must outlive it.
class Value {
 public:
  /// An empty value, to be filled from its arena.
  explicit Value(const Node& type) : type_(&type), root_(arena.allocate(type.size)) {}
  /// Takes over what one of asn1c's decoders has allocated, complete or not.
  Value(const Node& type, void* decoded)
      : type_(&type), root_(decoded), decoded_(decoded, FreeDecoded{type.descriptor}) {}

  const Node& type() const { return *type_; }
  void* root() const { return root_; }
  template <class T>
  T& as() const {
    return *static_cast<T*>(root_);
  }

  Arena arena;
  std::vector<Table> tables;   ///< One for each [COLUMNS] list, in the order of the encoding.
  bool has_row_nodes = false;  ///< Whether those lists also hold their items, as asn1c needs.

 private:
  struct FreeDecoded {
    asn_TYPE_descriptor_t* descriptor;
    void operator()(void* value) const { descriptor->free_struct(descriptor, value, 0); }
  };

  const Node* type_;
  void* root_;
  std::unique_ptr<void, FreeDecoded> decoded_;
};

// Untyped access to a C value, for code that is driven by Nodes.

inline void* at_offset(void* base, std::size_t offset) {
  return static_cast<std::byte*>(base) + offset;
}

inline void* pointer_at(void* base, std::size_t offset) {
  void* pointer = nullptr;
  std::memcpy(&pointer, at_offset(base, offset), sizeof pointer);
  return pointer;
}

inline void set_pointer_at(void* base, std::size_t offset, void* pointer) {
  std::memcpy(at_offset(base, offset), &pointer, sizeof pointer);
}

/// Null if the member is absent.
inline void* member_of(void* parent, const Node& member) {
  return member.indirect ? pointer_at(parent, member.offset) : at_offset(parent, member.offset);
}

inline void* add_member(void* parent, const Node& member, Arena& arena) {
  if (member.indirect) set_pointer_at(parent, member.offset, arena.allocate(member.size));
  return member_of(parent, member);
}

inline long& number_at(void* value) { return *static_cast<long*>(value); }
inline int& flag_at(void* value) { return *static_cast<int*>(value); }
/// Of a CHOICE, from 1.
inline int& alternative_at(void* value) { return *static_cast<int*>(value); }
inline OCTET_STRING_t& string_at(void* value) { return *static_cast<OCTET_STRING_t*>(value); }

inline std::span<void*> items_at(void* value) {
  const auto& list = *static_cast<asn_anonymous_sequence_*>(value);
  return {list.array, static_cast<std::size_t>(list.count)};
}

inline ByteView bytes_of(const OCTET_STRING_t& string) {
  return {string.buf, static_cast<std::size_t>(string.size)};
}

/// Borrows `bytes`.
void point_at(OCTET_STRING_t& string, ByteView bytes);

/// Calls `visit(child, value, index)` for each present member, chosen alternative or item.
template <class Visit>
void for_each_child(const Node& node, void* value, Visit visit) {
  if (node.shape == Shape::list) {
    std::size_t index = 0;
    for (void* item : items_at(value)) visit(node.item(), item, index++);
  } else if (node.shape == Shape::choice) {
    const Node& chosen = node.children.at(static_cast<std::size_t>(alternative_at(value) - 1));
    visit(chosen, member_of(value, chosen), 0);
  } else {
    for (const Node& child : node.children) {
      if (void* member = member_of(value, child)) visit(child, member, 0);
    }
  }
}

}  // namespace biocodec::glue
