// The file `schema.tables`: Tables as text. Its first line has the format's version and a checksum.
// Then comes every field in order: numbers in decimal, strings after their length and a colon,
// lists after their count.
//
// Users keep these files, so every format that was released stays readable. To add a field, add a
// name to `format_names`, and visit the field only from that format on. Enumerations are stored by
// their numbers, so Shape, XmlForm and Rule::Kind may only grow at their end.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <utility>

#include "asn1/runtime/schema/tables.hpp"
#include "base/binary_text.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {
namespace {

constexpr std::string_view heading = "biocodec schema ";
// By format, from 1. The first went by the name of its release.
constexpr std::array<std::string_view, 2> format_names{"1.1.0", "format-2"};

// One list of fields serves both directions.
template <class Archive, class T>
void visit_fields(Archive& archive, T& v) {
  using Plain = std::remove_const_t<T>;
  if constexpr (std::is_same_v<Plain, Interval>) {
    archive.all(v.min, v.max);
  } else if constexpr (std::is_same_v<Plain, CharacterRange>) {
    archive.all(v.first, v.last);
  } else if constexpr (std::is_same_v<Plain, Instruction>) {
    archive.all(v.keyword, v.arguments, v.origin);
  } else if constexpr (std::is_same_v<Plain, NamedNumber>) {
    archive.all(v.name, v.value);
  } else if constexpr (std::is_same_v<Plain, Descriptor>) {
    archive.line(v.name, v.type_name, v.origin, v.shape, v.universal, v.tags, v.body, v.root,
                 v.extensible_root, v.permitted, v.alphabet, v.per_alphabet, v.least_real,
                 v.greatest_real, v.optional, v.default_der, v.addition, v.in_group,
                 v.instructions);
    if (archive.format >= 2) archive.all(v.rules, v.is_decimal);
  } else if constexpr (std::is_same_v<Plain, Rule>) {
    archive.line(v.kind, v.text, v.origin, v.contents, v.parts, v.narrowed);
  } else if constexpr (std::is_same_v<Plain, Selection>) {
    archive.all(v.path, v.levels, v.keys, v.extensible);
  } else if constexpr (std::is_same_v<Plain, Selection::Key>) {
    archive.all(v.contents, v.alternative);
  } else if constexpr (std::is_same_v<Plain, LeftOut>) {
    archive.line(v.name, v.cause);
  } else if constexpr (std::is_same_v<Plain, Body>) {
    archive.line(v.owner, v.numbers, v.per_order, v.root_count, v.extensible, v.insertion_point,
                 v.members);
    if (archive.format >= 2) archive.all(v.selection);
  } else if constexpr (std::is_same_v<Plain, XmlBinding>) {
    archive.line(v.name, v.name_space, v.form, v.member, v.bounds, v.number, v.text, v.children);
  } else if constexpr (std::is_same_v<Plain, Definition>) {
    archive.line(v.module, v.is_root, v.has_layout, v.binding, v.type);
  } else if constexpr (std::is_same_v<Plain, SourceFile>) {
    archive.line(v.name, v.text);
  } else {
    archive.all(v.definitions, v.bodies, v.bindings, v.modules, v.xsd);
    if (archive.format >= 2) {
      archive.all(v.pads_empty_strings, v.rules, v.types_left_out, v.encodings_left_out);
    }
  }
}

class TableWriter {
 public:
  void all(const auto&... fields) { (put(fields), ...); }
  void line(const auto&... fields) {
    text += '\n';
    all(fields...);
  }

  const std::size_t format = format_names.size();
  std::string text;

 private:
  void put(const std::string& string) { text += fmt::format(" {}:{}", string.size(), string); }
  void put(const BigInteger& number) { put(number.to_decimal()); }
  template <class T>
  void put(const std::optional<T>& value) {
    put(value.has_value());
    if (value) put(*value);
  }
  template <class T>
  void put(const std::vector<T>& items) {
    put(items.size());
    for (const T& item : items) put(item);
  }
  template <class T>
  void put(const T& value) {
    if constexpr (std::is_class_v<T>) {
      visit_fields(*this, value);
    } else if constexpr (std::is_floating_point_v<T>) {
      text += fmt::format(" {}", value);
    } else {
      text += fmt::format(" {}", static_cast<std::int64_t>(value));
    }
  }
};

[[noreturn]] void refuse_damaged() {
  throw Error(ErrorCategory::usage, "this compiled schema is damaged; compile it again");
}

class TableReader {
 public:
  TableReader(std::string_view text, std::size_t its_format) : format(its_format), rest_(text) {}

  const std::size_t format;

  void all(auto&... fields) { (get(fields), ...); }
  void line(auto&... fields) {
    skip(1);
    all(fields...);
  }

 private:
  std::string_view skip(std::size_t size) {
    if (size > rest_.size()) refuse_damaged();
    return std::exchange(rest_, rest_.substr(size)).substr(0, size);
  }

  template <class Number>
  Number number() {
    Number value{};
    skip(1);
    const auto result = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (result.ec != std::errc{}) refuse_damaged();
    skip(static_cast<std::size_t>(result.ptr - rest_.data()));
    return value;
  }

  std::string_view string() {
    const auto size = number<std::size_t>();
    skip(1);
    return skip(size);
  }

  void get(std::string& text) { text = string(); }
  void get(BigInteger& value) { value = BigInteger::from_decimal(string()).value_or(0); }
  template <class T>
  void get(std::optional<T>& value) {
    if (number<int>() != 0) get(value.emplace());
  }
  template <class T>
  void get(std::vector<T>& items) {
    const auto count = number<std::size_t>();
    items.reserve(std::min(count, rest_.size() / sizeof(T)));
    while (items.size() < count) get(items.emplace_back());
  }
  template <class T>
  void get(T& value) {
    if constexpr (std::is_class_v<T>) {
      visit_fields(*this, value);
    } else {
      using Stored = std::conditional_t<std::is_floating_point_v<T>, double, std::int64_t>;
      value = static_cast<T>(number<Stored>());
    }
  }

  std::string_view rest_;
};

// FNV-1a. It shows accidents, not forgery.
std::string checksum(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const std::uint8_t byte : as_bytes(text)) hash = (hash ^ byte) * 0x100000001B3;
  return fmt::format("{:016x}", hash);
}

}  // namespace

std::string write_tables(const Tables& tables) {
  TableWriter writer;
  writer.all(tables);
  const std::string content = "\n" + writer.text + "\n";
  return fmt::format("{}{} {}{}", heading, format_names.back(), checksum(content), content);
}

Tables read_tables(std::string_view text) {
  const std::string_view first_line = text.substr(0, text.find('\n'));
  const std::vector<std::string_view> parts = words(first_line);
  if (parts.size() != 4 || !text.starts_with(heading)) refuse_damaged();
  const auto* name = std::ranges::find(format_names, parts[2]);
  if (name == format_names.end()) {
    throw Error(
        ErrorCategory::usage,
        fmt::format("this schema has the format {} of a later version than {}; compile it again",
                    quote(parts[2]), BIOCODEC_VERSION));
  }
  text.remove_prefix(first_line.size());
  if (parts[3] != checksum(text)) refuse_damaged();
  Tables tables{.pads_empty_strings = false};  // As in the first format, which has no such field.
  TableReader(text, 1 + (name - format_names.begin())).line(tables);
  return tables;
}

}  // namespace biocodec::runtime
