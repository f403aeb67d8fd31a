// The rules for what one type says of itself: its tags, presence, constraints and layout.

#include <fmt/core.h>

#include <algorithm>

#include "asn1/compat/agreement.hpp"
#include "asn1/compat/change_finder.hpp"
#include "asn1/compat/contents.hpp"
#include "asn1/compiler/intervals.hpp"
#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/per/forms.hpp"
#include "asn1/runtime/value/constraints.hpp"
#include "asn1/runtime/xer/xer.hpp"

namespace biocodec::compat {
namespace {

using runtime::Descriptor;
using runtime::Node;
using runtime::Shape;
using enum Readability;

using compiler::IntervalSet;

std::string tags_text(const Descriptor& type) {
  std::string text;
  for (const runtime::Tag tag : type.tags) text += runtime::tag_name(tag);
  return text.empty() ? "none" : text;
}

// Those that say where its bits lie.
std::string instructions_text(const Node& node) {
  std::string text;
  for (const runtime::Instruction& one : node.descriptor->instructions) {
    if (one.keyword != "FIXED" && one.keyword != "COLUMNS") {
      text += one.keyword + ' ' + one.arguments + ';';
    }
  }
  return text;
}

std::string range_text(const Descriptor& type) {
  return type.extensible_root ? runtime::intervals_text({type.root}) + ", extensible"
                              : runtime::intervals_text(type.permitted);
}

std::string presence_text(const Node& node) {
  const Descriptor& type = *node.descriptor;
  if (node.default_value == nullptr) return type.optional ? "OPTIONAL" : "mandatory";
  return "DEFAULT " + runtime::jer_line(runtime::Value(node), node, node.default_value);
}

bool same_defaults(const Node& before, const Node& after) {
  if (before.default_value == nullptr || after.default_value == nullptr) {
    return before.default_value == after.default_value;
  }
  const runtime::Value no_rows(before);
  const Side was{no_rows, before, before.default_value};
  const Side is{no_rows, after, after.default_value};
  return agreement(was, is) == same && agreement(is, was) == same;
}

// With what its instructions take away.
IntervalSet numbers_of(const Node& node) {
  runtime::Interval bounds;
  if (node.range.min != runtime::Range{}.min) bounds.min = node.range.min;
  if (node.range.is_bounded()) bounds.max = node.range.max;
  // An extensible INTEGER whose root fits 64 bits is held in those, and a larger value is refused.
  if (node.shape == Shape::integer && !node.is_wide) bounds = {node.range.min, node.range.max};
  const IntervalSet domain(
      {{node.shape == Shape::integer ? std::nullopt : std::optional(BigInteger(0))}});
  return IntervalSet::permitted_by(*node.descriptor) & IntervalSet({bounds}) & domain;
}

bool same_per_numbers(const Node& one, const Node& other, bool aligned) {
  const Descriptor& a = *one.descriptor;
  const Descriptor& b = *other.descriptor;
  if (a.extensible_root != b.extensible_root || (a.extensible_root && a.root != b.root)) {
    return false;
  }
  const auto form = [&](const BigInteger& span) {
    return runtime::ConstrainedNumberForm(span.bit_width(), span.to_int64().value_or(-1), aligned);
  };
  if (one.shape == Shape::integer) {
    if (!a.root.min || a.root.min != b.root.min) return a.root.min == b.root.min;
    if (!a.root.max || !b.root.max) return a.root.max == b.root.max;
    return form(*a.root.max - *a.root.min) == form(*b.root.max - *b.root.min);
  }
  const auto first = runtime::size_bounds(one);
  const auto second = runtime::size_bounds(other);
  if (!first || !second) return first == second;
  return first->min == second->min &&
         form(first->max - first->min) == form(second->max - second->min) &&
         (!aligned || one.shape == Shape::list ||
          runtime::UnitForm(one, true).pads(first) == runtime::UnitForm(other, true).pads(second));
}

bool same_per_characters(const Node& writer, const Node& reader, bool aligned) {
  const runtime::UnitForm from(writer, aligned);
  const runtime::UnitForm to(reader, aligned);
  if (from.alphabet.empty() || to.alphabet.empty()) return from.alphabet == to.alphabet;
  return from.bits == to.bits &&
         IntervalSet(to.alphabet).includes(IntervalSet(writer.descriptor->alphabet)) &&
         std::ranges::all_of(writer.descriptor->alphabet, [&](runtime::CharacterRange range) {
           return from.unit_of(range.first) == to.unit_of(range.first) &&
                  from.unit_of(range.last) == to.unit_of(range.last);
         });
}

// Whether DER and octets hold the writer's characters as the reader's type would.
bool same_character_bytes(const Node& writer, const Node& reader) {
  const auto is_utf8 = [](const Node& node) {
    return node.descriptor->universal == runtime::universal::utf8_string;
  };
  return runtime::character_size(writer) == runtime::character_size(reader) &&
         (is_utf8(writer) == is_utf8(reader) || writer.descriptor->alphabet.back().last < 0x80);
}

}  // namespace

void ChangeFinder::compare_name(const Node& before, const Node& after) {
  const Descriptor& was = *before.descriptor;
  const Descriptor& is = *after.descriptor;
  if (runtime::is_bare_item(before)) return;
  // In JER, the names of the root, of an item and of the content of an open type do not show.
  const auto& path = places_[0].path;
  const bool is_key = !path.empty() && !before.is_item &&
                      !(path.size() > 1 ? path[path.size() - 2] : roots_[0])->is_selected();
  add(fmt::format("{} is renamed to {}", was.name, is.name),
      {.xer = broken, .jer = broken_if(is_key)});
}

void ChangeFinder::compare_tags(const Node& before, const Node& after) {
  add(fmt::format("its tag changes from {} to {}", tags_text(*before.descriptor),
                  tags_text(*after.descriptor)),
      {.der = broken});
}

// X.690, 11.6: DER sorts the items of a SET OF. Our PER and text keep them as they come.
void ChangeFinder::compare_sorting(const Node& /*before*/, const Node& /*after*/) {
  add("the order of its items counts in one edition only", {.der = broken});
}

void ChangeFinder::compare_presence(const Node& before, const Node& after) {
  if (before.descriptor->optional == after.descriptor->optional && same_defaults(before, after)) {
    return;
  }
  add(fmt::format("it changes from {} to {}", presence_text(before), presence_text(after)), before,
      after, [](const Node& writer, const Node& reader) {
        const Descriptor& about = *writer.descriptor;
        Effect effect = everywhere(broken_if((about.optional && !reader.optional) ||
                                             writer.default_value != nullptr ||
                                             (reader.default_value != nullptr && writer.optional)));
        if (reader.default_value != nullptr) effect.der = effect.uper = effect.aper = broken;
        if (about.optional != reader.descriptor->optional &&
            (about.addition == 0 || about.in_group)) {
          effect.uper = effect.aper = effect.layout = broken;
        }
        return effect;
      });
}

void ChangeFinder::compare_range(const Node& before, const Node& after) {
  add(fmt::format("its {} changes from {} to {}", before.shape == Shape::integer ? "range" : "size",
                  range_text(*before.descriptor), range_text(*after.descriptor)),
      before, after, [&](const Node& writer, const Node& reader) {
        Effect effect = everywhere(broken_if(!numbers_of(reader).includes(numbers_of(writer))));
        if (!same_per_numbers(writer, reader, false)) effect.uper = broken;
        if (!same_per_numbers(writer, reader, true)) effect.aper = broken;
        if (writer.shape == Shape::bits &&
            runtime::has_fixed_size(writer) != runtime::has_fixed_size(reader)) {
          effect.jer = broken;
        }
        // Named bits are padded with zeros to the least size, and another size is not that form.
        if (writer.shape == Shape::bits && !writer.body->numbers.empty() &&
            !(numbers_of(writer) | ~IntervalSet({{{}, numbers_of(writer).hull().max}}))
                 .includes(numbers_of(reader))) {
          effect.uper = effect.aper = broken;
        }
        return effect;
      });
}

void ChangeFinder::compare_real_range(const Node& before, const Node& after) {
  add("its range changes", before, after, [](const Node& writer, const Node& reader) {
    return everywhere(
        broken_if(writer.descriptor->least_real < reader.descriptor->least_real ||
                  writer.descriptor->greatest_real > reader.descriptor->greatest_real));
  });
}

void ChangeFinder::compare_alphabet(const Node& before, const Node& after) {
  const Descriptor& was = *before.descriptor;
  const Descriptor& is = *after.descriptor;
  const bool has_same_bytes =
      same_character_bytes(before, after) &&
      runtime::is_written_as_octets(before) == runtime::is_written_as_octets(after);
  if (was.alphabet == is.alphabet && was.per_alphabet == is.per_alphabet && has_same_bytes) {
    return;
  }
  add("its alphabet changes", before, after, [](const Node& writer, const Node& reader) {
    Effect effect = everywhere(broken_if(!IntervalSet(reader.descriptor->alphabet)
                                              .includes(IntervalSet(writer.descriptor->alphabet))));
    const bool bytes_differ = !same_character_bytes(writer, reader);
    const bool as_octets = writer.descriptor->per_alphabet.empty();
    if (bytes_differ) effect.der = effect.layout = broken;
    if (!same_per_characters(writer, reader, false) || (as_octets && bytes_differ)) {
      effect.uper = broken;
    }
    if (!same_per_characters(writer, reader, true) || (as_octets && bytes_differ)) {
      effect.aper = broken;
    }
    // The width of a character also decides whether aligned PER pads before the first.
    if (!same_per_numbers(writer, reader, true)) effect.aper = broken;
    if (runtime::is_written_as_octets(writer) != runtime::is_written_as_octets(reader)) {
      effect.jer = broken;
    }
    return effect;
  });
}

// X.680, 22.7: with named bits, zeros at the end are no part of the value.
void ChangeFinder::compare_named_bits(const Node& before, const Node& after) {
  if (before.body->numbers.empty() == after.body->numbers.empty()) return;
  add("it gains or loses its named bits, and with them zeros at the end count or do not", before,
      after, [](const Node& writer, const Node& reader) {
        if (runtime::has_fixed_size(writer) && runtime::has_fixed_size(reader)) {
          return Effect{.der = broken};
        }
        const Readability in_text = broken_if(writer.body->numbers.empty());
        return Effect{broken, broken, broken, in_text, in_text, in_text, broken};
      });
}

// No constraint of this sort changes an encoding, so a value reads as itself or is refused.
void ChangeFinder::compare_rules(const Node& before, const Node& after) {
  if (before.descriptor->is_decimal != after.descriptor->is_decimal) {
    add("it gains or loses its values in base 2", everywhere(broken));
  }
  if (keeps_to_rules(before, after) && keeps_to_rules(after, before)) return;
  add("its inner constraints or its set of values change", before, after,
      [](const Node& writer, const Node& reader) {
        return everywhere(keeps_to_rules(writer, reader) ? same : unknown);
      });
}

void ChangeFinder::compare_padding(const Node& /*before*/, const Node& /*after*/) {
  add("aligned PER pads after it, if it is empty, in one edition only", {.aper = unknown});
}

void ChangeFinder::compare_layout(const Node& before, const Node& after) {
  const auto facts = [](const Node& node) {
    const runtime::Layout& of = node.layout;
    return std::tuple(of.bits, of.bias, of.length_bits, of.terminated, of.minimal, of.tlv_tag,
                      of.is_length, of.is_derived, of.omission_slot != runtime::no_slot);
  };
  if (facts(before) != facts(after)) {
    add("its layout changes", {.layout = broken});
  } else if (instructions_text(before) != instructions_text(after)) {
    add("its encoding instructions change", {.layout = unknown});
  }
  if (before.layout.fixed == after.layout.fixed) return;
  add("its [FIXED] values change", before, after, [](const Node& writer, const Node& reader) {
    const auto& taken = reader.layout.fixed;
    return everywhere(
        broken_if(!taken.empty() && (writer.layout.fixed.empty() ||
                                     std::ranges::any_of(writer.layout.fixed, [&](auto& text) {
                                       return std::ranges::count(taken, text) == 0;
                                     }))));
  });
}

}  // namespace biocodec::compat
