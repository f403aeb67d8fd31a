#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "biocodec/format.hpp"
#include "biocodec/time_series.hpp"

// Each third-party library sits behind one of these interfaces in a module of its own, which is
// loaded at its first use: Xerces-C and its dependencies alone take longer to load than a
// conversion takes. Modules do not link to the library, so they return problems as values.
namespace biocodec::glue {

struct XmlPosition {
  std::size_t line = 0;
  std::size_t column = 0;
};

struct XmlProblem {
  std::string cause;
  XmlPosition position;
};

/// Receives a document in UTF-8, without comments and attributes. May throw to end the parsing.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void start(std::string_view name, std::string_view name_space, XmlPosition position) = 0;
  virtual void text(std::string_view text) = 0;
  virtual void end() = 0;
};

/// One step in writing a document.
struct XmlEvent {
  enum class Type { start, name_space, text, end };

  Type type;
  const char* text = nullptr;  ///< UTF-8.
};

struct XmlModule {
  /// An indented document in UTF-8. Throws std::bad_alloc.
  Bytes (*write)(std::span<const XmlEvent> events);
  /// Refuses a DOCTYPE, so no entity is ever declared or loaded.
  std::optional<XmlProblem> (*parse)(ByteView document, XmlHandler& handler);
};

struct XsdVerdict {
  bool schema_is_faulty = false;  ///< The problems are the schema's, not the document's.
  std::vector<XmlProblem> problems;
};

struct XsdModule {
  XsdVerdict (*validate)(ByteView document, std::string_view xsd);
};

struct Expansion {
  Bytes data{};         ///< Stops one byte past the expected size.
  std::string fault{};  ///< Empty if the payload is sound so far.
  bool over_memory_limit = false;
};

struct CompressionModule {
  /// Throws std::runtime_error if the library fails.
  Bytes (*compress)(Compression algorithm, ByteView data);
  Expansion (*expand)(Compression algorithm, ByteView payload, std::size_t expected_size,
                      std::size_t memory_limit);
};

}  // namespace biocodec::glue

/// Each module exports this one function, which returns its table of functions.
extern "C" BIOCODEC_API const void* biocodec_module();
