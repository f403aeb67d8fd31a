// asn1c's XER decoder knows no encodings, prefixes or CDATA, ignores stray text and aborts on some
// character references. So libxml2 reads the document, and asn1c gets a checked, canonical copy.

#include <fmt/core.h>

#include <algorithm>

#include "glue/codecs/asn1_codecs.hpp"
#include "glue/codecs/xml_input.hpp"
#include "glue/limits.hpp"
#include "glue/text/binary_text.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::glue {
namespace {

class XerScreen : public PlacedXmlHandler {
 public:
  XerScreen(const Node& type, const Limits& limits, Warnings* warnings,
            std::string_view wanted_path = {})
      : PlacedXmlHandler(warnings),
        type_(type),
        limits_(limits),
        wanted_{std::string(wanted_path)} {}

  const std::string& canonical() const { return out_; }
  const Place& wanted() const { return wanted_; }

  void start(std::string_view name, std::string_view /*name_space*/,
             XmlPosition position) override {
    if (skipping_ > 0) {
      ++skipping_;
      return;
    }
    const Node* node = frames_.empty() ? &type_ : child_named(name, position);
    if (node == nullptr) {
      skipping_ = 1;
      return;
    }
    const std::size_t index = frames_.empty() ? 0 : frames_.back().count++;
    enter(frames_.empty() ? nullptr : node, index, position);
    if (name != node->name && !is_bare_item(*node)) {
      refuse({fmt::format("<{}>", printable(name)), fmt::format("<{}>", node->name)});
    }
    if (!wanted_.path.empty() && wanted_.path.ends_with(node->is_item ? "]" : node->name) &&
        place().path == wanted_.path) {
      wanted_ = place();
    }
    frames_.push_back({node, out_.size(), seen_.size()});
    text_.clear();
    word_ = is_bare_item(*node) ? name : "";
    if (!is_bare_item(*node)) out_.append("<").append(node->name) += '>';
  }

  void text(std::string_view text) override {
    if (frames_.empty() || (skipping_ > 0 && !frames_.back().node->children.empty())) return;
    if (frames_.back().node->children.empty()) {
      text_ += text;
    } else if (!trim(text).empty()) {
      refuse({"the text " + quote(trim(text)), "only elements"});
    }
  }

  void end() override {
    if (skipping_ > 0) {
      --skipping_;
      return;
    }
    const Frame frame = frames_.back();
    const Node& node = *frame.node;
    bool kept = true;
    if (node.children.empty()) {
      kept = finish_leaf(node);
    } else {
      finish_parent(frame);
    }
    if (!is_bare_item(node)) out_.append("</").append(node.name) += '>';
    if (!kept) out_.resize(frame.start);
    frames_.pop_back();
    seen_.resize(frame.first_seen);
    if (!frames_.empty() && !node.is_item) seen_.push_back({&node, frame.start, out_.size()});
    leave();
  }

 private:
  struct Frame {
    const Node* node;
    std::size_t start;       ///< In `out_`.
    std::size_t first_seen;  ///< In `seen_`.
    std::size_t count = 0;
  };

  struct Seen {
    const Node* node;
    std::size_t start;
    std::size_t end;
  };

  // X.680, 26.5: flags and enumerations stand in a list without an element around them.
  static bool is_bare_item(const Node& node) {
    return node.is_item && (node.shape == Shape::boolean || node.shape == Shape::enumerated);
  }

  // Null for an element that is to be passed over.
  const Node* child_named(std::string_view name, XmlPosition position) {
    const Node& parent = *frames_.back().node;
    if (parent.shape == Shape::list) {
      if (parent.range.max == Range{}.max && ++items_ > limits_.samples) {
        exceed_sample_limit(limits_.samples, place());
      }
      return &parent.item();
    }
    if (const Node* child = parent.child(name)) return child;
    const bool takes_word = parent.is_number() || parent.shape == Shape::boolean;
    if (takes_word && word_.empty()) {
      word_ = name;
      return nullptr;
    }
    enter(nullptr, 0, position);
    const std::string found = fmt::format("<{}>", printable(name));
    // To skip a misspelt decision would lose it.
    for (const Node& child : parent.children) {
      if (lower_case(child.name) == lower_case(name)) {
        refuse({found, fmt::format("<{}> (XER), or else the namespace of PAD XML", child.name)});
      }
    }
    if (parent.shape != Shape::sequence || !parent.extensible) {
      refuse({found, fmt::format("only what {} holds", parent.type_name)});
    }
    warn("skipped " + found + ", which this edition lacks");
    leave();
    return nullptr;
  }

  bool finish_leaf(const Node& node) {
    if (!word_.empty() && !trim(text_).empty()) refuse({"the text " + quote(trim(text_)), "none"});
    const std::string word = word_.empty() ? std::string(trim(text_)) : word_;
    if (node.shape == Shape::boolean) {
      out_ += to_flag(word) ? "<true/>" : "<false/>";
    } else if (node.shape == Shape::integer) {
      const auto named = node.number_named(word);
      out_ += std::to_string(named ? *named : to_number(node, word));
    } else if (node.shape == Shape::octets) {
      out_ += to_hex(to_octets(node, text_, false));
    } else if (node.is_string()) {
      append_text(to_text(node, text_));
    } else if (node.number_named(word)) {
      out_.append("<").append(word) += "/>";
    } else if (!word_.empty() && node.extensible && node.optional) {
      warn("skipped the value " + quote(word) + ", which this edition lacks");
      return false;
    } else {
      refuse(number_mismatch(node, quote(word)));
    }
    return true;
  }

  void append_text(std::string_view text) {
    for (const char c : text) {
      switch (c) {
        case '&': out_ += "&amp;"; break;
        case '<': out_ += "&lt;"; break;
        case '>': out_ += "&gt;"; break;
        default: out_ += c;
      }
    }
  }

  void finish_parent(const Frame& frame) {
    const Node& node = *frame.node;
    if (node.shape == Shape::list) {
      if (!node.range.admits(static_cast<std::int64_t>(frame.count))) {
        refuse(size_mismatch(node, frame.count));
      }
      return;
    }
    const std::span<Seen> members = std::span(seen_).subspan(frame.first_seen);
    if (node.shape == Shape::choice) {
      if (members.size() != 1) refuse({fmt::format("{} alternatives", members.size()), "one"});
      return;
    }
    if (!std::ranges::is_sorted(members, {}, &Seen::node)) put_in_order(node, members);
    auto next = members.begin();
    for (const Node& member : node.children) {
      const bool present = next != members.end() && next->node == &member;
      if (!present && !member.optional) refuse({fmt::format("no <{}>", member.name), "one"});
      if (present && ++next != members.end() && next->node == &member) {
        refuse({fmt::format("a second <{}>", member.name), "one"});
      }
    }
  }

  void put_in_order(const Node& node, std::span<Seen> members) {
    if (!node.unordered) {
      const Node* late = std::ranges::is_sorted_until(members, {}, &Seen::node)->node;
      refuse({fmt::format("<{}> after a later member", late->name), "members in order"});
    }
    const std::size_t start = members.front().start;
    std::ranges::sort(members, {}, &Seen::node);
    std::string ordered;
    for (const Seen& member : members) {
      ordered.append(out_, member.start, member.end - member.start);
    }
    out_.replace(start, std::string::npos, ordered);
  }

  const Node& type_;
  const Limits& limits_;
  Place wanted_;
  std::string out_;
  std::vector<Frame> frames_;
  std::vector<Seen> seen_;
  std::string text_;
  std::string word_;  ///< The empty element that gives a flag or a named number.
  std::size_t skipping_ = 0;
  std::size_t items_ = 0;
};

}  // namespace

Value read_xer(const Node& type, ByteView input, const Limits& limits, Warnings* warnings) {
  XerScreen screen(type, limits, warnings);
  parse_xml(input, screen, limits);
  asn_codec_ctx_t context{};
  void* root = nullptr;
  const asn_dec_rval_t result = xer_decode(&context, type.descriptor, &root,
                                           screen.canonical().data(), screen.canonical().size());
  Value value(type, root);
  if (result.code != RC_OK) {
    throw Error(ErrorCategory::malformed, "asn1c could not decode this XER", {"", {}, 1});
  }
  return value;
}

Place locate_in_xer(const Node& type, ByteView input, const Limits& limits, std::string_view path) {
  XerScreen screen(type, limits, nullptr, path);
  parse_xml(input, screen, limits);
  return screen.wanted();
}

}  // namespace biocodec::glue
