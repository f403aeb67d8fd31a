// Finds comments and huge numbers outside the strings of JSON.

#include "base/json_survey.hpp"

#include <algorithm>
#include <cstdint>

#include "base/strings.hpp"

namespace biocodec {
namespace {

std::size_t after_string(std::string_view text, std::size_t at) {
  for (++at; at < text.size() && text[at] != '"'; ++at) {
    if (text[at] == '\\') ++at;
  }
  return at + 1;
}

std::size_t after_comment(std::string_view text, std::size_t at) {
  if (!text.substr(at).starts_with("/*")) return text.find_first_of("\r\n", at);
  return std::min(text.find("*/", at + 2), text.size()) + 2;
}

bool is_in_number(char c) {
  return is_digit(c) || c == '-' || c == '+' || c == '.' || c == 'e' || c == 'E';
}

// A double holds up to 10^308, which 200 digits and an exponent of two digits stay below.
bool may_be_huge(std::string_view number) {
  constexpr std::size_t safe_size = 200;
  constexpr std::size_t safe_exponent_size = 3;  // With its "e".
  if (number.size() <= safe_exponent_size + 1) return false;
  const std::size_t exponent = std::min(number.find_first_of("eE"), number.size());
  return number.size() > safe_size || number.size() - exponent > safe_exponent_size;
}

// Each run of digits keeps its first two, which is enough to show a leading zero. Spaces in front
// keep the place at which the number ends.
std::string shortened(std::string_view number) {
  std::string kept;
  std::size_t run = 0;
  for (const char c : number) {
    run = is_digit(c) ? run + 1 : 0;
    if (run <= 2) kept += c;
  }
  return std::string(number.size() - kept.size(), ' ') + kept;
}

// Most text has no slash, no exponent and no long run of digits. The first loop has no branch, so
// the compiler takes many bytes at once.
bool may_need_survey(std::string_view text) {
  // A number that is too long has a run of digits that fills one such block.
  constexpr std::size_t block = 48;
  std::uint8_t is_suspect = 0;
  for (std::size_t k = 1; k < text.size(); ++k) {
    const unsigned is_slash = text[k] == '/' ? 1 : 0;
    const unsigned follows_digit = is_digit(text[k - 1]) ? 1 : 0;
    const unsigned is_e = (text[k] | ' ') == 'e' ? 1 : 0;
    is_suspect = static_cast<std::uint8_t>(is_suspect | is_slash | (follows_digit & is_e));
  }
  for (std::size_t start = 0; start + block <= text.size(); start += block) {
    if (std::ranges::all_of(text.substr(start, block), is_digit)) return true;
  }
  return is_suspect != 0 || text.starts_with('/');
}

}  // namespace

JsonSurvey survey_json(std::string_view text) {
  JsonSurvey survey;
  if (!may_need_survey(text)) return survey;
  std::size_t numbers = 0;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] == '"') {
      at = after_string(text, at);
    } else if (text[at] == '/') {
      if (!survey.first_comment) survey.first_comment = at;
      at = after_comment(text, at);
    } else if (is_digit(text[at]) || text[at] == '-') {
      const std::size_t start = at;
      while (at < text.size() && is_in_number(text[at])) ++at;
      const std::string_view number = text.substr(start, at - start);
      if (may_be_huge(number)) {
        if (survey.huge_numbers.empty()) survey.without_huge_numbers = text;
        survey.huge_numbers[numbers] = number;
        survey.without_huge_numbers.replace(start, number.size(), shortened(number));
      }
      ++numbers;
    } else {
      ++at;
    }
  }
  return survey;
}

}  // namespace biocodec
