// Reads BER and DER. Clause numbers are those of X.690.

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/ber/element.hpp"
#include "asn1/runtime/ber/length.hpp"
#include "asn1/runtime/ber/rows.hpp"
#include "asn1/runtime/ber/simple.hpp"
#include "asn1/runtime/reading.hpp"
#include "asn1/runtime/value/real.hpp"
#include "base/binary_text.hpp"

namespace biocodec::runtime {
namespace {

// An element's length says where to go on, so a fault rejects only the part that it is in.
class BerReader {
 public:
  BerReader(Reading& reading, ByteView input, bool wants_der)
      : reading_(reading), input_(input), wants_der_(wants_der) {}

  void read_record() {
    const Node& type = *reading_.open_root({}).node;
    Element root;
    if (!split(0, input_.size(), root)) {
      reading_.close();
      return;
    }
    if (!starts_with_tag(type, root.tag) && !type.descriptor->tags.empty()) {
      reading_.note(Problem::tag, {}, wrong_tag(root, type.descriptor->tags.front()));
    }
    finish(type, root);
    if (root.end == input_.size()) return;
    reading_.meet_trailing_bytes(input_.size() - root.end, Position::at_byte(root.end));
  }

 private:
  bool split(std::size_t start, std::size_t limit, Element& element) {
    if (split_short_element(input_, start, limit, element)) return true;
    auto fault = split_any_element(input_, start, limit, element);
    if (fault) {
      reading_.reject_part(fault->problem, fault->position, fault->mismatch, fault->category);
    }
    return !fault;
  }

  ByteView content_of(const Element& element) const {
    return input_.subspan(element.content, element.content_end - element.content);
  }

  static Mismatch wrong_tag(const Element& element, Tag expected) {
    return {"the tag " + tag_name(element.tag), tag_name(expected)};
  }

  void note_not_der(Problem problem, Position position, Mismatch mismatch) {
    if (wants_der_) reading_.note(problem, position, std::move(mismatch));
  }

  // 8.1.2.4.2: a tag has its shortest form. 10.1: in DER, so does a length, and it is definite.
  void check_header(const Element& element) {
    if (element.is_der) return;
    if (element.tag_size != der_tag_size(element.tag)) {
      return reading_.note(Problem::tag_form, element.position(),
                           {"a padded tag", "its shortest form"});
    }
    const std::size_t length_at = element.start + element.tag_size;
    const ByteView length = input_.subspan(length_at, element.content - length_at);
    reading_.mark(8 * element.content_end, 8 * element.end, "end of contents");
    note_not_der(Problem::length_form, Position::at_byte(length_at),
                 {element.end != element.content_end ? "an indefinite length"
                                                     : "the length " + to_hex(length),
                  to_hex(der_length(element.content_end - element.content))});
  }

  static bool is_aggregate(Tag tag) { return tag == universal::sequence || tag == universal::set; }

  // Whether the only element in an implicitly tagged SEQUENCE or SET looks like that value itself,
  // under an explicit tag. To skip it as a later addition would lose every member.
  bool looks_explicitly_tagged(const Node& node, const Element& parent,
                               const Element& element) const {
    if (parent.tag == node.descriptor->universal || !is_aggregate(element.tag) ||
        element.start != parent.content || element.end != parent.content_end) {
      return false;
    }
    Element first;
    return split_any_element(input_, element.content, element.content_end, first) ||
           std::ranges::any_of(node.children, [&](const Node& member) {
             return starts_with_tag(member, first.tag);
           });
  }

  // Where an implicit tag holds what an explicit one would, that is the fault to name.
  void refuse_inside(const Element& outer, Position position, Mismatch mismatch) {
    const Descriptor& type = *reading_.part().node->descriptor;
    Element inner;
    if (outer.constructed && outer.tag != type.universal &&
        !split_any_element(input_, outer.content, outer.content_end, inner) &&
        inner.end == outer.content_end &&
        (inner.tag == type.universal ||
         (is_aggregate(inner.tag) && is_aggregate(type.universal)))) {
      mismatch = {
          fmt::format("explicit tagging ({} inside {})", tag_name(inner.tag), tag_name(outer.tag)),
          "implicit tagging, as the module has it"};
    }
    reading_.reject_part(Problem::tag, position, std::move(mismatch));
  }

  // Of the part that was just opened.
  void finish(const Node& node, const Element& outer) {
    Element element = outer;
    if (unwrap(node, element)) {
      if (Field* field = reading_.field(); field != nullptr && !node.descriptor->tags.empty()) {
        const bool is_own = node.descriptor->universal != 0;
        const std::size_t header = (is_own ? element.content : element.start) - outer.start;
        field->tag_size = static_cast<std::uint16_t>(outer.tag_size);
        field->length_size = static_cast<std::uint8_t>(header - outer.tag_size);
      }
      read_content(node, element);
    }
    if (wants_der_ && node.default_value != nullptr) reading_.forbid_default();
    reading_.close(8 * outer.end);
  }

  // Passes the explicit tags.
  bool unwrap(const Node& node, Element& element) {
    const std::vector<Tag>& tags = node.descriptor->tags;
    const bool has_own_tag = node.descriptor->universal != 0;
    for (std::size_t next = 1; next <= tags.size(); ++next) {
      check_header(element);
      if (has_own_tag && next == tags.size()) break;
      const Element outer = element;
      const bool holds_one =
          outer.constructed &&
          !split_any_element(input_, outer.content, outer.content_end, element) &&
          element.end == outer.content_end;
      if (holds_one && (next == tags.size() || element.tag == tags[next])) continue;
      Mismatch mismatch =
          holds_one ? wrong_tag(element, tags[next]) : Mismatch{"other content", "one element"};
      mismatch.expected += ", as the module's tagging is explicit here";
      reading_.reject_part(Problem::tag, outer.position(), mismatch);
      return false;
    }
    return true;
  }

  void read_content(const Node& node, const Element& element) {
    const ByteView bytes = content_of(element);
    switch (node.shape) {
      case Shape::choice:
        if (node.is_containing()) return read_contained(node, element);
        return node.is_selected() ? read_open_type(element) : read_alternative(node, element);
      case Shape::any: return read_any(element);
      case Shape::bits:
      case Shape::octets:
      case Shape::text:
      case Shape::time: return read_string(node, element);
      default: break;
    }
    if (element.constructed != node.is_constructed()) {
      return refuse_inside(element, element.position(),
                           element.constructed
                               ? Mismatch{"a constructed element", "a primitive one"}
                               : Mismatch{"a primitive element", "a constructed one"});
    }
    switch (node.shape) {
      case Shape::sequence: return read_members(node, element);
      case Shape::list: return read_items(node, element);
      case Shape::real: return read_real(element);
      case Shape::identifier: return octets_at(reading_.part().at).point_at(bytes);
      case Shape::boolean:
      case Shape::null: return read_flag_or_null(node, element);
      default: reading_.set_number(bytes, element.position());
    }
  }

  void read_any(const Element& element) {
    ByteView bytes = input_.subspan(element.start, element.end - element.start);
    if (const auto der = redone_as_der(bytes)) {
      note_not_der(Problem::other_form, element.position(),
                   {"a form of BER inside an ANY", "that of DER"});
      bytes = reading_.arena().copy(*der);
    }
    octets_at(reading_.part().at).point_at(bytes);
  }

  void read_real(const Element& element) {
    const auto canonical = wants_der_ ? std::nullopt : canonical_real(content_of(element));
    reading_.set_real(canonical ? ByteView(*canonical) : content_of(element), element.position());
  }

  // 8.2 and 8.8: a BOOLEAN has one byte, and NULL none. 11.1: in DER, TRUE is FF.
  void read_flag_or_null(const Node& node, const Element& element) {
    const ByteView bytes = content_of(element);
    const std::size_t size = node.shape == Shape::boolean ? 1 : 0;
    if (bytes.size() != size) {
      return reading_.reject_part(Problem::bad_value, element.position(),
                                  {fmt::format("{} bytes", bytes.size()), std::to_string(size)});
    }
    if (size == 0 || bytes[0] == 0) return;
    flag_at(reading_.part().at) = 1;
    if (bytes[0] != 0xFF) {
      note_not_der(Problem::boolean_form, element.position(), {"TRUE as " + to_hex(bytes), "FF"});
    }
  }

  // 8.6.2: the first byte of a BIT STRING, and of each of its segments, counts the unused bits.
  bool take_unused_bits(const Element& element, ByteView& bytes) {
    Octets& string = octets_at(reading_.part().at);
    if (bytes.empty() || bytes[0] > (bytes.size() == 1 ? 0 : 7) || string.unused_bits != 0) {
      reading_.reject_part(Problem::bad_value, element.position(),
                           {"a wrong count of unused bits", "0 to 7, at the end"});
      return false;
    }
    string.unused_bits = bytes[0];
    bytes = bytes.subspan(1);
    return true;
  }

  // 8.7.3: a string may come as segments, which may again consist of segments.
  bool join_segments(const Node& node, const Element& string, Bytes& joined, std::size_t depth) {
    const bool is_bits = node.shape == Shape::bits;
    Element segment;
    for (std::size_t at = string.content; at < string.content_end; at = segment.end) {
      if (!split(at, string.content_end, segment)) return false;
      if (segment.tag != (is_bits ? universal::bit_string : universal::octet_string) ||
          depth > max_nesting) {
        refuse_inside(string, segment.position(),
                      {"the tag " + tag_name(segment.tag), "a string segment"});
        return false;
      }
      ByteView bytes = content_of(segment);
      if (segment.constructed ? !join_segments(node, segment, joined, depth + 1)
                              : is_bits && !take_unused_bits(segment, bytes)) {
        return false;
      }
      if (!segment.constructed) joined.insert(joined.end(), bytes.begin(), bytes.end());
    }
    return true;
  }

  void read_string(const Node& node, const Element& element) {
    Octets& string = octets_at(reading_.part().at);
    ByteView bytes = content_of(element);
    if (element.constructed) {
      Bytes joined;
      if (!join_segments(node, element, joined, 0)) return;
      note_not_der(Problem::string_form, element.position(),
                   {"a string in segments", "a primitive one"});
      bytes = reading_.arena().copy(joined);
    } else if (node.shape == Shape::bits && !take_unused_bits(element, bytes)) {
      return;
    }
    string.point_at(bytes);
    if (node.shape != Shape::bits || bytes.empty()) return;
    // 11.2: in DER, unused bits are zero, and with named bits the last bit is a one.
    const auto used = static_cast<std::uint8_t>(0xFF << string.unused_bits);
    if ((bytes.back() & ~used) != 0) {
      note_not_der(Problem::string_form, element.position(), {"unused bits that are set", "zeros"});
      Bytes cleared(bytes.begin(), bytes.end());
      cleared.back() &= used;
      string.point_at(reading_.arena().copy(cleared));
    }
    if (significant_bits(node, string) != string.bit_count()) {
      note_not_der(Problem::string_form, element.position(),
                   {"zeros after the last named bit", "none"});
    }
  }

  void read_alternative(const Node& node, const Element& element) {
    const auto alternative = std::ranges::find_if(node.children, [&](const Node& candidate) {
      return starts_with_tag(candidate, element.tag);
    });
    const auto found = [&] { return "an alternative with the tag " + tag_name(element.tag); };
    if (alternative != node.children.end()) {
      reading_.open_member(*alternative, element.position());
      finish(*alternative, element);
    } else if (could_be_added(node, element.tag)) {
      reading_.mark(8 * element.start, 8 * element.end, "unknown alternative");
      reading_.meet_unknown_value(found(), element.position());
      reading_.pass_over(to_hex(input_.subspan(element.start, element.end - element.start)));
    } else {
      reading_.reject_part(Problem::tag, element.position(),
                           {found(), "one of " + node.descriptor->type_name});
    }
  }

  void read_open_type(const Element& element) {
    const Node& content = reading_.pick_content();
    if (!may_hold(content, element.tag)) {
      return reading_.reject_part(Problem::tag, element.position(),
                                  {"the tag " + tag_name(element.tag),
                                   fmt::format("{}, as its identifier says", content.name)});
    }
    reading_.open_member(content, element.position());
    finish(content, element);
  }

  // Within a trial there is no other, or nested strings would double the work at each level.
  bool reads_without_fault(const Node& content, const Element& element) const {
    if (is_trial_) return true;
    Value value(content);
    Reading trial({wants_der_ ? Encoding::der : Encoding::ber, element.end - element.start,
                   reading_.limits()},
                  value, nullptr);
    BerReader reader(trial, input_.subspan(element.start, element.end - element.start), wants_der_);
    reader.is_trial_ = true;
    return trial.run([&] { reader.read_record(); });
  }

  // X.682, 11. Content that is at fault stays bytes, as it may be signed, and the string around it
  // is sound.
  void read_contained(const Node& node, const Element& string) {
    const Node& content = reading_.pick_content();
    const bool is_bits = node.contains_in_bits();
    const std::size_t start = string.content + (is_bits ? 1 : 0);
    Element inner;
    if (&content != &node.plain_bytes()) {
      if (!string.constructed && start < string.content_end &&
          (!is_bits || input_[string.content] == 0) &&
          !split_any_element(input_, start, string.content_end, inner) &&
          inner.end == string.content_end && may_hold(content, inner.tag) &&
          reads_without_fault(content, inner)) {
        reading_.open_member(content, inner.position());
        return finish(content, inner);
      }
      reading_.note(
          Problem::other_form, string.position(),
          {"other content, which is kept as bytes", fmt::format("{} with no fault", content.name)});
    }
    reading_.open_member(node.plain_bytes(), string.position());
    read_string(node.plain_bytes(), string);
    reading_.close(8 * string.end);
  }

  static bool may_hold(const Node& node, Tag tag) {
    return starts_with_tag(node, tag) ||
           (node.descriptor->tags.empty() && could_be_added(node, tag));
  }

  void read_items(const Node& node, const Element& list) {
    const Node& type = node.item();
    ByteView previous;
    // After rows that did not fit the plan, it is tried ever more rarely.
    std::size_t next_try = has_short_rows(node) ? 1 : SIZE_MAX;
    Element item;
    for (std::size_t at = list.content; at < list.content_end; at = item.end) {
      if (!split(at, list.content_end, item)) return;
      if (!starts_with_tag(type, item.tag) && !type.descriptor->tags.empty()) {
        return refuse_inside(list, item.position(), wrong_tag(item, type.descriptor->tags.front()));
      }
      const ByteView whole = input_.subspan(at, item.end - at);
      // 11.6: in DER, the items of a SET OF ascend by their bytes.
      if (node.is_set() &&
          std::ranges::lexicographical_compare(whole, std::exchange(previous, whole))) {
        note_not_der(Problem::order, item.position(),
                     {"an item before a lesser one", "items in ascending order"});
      }
      reading_.open_item(item.position());
      finish(type, item);
      TableBuilder* table = reading_.part().count >= next_try ? reading_.open_table() : nullptr;
      if (table == nullptr) continue;
      item.end = read_der_rows(input_, item.end, list.content_end, *table, reading_);
      next_try = 2 * reading_.part().count;
    }
  }

  // The next member that can have this tag, if no mandatory one must come first.
  const Node* member_in_order(const Node& node, Tag tag, std::size_t from) {
    for (const Node& member : node.children.subspan(from)) {
      if (member.short_tag != 0 ? member.descriptor->tags[0] == tag
                                : starts_with_tag(member, tag)) {
        return &member;
      }
      if (!member.optional && !node.is_set()) return may_hold(member, tag) ? &member : nullptr;
    }
    return nullptr;
  }

  bool is_at_insertion_point(const Node& node, std::size_t next) const {
    const std::size_t point = node.body->insertion_point;
    return node.is_set() ||
           (next <= point &&
            std::ranges::all_of(node.children.subspan(next, point - next), &Node::optional));
  }

  bool add_simple(const Node& member, const Element& element) {
    if (!reading_.may_add_simply(member) || !element.is_der || member.short_tag == 0 ||
        input_[element.start] != member.short_tag) {
      return false;
    }
    const auto number = simple_der_value(member, content_of(element));
    if (number) reading_.add_simple(member, *number);
    return number.has_value();
  }

  void read_members(const Node& node, const Element& parent) {
    if (reading_.may_fill_at_once(node)) {
      void* at = reading_.part().at;
      if (fill_simple_der(node, content_of(parent), at, reading_.arena())) {
        return reading_.count_all_members();
      }
      std::memset(at, 0, node.size);
    }
    Element element;
    Tag highest = 0;
    std::size_t next = 0;
    for (std::size_t at = parent.content; at < parent.content_end; at = element.end) {
      if (!split(at, parent.content_end, element)) return;
      const Node* member = member_in_order(node, element.tag, next);
      if (member != nullptr && element.tag >= highest && add_simple(*member, element)) {
        highest = element.tag;
        next = node.index_of(*member) + 1;
        continue;
      }
      if (member == nullptr) member = member_out_of_order(node, parent, element, next);
      if (!reading_.part().usable && member == nullptr) return;
      // 10.3: in DER, the members of a SET ascend by their tags.
      const bool is_late = node.is_set() && element.tag < highest;
      highest = std::max(highest, element.tag);
      if (member != nullptr && reading_.has_seen(*member)) {
        reading_.note(Problem::duplicate, element.position(),
                      {fmt::format("a second {}", member->name), "one"});
        continue;
      }
      if (is_late) {
        note_not_der(Problem::order, element.position(),
                     {fmt::format("{} after a later member",
                                  member != nullptr ? member->name : tag_name(element.tag)),
                      "members in order"});
      }
      next = std::max(next,
                      member != nullptr ? node.index_of(*member) + 1 : node.body->insertion_point);
      if (member == nullptr) continue;
      reading_.open_member(*member, element.position());
      finish(*member, element);
    }
  }

  // Null for an element that is to be passed over.
  const Node* member_out_of_order(const Node& node, const Element& parent, const Element& element,
                                  std::size_t next) {
    const auto has_tag = [&](const Node& member) { return starts_with_tag(member, element.tag); };
    const auto known = std::ranges::find_if(node.children, has_tag);
    if (known != node.children.end() && node.is_set()) return &*known;
    const Mismatch mismatch{"a member with the tag " + tag_name(element.tag),
                            "only members of " + node.descriptor->type_name};
    if (could_be_added(node, element.tag) && is_at_insertion_point(node, next) &&
        !looks_explicitly_tagged(node, parent, element)) {
      reading_.note(Problem::unknown_member, element.position(), mismatch);
      reading_.pass_over(to_hex(input_.subspan(element.start, element.end - element.start)));
      reading_.mark(8 * element.start, 8 * element.content_end,
                    "unknown member " + tag_name(element.tag));
      check_header(element);
      return nullptr;
    }
    if (known == node.children.end()) {
      refuse_inside(parent, element.position(), mismatch);
      return nullptr;
    }
    const auto ahead = std::find_if(node.children.begin() + static_cast<std::ptrdiff_t>(next),
                                    node.children.end(), has_tag);
    if (ahead != node.children.end()) return &*ahead;  // What was passed over is missing.
    if (!reading_.has_seen(*known)) {
      reading_.note(Problem::tag, element.position(),
                    {fmt::format("{} after a later member", known->name), "members in order"});
    }
    return &*known;
  }

  Reading& reading_;
  ByteView input_;
  bool wants_der_;
  bool is_trial_ = false;
};

}  // namespace

bool read_ber(const Source& source, Value& value, Trace* trace) {
  Reading reading(source, value, trace);
  return reading.run(
      [&] { BerReader(reading, source.bytes, source.encoding != Encoding::ber).read_record(); });
}

std::optional<Value> read_default(const Node& member) {
  const ByteView bytes = member.descriptor->default_der;
  Trace trace{Value(member)};
  const Limits limits;
  Reading reading({Encoding::ber, bytes.size(), limits}, trace.value, &trace);
  const bool is_sound = reading.run([&] { BerReader(reading, bytes, false).read_record(); });
  const auto is_harmless = [](const Fault& fault) { return fault.problem == Problem::time_form; };
  if (!is_sound || !std::ranges::all_of(trace.faults, is_harmless)) return std::nullopt;
  return std::move(trace.value);
}

}  // namespace biocodec::runtime
