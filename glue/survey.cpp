#include "glue/survey.hpp"

#include <algorithm>

#include "glue/path.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::glue {

std::uint32_t Survey::open(const Node& node, std::uint32_t parent, std::size_t index,
                           std::size_t bit) {
  fields.push_back({.node = &node,
                    .parent = parent,
                    .index = static_cast<std::uint32_t>(index),
                    .first_bit = bit});
  return static_cast<std::uint32_t>(fields.size() - 1);
}

void Survey::close(std::uint32_t field, std::size_t end_bit, bool complete) {
  fields[field].end = static_cast<std::uint32_t>(fields.size());
  fields[field].bits = end_bit - fields[field].first_bit;
  fields[field].complete = complete;
}

Place Survey::place_of(const Field& field, std::size_t offset) const {
  std::vector<const Field*> steps;
  for (const Field* step = &field; step != fields.data(); step = &fields[step->parent]) {
    steps.push_back(step);
  }
  Place place{"", offset >= prefix_size ? offset - prefix_size : offset};
  std::for_each(steps.rbegin(), steps.rend(),
                [&](const Field* step) { extend_path(place.path, *step->node, step->index); });
  return place;
}

ByteView Survey::content_of(const Field& field) const {
  return input.subspan(field.content_offset(), static_cast<std::size_t>(field.value));
}

const Field* Survey::find(const Field& scope, std::string_view name) const {
  for (const Field* field = &scope + 1; field != fields.data() + scope.end; ++field) {
    if (field->node->name == name) return field;
  }
  return nullptr;
}

const Field* Survey::find_path(std::string_view path) const {
  const Field* field = fields.data();
  for (const std::string_view step : words(path, ".[]")) {
    const std::vector<const Field*> children = children_of(*field);
    const auto next = std::ranges::find_if(children, [&](const Field* child) {
      return child->node->is_item ? parse_integer(step) == child->index : child->node->name == step;
    });
    if (next == children.end()) return nullptr;
    field = *next;
  }
  return field;
}

std::vector<const Field*> Survey::children_of(const Field& field) const {
  std::vector<const Field*> children;
  for (const Field* child = &field + 1; child != fields.data() + field.end;
       child = fields.data() + child->end) {
    children.push_back(child);
  }
  return children;
}

void Survey::raise_faults(Warnings* warnings) const {
  for (const Fault& fault : faults) {
    if (!fault.is_tolerable()) {
      throw Error(fault.category, fault.mismatch.sentence(), place_of(fault));
    }
  }
  if (warnings == nullptr) return;
  for (const Fault& fault : faults) {
    const bool skipped =
        fault.problem == Problem::unknown_member || fault.problem == Problem::unknown_value;
    warnings->push_back(at_place(
        place_of(fault), skipped ? "skipped " + fault.mismatch.found + ", which this edition lacks"
                                 : "not DER: " + fault.mismatch.sentence()));
  }
}

}  // namespace biocodec::glue
