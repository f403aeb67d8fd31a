#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/column_names.hpp"
#include "formats/delimited_text.hpp"

namespace biocodec::formats {

/// What the columns of a file mean, and where its samples start.
struct ColumnLayout {
  RowReader rows;  ///< Before the first sample.
  std::vector<ColumnMeaning> meanings{};
  std::vector<std::string> names{};  ///< Empty for a column that the user has skipped.
  std::size_t line = 1;              ///< Of the header.
  std::optional<std::size_t> stated_count{};
  bool y_down = false;
};

/// By the header, by the `columns` option, or as SVC2004; never by position alone.
std::optional<ColumnLayout> find_layout(std::string_view text,
                                        const std::vector<std::string>& columns);

}  // namespace biocodec::formats
