// The dump that `inspect --hex` prints.
#pragma once

#include <string>
#include <vector>

#include "biocodec/input.hpp"

namespace biocodec::cli {

/// Prints fields as lines for people, with a byte of flags on one line and long lists folded.
class HexDump {
 public:
  /// With `by_bits`, offsets and contents are bits, as suits PER.
  HexDump(bool by_bits, bool folds) : by_bits_(by_bits), folds_(folds) {}

  /// Takes the next field. It may print what has gathered.
  void add(const FieldPosition& field);
  /// Prints the rest.
  void finish();

 private:
  void add_line(const FieldPosition& field, const std::string& content);
  void end_flags();
  std::string bits_of(const FieldPosition& field) const;

  bool by_bits_;
  bool folds_;
  bool is_folding_ = false;
  std::string text_;
  FieldPosition flags_;  ///< Those that await their line.
  std::string flag_content_;
};

}  // namespace biocodec::cli
