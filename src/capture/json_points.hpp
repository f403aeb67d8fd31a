// The runs of points in a JSON file, of which one is to be the signature.
#pragma once

#include <algorithm>

#include "capture/readers.hpp"

namespace biocodec::capture {

struct Candidate {
  CaptureTable table;
  std::optional<Error> fault{};  ///< It counts only if this is the signature.
  std::size_t erasures = 0;
  bool is_parallel = false;
  /// Whether it would read as well with an array for each channel, and not for each point.
  bool is_square = true;

  bool has_time() const {
    return std::ranges::any_of(table.columns, [](const CaptureColumn& column) {
      return column.meaning.channel == Channel::t || column.meaning.channel == Channel::dt;
    });
  }
};

/// The keys of the maps are paths, with "[]" for the array of strokes.
struct JsonFindings {
  std::map<std::string, Candidate> candidates{};
  /// Values that gave no points. One that has the path of the signature is a stroke at fault.
  std::map<std::string, Error> misfits{};
  UnreadParts unread{};  ///< All that belongs to no candidate.
  const char* untimed_format = nullptr;
  bool has_tuples = false;
};

JsonFindings find_json_points(const ReaderInput& input);

}  // namespace biocodec::capture
