// What an InkML document says, before its references are followed.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biocodec/format.hpp"

namespace biocodec::capture {

struct InkChannel {
  std::string name;
  std::string units{};
  std::string respect_to{};
  bool is_reversed = false;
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
};

struct InkTrace {
  std::string context;
  std::size_t line;
  std::optional<double> time_offset{};
  bool is_in_air = false;
  bool continues = false;
  std::string text{};
};

struct InkDocument {
  std::map<std::string, InkPart> parts{};
  std::vector<InkTrace> traces{};
  std::size_t defined_traces = 0;  ///< Those within `definitions`, which are no ink.
  bool holds_counts = false;
};

/// Throws Error, with a line, for bad XML.
InkDocument parse_inkml(ByteView bytes, const Limits& limits);

}  // namespace biocodec::capture
