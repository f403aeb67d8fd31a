// Values in memory, and the functions that reach into them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

#include "asn1/runtime/schema/node.hpp"
#include "biocodec/format.hpp"
#include "biocodec/time_series.hpp"

namespace biocodec::runtime {

// A value is plain memory that its Node describes. Numbers have 64 bits and flags are ints; these
// and the two structs below are as in the C that asn1c generates.

/// A string of any kind, as the contents octets of DER; also a REAL and a wide INTEGER.
struct Octets {
  const std::uint8_t* data;
  int size;
  int unused_bits;  ///< Of a BIT STRING's last byte. They are zero.

  ByteView bytes() const { return {data, static_cast<std::size_t>(size)}; }
  std::size_t bit_count() const {
    return 8 * bytes().size() - static_cast<std::size_t>(unused_bits);
  }
  /// From the highest bit of the first byte. False beyond the end.
  bool bit(std::size_t index) const {
    return index < bit_count() && (data[index / 8] << index % 8 & 0x80) != 0;
  }
  /// Borrows them.
  void point_at(ByteView borrowed);
};

/// A SEQUENCE OF or SET OF.
struct List {
  void** items;
  int count;
  int capacity;
};

/// What a [COLUMNS] list has in the place of a List. To other code it looks like an empty one.
struct TableReference {
  void* no_items;
  int no_count;
  int number;  ///< Of its Table in the Value, from 1; 0 if it has none yet.
};
static_assert(sizeof(TableReference) == sizeof(List));

/// Zeroed memory that is released all at once.
class Arena {
 public:
  /// Zeroed, and aligned for any part of a value.
  void* allocate(std::size_t size) {
    size = (size + alignof(Block) - 1) / alignof(Block) * alignof(Block);
    if (size > left_ || next_ == nullptr) grow(size);
    void* memory = next_;
    next_ += size;
    left_ -= size;
    return memory;
  }

  /// Allocates a T, and points `pointer` to it.
  template <class T>
  T& make(T*& pointer) {
    pointer = static_cast<T*>(allocate(sizeof(T)));
    return *pointer;
  }

  /// Adds an item that is already there to a List.
  void append_pointer(void* list, void* item);

  /// Adds a zeroed item of `size` bytes to a List.
  void* append(void* list, std::size_t size) {
    void* item = allocate(size);
    append_pointer(list, item);
    return item;
  }

  template <class TypedList>
  auto& append(TypedList& list) {
    using Item = std::remove_reference_t<decltype(**list.array)>;
    return *static_cast<Item*>(append(&list, sizeof(Item)));
  }

  /// A copy that lives as long as the arena.
  ByteView copy(ByteView bytes);

  /// Takes over its memory.
  void adopt(Arena other);
  /// Releases all, but keeps a first block for further use.
  void clear();

 private:
  struct alignas(8) Block {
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
  bool operator==(const Table& other) const;
};

/// Owns a value. Its strings may point into the input or the model that
/// it was made from, which must outlive it.
class Value {
 public:
  /// An empty value, to be filled from its arena.
  explicit Value(const Node& type) : type_(&type), root_(arena.allocate(type.size)) {}

  const Node& type() const { return *type_; }
  void* root() const { return root_; }
  /// The value as asn1c's struct, for a Type that has adopted those.
  template <class T>
  T& as() const {
    return *static_cast<T*>(root_);
  }

  /// Of a [COLUMNS] list within it.
  const Table& table_of(const void* list) const { return tables_.at(table_number(list) - 1); }
  Table& table_of(const void* list) { return tables_.at(table_number(list) - 1); }
  bool has_table(const void* list) const { return table_number(list) != 0; }
  Table& set_table(void* list, Table table);
  /// In the order in which they were set.
  std::span<const Table> tables() const { return tables_; }

  Arena arena;
  /// For the bytes of an open type whose type is not known. Absent if a program has made the value.
  std::optional<Encoding> read_from;

 private:
  static std::size_t table_number(const void* list) {
    return static_cast<std::size_t>(static_cast<const TableReference*>(list)->number);
  }

  const Node* type_;
  void* root_;
  std::vector<Table> tables_;
};

// Untyped access to a value, for code that is driven by Nodes.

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

/// Makes the member present and zeroed, and returns its value.
inline void* add_member(void* parent, const Node& member, Arena& arena) {
  if (member.indirect) set_pointer_at(parent, member.offset, arena.allocate(member.size));
  return member_of(parent, member);
}

inline std::int64_t& number_at(void* value) { return *static_cast<std::int64_t*>(value); }
inline int& flag_at(void* value) { return *static_cast<int*>(value); }
/// Of a CHOICE, from 1.
inline int& alternative_at(void* value) { return *static_cast<int*>(value); }
inline const Node& chosen(const Node& choice, void* value) {
  return choice.children[static_cast<std::size_t>(alternative_at(value) - 1)];
}
/// What stands for the alternative or enumeration value of a later edition, if
/// Source::marks_unknown_values.
inline constexpr int unknown_alternative = 0;
inline constexpr std::int64_t unknown_number = INT64_MAX;
inline Octets& octets_at(void* value) { return *static_cast<Octets*>(value); }

/// Of a List.
inline std::span<void*> items_at(void* value) {
  const auto& list = *static_cast<List*>(value);
  return {list.items, static_cast<std::size_t>(list.count)};
}

/// Calls `visit(child, value, index)` for each present member, chosen alternative or item. The
/// rows of a [COLUMNS] list are not visited.
template <class Visit>
void for_each_child(const Node& node, void* value, Visit visit) {
  if (node.shape == Shape::list) {
    std::size_t index = 0;
    for (void* item : items_at(value)) visit(node.item(), item, index++);
  } else if (node.shape == Shape::choice) {
    visit(chosen(node, value), member_of(value, chosen(node, value)), 0);
  } else {
    for (const Node& child : node.children) {
      if (void* member = member_of(value, child)) visit(child, member, 0);
    }
  }
}

}  // namespace biocodec::runtime
