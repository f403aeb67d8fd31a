#include "glue/codecs/ber_screen.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "glue/codecs/ber_tokens.hpp"
#include "glue/limits.hpp"
#include "glue/text/binary_text.hpp"
#include "glue/text/strings.hpp"
#include "glue/text/time.hpp"

namespace biocodec::glue {
namespace {

// Without a survey it stops at the first oddity and copies nothing. With one it notes each oddity,
// and appends the DER of what it understood to `out`.
class BerScreen {
 public:
  BerScreen(ByteView input, const Limits& limits, Survey* survey)
      : tokens_(input, survey), limits_(limits), survey_(survey) {}

  bool run(const Node& type, Bytes* out) {
    const std::size_t size = tokens_.input().size();
    if (survey_ != nullptr) survey_->open(type, 0, 0, 0);
    BerElement root;
    bool ok = tokens_.next(0, size, root);
    ok = ok && (root.tag == type.tag || wrong_tag(root, type.tag));
    ok = ok && fill_field(type, root, out);
    if (ok && root.end != size) {
      ok = tokens_.note(Problem::trailing, root.end, [&] {
        return Mismatch{fmt::format("{} more bytes", size - root.end), "the end of the input"};
      });
    }
    if (survey_ != nullptr) survey_->close(0, 8 * root.end, ok);
    return ok;
  }

 private:
  bool wrong_tag(const BerElement& element, ber_tlv_tag_t expected) {
    return tokens_.note(Problem::tag, element.start, [&] {
      return Mismatch{"the tag " + tag_name(element.tag), tag_name(expected)};
    });
  }

  bool report(Problem problem, const BerElement& element, const Mismatch& mismatch) {
    return tokens_.note(problem, element.start, [&] { return mismatch; });
  }

  bool screen(const Node& node, const BerElement& element, std::size_t index, Bytes* out) {
    if (survey_ == nullptr) return screen_tagged(node, element, nullptr);
    const std::uint32_t parent =
        std::exchange(tokens_.field, survey_->open(node, tokens_.field, index, 8 * element.start));
    survey_->close(tokens_.field, 8 * element.end, fill_field(node, element, out));
    tokens_.field = parent;
    return true;  // The element's length says where to go on.
  }

  bool fill_field(const Node& node, const BerElement& element, Bytes* out) {
    if (survey_ == nullptr) return screen_tagged(node, element, nullptr);
    Field& field = survey_->fields[tokens_.field];
    field.tag_size = static_cast<std::uint8_t>(element.tag_size);
    field.length_size =
        static_cast<std::uint8_t>(element.content - element.start - element.tag_size);
    field.value = static_cast<std::int64_t>(element.content_end - element.content);
    tokens_.check_form(element);
    Bytes content;
    dropped_ = false;
    const bool ok = screen_tagged(node, element, &content);
    // What is unreadable is left out, so that the rest can still be judged.
    if (!std::exchange(dropped_, false) && ok) {
      append_der(*out, element.tag, node.explicit_tag || !node.children.empty(), content);
    }
    return ok;
  }

  bool screen_tagged(const Node& node, const BerElement& element, Bytes* out) {
    if (survey_ == nullptr && !element.is_der) return false;
    if (!node.explicit_tag) return screen_content(node, element, out);
    BerElement inner;
    if (!require_form(element, true) ||
        !tokens_.next(element.content, element.content_end, inner)) {
      return false;
    }
    if (inner.end != element.content_end) {
      return report(Problem::trailing, inner, {"several elements", "one"});
    }
    if (node.shape == Shape::choice) {
      const auto chosen = std::ranges::find(node.children, inner.tag, &Node::tag);
      if (chosen == node.children.end()) return wrong_tag(inner, node.children.front().tag);
      return screen(*chosen, inner, 0, out);
    }
    if (inner.tag != node.descriptor->tags[0]) return wrong_tag(inner, node.descriptor->tags[0]);
    if (!tokens_.check_form(inner)) return false;
    Bytes content;
    const bool ok = screen_content(node, inner, out == nullptr ? nullptr : &content);
    if (out != nullptr) append_der(*out, inner.tag, !node.children.empty(), content);
    return ok;
  }

  bool require_form(const BerElement& element, bool constructed) {
    if (element.constructed == constructed) return true;
    report(Problem::tag, element,
           constructed ? Mismatch{"a primitive element", "a constructed one"}
                       : Mismatch{"a constructed element", "a primitive one"});
    return false;
  }

  bool screen_content(const Node& node, const BerElement& element, Bytes* out) {
    if (node.is_string()) return screen_string(node, element, out);
    if (!require_form(element, node.shape == Shape::sequence || node.shape == Shape::list)) {
      return false;
    }
    if (node.shape == Shape::sequence) return screen_members(node, element, out);
    if (node.shape == Shape::list) return screen_items(node, element, out);
    return node.shape == Shape::boolean ? screen_boolean(element, out)
                                        : screen_number(node, element, out);
  }

  // X.690, 8.2 and 11.1.
  bool screen_boolean(const BerElement& element, Bytes* out) {
    const ByteView bytes = tokens_.content_of(element);
    if (bytes.size() != 1) {
      report(Problem::bad_value, element, {fmt::format("{} bytes", bytes.size()), "one"});
      return false;
    }
    if (out != nullptr) {
      out->push_back(bytes[0] == 0 ? 0 : 0xFF);
      survey_->fields[tokens_.field].value = bytes[0] == 0 ? 0 : 1;
    }
    return bytes[0] == 0 || bytes[0] == 0xFF ||
           report(Problem::boolean_form, element, {"TRUE as " + to_hex(bytes), "FF"});
  }

  // X.690, 8.3.
  bool screen_number(const Node& node, const BerElement& element, Bytes* out) {
    const ByteView stated = tokens_.content_of(element);
    ByteView bytes = stated;
    while (bytes.size() > 1 && bytes[0] == (bytes[1] < 0x80 ? 0x00 : 0xFF)) {
      bytes = bytes.subspan(1);
    }
    if (bytes.empty() || bytes.size() > sizeof(long)) {
      report(Problem::bad_integer, element,
             {fmt::format("an integer of {} bytes", bytes.size()), "1 to 8 bytes"});
      return false;
    }
    if (bytes.size() != stated.size() &&
        !report(Problem::integer_form, element, {"a padded integer", to_hex(bytes)})) {
      return false;
    }
    std::uint64_t bits = bytes[0] < 0x80 ? 0 : ~std::uint64_t{0};
    for (const std::uint8_t byte : bytes) bits = bits << 8 | byte;
    const auto number = static_cast<std::int64_t>(bits);
    if (out != nullptr) {
      out->assign(bytes.begin(), bytes.end());
      survey_->fields[tokens_.field].value = number;
    }
    const std::optional<Mismatch> mismatch = check_number(node, number);
    if (!mismatch) return true;
    dropped_ = node.shape == Shape::enumerated && node.extensible && node.optional;
    if (!dropped_) {
      report(Problem::bad_value, element, *mismatch);
      return false;
    }
    return report(Problem::unknown_value, element,
                  {"the value " + mismatch->found, mismatch->expected});
  }

  bool screen_string(const Node& node, const BerElement& element, Bytes* out) {
    ByteView bytes = tokens_.content_of(element);
    Bytes joined;
    if (element.constructed) {
      if (!report(Problem::string_form, element, {"a string in segments", "a primitive one"}) ||
          !tokens_.join_segments(element, joined)) {
        return false;
      }
      bytes = joined;
    }
    if (const auto mismatch = check_string(node, bytes)) {
      report(Problem::bad_value, element, *mismatch);
      return false;
    }
    if (node.shape == Shape::time && !has_pad_time_form(as_text(bytes))) {
      const auto time = normalize_time(as_text(bytes));
      Mismatch mismatch = time_mismatch(as_text(bytes));
      if (time && !time->loss.empty()) mismatch.expected += "; " + time->loss;
      if (!report(time ? Problem::time_form : Problem::bad_value, element, mismatch) || !time) {
        return false;
      }
      joined = to_bytes(time->text);
      bytes = joined;
    }
    if (out != nullptr) out->assign(bytes.begin(), bytes.end());
    return true;
  }

  bool screen_items(const Node& node, const BerElement& list, Bytes* out) {
    std::size_t count = 0;
    BerElement item;
    Bytes unused;
    for (std::size_t at = list.content; at < list.content_end; at = item.end, ++count) {
      if (!tokens_.next(at, list.content_end, item)) return false;
      if (node.range.max == Range{}.max && ++items_ > limits_.samples) {
        exceed_sample_limit(limits_.samples, {"", at});
      }
      const std::size_t size_before = out != nullptr ? out->size() : 0;
      if (item.tag != node.item().tag ? !wrong_tag(item, node.item().tag)
                                      : !screen(node.item(), item, count, out)) {
        return false;
      }
      // After an item that was left out, the others would have the wrong indices.
      if (out != nullptr && out->size() == size_before) out = &unused;
    }
    if (survey_ != nullptr) survey_->fields[tokens_.field].value = static_cast<std::int64_t>(count);
    return node.range.admits(static_cast<std::int64_t>(count)) ||
           report(Problem::bad_value, list, size_mismatch(node, count));
  }

  bool screen_unknown(const Node& node, const BerElement& element) {
    const bool may_skip = node.extensible && element.tag != 0;
    return report(may_skip ? Problem::unknown_member : Problem::tag, element,
                  {"a member with the tag " + tag_name(element.tag),
                   fmt::format("only members of {}", node.type_name)}) &&
           tokens_.check_form(element);
  }

  bool screen_members(const Node& node, const BerElement& parent, Bytes* out) {
    // In order, each member is looked for from the one before. Any other is the slow path's.
    std::vector<std::optional<Bytes>> members(out == nullptr ? 0 : node.children.size());
    auto next = node.children.begin();
    BerElement element;
    for (std::size_t at = parent.content; at < parent.content_end; at = element.end) {
      if (!tokens_.next(at, parent.content_end, element)) return false;
      if (out != nullptr) {
        screen_member_in_any_order(node, element, members);
        continue;
      }
      while (next != node.children.end() && next->tag != element.tag && next->optional) ++next;
      if (next == node.children.end() || next->tag != element.tag ||
          !screen_tagged(*next++, element, nullptr)) {
        return false;
      }
    }
    if (out == nullptr) {
      return std::all_of(next, node.children.end(), [](const Node& rest) { return rest.optional; });
    }
    for (const Node& member : node.children) {
      const std::optional<Bytes>& der = members[node.index_of(member)];
      if (der) out->insert(out->end(), der->begin(), der->end());
      if (member.optional) continue;
      if (!der) report(Problem::missing_member, parent, {fmt::format("no {}", member.name), "one"});
      dropped_ = dropped_ || !der || der->empty();
    }
    return true;
  }

  void screen_member_in_any_order(const Node& node, const BerElement& element,
                                  std::vector<std::optional<Bytes>>& members) {
    const auto member = std::ranges::find(node.children, element.tag, &Node::tag);
    if (member == node.children.end()) {
      screen_unknown(node, element);
      return;
    }
    const auto slot = members.begin() + (member - node.children.begin());
    if (slot->has_value()) {
      report(Problem::duplicate, element, {fmt::format("a second {}", member->name), "one"});
      return;
    }
    if (std::any_of(slot, members.end(), [](const auto& later) { return later.has_value(); })) {
      report(node.unordered ? Problem::order : Problem::tag, element,
             {fmt::format("{} after a later member", member->name), "members in order"});
    }
    screen(*member, element, 0, &slot->emplace());
  }

  BerTokens tokens_;
  const Limits& limits_;
  Survey* survey_;
  std::size_t items_ = 0;
  bool dropped_ = false;
};

}  // namespace

bool is_plain_der(const Node& type, ByteView input, const Limits& limits) {
  return BerScreen(input, limits, nullptr).run(type, nullptr);
}

BerSurvey survey_ber(const Node& type, ByteView input, const Limits& limits) {
  BerSurvey result{{input}, {}};
  BerScreen(input, limits, &result.survey).run(type, &result.der);
  return result;
}

}  // namespace biocodec::glue
