// What the library knows of each kind of record. kind_table.cpp has the rows.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <variant>

#include "asn1/runtime/schema/type.hpp"
#include "glue/mapping.hpp"

namespace biocodec::glue {

using AnyMapping = std::variant<std::monostate, const Mapping<Signature>*,
                                const Mapping<ProcessedSignature>*, const Mapping<PadData>*>;

struct KindTraits {
  int format_type = 0;                    ///< Under CBEFF's format owner 257; 0 if none is known.
  bool holds_one_representation = false;  ///< And no date, device or quality with it.
  bool whole_seconds = false;
  /// How its data starts where that comes apart from its parameters.
  std::array<std::string_view, 2> bare_signatures{};
};

/// All that the library knows of one kind of record. Its encodings follow from its schema and
/// model.
struct KindEntry {
  /// How the standard encoding starts. Of eight bytes, the first four are taken for an identifier
  /// that other versions share. A kind with none is known by reading it.
  using Signatures = std::array<std::string_view, 2>;

  constexpr KindEntry(Kind its_kind, std::string_view its_name, std::string_view its_title,
                      std::string_view its_type, asn_TYPE_descriptor_s* its_c_type,
                      std::string_view its_extension, Signatures its_signatures,
                      AnyMapping its_mapping, KindTraits its_traits = {})
      : kind(its_kind),
        name(its_name),
        title(its_title),
        type(its_type),
        c_type(its_c_type),
        extension(its_extension),
        signatures(its_signatures),
        mapping(its_mapping),
        traits(its_traits) {}

  /// Whether that is its typed model.
  template <class Model>
  bool maps_to() const {
    return std::holds_alternative<const Mapping<Model>*>(mapping);
  }
  /// Makes PAD data of another kind one of this.
  void fit(PadData& data, Diagnostics& diagnostics) const {
    if (std::exchange(data.kind, kind) != kind) {
      std::get<const Mapping<PadData>*>(mapping)->fit(data, diagnostics);
    }
  }

  Kind kind;
  std::string_view name;
  std::string_view title;
  std::string_view type;  ///< Its root type.
  asn_TYPE_descriptor_s* c_type;
  std::string_view extension;  ///< Of the standard encoding.
  Signatures signatures;
  AnyMapping mapping;
  KindTraits traits;
};

/// All built-in kinds.
std::span<const KindEntry> kinds();
/// Also for Kind::custom, which `kinds` leaves out. Throws a usage Error if there is none.
const KindEntry& entry_of(Kind kind);

/// For the models that do not state it, the first kind that maps to them.
template <class Model>
Kind first_kind_of() {
  return std::ranges::find_if(kinds(), &KindEntry::maps_to<Model>)->kind;
}

/// By the first bytes of a standard encoding. Absent if they show none.
std::optional<Kind> kind_by_signature(ByteView input);
/// Whether the input is data that lacks the parameters before it.
bool is_bare_data(const KindEntry& entry, ByteView input);

struct EmbeddedRecord {
  Kind kind;
  std::size_t offset;
};

/// The first record whose identifier and version stand anywhere in `input`.
std::optional<EmbeddedRecord> find_embedded_record(ByteView input);

}  // namespace biocodec::glue
