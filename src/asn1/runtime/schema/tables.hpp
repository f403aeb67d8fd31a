// A compiled schema: what the generator makes of modules and an XSD, with every reference resolved.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/interfaces.hpp"
#include "base/big_integer.hpp"

namespace biocodec::runtime {

using backends::SourceFile;

enum class Shape {
  boolean,
  integer,
  enumerated,
  null,
  real,
  bits,
  octets,
  identifier,  ///< OBJECT IDENTIFIER or RELATIVE-OID.
  text,
  time,
  any,
  sequence,  ///< Or SET.
  list,      ///< SEQUENCE OF or SET OF.
  choice,
};

/// The class in the top two bits, then the number: so tags compare in canonical order (X.680, 8.6).
using Tag = std::uint32_t;
inline constexpr Tag application_class = 1U << 30;
inline constexpr Tag context_class = 2U << 30;
inline constexpr Tag private_class = 3U << 30;
inline constexpr Tag most_tag_number = application_class - 1;

/// X.680, Table 1: those that the runtime tells apart within a Shape.
namespace universal {
inline constexpr Tag boolean = 1, bit_string = 3, octet_string = 4, utf8_string = 12,
                     relative_oid = 13, sequence = 16, set = 17, printable_string = 19,
                     ia5_string = 22, utc_time = 23, visible_string = 26, universal_string = 28,
                     bmp_string = 30;
}

/// An absent end is open.
struct Interval {
  std::optional<BigInteger> min{};
  std::optional<BigInteger> max{};

  bool contains(const BigInteger& value) const {
    return (!min || *min <= value) && (!max || value <= *max);
  }
  bool operator==(const Interval&) const = default;
};

struct CharacterRange {
  std::uint32_t first = 0;
  std::uint32_t last = 0;

  bool operator==(const CharacterRange&) const = default;
};
using Alphabet = std::vector<CharacterRange>;

/// One bracketed encoding instruction.
struct Instruction {
  std::string keyword{};
  std::string arguments{};
  std::string origin{};  ///< "file:line".
};

struct NamedNumber {
  std::string name{};
  std::int64_t value = 0;
  std::string comment{};  ///< As in Descriptor.
};

/// A defined type, a member or a list's item.
struct Descriptor {
  std::string name{};       ///< Its element in XER.
  std::string type_name{};  ///< The type that it refers to, or else the built-in one.
  std::string origin{};     ///< "file:line".
  Shape shape = Shape::null;
  Tag universal = 0;
  /// From the outside in. All but the last are explicit; of a CHOICE or ANY, that one too.
  std::vector<Tag> tags{};
  std::size_t body = 0;  ///< In Tables::bodies. The first is empty.

  // Of an integer's value, or of the size of a string or list.
  Interval root{};                    ///< As PER sees it.
  bool extensible_root = false;       ///< Likewise.
  std::vector<Interval> permitted{};  ///< Exactly; in ascending order. Empty: anything.
  /// For the compiler alone, and not stored: `root` with the gaps that PER sees in it.
  std::vector<Interval> root_intervals{};
  Alphabet alphabet{};      ///< The characters permitted.
  Alphabet per_alphabet{};  ///< Those that PER numbers. Empty if it writes octets.
  double least_real = -std::numeric_limits<double>::infinity();
  double greatest_real = std::numeric_limits<double>::infinity();

  bool optional = false;  ///< OPTIONAL or DEFAULT.
  Bytes default_der{};
  std::size_t addition = 0;  ///< Which extension addition it belongs to, from 1.
  bool in_group = false;     ///< Within [[ ]].
  std::vector<Instruction> instructions{};
  std::vector<std::size_t> rules{};  ///< In Tables::rules. All must hold.
  bool is_decimal = false;           ///< A REAL that has only values in base 10.
  /// What the module says beside it. For generated code alone, and not stored.
  std::string comment{};
};

/// A constraint that no range or alphabet can state (X.680, 50 and 51). None changes an encoding.
struct Rule {
  enum class Kind {
    unchecked,  ///< It holds for any value. `text` names it; `contents` are its words.
    all_of,
    any_of,
    none_of,
    value,     ///< `contents` are its contents octets in DER.
    narrowed,  ///< The value is one of the type in `narrowed`.
    present,   ///< These three are about the member that `text` names; the parts are about its
               ///< value.
    absent,
    member,
    each_item,
  };

  Kind kind = Kind::unchecked;
  std::string text{};
  std::string origin{};  ///< "file:line".
  Bytes contents{};
  std::vector<std::size_t> parts{};  ///< In Tables::rules.
  std::optional<Descriptor> narrowed{};
};

/// What picks the type of an open type (X.682, 10), or of the content of a string (X.682, 11).
/// Either is held as a CHOICE that has each possible type as an alternative, and last the plain
/// bytes, for content of an unknown type.
struct Selection {
  struct Key {
    Bytes contents{};  ///< Of the identifier, in DER.
    std::size_t alternative = 0;
  };

  /// The members that lead to the identifier. Empty if there is none, and the type is always the
  /// first.
  std::vector<std::string> path{};
  std::size_t levels =
      0;  ///< How many of the SEQUENCEs, SETs and CHOICEs around it the path starts beyond.
  std::vector<Key> keys{};  ///< In ascending order.
  bool extensible = false;  ///< Whether other identifiers are allowed.
};

/// What stands between a type's braces, or after OF. All who refer to the type share it.
struct Body {
  std::string owner{};  ///< "Type" or "Type.member", as instructions name it.
  std::vector<Descriptor> members{};
  /// Of an enumeration: the root in ascending order, then the additions.
  std::vector<NamedNumber> numbers{};
  /// Indices of the members as PER takes them: the root, then the additions.
  std::vector<std::size_t> per_order{};
  std::size_t root_count = 0;  ///< Of members or of enumeration items.
  bool extensible = false;
  std::size_t insertion_point = 0;  ///< The member before which a later edition adds its own.
  std::optional<Selection> selection{};
};

enum class XmlForm {
  members,       ///< The children are its child elements, in the XSD's order.
  wrapped_list,  ///< The child repeats.
  bare_list,     ///< No element of its own; the child repeats in the parent.
  alternatives,  ///< One of the children is its only child element, and gives a number.
  enumeration,   ///< The children are the words that it may hold.
  word,          ///< Stands for `number`.
  marker,        ///< An element that stands for `number`, with `text` as its content.
  number,
  boolean,
  base64,
  date_time,
  plain,  ///< The value's text, as in XER.
};

/// One element of an XSD, and the part of a value that it holds.
struct XmlBinding {
  std::string name{};
  std::string name_space{};
  XmlForm form = XmlForm::plain;
  std::size_t member = 0;  ///< Of the parent's type, where the parent's form is `members`.
  Interval bounds{};       ///< The XSD's, on a number or a size.
  std::int64_t number = 0;
  std::string text{};
  std::vector<std::size_t> children{};  ///< In Tables::bindings.
};

struct Definition {
  std::string module{};
  Descriptor type{};
  bool is_root = false;     ///< No other type uses it.
  bool has_layout = false;  ///< Encoding instructions give its standard encoding, else DER is that.
  std::optional<std::size_t> binding{};
};

/// A type or an encoding that the compiler could not provide.
struct LeftOut {
  std::string name{};  ///< "Module.Type", or the encoding's.
  std::string cause{};
};

/// A value assignment.
struct NamedValue {
  std::string module{};
  Descriptor type{};  ///< It has the value's name, and the value as its default.
};

struct Tables {
  std::vector<Definition> definitions{};
  std::vector<Body> bodies{};
  std::vector<XmlBinding> bindings{};
  std::vector<SourceFile> modules{};  ///< Without instructions, for any ASN.1 compiler.
  std::vector<SourceFile> xsd{};      ///< The main file first.
  /// Whether aligned PER is written with padding after a length of 0. A folder that release 1.1.0
  /// compiled keeps to that release's form, so that no message stored with it changes its meaning.
  bool pads_empty_strings = true;
  std::vector<Rule> rules{};
  std::vector<LeftOut> types_left_out{};
  std::vector<LeftOut> encodings_left_out{};
  /// The paths that the compiler read. Not stored, as they tell of one machine.
  std::vector<std::string> source_files{};
  /// For generated code alone, and not stored.
  std::vector<NamedValue> values{};
};

/// The same tables always give the same text.
std::string write_tables(const Tables& tables);
/// Reads every format that a release has written. Throws a usage Error if a later version wrote the
/// text, or if it has been changed.
Tables read_tables(std::string_view text);

}  // namespace biocodec::runtime
