// Names and text that are safe in C and C++.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace biocodec::emit {

/// With underscores for hyphens.
std::string with_underscores(std::string_view name);
/// Whether it is a keyword of C or C++, or a macro of their usual headers.
bool is_reserved(std::string_view identifier);

/// The names in one scope.
class Names {
 public:
  Names(std::initializer_list<std::string> taken = {}) : taken_(taken) {}
  /// With underscores for hyphens, and as many after it as it takes to be neither reserved nor
  /// taken.
  std::string claim(std::string_view name);

 private:
  std::set<std::string> taken_;
};

/// A string literal of any bytes. With `line_break`, a new one starts after each line end.
std::string literal(std::string_view text, std::string_view line_break = "");
/// Each line of a module's comment, so that it can neither end a comment nor continue one.
std::string comment_lines(std::string_view text, std::string_view prefix);

}  // namespace biocodec::emit
