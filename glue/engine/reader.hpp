#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "glue/engine/rows.hpp"
#include "glue/survey.hpp"

namespace biocodec::glue {

/// A count or length that decides where later fields lie.
struct Suspect {
  std::size_t first_bit;  ///< Of the field that states it.
  std::size_t most;       ///< The largest value that the input could back.
};

/// The value that one suspect must have had for the structure around it to hold.
struct Repair {
  std::size_t first_bit;
  std::size_t value;
};

/// One pass over a standard encoding, in one of three modes. Strict: stops at any fault and keeps
/// no positions, which makes it fast. Surveying: records fields and faults. Probing: only finds out
/// whether the structure holds, so that a survey can tell which of several numbers is the wrong
/// one.
class Reader {
 public:
  /// Strict if `survey` is null.
  Reader(Value& value, ByteView input, const Limits& limits, Survey* survey)
      : value_(value), input_(input), limits_(limits), survey_(survey), end_(8 * input.size()) {}

  bool read_record();

 private:
  struct Probe {
    bool holds = false;
    std::size_t end = 0;
    std::optional<std::size_t> stated_end{};  ///< By the value's own [LENGTH-OF].
    std::vector<Suspect> suspects{};
  };

  // reader.cpp
  bool read(const Node& node, void* at, std::size_t index = 0);
  bool read_content(const Node& node, void* at);
  bool read_number(const Node& node, void* at);
  bool read_string(const Node& node, void* at);
  bool read_sequence(const Node& node, void* at);
  bool read_list(const Node& node, void* at);
  bool read_table(const Node& node);
  bool check_length(const Node& node, std::size_t start);
  bool need(std::size_t bits);
  std::uint32_t take(unsigned bits);
  bool count_items(std::size_t count);

  // reader_tlv.cpp
  bool read_tlv(const Node& node, void* at);
  bool read_choice(const Node& node, void* at);
  bool has_tag(const Node& node) const;

  // reader_recovery.cpp
  Probe probe(const Node& node, std::size_t start, std::size_t end,
              const std::optional<Repair>& repair, bool any_tag) const;
  std::optional<Repair> find_repair(const Node& node, std::size_t end);
  bool read_frames(const Node& node, void* at);
  bool is_sound_frame(const Node& node, std::size_t start) const;
  std::size_t trusted(std::size_t stated, Problem problem, const Slot& source, std::size_t most);

  /// Notes a fault if surveying. Returns whether reading may go on.
  template <class Describe>
  bool note(Problem problem, std::uint32_t field, std::size_t bit, Describe describe,
            ErrorCategory category = ErrorCategory::malformed) {
    if (survey_ != nullptr) {
      survey_->faults.push_back({problem, field, bit / 8, describe(), category});
    }
    return survey_ != nullptr;
  }

  bool probing() const { return suspects_ != nullptr; }
  std::size_t bytes_left() const { return (end_ - position_) / 8; }
  ByteView rest() const { return input_.subspan(position_ / 8, bytes_left()); }
  ErrorCategory overrun() const {
    return end_ == 8 * input_.size() ? ErrorCategory::truncated : ErrorCategory::malformed;
  }

  Value& value_;
  ByteView input_;
  const Limits& limits_;
  Survey* survey_;
  std::size_t position_ = 0;  ///< In bits, as is `end_`.
  std::size_t end_;
  std::size_t items_ = 0;
  std::uint32_t field_ = 0;
  std::uint32_t flags_ = 0;  ///< The last that were read at once.
  Slots slots_{};

  std::vector<Suspect>* suspects_ = nullptr;
  bool any_tag_ = false;
  std::optional<Repair> repair_;
  /// Bounds the search for repairs, so that a hostile input cannot make it slow.
  std::size_t probes_left_ = 200'000;
};

}  // namespace biocodec::glue
