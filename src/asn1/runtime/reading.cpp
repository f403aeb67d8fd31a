// Builds and checks a value as a reader reports its parts.

#include "asn1/runtime/reading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/defaults.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/rules.hpp"
#include "asn1/runtime/value/selection.hpp"
#include "asn1/runtime/value/text.hpp"
#include "asn1/runtime/value/times.hpp"
#include "base/binary_text.hpp"
#include "base/diagnostics.hpp"
#include "base/time.hpp"

namespace biocodec::runtime {
namespace {

// To record a fault costs a hundred times the two bytes that can cause it.
constexpr std::size_t most_faults = 1000;

bool is_all_derived(const Node& node) {
  return node.layout.is_derived ||
         (node.layout.all_flags && std::ranges::all_of(node.children, is_all_derived));
}

// The others want DER's one form of a time (X.690, 11.7; X.691, 10.6.5). Canonical XER does too,
// but is compared with its canonical form as a whole.
bool has_free_time_form(Encoding encoding) {
  return encoding == Encoding::ber || encoding == Encoding::xer || encoding == Encoding::cxer ||
         encoding == Encoding::jer || encoding == Encoding::xml;
}

// X.680, 12.3: a member's name starts with a small letter, and has letters, digits and hyphens.
bool is_identifier(std::string_view name) {
  const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  return !name.empty() && is_letter(name[0]) && std::ranges::all_of(lower_case(name), [&](char c) {
    return is_letter(c) || is_digit(c) || c == '-';
  });
}

}  // namespace

Reading::Reading(const Source& source, Value& value, Trace* trace)
    : Reading({source.encoding, source.bytes.size(), source.limits, source.type.has_layout(),
               source.derived == Derived::recomputed &&
                   (source.encoding == Encoding::jer || source.encoding == Encoding::xer ||
                    source.encoding == Encoding::cxer),
               source.marks_unknown_values, source.allows_trailing},
              value, trace) {}

Reading::Part& Reading::open(const Node& node, void* at, std::size_t index, Position start) {
  if (depth_ == max_nesting) {
    exceed_limit("levels of nesting", max_nesting, "max-nesting", start.place());
  }
  if (node.shape == Shape::sequence && !is_in_row() &&
      !budget_.spend_members(node.children.size())) {
    budget_.refuse(start.place());
  }
  const std::uint32_t field =
      trace_ == nullptr ? 0 : trace_->open(node, at, depth_ > 0 ? part().field : 0, index, start);
  Part& opened = parts_[depth_++];
  opened = {.node = &node,
            .at = at,
            .count = 0,
            .next = 0,
            .start = start,
            .field = field,
            .usable = true,
            .intact = true,
            .is_unknown = false,
            .seen = &opened.few_seen,
            .few_seen = 0};
  if (node.children.size() > bits_in_word) {
    opened.seen = static_cast<std::uint64_t*>(arena_->allocate(node.children.size() / 8 + 8));
  }
  if (node.layout.columns) table_.emplace(node.item());
  return opened;
}

Reading::Part& Reading::open_member(const Node& member, Position start) {
  Part& parent = part();
  const std::size_t index = parent.node->index_of(member);
  if (parent.node->shape == Shape::choice) {
    if (parent.count > 0) stop(Problem::duplicate, start, {"2 alternatives", "one"});
    alternative_at(parent.at) = static_cast<int>(index + 1);
  } else if (has_seen(member)) {
    stop(Problem::duplicate, start, {fmt::format("a second {}", member.name), "one"});
  }
  count_member(parent, index);
  return open(member, add_member(parent.at, member, *arena_), 0, start);
}

const Node& Reading::pick_content() {
  const Node& node = *part().node;
  Located key;
  if (const auto owner = find_key_owner(node, std::span(parts_).first(depth_ - 1), &Part::node)) {
    const Part& outer = parts_[*owner];
    const Node& first = *outer.node->child(node.body->selection.value().path.front());
    const std::size_t index = outer.node->index_of(first);
    const bool is_seen = (outer.seen[index / bits_in_word] & bit_for(index)) != 0;
    if (!is_seen && !first.optional && outer.usable && outer.node->shape == Shape::sequence &&
        &first < parts_[*owner + 1].node) {
      stop(
          Problem::missing_member, part().start,
          {fmt::format("no {} before this", first.name), "it to come first, as it tells the type"});
    }
    if (outer.usable && (is_seen || first.default_value != nullptr)) {
      key = find_key(node, {outer.node, outer.at});
    }
  }
  const Node* picked = alternative_for(node, key);
  if (picked == nullptr) stop(Problem::bad_value, part().start, key_mismatch(node, key));
  return *picked;
}

bool Reading::meet_trailing_bytes(std::size_t count, Position position) {
  const Mismatch mismatch{fmt::format("{} more bytes", count),
                          "the end of the input, unless trailing bytes are allowed"};
  note(setting_.allows_trailing ? Problem::allowed_trailing : Problem::trailing, position,
       mismatch);
  return setting_.allows_trailing;
}

Reading::Part& Reading::open_item(Position start) {
  Part& list = part();
  const Node& item = list.node->item();
  spend_items(1, start);
  if (list.node->layout.columns && !wants_marks()) {
    row_arena_.clear();
    arena_ = &row_arena_;
  }
  return open(item, arena_->allocate(item.size), list.count++, start);
}

void Reading::spend_items(std::size_t count, Position position) {
  const Node& list = *part().node;
  const bool are_samples = !setting_.has_layout || list.layout.columns || !list.range.is_bounded();
  if (are_samples ? !budget_.spend_items(count) : !budget_.spend_members(count)) {
    budget_.refuse(position.place());
  }
}

TableBuilder* Reading::open_table() {
  const bool may_fill = part().node->layout.has_row_plan && part().intact && !wants_marks();
  return may_fill && table_ && table_->rows() > 0 && table_->present() != 0 ? &*table_ : nullptr;
}

void Reading::commit_rows(std::size_t count, Position position) {
  spend_items(count, position);
  if (table_) table_->commit(count);
  part().count += count;
}

bool Reading::close(std::size_t end_bit) {
  Part& closed = part();
  const Shape shape = closed.node->shape;
  if (shape == Shape::list) {
    check_list(closed);
  } else if (closed.usable && shape == Shape::sequence) {
    check_members(closed);
  } else if (closed.usable && !closed.is_unknown) {
    check_leaf(closed);
  }
  if (!closed.node->descriptor->rules.empty() && closed.usable && closed.intact &&
      !closed.is_unknown && unknown_ == 0) {
    if (auto mismatch = check_rules(*closed.node, closed.at)) {
      reject_part(Problem::bad_value, closed.start, *mismatch);
    }
  }
  if (trace_ != nullptr) trace_->close(closed.field, end_bit, closed.usable);
  if (depth_ == 1) {
    sound_ = closed.usable;
  } else if (!closed.usable || closed.node->is_item) {
    pass_to_parent(closed, parts_[depth_ - 2]);
  }
  --depth_;
  return closed.usable;
}

void Reading::close_as_absent() {
  const Node& member = *part().node;
  if (trace_ != nullptr) trace_->close(part().field, 0, false);
  --depth_;
  set_pointer_at(part().at, member.offset, nullptr);  // `check_members` gives it its default.
  const std::size_t index = part().node->index_of(member);
  part().seen[index / bits_in_word] ^= bit_for(index);
  --part().count;
}

// What is unusable is left out, so that the rest can still be judged.
void Reading::pass_to_parent(const Part& closed, Part& parent) {
  const Node& node = *closed.node;
  if (!node.is_item) {
    if (node.optional && parent.node->shape == Shape::sequence) {
      set_pointer_at(parent.at, node.offset, nullptr);
    } else {
      parent.usable = false;
    }
    return;
  }
  arena_ = &value_.arena;
  if (closed.is_unknown && !closed.usable) return;
  // After an item that was left out, the others would have the wrong indices.
  parent.intact = parent.intact && closed.usable;
  if (!parent.intact) return;
  if (!parent.node->layout.columns || !table_) return arena_->append_pointer(parent.at, closed.at);
  if (auto mismatch = table_->add(closed.at)) stop(Problem::partial_row, closed.start, *mismatch);
  if (trace_ != nullptr && !trace_->detailed &&
      (trace_->faults.empty() || trace_->faults.back().field < closed.field)) {
    trace_->fields.resize(closed.field);
  }
}

void Reading::check_leaf(Part& leaf) {
  const Node& node = *leaf.node;
  if (node.shape == Shape::time) return check_time(leaf);
  auto mismatch = check_own_constraints(node, leaf.at);
  if (!mismatch) return;
  if (node.shape == Shape::enumerated && node.body->extensible &&
      !node.name_of(number_at(leaf.at))) {
    meet_unknown_value("the value " + mismatch->found, leaf.start);
  } else if (node.layout.fixed.empty()) {
    reject_part(Problem::bad_value, leaf.start, *mismatch);
  } else {
    reject_part(Problem::fixed_value, leaf.start, *mismatch, ErrorCategory::unsupported);
  }
}

void Reading::check_time(Part& leaf) {
  const Node& node = *leaf.node;
  const std::string_view text = as_text(octets_at(leaf.at).bytes());
  const auto time = canonical_time(node, text);
  if (!time) return reject_part(Problem::bad_value, leaf.start, time_mismatch(node, text));

  // A local time stays one, until it is written in an encoding that has no room for it.
  const bool stays_local = time->is_local && may_be_local(node);
  const bool takes_any_form =
      !node.whole_seconds && has_free_time_form(setting_.encoding) && is_time_notation(node, text);
  if (takes_any_form ? !stays_local && !time->loss().empty() : time->text != text) {
    Mismatch mismatch = time_mismatch(node, text);
    if (!stays_local && !time->loss().empty()) mismatch.expected += "; " + time->loss();
    note(Problem::time_form, leaf.start, mismatch);
    if (!stays_local && !time->loss().empty()) {
      trace_->passed_over.push_back({leaf.field, true, std::string(text)});
    }
  }
  const std::string_view held =
      std::string_view(time->text).substr(0, time->text.size() - (stays_local ? 1 : 0));
  if (held != text) octets_at(leaf.at).point_at(arena_->copy(as_bytes(held)));
  if (!is_possible(time->utc)) note(Problem::calendar, leaf.start, calendar_mismatch(time->utc));
}

void Reading::take_default(Part& sequence, const Node& member) {
  if (depth_ + member.default_extent.levels > max_nesting) {
    exceed_limit("levels of nesting", max_nesting, "max-nesting", sequence.start.place());
  }
  if (!budget_.spend_defaults(member.default_extent.values - 1)) {
    budget_.refuse(sequence.start.place());
  }
  set_pointer_at(sequence.at, member.offset, member.default_value);
}

void Reading::check_members(Part& sequence) {
  const std::span<const Node> members = sequence.node->children;
  if (sequence.count == members.size()) return;
  const bool may_have_groups = sequence.node->body->extensible;
  for (const Node& member : members) {
    if (member.optional && member.default_value == nullptr && !may_have_groups) continue;
    const Descriptor& about = *member.descriptor;
    if (has_seen(member) || (setting_.fills_derived_members && is_all_derived(member))) continue;
    if (member.default_value != nullptr) take_default(sequence, member);
    // X.680, 25.15: a group is there whole or not at all.
    const auto shows_its_group = [&](const Node& other) {
      return other.descriptor->addition == about.addition && has_seen(other) &&
             is_written(sequence.at, other);
    };
    if (!member.optional ||
        (about.in_group && !about.optional && std::ranges::any_of(members, shows_its_group))) {
      reject_part(Problem::missing_member, sequence.start,
                  {fmt::format("no {}", member.name), "one"});
    }
  }
  if (may_have_groups) drop_defaults_of_absent_groups(*sequence.node, sequence.at);
}

void Reading::check_list(Part& list) {
  if (list.node->layout.columns && table_) value_.set_table(list.at, table_->finish());
  if (trace_ != nullptr) field()->value = static_cast<std::int64_t>(list.count);
  if (list.usable && !permits(*list.node, static_cast<std::int64_t>(list.count))) {
    reject_part(Problem::bad_value, list.start, size_mismatch(*list.node, list.count));
  }
  const std::size_t kept = items_at(list.at).size();
  if (list.usable && list.intact && !list.node->layout.columns &&
      !permits(*list.node, static_cast<std::int64_t>(kept))) {
    Mismatch mismatch = size_mismatch(*list.node, kept);
    mismatch.found += " that this edition has";
    reject_part(Problem::bad_value, list.start, mismatch, ErrorCategory::unsupported);
  }
}

void Reading::finish_trace() {
  trace_->has_value = sound_;
  if (unknown_ <= most_faults) return;
  const std::string found = fmt::format("{} more members or values", unknown_ - most_faults);
  trace_->faults.push_back(
      {Problem::unknown_member, 0, trace_->fields[0].start, {found, "only what this edition has"}});
}

void Reading::abandon(std::size_t bit) {
  sound_ = false;
  if (trace_ == nullptr) return;
  for (; depth_ > 0; --depth_) trace_->close(part().field, bit, false);
}

void Reading::note(Problem problem, Position position, Mismatch mismatch, ErrorCategory category) {
  if (trace_ == nullptr) throw Stopped(0);
  if (problem == Problem::unknown_member || problem == Problem::unknown_value) {
    trace_->passed_over.push_back({depth_ > 0 ? part().field : 0});
    if (++unknown_ > most_faults) return;  // They are no faults of the input; the rest is counted.
  } else if (++departures_ > most_faults) {
    throw Error(ErrorCategory::malformed,
                fmt::format("more than {} departures from the encoding's rules", most_faults),
                position.place());
  }
  if (trace_->fields.empty()) {
    trace_->close(trace_->open(value_.type(), value_.root(), 0, 0, position), 0, false);
  }
  trace_->faults.push_back(
      {problem, depth_ > 0 ? part().field : 0, position, std::move(mismatch), category});
}

void Reading::pass_over(std::string_view content) {
  if (trace_ != nullptr && !trace_->passed_over.empty()) {
    trace_->passed_over.back().content += content;
  }
}

void Reading::reject_part(Problem problem, Position position, Mismatch mismatch,
                          ErrorCategory category) {
  note(problem, position, std::move(mismatch), category);
  part().usable = false;
}

void Reading::stop(Problem problem, Position position, Mismatch mismatch, ErrorCategory category) {
  note(problem, position, std::move(mismatch), category);
  throw Stopped(position.bit);
}

void Reading::stop_for_syntax(const Error& error) {
  if (error.category() != ErrorCategory::malformed) throw Error(error);
  stop(Problem::syntax, Position::in_text(error.place().line, error.place().column),
       {error.cause(), ""});
}

void Reading::meet_unknown_name(std::string_view name, const std::string& found,
                                Position position) {
  const Node& node = *part().node;
  // To skip a misspelt member would lose it.
  for (const Node& member : node.children) {
    if (lower_case(member.name) != lower_case(name)) continue;
    stop(Problem::tag, position,
         {found, fmt::format("{} (for XML under an XSD, the namespace is wrong)", member.name)});
  }
  const Mismatch mismatch{found, "only what " + node.descriptor->type_name + " holds"};
  if (!node.body->extensible || !is_identifier(name)) stop(Problem::tag, position, mismatch);
  if (node.shape == Shape::choice) {
    if (part().count++ > 0) stop(Problem::duplicate, position, {"2 alternatives", "one"});
    meet_unknown_value(found, position);
  } else {
    note(Problem::unknown_member, position, mismatch);
  }
  pass_over(name);
}

void Reading::meet_unknown_value(const std::string& what, Position position) {
  const Node& node = *part().node;
  // Left out, a member with a default would read as that.
  const bool is_optional_member = depth_ > 1 && parts_[depth_ - 2].node->shape == Shape::sequence &&
                                  node.optional && node.default_value == nullptr &&
                                  (node.descriptor->optional || !node.descriptor->in_group);
  const bool can_be_left_out = is_optional_member || node.is_item;
  part().is_unknown = can_be_left_out || setting_.marks_unknown_values;
  const std::string known = node.shape == Shape::choice ? "an alternative that this edition has"
                                                        : number_mismatch(node, "").expected;
  if (setting_.marks_unknown_values) {
    if (node.shape == Shape::enumerated) number_at(part().at) = unknown_number;
    return note(Problem::unknown_value, position, {what, known}, ErrorCategory::unsupported);
  }
  reject_part(can_be_left_out ? Problem::unknown_value : Problem::bad_value, position,
              {what, known}, ErrorCategory::unsupported);
  if (can_be_left_out) pass_over(what + ' ');
}

// X.690, 8.3: two's complement, in one byte at least and no more than are needed.
void Reading::set_number(ByteView stated, Position position) {
  Part& leaf = part();
  const ByteView bytes = without_sign_padding(stated);
  const std::size_t most = leaf.node->is_wide ? BigInteger::most_bytes : sizeof(std::int64_t);
  if (bytes.empty() || bytes.size() > most) {
    return reject_part(
        Problem::bad_integer, position,
        {fmt::format("an integer of {} bytes", bytes.size()), fmt::format("1 to {} bytes", most)});
  }
  if (bytes.size() != stated.size()) {
    note(Problem::integer_form, position, {"a padded integer", to_hex(bytes)});
  }
  if (leaf.node->is_wide) return octets_at(leaf.at).point_at(arena_->copy(bytes));
  std::uint64_t bits = bytes[0] < 0x80 ? 0 : ~std::uint64_t{0};
  for (const std::uint8_t byte : bytes) bits = bits << 8 | byte;
  number_at(leaf.at) = static_cast<std::int64_t>(bits);
}

void Reading::set_real(ByteView contents, Position position) {
  const auto canonical = canonical_real(contents);
  if (!canonical) {
    return reject_part(Problem::bad_value, position, {quote(to_hex(contents)), "a REAL"});
  }
  if (!std::ranges::equal(*canonical, contents)) {
    note(Problem::other_form, position,
         {"the REAL " + to_hex(contents), quote(to_hex(*canonical))});
  }
  octets_at(part().at).point_at(arena_->copy(*canonical));
}

bool Reading::set_from_text(std::string_view text) {
  const Part& leaf = part();
  const Node& node = *leaf.node;
  if (parse_leaf(node, text, leaf.at, *arena_)) return true;
  const bool names_its_values =
      node.shape == Shape::enumerated || (node.is_number() && node.range.is_bounded());
  reject_part(Problem::bad_value, leaf.start,
              names_its_values ? number_mismatch(node, quote(text))
                               : Mismatch{quote(text), lexical_form(node)});
  return false;
}

void Reading::forbid_default() {
  const Part& member = part();
  const Node& node = *member.node;
  if (node.default_value != nullptr && depth_ > 1 && member.usable &&
      (node.shape != Shape::choice || member.count > 0) &&
      same_value(node, member.at, node.default_value)) {
    note(Problem::other_form, member.start, {"the default value", "the member to be left out"});
  }
}

void Reading::mark(std::size_t first_bit, std::size_t end_bit, std::string meaning) {
  if (!wants_marks() || end_bit == first_bit) return;
  trace_->marks.push_back(
      {is_open() ? part().field : 0, first_bit, end_bit - first_bit, std::move(meaning)});
}

}  // namespace biocodec::runtime
