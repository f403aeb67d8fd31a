// What an InkML document says, before its references are followed.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/unread_parts.hpp"
#include "biocodec/format.hpp"

namespace biocodec::capture {

struct InkChannel {
  std::string name;
  std::string units{};
  std::string respect_to{};
  bool is_reversed = false;
  std::optional<double> intermittent_default{};  ///< Absent for a regular channel.
};

struct InkResolution {
  double value;
  std::string units;
};

/// A context, inkSource, traceFormat or timestamp. Each has what it holds or refers to.
struct InkPart {
  std::size_t line = 0;
  std::vector<InkChannel> channels{};
  std::map<std::string, InkResolution> resolutions{};
  std::optional<double> sample_rate{};
  std::optional<double> time{};  ///< In milliseconds since 1970.
  double time_offset = 0;
  /// Where to look for what it lacks, the nearest first: identifiers in InkDocument::parts.
  std::vector<std::string> others{};
  bool is_timestamp = false;
  bool is_defined_format = false;  ///< A traceFormat among the definitions.
};

struct InkTrace {
  enum class Contact { down, up, indeterminate };

  std::string context;
  std::size_t line;
  std::optional<double> time_offset{};  ///< In milliseconds.
  bool has_duration = false;
  Contact contact = Contact::down;
  std::optional<std::size_t> prior{};  ///< The trace that it continues.
  std::string text{};
};

struct InkDocument {
  std::map<std::string, InkPart> parts{};
  std::vector<InkTrace> traces{};
  std::size_t defined_traces = 0;  ///< Those within `definitions`, which are no ink.
  bool holds_counts = false;
};

/// Throws Error, with a line, for bad XML, and for a view that would add ink.
InkDocument parse_inkml(ByteView bytes, const Limits& limits, UnreadParts& unread);

}  // namespace biocodec::capture
