// Each third-party library sits behind one of these interfaces. A back end that is loaded late does
// not link to the library, so back ends return problems as values.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biocodec/format.hpp"
#include "biocodec/time_series.hpp"

namespace biocodec::backends {

struct XmlPosition {
  std::size_t line = 0;
  std::size_t column = 0;
};

struct XmlProblem {
  std::string cause;
  XmlPosition position;
  std::string file{};
  bool is_over_limit = false;
};

struct XmlAttribute {
  std::string_view name;
  std::string_view name_space;
  std::string_view value;
};

struct XmlElement {
  std::string_view name;
  std::string_view name_space;
  std::span<const XmlAttribute> attributes;
  XmlPosition position;

  /// By its local name. Empty if there is none.
  std::string_view attribute(std::string_view wanted) const {
    for (const XmlAttribute& candidate : attributes) {
      if (candidate.name == wanted) return candidate.value;
    }
    return {};
  }
};

/// Receives a document in UTF-8, without its comments. May throw to end the parsing.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void start(const XmlElement& /*element*/) {}
  virtual void text(std::string_view /*text*/) {}
  virtual void end() {}
};

struct XmlBackend {
  /// Refuses a DOCTYPE, so no entity is ever declared or loaded.
  std::optional<XmlProblem> (*parse)(ByteView document, XmlHandler& handler);
};

struct SourceFile {
  std::string name;
  std::string text;

  bool operator==(const SourceFile&) const = default;
};

struct XsdElement {
  std::string name{};
  std::string name_space{};
  std::size_t type = 0;  ///< In XsdModel::types.
  std::int64_t min_occurs = 1;
  std::optional<std::int64_t> max_occurs = 1;  ///< Absent: unbounded.
  std::optional<std::string> fixed{};
  bool has_default = false;
};

struct XsdType {
  enum class Content { sequence, choice, empty, integer, real, boolean, hex, base64, time, text };

  Content content = Content::empty;
  std::vector<XsdElement> children{};  ///< Through groups and references; no wildcards.
  std::vector<std::string> words{};    ///< Its enumeration.
  std::string min{};  ///< In decimal, of an integer's value or a string's length. May be empty.
  std::string max{};
  bool excludes_min = false;
  bool excludes_max = false;
  bool requires_attribute = false;
};

struct XsdModel {
  std::vector<XsdElement> globals{};
  std::vector<XsdType> types{};
};

struct XsdVerdict {
  bool schema_is_faulty = false;  ///< The problems are the schema's, not the document's.
  std::vector<XmlProblem> problems{};
  std::string missing_file{};  ///< The first that the schema includes or imports and was not given.
  bool is_skipped = false;     ///< This platform has no validator.
};

/// A schema is its main file, then any that this refers to. Nothing else is ever opened.
struct XsdBackend {
  XsdVerdict (*validate)(std::span<const SourceFile> schema, ByteView document);
  XsdVerdict (*describe)(std::span<const SourceFile> schema, XsdModel& model);
};

struct Expansion {
  Bytes data{};         ///< Stops one byte past the expected size.
  std::string fault{};  ///< Empty if the payload is sound so far.
  bool over_memory_limit = false;
};

struct CompressionBackend {
  /// Throws std::runtime_error if the library fails.
  Bytes (*compress)(Compression algorithm, ByteView data);
  Expansion (*expand)(Compression algorithm, ByteView payload, std::size_t expected_size,
                      std::size_t memory_limit);
};

}  // namespace biocodec::backends

/// Marks a back end's one entry, biocodec_NAME_backend, which returns its table of functions.
#define BIOCODEC_BACKEND __attribute__((visibility("protected")))
