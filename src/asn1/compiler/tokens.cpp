// Splits a module's text into tokens, and puts them together again.

#include "asn1/compiler/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

using Kind = Token::Kind;

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// X.680, 12.6.3: it ends with the line or at the next two hyphens. A rule of hyphens is one
// comment.
std::size_t line_comment_size(std::string_view text) {
  const auto ends_line = [&](std::size_t at) {
    return at >= text.size() || text[at] == '\r' || text[at] == '\n';
  };
  std::size_t close = 2;
  while (!ends_line(close) && !text.substr(close).starts_with("--")) ++close;
  if (ends_line(close)) return close;
  const std::size_t after_rule = text.find_first_not_of(" \t", text.find_first_not_of('-', close));
  return ends_line(after_rule) ? std::min(after_rule, text.size()) : close + 2;
}

// Absent if a comment is not closed.
std::optional<std::size_t> gap_size(std::string_view text) {
  std::size_t at = 0;
  for (int depth = 0; at < text.size() || depth > 0;) {
    const std::string_view rest = text.substr(at);
    if (rest.empty()) return std::nullopt;
    if (rest.starts_with("/*") || (depth > 0 && rest.starts_with("*/"))) {
      depth += rest[0] == '/' ? 1 : -1;
      at += 2;
    } else if (depth > 0 || is_space(rest[0])) {
      ++at;
    } else if (rest.starts_with("--")) {
      at += line_comment_size(rest);
    } else if (rest.starts_with("\ufeff") || rest.starts_with("\u00a0")) {
      at += utf8_length(rest);
    } else {
      break;
    }
  }
  return at;
}

// The size is beyond the text if a quotation is not closed.
std::pair<Kind, std::size_t> scan(std::string_view text) {
  const auto at = [&](std::size_t index) { return index < text.size() ? text[index] : '\0'; };
  const auto is_word_part = [&](std::size_t k) {
    return is_letter(at(k)) || is_digit(at(k)) || at(k) == '_';
  };
  std::size_t size = 1;
  if (text.empty()) return {Kind::end, 0};
  if (is_letter(text[0])) {
    while (is_word_part(size) || (at(size) == '-' && is_word_part(size + 1))) ++size;
    return {Kind::word, size};
  }
  if (is_digit(text[0]) || (text[0] == '-' && is_digit(at(1)))) {
    const auto skip_digits = [&] {
      size = std::min(text.find_first_not_of("0123456789", size), text.size());
    };
    skip_digits();
    if (at(size) == '.' && at(size + 1) != '.') {
      ++size;
      skip_digits();
    }
    const std::size_t sign = at(size + 1) == '-' || at(size + 1) == '+' ? 1 : 0;
    if ((at(size) == 'e' || at(size) == 'E') && is_digit(at(size + 1 + sign))) {
      size += 1 + sign;
      skip_digits();
    }
    return {Kind::number, size};
  }
  if (text[0] == '"') {
    while (size < text.size() && (at(size) != '"' || at(size + 1) == '"')) {
      size += at(size) == '"' ? 2 : 1;
    }
    return {Kind::quoted, size + 1};
  }
  if (text[0] == '\'') return {Kind::binary, std::min(text.find('\'', 1), text.size()) + 2};
  for (const std::string_view symbol : {"::=", "...", ".."}) {
    if (text.starts_with(symbol)) return {Kind::symbol, symbol.size()};
  }
  return {Kind::symbol, std::max<std::size_t>(utf8_length(text), 1)};
}

}  // namespace

std::string Token::origin() const { return fmt::format("{}:{}", printable(*file), line); }

void fail(const Token& token, const std::string& cause, ErrorCategory category) {
  throw Error(category, token.origin() + ": " + cause);
}

std::vector<Token> tokenize(const std::string& file, std::string_view text) {
  std::vector<Token> tokens;
  int line = 1;
  const auto take = [&](std::size_t size) {
    const std::string_view taken = std::exchange(text, text.substr(size)).substr(0, size);
    line += static_cast<int>(std::ranges::count(taken, '\n'));
    return std::string(taken);
  };
  do {
    Token& token = tokens.emplace_back(Token{.file = &file, .line = line});
    const auto gap = gap_size(text);
    if (!gap) fail(token, "a comment that starts after this is not closed");
    token.gap = take(*gap);
    token.line = line;
    const auto [kind, size] = scan(text);
    if (size > text.size()) fail(token, fmt::format("{} is not closed", text[0]));
    token.kind = kind;
    token.text = take(size);
  } while (tokens.back().kind != Kind::end);
  return tokens;
}

std::string plain_text(std::span<const Token> tokens, bool for_asn1c) {
  std::string text;
  std::optional<std::string> held;  // The gap before what was left out. What follows moves up.
  for (const Token& token : tokens) {
    std::string gap = token.gap;
    if (held && gap.find_first_not_of(' ') == std::string::npos) {
      gap = held->empty() ? " " : *held;
    } else if (held) {
      gap.insert(0, held->substr(0, held->find_last_not_of(' ') + 1));
    }
    held = token.is_instruction ? std::optional(gap) : std::nullopt;
    if (!held) text += gap + (for_asn1c ? token.for_asn1c.value_or(token.text) : token.text);
  }
  return text;
}

const Token& TokenStream::peek(std::size_t ahead) const {
  static const Token& end = *new Token;
  return ahead < rest_.size() ? rest_[ahead] : end;
}

Token& TokenStream::take() {
  if (done()) refuse("more");
  return std::exchange(rest_, rest_.subspan(1)).front();
}

bool TokenStream::skip(std::string_view text) {
  if (!at(text)) return false;
  take();
  return true;
}

Token& TokenStream::expect(std::string_view text) {
  if (!at(text)) refuse(std::string(text));
  return take();
}

void TokenStream::expect_end() const {
  if (!done()) refuse("nothing more");
}

void TokenStream::refuse(const std::string& expected) const {
  fail(rest_.empty() ? *last_ : rest_[0],
       "found " + (done() ? "the end" : quote(rest_[0].text)) + ", expected " + expected);
}

Tokens TokenStream::take_bracketed() {
  constexpr std::string_view opening = "({[";
  constexpr std::string_view closing = ")}]";
  constexpr std::size_t most_levels = 100;
  const Tokens before = rest_;
  std::string awaited;
  do {
    if (done() && !awaited.empty()) fail(before[0], before[0].text + " is not closed");
    const char first = peek().kind == Kind::symbol ? peek().text[0] : ' ';
    if (opening.find(first) != std::string_view::npos) {
      awaited += closing[opening.find(first)];
      if (awaited.size() > most_levels) fail(peek(), "brackets are nested too deep");
    } else if (awaited.empty() || closing.find(first) != std::string_view::npos) {
      if (!awaited.ends_with(first)) {
        refuse(awaited.empty() ? "a bracket" : awaited.substr(awaited.size() - 1));
      }
      awaited.pop_back();
    }
    take();
  } while (!awaited.empty());
  return since(before);
}

void TokenStream::take_item() {
  if (at("{") || at("(")) {
    take_bracketed();
  } else {
    take();
  }
}

Tokens TokenStream::take_value() {
  const Tokens before = rest_;
  while (peek().kind == Kind::word && (at(":", 1) || at(".", 1))) rest_ = rest_.subspan(2);
  if (peek().kind == Kind::symbol && !at("{")) refuse("a value");
  take_item();
  return since(before);
}

}  // namespace biocodec::compiler
