// Turns encoding instructions into the Layout of each node, and checks that they make sense.

#include "asn1/runtime/standard/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <map>

#include "asn1/runtime/value/text.hpp"

namespace biocodec::runtime {
namespace {

constexpr std::size_t max_members_in_mask = 32;

void require(bool condition, const Instruction& instruction, std::string_view cause) {
  if (condition) return;
  throw Error(ErrorCategory::usage,
              fmt::format("{}: [{}]: {}", instruction.origin, instruction.keyword, cause));
}

unsigned parse_unsigned(const Instruction& instruction, std::string_view digits, int base) {
  unsigned value = 0;
  const char* end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, value, base);
  require(result.ec == std::errc{} && result.ptr == end, instruction, "expected a number");
  return value;
}

class LayoutBuilder {
 public:
  // Visits in the order of the encoding, so that references can only point backward.
  void visit(Node& node) {
    require_supported(node);
    ancestors_.push_back(&node);
    if (const Instruction* tlv = on(node, "TLV")) lay_out_tlv(node, *tlv);
    if (node.shape == Shape::boolean) node.layout.bits = 1;
    lay_out_integer(node);
    lay_out_string(node);
    lay_out_list(node);
    lay_out_presence(node);

    const bool is_framed = !node.layout.tlv_tag.empty() || node.is_item || node.optional ||
                           is_string(node) || node.shape == Shape::list || ancestors_.size() == 1;
    if (is_framed) require_whole_bytes(node);
    bits_so_far_ += node.layout.bits;
    for (Node& child : node.children) {
      visit(child);
      node.layout.has_tlv |= child.layout.has_tlv;
      if (node.shape == Shape::choice && child.layout.tlv_tag.empty()) {
        refuse(child, "an alternative needs [TLV]");
      }
    }
    if (is_framed || node.layout.length_slot != no_slot) require_whole_bytes(node);

    node.layout.all_flags = node.shape == Shape::sequence &&
                            node.children.size() <= max_members_in_mask &&
                            std::ranges::all_of(node.children, [](const Node& child) {
                              return child.shape == Shape::boolean && !child.optional;
                            });
    check_columns(node);
    set_shortcuts(node);
    const std::string id = id_of(node);
    ancestors_.pop_back();
    earlier_[id].push_back(&node);
    if (const auto slot = slots_.find(id); slot != slots_.end()) {
      assign_slot(node, slot->second);
    }
  }

 private:
  // That on the member comes before that on its type.
  static const Instruction* on(const Node& node, std::string_view keyword) {
    const std::vector<Instruction>& all = node.descriptor->instructions;
    const auto found = std::ranges::find(all, keyword, &Instruction::keyword);
    return found == all.end() ? nullptr : &*found;
  }

  [[noreturn]] static void refuse(const Node& node, std::string_view cause) {
    throw Error(ErrorCategory::usage,
                fmt::format("{}: {}: {}", node.descriptor->origin, node.name, cause));
  }

  static bool is_string(const Node& node) {
    return node.shape == Shape::octets || node.shape == Shape::text;
  }

  static void require_supported(const Node& node) {
    const Descriptor& type = *node.descriptor;
    if (node.shape == Shape::enumerated) refuse(node, "ENUMERATED has no layout; use INTEGER");
    if (node.body->extensible || type.extensible_root) {
      refuse(node, "an extension marker has no layout");
    }
    if (!type.default_der.empty()) refuse(node, "DEFAULT has no layout; use OPTIONAL");
    if (node.shape > Shape::integer && !node.is_constructed() && !is_string(node)) {
      refuse(node, type.type_name + " has no layout");
    }
    if (node.shape == Shape::text && type.universal != universal::utf8_string &&
        character_size(node) != 1) {
      refuse(node, "text of wide characters has no layout");
    }
  }

  // "Type.member", as instructions name it.
  std::string id_of(const Node& node) const {
    const auto self = std::ranges::find(ancestors_, &node);
    return (self == ancestors_.begin() ? "" : self[-1]->body->owner + ".") + std::string(node.name);
  }

  void require_whole_bytes(const Node& node) const {
    if (bits_so_far_ % 8 != 0) refuse(node, "must start and end on a byte boundary");
  }

  // What lets the reader take the commonest cases quickly.
  static void set_shortcuts(Node& node) {
    Layout& layout = node.layout;
    if (node.optional || layout.has_tlv) return;
    layout.plain = node.shape == Shape::integer && !layout.minimal && !layout.is_length &&
                   !node.has_holes && node.range.min == layout.bias &&
                   node.range.max - layout.bias + 1 == std::int64_t{1} << layout.bits;
    layout.constant_bits = layout.bits;
    if (node.shape != Shape::sequence || std::ranges::any_of(node.children, [](const Node& child) {
          return child.layout.constant_bits == 0;
        })) {
      return;
    }
    for (const Node& child : node.children) layout.constant_bits += child.layout.constant_bits;
  }

  static void assign_slot(Node& node, int slot) {
    node.layout.slot = slot;
    node.layout.plain = false;
  }

  int slot_for(const std::string& member_id, const Instruction& instruction) {
    const int slot = slots_.try_emplace(member_id, static_cast<int>(slots_.size())).first->second;
    require(slot < slot_count, instruction, "too many members are referred to");
    for (Node* node : earlier_[member_id]) assign_slot(*node, slot);
    return slot;
  }

  const Node& referent(const Instruction& instruction, int& slot) {
    const std::string id(instruction.arguments.substr(0, instruction.arguments.find(' ')));
    require(!earlier_[id].empty(), instruction, "no member " + id + " comes earlier");
    slot = slot_for(id, instruction);
    return *earlier_[id].back();
  }

  static void lay_out_tlv(Node& node, const Instruction& tlv) {
    const std::string_view hex = tlv.arguments;
    require(!hex.empty() && hex.size() % 2 == 0, tlv, "expected the tag's bytes in hexadecimal");
    for (std::size_t i = 0; i < hex.size(); i += 2) {
      node.layout.tlv_tag.push_back(
          static_cast<std::uint8_t>(parse_unsigned(tlv, hex.substr(i, 2), 16)));
    }
    node.layout.has_tlv = true;
  }

  void lay_out_integer(Node& node) {
    for (const char* keyword : {"SIZE", "MINIMAL", "LENGTH-OF"}) {
      if (const Instruction* found = on(node, keyword)) {
        require(node.shape == Shape::integer, *found, "only an INTEGER can take this");
      }
    }
    if (node.shape != Shape::integer) return;
    Layout& layout = node.layout;
    const bool bounded = node.range.is_bounded() && node.range.min != Range{}.min;
    if (const Instruction* size = on(node, "SIZE")) {
      layout.bits = parse_unsigned(*size, size->arguments, 10);
      require(layout.bits >= 1 && layout.bits <= 32, *size, "the size must be 1 to 32 bits");
      const std::int64_t most = (std::int64_t{1} << layout.bits) - 1;
      if (!bounded) node.range = {0, most};
      require(node.range.min >= 0 && node.range.max <= most, *size, "the range does not fit");
    } else if (!bounded) {
      refuse(node, "an INTEGER needs a range or [SIZE]");
    } else if (static_cast<std::uint64_t>(node.range.max) - node.range.min > UINT32_MAX) {
      refuse(node, "a range wider than 32 bits has no layout");
    } else if (const Instruction* minimal = on(node, "MINIMAL")) {
      require(node.range.min >= 0, *minimal, "the range must not be negative");
      layout.minimal = true;
    } else {
      layout.bits = static_cast<unsigned>(
          std::bit_width(static_cast<std::uint64_t>(node.range.max - node.range.min)));
      layout.bias = node.range.min;
    }
    if (const Instruction* length = on(node, "LENGTH-OF")) {
      const auto measured = std::ranges::find(
          ancestors_, length->arguments, [](const Node* around) { return around->body->owner; });
      require(measured != ancestors_.end(), *length, "that type does not enclose this member");
      layout.is_length = layout.is_derived = true;
      layout.slot = slot_for(id_of(node), *length);
      (*measured)->layout.length_slot = layout.slot;
    }
  }

  static void lay_out_string(Node& node) {
    Layout& layout = node.layout;
    const bool fixed_size = node.range.min == node.range.max;
    if (is_string(node) && node.descriptor->universal == universal::utf8_string &&
        node.range.is_bounded()) {
      refuse(node, "a UTF8String with a size has no layout, as its characters differ in size");
    }
    if (const Instruction* null = on(node, "NULL")) {
      require(node.shape == Shape::text && fixed_size, *null, "expected text of a fixed size");
      layout.terminated = true;
    }
    if (const Instruction* length = on(node, "LENGTH")) {
      require(is_string(node), *length, "only a string can take this");
      layout.length_bits = parse_unsigned(*length, length->arguments, 10);
      require(layout.length_bits % 8 == 0 && layout.length_bits - 1 < 32, *length,
              "the length must take 8, 16, 24 or 32 bits");
      node.range.max = std::min(node.range.max, (std::int64_t{1} << layout.length_bits) - 1);
    }
    if (const Instruction* fixed = on(node, "FIXED")) {
      for (std::string_view rest = fixed->arguments; rest.find('"') != std::string_view::npos;) {
        rest.remove_prefix(rest.find('"') + 1);
        layout.fixed.emplace_back(rest.substr(0, rest.find('"')));
        rest.remove_prefix(std::min(rest.size(), layout.fixed.back().size() + 1));
      }
      require(node.shape == Shape::text && fixed_size && !layout.fixed.empty(), *fixed,
              "expected quoted values for text of a fixed size");
    }
    if (is_string(node) && !fixed_size && layout.length_bits == 0 && !layout.has_tlv) {
      refuse(node, "a string needs a fixed size, [LENGTH] or [TLV]");
    }
  }

  void lay_out_list(Node& node) {
    if (const Instruction* count = on(node, "COUNT-IN")) {
      require(node.shape == Shape::list, *count, "only a SEQUENCE OF can take this");
      require(referent(*count, node.layout.count_slot).shape == Shape::integer, *count,
              "the count must be an INTEGER");
      for (Node* counter : earlier_[std::string(count->arguments)]) {
        counter->layout.is_derived = true;
      }
    }
    node.layout.columns = on(node, "COLUMNS") != nullptr;
    if (node.shape == Shape::list && node.layout.count_slot == no_slot &&
        !(node.layout.columns && node.layout.has_tlv)) {
      refuse(node, "a list needs [COUNT-IN], or both [COLUMNS] and [TLV]");
    }
  }

  void lay_out_presence(Node& node) {
    const Instruction* presence = on(node, "OPTIONALITY-IN");
    const Node* flags = nullptr;
    if (presence != nullptr) {
      require(node.shape == Shape::sequence, *presence, "only a SEQUENCE can take this");
      flags = &referent(*presence, node.layout.presence_slot);
    }
    std::size_t next_flag = 0;
    for (Node& child : node.children) {
      if (!child.optional) continue;
      if (flags == nullptr) {
        if (on(child, "TLV") == nullptr) refuse(child, "OPTIONAL needs [OPTIONALITY-IN] or [TLV]");
        continue;
      }
      require(next_flag < flags->children.size() &&
                  flags->children[next_flag].shape == Shape::boolean &&
                  !flags->children[next_flag].optional,
              *presence, fmt::format("there is no BOOLEAN for {}", child.name));
      flags->children[next_flag].layout.is_derived = true;
      child.layout.presence_offset = flags->children[next_flag++].offset;
    }
    node.layout.by_mask = flags != nullptr && flags->layout.all_flags &&
                          next_flag == node.children.size() && on(node, "OMITTED-BY") == nullptr;
    if (const Instruction* omission = on(node, "OMITTED-BY")) {
      require(flags != nullptr && node.is_item, *omission, "it refines a row's [OPTIONALITY-IN]");
      lay_out_omission(node, *omission);
    }
  }

  void lay_out_omission(Node& node, const Instruction& omission) {
    const Node& namesakes = referent(omission, node.layout.omission_slot);
    const std::string path = omission.arguments.substr(omission.arguments.find(' ') + 1);
    for (Node& child : node.children) {
      if (!child.optional) continue;
      const Node* step = namesakes.child(child.name);
      require(step != nullptr && step->optional, omission,
              fmt::format("there is no optional namesake of {}", child.name));
      child.layout.namesake_offset = step->offset;
      for (std::size_t start = 0; start < path.size();) {
        const std::size_t end = std::min(path.find('.', start), path.size());
        step = step->child(path.substr(start, end - start));
        require(step != nullptr && !step->indirect, omission, "the path leads to no member");
        child.layout.omission_offset += step->offset;
        start = end + 1;
      }
      require(step->shape == Shape::boolean, omission, "the path must end at a BOOLEAN");
    }
  }

  static void check_columns(Node& node) {
    if (!node.layout.columns) return;
    const Instruction& columns = *on(node, "COLUMNS");
    require(node.shape == Shape::list && node.item().shape == Shape::sequence &&
                node.item().children.size() <= max_members_in_mask && !node.is_set() &&
                !node.item().is_set(),
            columns, "expected a list of sequences with at most 32 members");
    for (const Node& cell : node.item().children) {
      require(cell.shape == Shape::integer && (cell.layout.bits == 8 || cell.layout.bits == 16) &&
                  cell.range.max - cell.layout.bias + 1 == std::int64_t{1} << cell.layout.bits &&
                  cell.range.min == cell.layout.bias && cell.range == cell.per_range &&
                  !cell.has_holes && cell.range.min == static_cast<std::int16_t>(cell.range.min),
              columns, fmt::format("{} must be an INTEGER that fills 8 or 16 bits", cell.name));
    }
    node.layout.has_row_plan = !node.item().body->extensible &&
                               std::ranges::all_of(node.item().children, &Node::is_simple);
  }

  std::vector<Node*> ancestors_;
  std::map<std::string, std::vector<Node*>> earlier_;
  std::map<std::string, int> slots_;
  std::size_t bits_so_far_ = 0;
};

}  // namespace

void lay_out(Node& root) { LayoutBuilder().visit(root); }

}  // namespace biocodec::runtime
