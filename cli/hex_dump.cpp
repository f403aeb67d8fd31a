#include "cli/hex_dump.hpp"

#include <fmt/core.h>

#include "glue/engine/rows.hpp"
#include "glue/text/binary_text.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::cli {
namespace {

using glue::Field;
using glue::Node;
using glue::Shape;

std::string value_text(const glue::Survey& survey, const Field& field) {
  const Node& node = *field.node;
  if (node.shape == Shape::boolean) return field.value != 0 ? "true" : "false";
  if (node.shape == Shape::octets) return fmt::format("{} bytes", field.value);
  if (node.is_string()) return glue::quote(glue::as_text(survey.content_of(field)));
  const auto name = node.name_of(field.value);
  return name ? fmt::format("{} ({})", field.value, *name) : std::to_string(field.value);
}

void visit_rows(const glue::Survey& survey, const Field& field, const Place& place,
                const std::function<void(const DumpLine&)>& visit) {
  const glue::Table& table = survey.tables[field.index];
  const Node& row = field.node->item();
  const std::size_t size = glue::row_size(row, table.present);
  for (std::size_t i = 0; i < table.rows; ++i) {
    std::vector<std::string> cells;
    for (std::size_t k = 0; k < row.children.size(); ++k) {
      if (table.has(k)) {
        cells.push_back(fmt::format("{} {}", row.children[k].name, table.columns[k][i]));
      }
    }
    const std::size_t offset = field.content_offset() + i * size;
    visit({offset - survey.prefix_size, survey.input.subspan(offset, size),
           fmt::format("{}[{}]", place.path, i), glue::join(cells)});
  }
}

}  // namespace

void for_each_dump_line(const glue::Survey& survey,
                        const std::function<void(const DumpLine&)>& visit) {
  for (const Field& field : survey.fields) {
    const Node& node = *field.node;
    const Place place = survey.place_of(field);
    const std::size_t offset = place.offset.value_or(0);
    const std::size_t header = field.content_offset() - field.offset();
    if (node.children.empty() && field.complete) {
      const std::size_t size =
          field.bits == 0 ? 0 : (field.first_bit + field.bits + 7) / 8 - field.offset();
      visit({offset, survey.input.subspan(field.offset(), size), place.path,
             value_text(survey, field)});
    } else if (header != 0) {
      visit({offset, survey.input.subspan(field.offset(), header),
             place.path.empty() ? std::string(node.name) : place.path, "tag and length"});
    }
    if (node.layout.columns && field.complete && field.value > 0) {
      visit_rows(survey, field, place, visit);
    }
  }
}

std::string to_text(const DumpLine& line) {
  constexpr std::size_t per_line = 12;
  const auto part = [&](std::size_t start) {
    return glue::to_hex(line.bytes.subspan(start, std::min(per_line, line.bytes.size() - start)),
                        " ");
  };
  std::string text =
      fmt::format("{:08X}  {:<35}  {} = {}\n", line.offset, part(0), line.path, line.value);
  for (std::size_t start = per_line; start < line.bytes.size(); start += per_line) {
    text += fmt::format("{:08X}  {}\n", line.offset + start, part(start));
  }
  return text;
}

}  // namespace biocodec::cli
