// Any type between its value and bytes. Each encoding has a folder, and a row in codecs.cpp.
#pragma once

#include <span>
#include <string_view>

#include "asn1/runtime/schema/type.hpp"
#include "asn1/runtime/trace.hpp"

namespace biocodec::runtime {

/// What becomes of the lengths, counts and presence bits that other encodings than the standard one
/// hold as members.
enum class Derived { checked, recomputed, taken };

/// Bytes to be read. A value may point into them.
struct Source {
  const Type& type;
  Encoding encoding;
  ByteView bytes;
  const Limits& limits;
  std::size_t prefix_size = 0;  ///< As in Trace.
  Derived derived = Derived::checked;
  /// An alternative or enumeration value of a later edition is marked in the value, and not left
  /// out or refused.
  bool marks_unknown_values = false;
  /// Bytes after a message in BER or PER draw a warning, and are no error.
  bool allows_trailing = false;
};

/// Returns whether `value` is sound. With a trace, it records positions and faults, and goes on as
/// far as it can; without, it gives up at the first oddity. Throws only for a limit.
using ReadFunction = bool(const Source& source, Value& value, Trace* trace);
/// The value is within its constraints, and its derived members are set.
using WriteFunction = Bytes(const Type& type, const Value& value);

struct Codec {
  Encoding encoding;
  std::string_view rules;  ///< Where they are laid down.
  bool is_text;
  ReadFunction& read;
  WriteFunction* write;  ///< Null if it is only read.
};

/// For `standard`, that of DER unless the type has a layout. Throws a usage Error if there is none.
const Codec& codec_for(const Type& type, Encoding encoding);

/// The encoding itself, or for one that is only read, its form that is written: der for ber.
Encoding written_form(Encoding encoding);

/// Those that the type can be written in.
std::vector<Encoding> encodings_of(const Type& type);

/// With the depths that count under a schema of one's own.
inline Limits for_own_schema(Limits limits) {
  if (limits.xml_depth == Limits{}.xml_depth) limits.xml_depth = limits.own_schema_xml_depth;
  if (limits.json_depth == Limits{}.json_depth) limits.json_depth = limits.own_schema_json_depth;
  return limits;
}

/// Throws Error, with its place. What is skipped or tolerated goes to `diagnostics`, if given.
Value decode(const Source& source, Diagnostics* diagnostics);

/// Whether the bytes are that encoding of a value, with no fault of form or structure.
bool fits(const Source& source);

/// Reads as far as it can, and keeps all positions and faults. Throws only for a limit.
Trace trace(const Source& source, bool detailed = false);

/// Works out the lengths, counts and presence bits, checks all constraints, and writes.
/// What the encoding cannot hold goes to `diagnostics`, if given.
Bytes encode(const Type& type, Value& value, Encoding encoding, Diagnostics* diagnostics = nullptr);
/// The same for a value that `decode` gave, whose constraints need no second check.
Bytes encode_again(const Type& type, Value& value, Encoding encoding,
                   Diagnostics* diagnostics = nullptr);

}  // namespace biocodec::runtime
