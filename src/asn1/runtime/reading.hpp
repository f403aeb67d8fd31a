#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "asn1/runtime/budget.hpp"
#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/value/rows.hpp"

namespace biocodec::runtime {

/// What the readers of ASN.1's encodings share. A reader opens and closes the parts of a value as
/// it meets them. This builds the value, checks it, and records positions and faults in a trace; so
/// a value gets the same verdict in every encoding. Without a trace, the first fault ends the
/// reading.
class Reading {
 public:
  /// One open part of the value.
  struct Part {
    const Node* node;
    void* at;
    std::size_t count;  ///< Of the members or items so far.
    std::size_t next;   ///< The member after the one that was met last.
    Position start;
    std::uint32_t field;
    bool usable;      ///< If not, it is left out of the value.
    bool intact;      ///< Whether all items so far were usable.
    bool is_unknown;  ///< It is unusable only because a later edition has added its value.
    std::uint64_t* seen;
    std::uint64_t few_seen;
  };

  /// What it must know of the input.
  struct Setting {
    Encoding encoding;
    std::size_t input_size;
    const Limits& limits;
    bool has_layout = false;  ///< Its bounded lists, such as the representations, hold no samples.
    bool fills_derived_members = false;  ///< Lengths, counts and presence bits may be missing.
  };

  Reading(const Setting& setting, Value& value, Trace* trace)
      : setting_(setting),
        budget_(setting.limits.samples, setting.input_size),
        value_(value),
        trace_(trace),
        arena_(&value.arena) {}
  Reading(const Source& source, Value& value, Trace* trace);

  /// Calls `read`, and returns whether the value is sound.
  template <class Read>
  bool run(Read read) {
    try {
      read();
    } catch (const Stopped& stopped) {
      abandon(stopped.bit);
    }
    if (trace_ != nullptr) finish_trace();
    return sound_;
  }

  Part& open_root(Position start) { return open(value_.type(), value_.root(), 0, start); }
  /// Of the open SEQUENCE, SET or CHOICE.
  Part& open_member(const Node& member, Position start);
  Part& open_item(Position start);
  /// Whether `add_simple` may stand in for opening and closing this member of the open SEQUENCE.
  bool takes_simply(const Node& member) const { return member.is_simple && trace_ == nullptr; }
  void add_simple(const Node& member, std::int64_t number) {
    Part& parent = part();
    const std::size_t index = parent.node->index_of(member);
    if (has_seen(member) || !member.range.admits(number)) give_up();
    parent.seen[index / 64] |= std::uint64_t{1} << index % 64;
    parent.next = index + 1;
    ++parent.count;
    void* at = add_member(parent.at, member, *arena_);
    if (member.shape == Shape::boolean) {
      flag_at(at) = static_cast<int>(number);
    } else {
      number_at(at) = number;
    }
  }
  /// Whether a reader may fill the open SEQUENCE by itself; see Node::simple_depth. It then calls
  /// `add_all`, or at a fault `give_up`.
  bool takes_whole(const Node& sequence) const {
    return sequence.simple_depth != 0 && trace_ == nullptr &&
           depth_ + sequence.simple_depth <= max_nesting;
  }
  void add_all() {
    const Node& sequence = *part().node;
    part().count = sequence.children.size();
    // Which of the inner ones were present is not known here, so the reading with a trace decides.
    if (!is_in_row() && !budget_.spend_members(sequence.inner_member_count)) give_up();
  }
  [[noreturn]] static void give_up() { throw Stopped(0); }
  /// Checks the innermost part, and returns whether it is usable.
  bool close(std::size_t end_bit = 0);
  /// Closes an optional member that turns out to be given as absent.
  void close_as_absent();

  bool is_open() const { return depth_ > 0; }
  Part& part() { return parts_[depth_ - 1]; }
  bool has_seen(const Node& member) {
    const std::size_t index = part().node->index_of(member);
    return (part().seen[index / 64] >> index % 64 & 1U) != 0;
  }
  Arena& arena() { return *arena_; }
  const Limits& limits() const { return setting_.limits; }

  /// A fault that leaves the innermost part as it is.
  void note(Problem problem, Position position, Mismatch mismatch,
            ErrorCategory category = ErrorCategory::malformed);
  /// A fault that makes it unusable.
  void spoil(Problem problem, Position position, Mismatch mismatch,
             ErrorCategory category = ErrorCategory::malformed);
  /// A fault that ends the reading.
  [[noreturn]] void stop(Problem problem, Position position, Mismatch mismatch,
                         ErrorCategory category = ErrorCategory::malformed);

  /// Ends the reading for what a parser of XML or JSON has thrown, or throws it on.
  [[noreturn]] void stop_for_syntax(const Error& error);

  /// Text names a member that the open SEQUENCE, SET or CHOICE lacks. Returns only if a later
  /// edition could have added it; it is then to be passed over.
  void meet_unknown_name(std::string_view name, const std::string& found, Position position);
  /// The innermost part is an enumeration value or alternative that a later edition may have added.
  void meet_unknown(const std::string& what, Position position);
  /// Sets an INTEGER or ENUMERATED from two's complement.
  void set_number(ByteView stated, Position position);
  void set_real(ByteView contents, Position position);
  /// As parse_leaf. Returns whether it could.
  bool set_from_text(std::string_view text);
  /// DER and PER leave out a member that is at its default.
  void forbid_default();
  /// Counts what takes no input, and could therefore be claimed in any number.
  void spend_bitless(std::size_t count, Position position) {
    if (!budget_.spend_bitless(count)) budget_.refuse(position.place());
  }
  void credit_item_with_bits() { budget_.credit_item_with_bits(); }

  /// The open [COLUMNS] list, if a reader may fill its columns directly: it has a first row, and
  /// nobody wants the position of each.
  TableBuilder* open_table();
  void commit_rows(std::size_t count, Position position);

  bool wants_marks() const { return trace_ != nullptr && trace_->detailed; }
  void mark(std::size_t first_bit, std::size_t end_bit, std::string meaning);
  /// Null without a trace.
  Field* field() { return trace_ != nullptr ? &trace_->fields[part().field] : nullptr; }

 private:
  struct Stopped : std::exception {
    explicit Stopped(std::size_t at) : bit(at) {}
    std::size_t bit;
  };

  Part& open(const Node& node, void* at, std::size_t index, Position start);
  bool is_in_row() const { return arena_ == &row_arena_; }
  void spend_items(std::size_t count, Position position);
  void take_default(Part& sequence, const Node& member);
  void finish_trace();
  void abandon(std::size_t bit);
  void check_leaf(Part& leaf);
  void check_time(Part& leaf);
  void check_members(Part& sequence);
  void check_list(Part& list);
  void hand_over(const Part& closed, Part& parent);

  Setting setting_;
  Budget budget_;
  Value& value_;
  Trace* trace_;
  Arena* arena_;
  Arena row_arena_;
  std::optional<TableBuilder> table_;
  std::size_t departures_ = 0;  ///< From the encoding's rules.
  std::size_t unknown_ = 0;     ///< Members and values of a later edition.
  std::size_t depth_ = 0;
  bool sound_ = false;
  std::array<Part, max_nesting> parts_;
};

}  // namespace biocodec::runtime
