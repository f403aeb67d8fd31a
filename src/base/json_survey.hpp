// A first look at JSON, for what nlohmann's parser does not tell or does not take.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace biocodec {

struct JsonSurvey {
  std::optional<std::size_t> first_comment{};  ///< Its offset.
  /// The numbers that may be beyond a double, which the parser would refuse. The key counts all
  /// numbers of the text, from 0.
  std::map<std::size_t, std::string_view> huge_numbers{};
  /// If there are any: the text with a small number of the same syntax in the place of each.
  std::string without_huge_numbers{};
};

/// Takes any text, and leaves its faults to the parser. The result points into `text`.
JsonSurvey survey_json(std::string_view text);

}  // namespace biocodec
