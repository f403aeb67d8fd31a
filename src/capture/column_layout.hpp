// How column text is laid out.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "capture/capture_table.hpp"
#include "capture/delimited_text.hpp"

namespace biocodec::capture {

/// What the columns of a text are called, and where its samples start.
struct ColumnLayout {
  RowReader rows;  ///< Before the first sample.
  std::vector<std::string> names{};
  std::vector<ColumnMeaning> meanings{};
  CaptureFacts facts{};
  Diagnostics remarks{};
};

/// By the header, by the names that the user gives, or as one of the corpora; never by position
/// alone.
std::optional<ColumnLayout> find_layout(std::string_view text, const ColumnOptions& options);

/// In corpus_layouts.cpp: files with a count and no header, known by their values.
std::optional<ColumnLayout> find_corpus_layout(std::string_view text);
/// Likewise: what a header shows about the program that wrote it.
void recognise_writer(ColumnLayout& layout);

/// A comma comes late, as it may also be a decimal mark.
inline constexpr std::string_view delimiters = "\t;,| ";

}  // namespace biocodec::capture
