// The public glue for C structs. A value of a built-in kind has their layout already; but it lives
// in an arena and holds samples as columns, and a program's struct may hold anything. So each
// direction is a copy.

#include <asn_application.h>

#include <cstdlib>

#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "asn1/runtime/value/times.hpp"
#include "biocodec/c_structs.hpp"
#include "glue/record_type.hpp"

namespace biocodec::c_structs {
namespace {

using runtime::List;
using runtime::Node;
using runtime::Octets;
using runtime::Shape;
using runtime::Value;

[[noreturn]] void refuse(const std::string& found, const std::string& expected) {
  throw Error(ErrorCategory::unrepresentable, runtime::Mismatch{found, expected}.sentence());
}

void import_string(const Node& node, const Octets& given, Octets& own, runtime::Arena& arena) {
  if (given.size < 0 || (given.data == nullptr && given.size > 0)) {
    refuse("a string with no buffer", "its bytes");
  }
  own.point_at(node.is_wide ? without_sign_padding(given.bytes()) : given.bytes());
  if (node.is_wide && own.size == 0) refuse("an integer of 0 bytes", "one at least");
  if (node.shape == Shape::time) runtime::make_time_canonical(node, own, arena);
  if (node.shape != Shape::bits || given.unused_bits == 0) return;
  if (given.size == 0 || given.unused_bits < 0 || given.unused_bits > 7) {
    refuse("a wrong count of unused bits", "0 to 7");
  }
  Bytes cleared(own.data, own.data + own.size);
  cleared.back() &= static_cast<std::uint8_t>(0xFF << given.unused_bits);
  own = {arena.copy(cleared).data(), own.size, given.unused_bits};
}

void import_value(const Node& node, void* from, void* to, Value& value) {
  if (from == nullptr) refuse("a null pointer", "a value");
  if (node.holds_bytes()) {
    return import_string(node, runtime::octets_at(from), runtime::octets_at(to), value.arena);
  }
  if (node.is_number()) runtime::number_at(to) = runtime::number_at(from);
  if (node.shape == Shape::boolean) runtime::flag_at(to) = runtime::flag_at(from) != 0 ? 1 : 0;
  if (node.shape == Shape::choice) {
    const int number = runtime::alternative_at(to) = runtime::alternative_at(from);
    if (number < 1 || number > std::ssize(node.children)) refuse("no alternative", "one");
  }
  if (const auto* list = static_cast<List*>(from);
      node.shape == Shape::list &&
      (list->count < 0 || (list->count > 0 && list->items == nullptr))) {
    refuse("a list with no array", "its items");
  }
  for (const Node& member : node.shape == Shape::sequence ? node.children : std::span<Node>()) {
    if (!member.optional && member_of(from, member) == nullptr) {
      refuse("no " + std::string(member.name), "one");
    }
  }
  runtime::for_each_child(node, from, [&](const Node& child, void* part, std::size_t index) {
    void* place =
        child.is_item ? value.arena.append(to, child.size) : add_member(to, child, value.arena);
    runtime::within(child, index, [&] { import_value(child, part, place, value); });
  });
  if (node.layout.columns) runtime::turn_into_table(node, to, value);
}

void* zeroed(std::size_t size) {
  void* memory = std::calloc(1, size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

// Each part is linked in before it is filled, so that all can be freed if memory runs out.
void export_value(const Node& node, void* from, void* to, const Value& value) {
  if (node.holds_bytes()) {
    const Octets& own = runtime::octets_at(from);
    // asn1c's strings end with a zero byte, which does not count.
    auto* bytes = static_cast<std::uint8_t*>(zeroed(own.bytes().size() + 1));
    std::ranges::copy(own.bytes(), bytes);
    runtime::octets_at(to).data = bytes;
    runtime::octets_at(to).size = own.size;
    if (node.shape == Shape::bits) runtime::octets_at(to).unused_bits = own.unused_bits;
  } else if (node.shape == Shape::list) {
    const std::size_t count = runtime::item_count(value, node, from);
    List& list = *static_cast<List*>(to) = {
        static_cast<void**>(zeroed((count + 1) * sizeof(void*))), 0, static_cast<int>(count + 1)};
    runtime::for_each_item(value, node, from, [&](void* item, std::size_t index) {
      list.items[index] = zeroed(node.item().size);
      ++list.count;
      export_value(node.item(), item, list.items[index], value);
    });
  } else if (node.is_constructed()) {
    if (node.shape == Shape::choice) runtime::alternative_at(to) = runtime::alternative_at(from);
    runtime::for_each_child(node, from, [&](const Node& child, void* part, std::size_t) {
      if (child.indirect) runtime::set_pointer_at(to, child.offset, zeroed(child.size));
      export_value(child, part, member_of(to, child), value);
    });
  } else {
    std::memcpy(to, from, node.is_number() ? sizeof(std::int64_t) : sizeof(int));
  }
}

}  // namespace

Bytes encode(Kind kind, const void* record, Encoding encoding) {
  const runtime::Type& type = glue::built_in_type(kind).type();
  Value value(type.root());
  import_value(type.root(), const_cast<void*>(record), value.root(), value);
  return runtime::encode(type, value, encoding);
}

void* decode(Kind kind, ByteView input, Encoding encoding, Diagnostics* diagnostics,
             const Limits& limits) {
  if (input.size() > limits.input_bytes) {
    exceed_limit("bytes of input", limits.input_bytes, "max-input-size");
  }
  const runtime::Type& type = glue::built_in_type(kind).type();
  const Value value = runtime::decode({type, encoding, input, limits}, diagnostics);
  const auto free_it = [kind](void* record) { release(kind, record); };
  std::unique_ptr<void, decltype(free_it)> record(zeroed(type.root().size), free_it);
  export_value(type.root(), value.root(), record.get(), value);
  return record.release();
}

void release(Kind kind, void* record) noexcept {
  ASN_STRUCT_FREE(*glue::entry_of(kind).c_type, record);
}

}  // namespace biocodec::c_structs
