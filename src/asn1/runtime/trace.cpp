// Finds fields and places in a trace, and turns its faults into errors and warnings.

#include "asn1/runtime/trace.hpp"

#include <algorithm>

#include "asn1/runtime/value/path.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::runtime {

std::uint32_t Trace::open(const Node& node, void* at, std::uint32_t parent, std::size_t index,
                          Position start) {
  fields.push_back({.node = &node,
                    .at = at,
                    .parent = parent,
                    .index = static_cast<std::uint32_t>(index),
                    .start = start});
  return static_cast<std::uint32_t>(fields.size() - 1);
}

void Trace::close(std::uint32_t field, std::size_t end_bit, bool complete) {
  Field& closed = fields[field];
  const Node& node = *closed.node;
  closed.inner_count = static_cast<std::uint32_t>(fields.size() - field - 1);
  closed.bits = end_bit - std::min(end_bit, closed.start.bit);
  closed.complete = complete;
  if (node.is_number()) closed.value = number_at(closed.at);
  if (node.shape == Shape::boolean) closed.value = flag_at(closed.at);
  if (node.holds_bytes()) closed.value = octets_at(closed.at).size;
}

Place Trace::place_of(const Field& field, Position position) const {
  std::vector<const Field*> steps;
  for (const Field* step = &field; step != fields.data(); step = &fields[step->parent]) {
    steps.push_back(step);
  }
  if (position.bit >= 8 * prefix_size) position.bit -= 8 * prefix_size;
  Place place = position.place();
  std::for_each(steps.rbegin(), steps.rend(),
                [&](const Field* step) { extend_path(place.path, *step->node, step->index); });
  return place;
}

Place Trace::place_of(std::string path) const {
  Place place = place_of(find_path(path));
  place.path = std::move(path);
  return place;
}

const Field& Trace::find_path(std::string_view path) const {
  const Field* field = fields.data();
  for (const std::string_view step : words(path, ".[]")) {
    const std::vector<const Field*> children = children_of(*field);
    const auto index = parse_integer(step);
    const auto next = std::ranges::find_if(children, [&](const Field* child) {
      return child->node->is_item ? index == child->index : child->node->name == step;
    });
    if (next == children.end()) break;
    field = *next;
  }
  return *field;
}

std::vector<const Field*> Trace::children_of(const Field& field) {
  std::vector<const Field*> children;
  for (const Field* child = &field + 1; child <= &field + field.inner_count;
       child += child->inner_count + 1) {
    children.push_back(child);
  }
  return children;
}

void Trace::raise_faults(Encoding encoding, Diagnostics* diagnostics) const {
  for (const Fault& fault : faults) {
    if (!fault.is_tolerable()) {
      throw Error(fault.category, fault.sentence(), place_of(fault), fault.code);
    }
  }
  if (diagnostics == nullptr) return;
  std::string rules(name_of(encoding));
  for (char& letter : rules) letter = letter == '-' ? ' ' : static_cast<char>(letter - 'a' + 'A');
  for (const Fault& fault : faults) {
    const auto say = [&](Code code, std::string text) {
      warn(*diagnostics, code, std::move(text), place_of(fault));
    };
    if (fault.problem == Problem::allowed_trailing) {
      say("trailing-bytes", "skipped " + fault.mismatch.found + " after the message");
    } else if (fault.problem >= Problem::unknown_member) {
      say(fault.problem == Problem::unknown_member ? Code("unknown-member") : Code("unknown-value"),
          "skipped " + fault.mismatch.found + ", which this edition lacks");
    } else if (fault.problem == Problem::ambiguous) {
      say("ambiguous-padding", fault.sentence());
    } else if (fault.is_of_form()) {
      say("encoding-form",
          (encoding == Encoding::standard ? "" : "not " + rules + ": ") + fault.sentence());
    } else {
      say(fault.problem == Problem::calendar ? Code("impossible-time") : Code("time-form"),
          fault.sentence());
    }
  }
}

}  // namespace biocodec::runtime
