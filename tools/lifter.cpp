#include "tools/lifter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <regex>
#include <stdexcept>
#include <string_view>

namespace biocodec::tools {
namespace {

constexpr std::array<std::string_view, 11> instruction_keywords{
    "COLUMNS", "COUNT-IN",   "FIXED",          "LENGTH", "LENGTH-OF", "MINIMAL",
    "NULL",    "OMITTED-BY", "OPTIONALITY-IN", "SIZE",   "TLV"};

struct Token {
  std::string text;
  std::string gap;  ///< The white space and comments before it.
  int line = 0;
};

bool is_word_character(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

std::size_t end_of_gap(const std::string& text, std::size_t at) {
  while (at < text.size()) {
    if (text.compare(at, 2, "--") == 0) {
      // X.680, 12.6.3: a comment ends at the end of the line or at the next two hyphens.
      const std::size_t close = text.find("--", at + 2);
      const std::size_t line_end = std::min(text.find('\n', at), text.size());
      at = close < line_end ? close + 2 : line_end;
    } else if (text.compare(at, 2, "/*") == 0) {
      at = std::min(text.find("*/", at), text.size() - 2) + 2;
    } else if (std::isspace(static_cast<unsigned char>(text[at])) != 0) {
      ++at;
    } else {
      break;
    }
  }
  return at;
}

// A word, "::=", a whole [...] or "...", or else one character. The last token is empty.
std::vector<Token> tokenize(const std::string& file, const std::string& text) {
  std::vector<Token> tokens;
  int line = 1;
  for (std::size_t at = 0; tokens.empty() || !tokens.back().text.empty();) {
    const std::size_t start = end_of_gap(text, at);
    const std::string gap = text.substr(at, start - at);
    line += static_cast<int>(std::ranges::count(gap, '\n'));
    at = std::min(start + 1, text.size());
    if (text[start] == '[' || text[start] == '"') {
      at = text.find_first_of(text[start] == '[' ? "[]" : "\"", at);
      if (at == std::string::npos || text[at++] == '[') {
        throw std::runtime_error(fmt::format("{}:{}: {} is not closed", file, line, text[start]));
      }
    } else if (text.compare(start, 3, "::=") == 0) {
      at = start + 3;
    } else if (is_word_character(text[start]) || text[start] == '-') {
      while (is_word_character(text[at]) || (text[at] == '-' && is_word_character(text[at + 1]))) {
        ++at;
      }
    }
    tokens.push_back({text.substr(start, at - start), gap, line});
    line += static_cast<int>(std::ranges::count(tokens.back().text, '\n'));
  }
  return tokens;
}

bool is_tag(const std::string& token) {
  static const std::regex tag(R"(\[\s*(APPLICATION|PRIVATE|UNIVERSAL)?\s*\d+\s*\])");
  return std::regex_match(token, tag);
}

class Lifter {
 public:
  Lifter(const std::string& file, const std::string& text) : tokens_(tokenize(file, text)) {
    module_.file = file;
  }

  LiftedModule run() {
    for (; at_ < tokens_.size(); ++at_) {
      const std::string& word = text(0);
      follow_names();
      if (word.starts_with('[') && !is_tag(word)) {
        take_instruction();
      } else if (word == "INSTRUCTIONS" || (word == "PER" && text(1) == "INSTRUCTIONS")) {
        drop();
      } else if (word == "SET" && text(1) == "{") {
        note("SET", "");
        const bool tagged = is_tag(text(-1)) || text(-1) == "IMPLICIT";
        copy(tagged ? "SEQUENCE" : "[UNIVERSAL 17] IMPLICIT SEQUENCE");
      } else {
        copy(word);
      }
    }
    return module_;
  }

 private:
  struct Scope {
    std::string owner;
    bool names_numbers = false;
  };

  const std::string& text(int distance) const {
    return tokens_[std::min(at_ + static_cast<std::size_t>(distance), tokens_.size() - 1)].text;
  }

  void follow_names() {
    const std::string& word = text(0);
    if (word == "{") {
      scopes_.push_back({target_, text(-1) == "INTEGER"});
    } else if (word == "}" && !scopes_.empty()) {
      target_ = scopes_.back().owner;
      scopes_.pop_back();
    } else if (scopes_.empty() && text(1) == "::=") {
      target_ = word;
      module_.lines[target_] = tokens_[at_].line;
    } else if (!scopes_.empty() && (text(-1) == "{" || text(-1) == ",")) {
      if (scopes_.back().names_numbers) {
        note("NUMBER", word + " " + text(2));
      } else {
        target_ = scopes_.back().owner + "." + word;
        module_.lines[target_] = tokens_[at_].line;
      }
    }
  }

  void take_instruction() {
    static const std::regex parts(R"(\[\s*([^\s\]]*)\s*([^\]]*?)\s*\])");
    std::smatch match;
    std::regex_match(text(0), match, parts);
    const std::string keyword = match[1];
    if (std::ranges::find(instruction_keywords, keyword) == instruction_keywords.end()) {
      fail(fmt::format("unknown encoding instruction [{}]", keyword));
    }
    if (text(-1) == "OF") fail("give the items a named type, and put the instruction on that");
    std::string arguments = match[2];
    if (keyword != "FIXED") arguments = std::regex_replace(arguments, std::regex(R"(\s+)"), " ");
    note(keyword, arguments);
    drop();
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw std::runtime_error(fmt::format("{}:{}: {}", module_.file, tokens_[at_].line, cause));
  }

  void note(const std::string& keyword, const std::string& arguments) {
    module_.instructions.push_back({target_, keyword, arguments, tokens_[at_].line});
  }

  void copy(const std::string& for_asn1c) {
    module_.plain += tokens_[at_].gap + text(0);
    module_.for_asn1c += tokens_[at_].gap + for_asn1c;
  }

  // The next token moves up into its place. Line breaks stay.
  void drop() {
    std::string kept = tokens_[at_].gap;
    kept.append(static_cast<std::size_t>(std::ranges::count(text(0), '\n')), '\n');
    std::string& next = tokens_[at_ + 1].gap;
    if (next.find_first_not_of(' ') == std::string::npos) {
      next = kept.empty() ? " " : kept;
    } else {
      next = kept.substr(0, kept.find_last_not_of(' ') + 1) + next;
    }
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  std::vector<Scope> scopes_;
  std::string target_;
  LiftedModule module_;
};

}  // namespace

LiftedModule lift(const std::string& file, const std::string& text) {
  return Lifter(file, text).run();
}

}  // namespace biocodec::tools
