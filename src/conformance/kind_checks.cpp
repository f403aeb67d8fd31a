// Joins the kinds of the glue with their checks. A kind with no row here is held to its schema.

#include <algorithm>
#include <array>

#include "conformance/checks.hpp"

namespace biocodec::conformance {

const Checks& checks_of(const glue::RecordType& type) {
  struct Row {
    Kind kind;
    const Checks* checks;
  };
  static constexpr auto table = std::to_array<Row>({
      {Kind::full, &full_checks},
      {Kind::full_2007, &full_2007_checks},
      {Kind::compressed, &compressed_checks},
      {Kind::compact, &compact_checks},
      {Kind::processed, &processed_checks},
      {Kind::pad, &pad_checks},
  });
  const auto* row = std::ranges::find(table, type.entry().kind, &Row::kind);
  return row != table.end() && type.is_mapped() ? *row->checks : schema_checks;
}

}  // namespace biocodec::conformance
