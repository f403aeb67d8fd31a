#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

// The form of the tables in generated/.
namespace biocodec::glue {

/// One bracketed instruction of a module, or a fact that asn1c's descriptors leave out: "SET" for
/// a type that was a SET, "NUMBER" for a named number of an INTEGER.
struct Instruction {
  std::string_view target;  ///< "Type" or "Type.member".
  std::string_view keyword;
  std::string_view arguments;
  std::string_view file;
  int line;
};

enum class XmlForm {
  members,       ///< The rows below are its child elements, in the schema's order.
  wrapped_list,  ///< The row below is its repeated child.
  bare_list,     ///< No element of its own; the row below repeats in the parent.
  alternatives,  ///< One of the rows below is its only child and gives a number.
  enumeration,   ///< The rows below are the words that it may hold.
  word,          ///< Stands for the number `min`.
  marker,        ///< An element that stands for the number `min`, with `text` as its content.
  integer,
  boolean,
  hex,
  base64,
  text,
  date_time,
};

/// One element of the PAD schema. Rows are in document order, and `depth` gives the nesting.
struct XmlBinding {
  int depth = 0;
  std::string_view name{};
  std::string_view name_space{};
  XmlForm form = XmlForm::text;
  std::string_view member{};  ///< The ASN.1 member, where the parent's form is `members`.
  /// Bounds on the value of an integer, or on the size of a list or string.
  std::optional<std::int64_t> min{};
  std::optional<std::int64_t> max{};
  std::string_view text{};
};

struct SourceFile {
  std::string_view name;
  std::string_view text;
};

std::span<const Instruction> instructions();
std::span<const XmlBinding> pad_xml_bindings();
std::span<const SourceFile> plain_modules();
SourceFile pad_xsd();

}  // namespace biocodec::glue
