// Splits a module's text into tokens, and puts them together again.

#include "asn1/compiler/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

using Kind = Token::Kind;

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// What word processors make of a module's characters.
constexpr std::array<std::string_view, 8> odd_spaces{"\u00a0", "\u202f", "\u2009", "\u3000",
                                                     "\u200b", "\u200c", "\u200d", "\u2060"};
constexpr std::array<std::string_view, 4> dashes{"\u2013", "\u2014", "\u2212", "\u2011"};
constexpr std::array<std::string_view, 3> curly_quotes{"\u201c", "\u201d", "\u201e"};
constexpr std::array<std::string_view, 2> curly_apostrophes{"\u2018", "\u2019"};

bool starts_with_any(std::string_view text, std::span<const std::string_view> starts) {
  return static_cast<unsigned char>(text.empty() ? '\0' : text[0]) >= 0x80 &&
         std::ranges::any_of(starts,
                             [&](std::string_view start) { return text.starts_with(start); });
}

// The ASCII for the odd character that `text` starts with, outside of strings and comments.
// `before` is what came before.
std::optional<std::string_view> plain_form(std::string_view text, char before) {
  const std::string_view after = text.substr(std::max<std::size_t>(utf8_length(text), 1));
  const char next = after.empty() ? ' ' : after[0];
  if (starts_with_any(text, odd_spaces)) {
    return starts_with_any(text, std::span(odd_spaces).last(4)) ? "" : " ";
  }
  if (starts_with_any(text, curly_apostrophes)) return "'";
  if (text.starts_with("\u2026")) return is_digit(before) ? ".." : "...";
  if (!starts_with_any(text, dashes)) return std::nullopt;
  const bool is_in_word =
      (is_letter(before) || is_digit(before)) && (is_letter(next) || is_digit(next));
  const bool is_sign = is_digit(next) && !text.starts_with("\u2014");
  return is_in_word || is_sign || next == '-' || before == '-' ? "-" : "--";
}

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
    } else if (rest.starts_with("\ufeff")) {
      at += utf8_length(rest);
    } else {
      break;
    }
  }
  return at;
}

// Comments and the insides of strings stay as they are.
std::string without_pasted_characters(const std::string& file, std::string_view text,
                                      Diagnostics& diagnostics) {
  std::string plain;
  std::size_t count = 0;
  std::size_t first = 0;
  const auto keep = [&](std::size_t size) {
    plain += std::exchange(text, text.substr(std::min(size, text.size()))).substr(0, size);
  };
  const auto put = [&](std::string_view ascii) {
    if (count++ == 0) first = plain.size();
    plain += ascii;
    text.remove_prefix(utf8_length(text));
  };
  while (!text.empty()) {
    if (const std::size_t gap = gap_size(text).value_or(text.size()); gap > 0) {
      keep(gap);
    } else if (text[0] == '"') {
      keep(std::min(text.find('"', 1), text.size()) + 1);
    } else if (starts_with_any(text, curly_quotes)) {
      put("\"");
      while (!text.empty() && text[0] != '"' && !starts_with_any(text, curly_quotes)) keep(1);
      if (!text.empty()) put("\"");
    } else if (const auto ascii = plain_form(text, plain.empty() ? ' ' : plain.back())) {
      put(*ascii);
      if (!plain.ends_with("--")) continue;
      // The comment that this starts may end with a dash too.
      while (!text.empty() && text[0] != '\n' && !text.starts_with("--") &&
             !starts_with_any(text, dashes)) {
        keep(1);
      }
      if (starts_with_any(text, dashes)) put("--");
      if (text.starts_with("--")) keep(2);
    } else {
      keep(1);
    }
  }
  if (count > 0) {
    warn(diagnostics, "pasted-characters",
         fmt::format("{}:{}: {} typographic quotes, dashes, dots or spaces are read as their "
                     "ASCII, from here on",
                     printable(file), 1 + std::ranges::count(plain.substr(0, first), '\n'), count));
  }
  return plain;
}

// The size is beyond the text if a quotation is not closed.
std::pair<Kind, std::size_t> scan(std::string_view text) {
  const auto at = [&](std::size_t index) { return index < text.size() ? text[index] : '\0'; };
  const auto is_word_part = [&](std::size_t k) {
    return is_letter(at(k)) || is_digit(at(k)) || at(k) == '_';
  };
  std::size_t size = 1;
  if (text.empty()) return {Kind::end, 0};
  if (is_letter(text[0]) || (text[0] == '&' && is_letter(at(1)))) {
    while (is_word_part(size) || (at(size) == '-' && is_word_part(size + 1))) ++size;
    return {text[0] == '&' ? Kind::field : Kind::word, size};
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
  throw Error(category, fmt::format("{}:{}: {}", token.origin(), token.column, cause));
}

Tokens content_of(Tokens bracketed) {
  if (bracketed.size() == 2) fail(bracketed[0], "these brackets are empty");
  return bracketed.subspan(1, bracketed.size() - 2);
}

std::vector<Token> tokenize(const std::string& file, std::string_view given,
                            Diagnostics& diagnostics) {
  const std::string plain = without_pasted_characters(file, given, diagnostics);
  std::string_view text = plain;
  int column = 1;
  std::vector<Token> tokens;
  int line = 1;
  const auto take = [&](std::size_t size) {
    const std::string_view taken = std::exchange(text, text.substr(size)).substr(0, size);
    for (const char c : taken) {
      line += c == '\n' ? 1 : 0;
      column = c == '\n' ? 1 : column + (is_utf8_continuation(c) ? 0 : 1);
    }
    return std::string(taken);
  };
  do {
    Token& token = tokens.emplace_back(Token{.file = &file, .line = line, .column = column});
    const auto gap = gap_size(text);
    if (!gap) fail(token, "a comment that starts after this is not closed");
    token.gap = take(*gap);
    token.line = line;
    token.column = column;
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

Tokens TokenStream::take_reference() {
  const Tokens before = rest_;
  take();
  if (at(".") && peek(1).kind == Kind::word) rest_ = rest_.subspan(2);
  if (at("{")) take_bracketed();
  while (at(".") && peek(1).kind == Kind::field) rest_ = rest_.subspan(2);
  return since(before);
}

std::vector<Tokens> TokenStream::take_arguments() {
  TokenStream list(content_of(take_bracketed()));
  std::vector<Tokens> arguments;
  do {
    const Tokens before = list.rest();
    do {
      list.take_item();
    } while (!list.done() && !list.at(","));
    arguments.push_back(list.since(before));
  } while (list.skip(","));
  return arguments;
}

Tokens TokenStream::take_value() {
  const Tokens before = rest_;
  // Before a colon stands an alternative's name, or the type of an open type's value.
  do {
    skip("CONTAINING");
    if (peek().kind == Kind::symbol && !at("{")) refuse("a value");
    if ((at("STRING", 1) || at("IDENTIFIER", 1)) && at(":", 2)) take();
    if (peek().is_value_name() || (peek().is_type_name() && at(".", 1))) {
      take_reference();
    } else {
      take_item();
    }
  } while (skip(":"));
  return since(before);
}

}  // namespace biocodec::compiler
