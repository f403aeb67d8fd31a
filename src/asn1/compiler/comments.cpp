// Comments lie in the gaps between tokens.

#include "asn1/compiler/comments.hpp"

#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

void add_line(std::string_view line, std::vector<std::string>& lines) {
  constexpr std::string_view marks = "-/* \t\r";
  const std::size_t first = line.find_first_not_of(marks);
  if (first != std::string_view::npos) {
    lines.emplace_back(line.substr(first, line.find_last_not_of(marks) + 1 - first));
  }
}

}  // namespace

std::string comment_around(const Token& first, Tokens rest) {
  std::vector<std::string> lines;
  const std::vector<std::string_view> above = split(first.gap, '\n');
  // The first piece ends the line of the token before, and an empty line parts a heading from what
  // follows.
  for (std::size_t k = 1; k + 1 < above.size(); ++k) {
    if (trim(above[k]).empty()) lines.clear();
    add_line(above[k], lines);
  }
  for (const Token& next : rest) {
    const std::size_t line_end = next.gap.find('\n');
    add_line(std::string_view(next.gap).substr(0, line_end), lines);
    if (line_end != std::string::npos || next.text != ",") break;
  }
  return join(lines, "\n");
}

}  // namespace biocodec::compiler
