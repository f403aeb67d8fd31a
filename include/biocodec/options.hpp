// The options of reading and converting.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "biocodec/capture.hpp"
#include "biocodec/format.hpp"
#include "biocodec/schema.hpp"
#include "biocodec/time_series.hpp"

namespace biocodec {

/// What a capture file does not say itself.
struct ImportOptions {
  /// Names in column order, each with an optional unit ("t(ms)"; "-" skips a column), or
  /// renamings of the file's own headers ("Druck=f").
  std::vector<std::string> columns{};
  /// Counts per unit of the channel. Calibrates numbers that come with no unit.
  std::map<Channel, double> scales{};
  std::optional<double> dpi{};          ///< Pixels per inch.
  std::optional<double> sample_rate{};  ///< In Hz, for a file with no time column.
  std::optional<bool> y_down{};         ///< Whether y grows downward. Default: by the layout.
  std::optional<DateTime> time{};
  Device device{};
  std::string
      json_path{};  ///< Where JSON with several signatures has the one to read: "forms[2].ink".
};

struct ReadOptions {
  std::optional<Kind> kind{};          ///< Default: by content. PER, JER and generic DER need it.
  std::optional<Encoding> encoding{};  ///< Default: by content, or the one that fits.
  /// A compact parameters object (B1), for an input that is a data object alone.
  Bytes parameters{};
  Limits limits{};
  ImportOptions import{};
  Schema schema{};     ///< Serves for reading and writing the kinds whose root types it has.
  std::string type{};  ///< A type of `schema` that is the record, in place of a kind.
  /// Work out lengths, counts and presence bits instead of checking them.
  bool recompute = false;
  /// Of a container, from 1. Default: the only one that is of a known kind.
  std::optional<std::size_t> record{};
  /// Bytes after a message in DER or PER draw a warning, and are no error.
  bool allow_trailing = false;
};

struct ConvertOptions {
  /// Default: deflate, or what a compressed source has.
  std::optional<Compression> compression{};
  int smoothing = 3;                            ///< M of 19794-11, 7.2.3: odd, 1 to 255.
  std::optional<std::size_t> representation{};  ///< Keep only this one, counted from 1.
  /// A compact parameters object (B1) whose sample limits a compact target must respect.
  Bytes parameters{};
  /// A 2007 source states counts per millimetre, although its edition says per metre.
  bool source_in_millimetres = false;
  bool raw = false;  ///< CSV holds counts instead of physical values.
  Limits limits{};   ///< Bounds the samples estimated from events.
};

}  // namespace biocodec
