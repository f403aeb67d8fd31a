// The one class through which the readers of PER, BER, XER, JER and XML build a value.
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
    std::uint32_t field;  ///< Its index in the trace.
    bool usable;          ///< If not, it is left out of the value.
    bool intact;          ///< Whether all items so far were usable.
    bool is_unknown;  ///< A later edition has added its value. It is then marked, or else unusable.
    std::uint64_t* seen;     ///< A bit for each member that has been met.
    std::uint64_t few_seen;  ///< Where `seen` points, if one word is enough.
  };

  /// What it must know of the input.
  struct Setting {
    Encoding encoding;
    std::size_t input_size;
    const Limits& limits;
    bool has_layout = false;  ///< Its bounded lists, such as the representations, hold no samples.
    bool fills_derived_members = false;  ///< Lengths, counts and presence bits may be missing.
    bool marks_unknown_values = false;   ///< As in Source.
    bool allows_trailing = false;        ///< Likewise.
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
  /// Of the open part, which `is_selected`: the alternative that its identifier picks.
  const Node& pick_content();
  /// For that many bytes after the message. Returns whether they are allowed.
  bool meet_trailing_bytes(std::size_t count, Position position);
  /// Of the open list.
  Part& open_item(Position start);
  /// Whether `add_simple` may stand in for opening and closing this member of the open SEQUENCE.
  bool may_add_simply(const Node& member) const { return member.is_simple && trace_ == nullptr; }
  /// Adds a member whose value is this number, and gives up if it is out of range.
  void add_simple(const Node& member, std::int64_t number) {
    Part& parent = part();
    const std::size_t index = parent.node->index_of(member);
    if (has_seen(member) || !member.range.admits(number)) give_up();
    count_member(parent, index);
    void* at = add_member(parent.at, member, *arena_);
    if (member.shape == Shape::boolean) {
      flag_at(at) = static_cast<int>(number);
    } else {
      number_at(at) = number;
    }
  }
  /// Whether a reader may fill the open SEQUENCE by itself; see Node::simple_depth. It then calls
  /// `count_all_members`, or at a fault `give_up`.
  bool may_fill_at_once(const Node& sequence) const {
    return sequence.simple_depth != 0 && trace_ == nullptr &&
           depth_ + sequence.simple_depth <= max_nesting;
  }
  void count_all_members() {
    const Node& sequence = *part().node;
    part().count = sequence.children.size();
    // Which of the inner ones were present is not known here, so the reading with a trace decides.
    if (!is_in_row() && !budget_.spend_members(sequence.inner_member_count)) give_up();
  }
  /// Ends a reading that has no trace, so that the one with a trace says what is wrong.
  [[noreturn]] static void give_up() { throw Stopped(0); }
  /// Checks the innermost part, and returns whether it is usable.
  bool close(std::size_t end_bit = 0);
  /// Whether the innermost part is an optional member. An alternative is none, even as an addition.
  bool may_be_absent() {
    return part().node->optional && depth_ > 1 && parts_[depth_ - 2].node->shape == Shape::sequence;
  }
  /// Closes an optional member that turns out to be given as absent.
  void close_as_absent();

  bool is_open() const { return depth_ > 0; }
  Part& part() { return parts_[depth_ - 1]; }
  /// Whether the open SEQUENCE, SET or CHOICE has had this member.
  bool has_seen(const Node& member) {
    const std::size_t index = part().node->index_of(member);
    return (part().seen[index / bits_in_word] & bit_for(index)) != 0;
  }
  Arena& arena() { return *arena_; }
  const Limits& limits() const { return setting_.limits; }

  /// A fault that leaves the innermost part as it is.
  void note(Problem problem, Position position, Mismatch mismatch,
            ErrorCategory category = ErrorCategory::malformed);
  /// A fault that makes it unusable.
  void reject_part(Problem problem, Position position, Mismatch mismatch,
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
  void meet_unknown_value(const std::string& what, Position position);
  /// Adds to the content of the unknown member or value that was met last.
  void pass_over(std::string_view content);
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
  /// Counts the rows that the reader has put into that table.
  void commit_rows(std::size_t count, Position position);

  /// Whether bits that are no value, such as lengths and padding, are to be recorded with `mark`.
  bool wants_marks() const { return trace_ != nullptr && trace_->detailed; }
  void mark(std::size_t first_bit, std::size_t end_bit, std::string meaning);
  /// Null without a trace.
  Field* field() { return trace_ != nullptr ? &trace_->fields[part().field] : nullptr; }

 private:
  struct Stopped : std::exception {
    explicit Stopped(std::size_t at) : bit(at) {}
    std::size_t bit;
  };

  static constexpr std::size_t bits_in_word = 64;
  static std::uint64_t bit_for(std::size_t index) {
    return std::uint64_t{1} << index % bits_in_word;
  }
  static void count_member(Part& parent, std::size_t index) {
    parent.seen[index / bits_in_word] |= bit_for(index);
    parent.next = index + 1;
    ++parent.count;
  }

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
  void pass_to_parent(const Part& closed, Part& parent);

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
