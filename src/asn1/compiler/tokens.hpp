// The lexical items of X.680, 12.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "biocodec/error.hpp"

namespace biocodec::compiler {

struct Assignment;
struct Module;

struct Token {
  enum class Kind { word, field, number, quoted, binary, symbol, end };

  Kind kind = Kind::end;
  std::string text{};  ///< As it is written.
  std::string gap{};   ///< The white space and comments before it.
  const std::string* file = nullptr;
  int line = 0;
  int column = 0;                  ///< In characters, from 1.
  const Module* module = nullptr;  ///< In which a name is looked up.
  /// In an instance of a parameterised type: what this stands for, if it is used as a reference.
  const Assignment* argument = nullptr;
  bool is_instruction = false;             ///< Part of one, and so not of the plain module.
  std::optional<std::string> for_asn1c{};  ///< What asn1c is given instead.

  bool is_type_name() const { return kind == Kind::word && text[0] <= 'Z'; }
  bool is_value_name() const { return kind == Kind::word && text[0] >= 'a'; }
  bool starts_line() const { return gap.find('\n') != std::string::npos; }
  /// "file:line".
  std::string origin() const;
};

using Tokens = std::span<Token>;

/// The last token is the end. `file` must outlive them. What a word processor has put in is read,
/// with a warning.
std::vector<Token> tokenize(const std::string& file, std::string_view given,
                            Diagnostics& diagnostics);

/// The text without its instructions. Every token keeps its line.
std::string plain_text(std::span<const Token> tokens, bool for_asn1c);

/// Throws an Error that starts with the token's file, line and column.
[[noreturn]] void fail(const Token& token, const std::string& cause,
                       ErrorCategory category = ErrorCategory::malformed);

/// Without its brackets. Throws if there is nothing else.
Tokens content_of(Tokens bracketed);

/// Takes tokens off the front of a run. Beyond it, it sees an end.
class TokenStream {
 public:
  explicit TokenStream(Tokens tokens) : rest_(tokens), last_(&tokens.back()) {}

  bool done() const { return rest_.empty() || rest_[0].kind == Token::Kind::end; }
  /// Without taking it.
  const Token& peek(std::size_t ahead = 0) const;
  bool at(std::string_view text, std::size_t ahead = 0) const { return peek(ahead).text == text; }
  /// Throws at the end.
  Token& take();
  /// Takes the next token if it is `text`, and returns whether it was.
  bool skip(std::string_view text);
  /// The next two throw unless they find what they expect.
  Token& expect(std::string_view text);
  void expect_end() const;
  /// Throws "found ..., expected ..." at the next token.
  [[noreturn]] void refuse(const std::string& expected) const;

  /// From an opening bracket to the one that closes it.
  Tokens take_bracketed();
  /// One token, or all up to the end of the ( or { that it is.
  void take_item();
  /// A name with its module, arguments and fields: "Module.name {a, b}.&field". All but the name
  /// may be missing.
  Tokens take_reference();
  /// The parts between the commas of the next {...}.
  std::vector<Tokens> take_arguments();
  /// One value of any type, by its syntax alone.
  Tokens take_value();
  /// Those taken since `rest()` was `before`.
  Tokens since(Tokens before) const { return before.first(before.size() - rest_.size()); }
  Tokens rest() const { return rest_; }
  /// Goes back to where `rest()` was that, or on.
  void resume_at(Tokens rest) { rest_ = rest; }

 private:
  Tokens rest_;
  const Token* last_;
};

}  // namespace biocodec::compiler
