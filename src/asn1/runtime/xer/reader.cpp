// Reads XER from the events of an XML parser. Clause numbers are those of X.693.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "asn1/runtime/text_rows.hpp"
#include "asn1/runtime/value/projection.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/text.hpp"
#include "asn1/runtime/value/times.hpp"
#include "asn1/runtime/xer/xer.hpp"
#include "asn1/runtime/xml_text.hpp"

namespace biocodec::runtime {
namespace {

std::string in_brackets(std::string_view name) { return fmt::format("<{}>", printable(name)); }

// X.680, 12.8 and 12.9: no plus sign, no leading zero and no "-0".
bool is_plain_number(std::string_view text, bool is_real) {
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (digits.empty() || !is_digit(digits[0])) return false;
  return is_real || digits[0] != '0' || text == "0";
}

std::string xer_row_end(const Node& row) { return std::string("</").append(row.name) + '>'; }

std::string xer_row_pattern(const Node& row, std::uint32_t present) {
  std::string pattern = std::string(" <").append(row.name) + '>';
  for_each_column(row, present, [&](const Node& cell, std::size_t) {
    pattern.append(" <").append(cell.name).append(">#</").append(cell.name) += '>';
  });
  return pattern + ' ' + xer_row_end(row);
}

constexpr RowSyntax xer_rows{"<", ">", xer_row_end, xer_row_pattern, "<table.rows/>", {"<!", "<?"}};

class XerReader : public backends::XmlHandler {
 public:
  XerReader(Reading& reading, TextRows* rows) : reading_(reading), rows_(rows) {}

  void start(const backends::XmlElement& element) override {
    if (skipping_ > 0) {
      ++skipping_;
      return reading_.pass_over(start_tag(element));
    }
    if (rows_ != nullptr && element.name == TextRows::mark) {
      rows_->put_back(reading_);
      skipping_ = 1;
      was_skipping_ = true;
      return;
    }
    const Position position = position_of(element);
    if (!reading_.is_open()) {
      require_name(*reading_.open_root(position).node, element);
    } else if (!reading_.part().node->is_constructed()) {
      return take_word(element);
    } else if (reading_.part().node->shape == Shape::list) {
      open_item(element);
    } else if (reading_.part().node->is_selected()) {
      require_name(*reading_.open_member(reading_.pick_content(), position).node, element);
    } else {
      open_member(element);
    }
    if (!element.name_space.empty() && !std::exchange(has_met_namespace_, true)) {
      reading_.note(Problem::other_form, position,
                    {"the namespace " + quote(element.name_space), "none"});
    }
    for_each_attribute(element, [&](const std::string& found) {
      reading_.note(Problem::other_form, position, {found + ", which is skipped", "none"});
    });
  }

  void text(std::string_view text) override {
    if (skipping_ > 0) return reading_.pass_over(unless_layout(text));
    if (!reading_.is_open()) return;
    if (reading_.part().node->is_selected() && !trim(text).empty()) open_plain_bytes();
    if (!reading_.part().node->is_constructed() && !is_in_word_) {
      text_ += text;
    } else if (std::ranges::any_of(text, [](unsigned char c) { return c > ' '; })) {
      refuse({"the text " + quote(trim(text)), is_in_word_ ? "none" : "only elements"});
    }
  }

  void end() override {
    if (skipping_ > 0 && --skipping_ > 0) return reading_.pass_over("</>");
    const bool was_inside =
        std::exchange(was_skipping_, false) || std::exchange(is_in_word_, false);
    if (!was_inside) open_plain_bytes();
    if (!was_inside) close();
    // An item with no element of its own ends with the one inside it.
    if (!bare_items_.empty() && &reading_.part() == bare_items_.back()) {
      bare_items_.pop_back();
      close();
    }
  }

 private:
  [[noreturn]] void refuse(Mismatch mismatch, std::optional<Position> position = {}) {
    reading_.stop(Problem::tag, position.value_or(reading_.part().start), std::move(mismatch));
  }

  // Content of an unknown type is digits, with no element of its own.
  void open_plain_bytes() {
    const Reading::Part& part = reading_.part();
    if (!part.node->is_selected() || part.count > 0) return;
    reading_.pick_content();
    bare_items_.push_back(&part);
    reading_.open_member(part.node->plain_bytes(), part.start);
  }

  void require_name(const Node& node, const backends::XmlElement& element) {
    if (element.name != node.name) refuse({in_brackets(element.name), in_brackets(node.name)});
  }

  void open_item(const backends::XmlElement& element) {
    const Reading::Part& part = reading_.open_item(position_of(element));
    const Node& item = *part.node;
    if (!is_bare_item(item)) return require_name(item, element);
    // Some stacks put an element around these too.
    if (element.name == item.name && item.child(item.name) == nullptr &&
        !item.number_named(item.name)) {
      return;
    }
    bare_items_.push_back(&part);
    if (item.shape == Shape::choice) return open_member(element);
    take_word(element);
  }

  void open_member(const backends::XmlElement& element) {
    const Position position = position_of(element);
    const Reading::Part& parent = reading_.part();
    const Node& node = *parent.node;
    const auto rest = node.children.subspan(parent.next);
    const auto ahead = std::ranges::find(rest, element.name, &Node::name);
    const Node* member = ahead != rest.end() ? &*ahead : node.child(element.name);
    if (member == nullptr) return skip_unknown(element);
    if (ahead == rest.end() && node.shape == Shape::sequence && !node.is_set() &&
        !reading_.has_seen(*member)) {
      refuse({in_brackets(element.name) + " after a later member", "members in order"}, position);
    }
    reading_.open_member(*member, position);
  }

  void skip_unknown(const backends::XmlElement& element) {
    const std::string found = in_brackets(element.name);
    reading_.meet_unknown_name(element.name, found, position_of(element));
    reading_.pass_over(start_tag(element));
    skipping_ = 1;
    was_skipping_ = true;
  }

  // An empty element that stands for a value, a named bit or a control character.
  void take_word(const backends::XmlElement& element) {
    const Node& node = *reading_.part().node;
    const auto* control = node.shape == Shape::text ? std::ranges::find(control_names, element.name)
                                                    : control_names.end();
    const bool takes_one = node.shape <= Shape::enumerated || node.shape == Shape::real;
    if (std::exchange(is_in_word_, true)) refuse({in_brackets(element.name), "an empty element"});
    if (control != control_names.end()) {
      text_ += static_cast<char>(control - control_names.begin());
    } else if (const auto bit =
                   node.shape == Shape::bits ? node.number_named(element.name) : std::nullopt) {
      named_bits_.resize(std::max<std::size_t>(named_bits_.size(), *bit + 1), '0');
      named_bits_[*bit] = '1';
    } else if (takes_one && word_.empty()) {
      word_ = element.name;
    } else {
      refuse({in_brackets(element.name), "only what " + node.descriptor->type_name + " holds"},
             position_of(element));
    }
  }

  void close() {
    const Node& node = *reading_.part().node;
    if (!node.is_constructed()) {
      if ((!word_.empty() || !named_bits_.empty()) && !trim(text_).empty()) {
        refuse({"the text " + quote(trim(text_)), "none"});
      }
      if (word_.empty()) {
        set_from_text(node);
      } else {
        set_from_word(node);
      }
      for (std::string* buffer : {&text_, &word_, &named_bits_}) buffer->clear();
    }
    reading_.close();
  }

  void set_from_word(const Node& node) {
    const auto named = node.number_named(word_);
    if (node.shape == Shape::enumerated && !named && node.body->extensible) {
      reading_.meet_unknown_value("the value " + quote(word_), reading_.part().start);
      reading_.pass_over(word_);
    } else if (node.shape == Shape::real) {
      const std::string unknown = in_brackets(word_);
      reading_.set_from_text(text_of_special_real(word_).value_or(unknown));
    } else {
      reading_.set_from_text(node.shape == Shape::integer && named ? std::to_string(*named)
                                                                   : word_);
    }
  }

  // 8.3: what only EXTENDED-XER or XSD allows is read all the same.
  void set_from_text(const Node& node) {
    const std::string_view given = node.shape == Shape::text ? text_ : trim(text_);
    std::string_view text = named_bits_.empty() ? given : named_bits_;
    std::string number;
    if (const auto named = node.shape == Shape::integer ? node.number_named(given) : std::nullopt) {
      text = number = std::to_string(*named);
    }
    if (node.shape == Shape::boolean) text = boolean_word(given);
    if (!reading_.set_from_text(text)) return;
    const bool is_number = node.shape == Shape::integer || node.shape == Shape::real;
    if (node.shape == Shape::boolean || node.shape == Shape::enumerated) {
      reading_.note(Problem::other_form, reading_.part().start,
                    {"the text " + quote(given), fmt::format("<{}/>", text)});
    } else if (is_number && !is_plain_number(given, node.shape == Shape::real)) {
      reading_.note(Problem::integer_form, reading_.part().start,
                    {quote(given), "a number with no plus sign and no leading zero"});
    }
  }

  Reading& reading_;
  TextRows* rows_;
  std::vector<const Reading::Part*> bare_items_;
  std::string text_;
  std::string word_;
  std::string named_bits_;
  std::size_t skipping_ = 0;
  bool was_skipping_ = false;
  bool is_in_word_ = false;
  bool has_met_namespace_ = false;
};

// X.693, 8.1.3: XER is in UTF-8.
bool is_in_utf8(std::string_view document) {
  return wide_encoding(document) == nullptr && is_utf8(document);
}

Position position_in(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return Position::in_text(std::ranges::count(before, '\n') + 1, offset - before.rfind('\n'));
}

}  // namespace

bool read_xer(const Source& source, Value& value, Trace* trace) {
  Reading reading(source, value, trace);
  return read_with_rows(source, xer_rows, trace, [&](ByteView document, TextRows* rows) {
    return reading.run([&] {
      XerReader reader(reading, rows);
      read_document(document, reader, reading);
      if (is_in_utf8(as_text(document))) return;
      reading.note(Problem::other_form, Position::in_text(1, 0),
                   {"another character encoding", "UTF-8"});
    });
  });
}

bool read_cxer(const Source& source, Value& value, Trace* trace) {
  if (!read_xer(source, value, trace)) return false;
  if (trace != nullptr && !trace->faults.empty()) return true;
  Value in_utc = project(value, value.type());
  assume_utc(in_utc, nullptr);
  const Bytes canonical = write_cxer(source.type, in_utc);
  const auto [given, wanted] = std::ranges::mismatch(source.bytes, canonical);
  if (given == source.bytes.end() && wanted == canonical.end()) return true;
  if (trace == nullptr) return false;
  const auto offset = static_cast<std::size_t>(given - source.bytes.begin());
  constexpr std::size_t shown = 20;
  trace->faults.push_back({Problem::other_form,
                           0,
                           position_in(as_text(source.bytes), offset),
                           {quote(as_text(source.bytes).substr(offset, shown)),
                            quote(as_text(canonical).substr(offset, shown))}});
  return true;
}

}  // namespace biocodec::runtime
