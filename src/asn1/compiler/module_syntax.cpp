// The parser for modules: header, imports and assignments.

#include <algorithm>
#include <utility>

#include "asn1/compiler/comments.hpp"
#include "asn1/compiler/syntax.hpp"

namespace biocodec::compiler {
namespace {

// An arc's number counts if it is given, and else its name.
std::string take_identifier(TokenStream& in) {
  std::string text;
  const Tokens arcs = in.take_bracketed();
  for (std::size_t k = 1; k + 1 < arcs.size(); ++k) {
    if (arcs[k].kind != Token::Kind::symbol && arcs[k + 1].text != "(") text += arcs[k].text + ' ';
  }
  return text;
}

void parse_header(TokenStream& in, Module& module) {
  if (!in.peek().is_type_name()) in.refuse("the name of a module");
  module.name = &in.take();
  if (in.at("{")) module.identifier = take_identifier(in);
  if (in.peek().kind == Token::Kind::quoted) in.take();
  in.expect("DEFINITIONS");
  if (in.at("INSTRUCTIONS", 1)) {
    module.instructed_encoding = in.peek().text;
    module.has_instructions = in.at("PER");
    in.take().is_instruction = true;
    in.take().is_instruction = true;
  }
  if (in.at("TAGS", 1)) {
    if (in.skip("IMPLICIT")) {
      module.tagging = Module::Tagging::implicit_tags;
    } else if (in.skip("AUTOMATIC")) {
      module.tagging = Module::Tagging::automatic_tags;
    } else {
      in.expect("EXPLICIT");
    }
    in.take();
  }
  module.implies_extensibility = in.skip("EXTENSIBILITY");
  if (module.implies_extensibility) in.expect("IMPLIED");
  in.expect("::=");
  in.expect("BEGIN");
}

void parse_imports(TokenStream& in, Module& module) {
  while (!in.skip(";")) {
    std::vector<std::string> symbols;
    do {
      if (in.peek().kind != Token::Kind::word) in.refuse("a name to import");
      symbols.push_back(in.take().text);
      if (in.at("{")) in.take_bracketed();
    } while (in.skip(","));
    in.expect("FROM");
    const Token& source = in.take();
    for (const std::string& symbol : symbols) module.imports.emplace(symbol, &source);
    // 13.16: the module's identifier may be a value's name, unless that starts the next list.
    if (in.at("{")) {
      module.imported_identifiers[source.text] = take_identifier(in);
    } else if (in.peek().is_value_name() && !in.at(",", 1) && !in.at("FROM", 1) && !in.at("{", 1)) {
      in.take();
    } else if (in.at(".", 1)) {
      in.take_reference();
    }
    if (in.skip("WITH")) in.take();
  }
}

Error macro_fault(const Token& name) try {
  fail(name, "the macro " + name.text + " is not supported", ErrorCategory::unsupported);
} catch (const Error& error) {
  return error;
}

bool is_in_capitals(const Token& token) {
  return token.is_type_name() && token.text.size() > 2 &&
         std::ranges::none_of(token.text, [](char c) { return c >= 'a' && c <= 'z'; });
}

// Only a macro has a notation of its own, and its name is in capitals, as are the words of that
// notation.
bool starts_macro_notation(const TypeSyntax& type, bool is_assigned, const TokenStream& in) {
  if (type.reference.size() != 1 || !is_in_capitals(type.reference[0]) ||
      !is_in_capitals(in.peek()) || in.at("END") || in.at("ENCODING-CONTROL")) {
    return false;
  }
  if (!is_assigned) return true;
  // It may also start the next assignment.
  if (in.at("::=", 1) || in.at("{", 1) || in.at("MACRO", 1)) return false;
  if (in.at("::=", 2) && !in.peek(1).starts_line()) return false;
  for (std::size_t k = 1;
       in.peek().starts_line() && k < in.rest().size() && !in.peek(k).starts_line(); ++k) {
    if (in.at("::=", k)) return false;
  }
  return !(in.at("::=", 2) && in.at("{", 3)) && !is_built_in(in.peek().text);
}

bool ends_assignments(const TokenStream& in) {
  return in.done() || in.at("END") || in.at("ENCODING-CONTROL");
}

// To the line that has the next ::=, or if that starts its line, to the last line before it that
// has no indent.
void skip_to_next_assignment(TokenStream& in) {
  const Tokens rest = in.rest();
  while (!ends_assignments(in) && !in.at("::=")) in.take();
  if (ends_assignments(in)) return;
  std::size_t start = in.since(rest).size();
  if (start > 0 && rest[start].starts_line()) --start;
  while (start > 0 && !rest[start].starts_line()) --start;
  in.resume_at(rest.subspan(rest[start].starts_line() ? start : in.since(rest).size() + 1));
  if (!rest[start].starts_line() || in.at("::=")) {
    in.skip("::=");
    while (!ends_assignments(in) && !in.peek().starts_line()) in.take();
  }
}

void parse_assignment(TokenStream& in, Assignment& assignment, std::vector<Error>& faults) {
  if (in.peek().kind != Token::Kind::word) in.refuse("an assignment or END");
  assignment.name = &in.take();
  if (in.at("MACRO")) {
    assignment.class_fields = in.rest().first(1);  // It is no type.
    assignment.fault = macro_fault(*assignment.name);
    while (!in.skip("END")) in.take();
    return;
  }
  for (const Tokens parameter : in.at("{") ? in.take_arguments() : std::vector<Tokens>()) {
    const bool has_governor = parameter.size() > 2;
    assignment.parameters.push_back(
        {&parameter.back(), parameter.first(has_governor ? parameter.size() - 2 : 0)});
  }
  const std::size_t faults_before = faults.size();
  const Tokens before = in.rest();
  parse_assigned(in, assignment, &faults);
  assignment.pattern = in.since(before);
  assignment.comment = comment_around(*assignment.name, in.rest());
  if (faults.size() > faults_before) assignment.fault = faults.back();
}

void parse_assignments(TokenStream& in, Module& module, std::vector<Error>& faults) {
  while (!ends_assignments(in)) {
    const Tokens before = in.rest();
    Assignment assignment;
    try {
      parse_assignment(in, assignment, faults);
    } catch (const Error& error) {
      assignment.fault = faults.emplace_back(error);
      in.resume_at(before.subspan(1));
      while (!ends_assignments(in) && !in.skip("::=")) in.take();
      skip_to_next_assignment(in);
    }
    // Modules in the syntax of 1988 define the string types that came later.
    if (assignment.name != nullptr && !is_built_in(assignment.name->text)) {
      module.assignments.push_back(std::move(assignment));
    }
  }
}

// Throws if this is no module at all.
void parse_header_or_skip(TokenStream& in, Module& module, std::vector<Error>& faults) try {
  parse_header(in, module);
} catch (const Error& error) {
  while (!in.done() && !in.at("BEGIN")) in.take();
  if (module.name == nullptr || !in.skip("BEGIN")) throw;
  faults.push_back(error);
  // Its tagging is not known, so it must not count as published and be used all the same.
  module.identifier.clear();
}

void parse_body(TokenStream& in, Module& module, std::vector<Error>& faults) {
  try {
    for (bool exports = in.skip("EXPORTS"); exports;) exports = in.take().text != ";";
    if (in.skip("IMPORTS")) parse_imports(in, module);
  } catch (const Error& error) {
    faults.push_back(error);
    skip_to_next_assignment(in);
  }
  parse_assignments(in, module, faults);
  while (in.at("ENCODING-CONTROL")) {
    module.foreign_instructions.emplace(in.peek(1).text, &in.peek());
    do {
      in.take().is_instruction = true;
    } while (!ends_assignments(in));
  }
  in.expect("END");
}

}  // namespace

void parse_assigned(TokenStream& in, Assignment& assignment, std::vector<Error>* faults) {
  const bool is_type = assignment.name->is_type_name() && in.skip("::=");
  if (is_type && in.at("CLASS") && in.at("{", 1)) {
    in.take();
    assignment.class_fields = in.take_bracketed();
    if (!in.skip("WITH")) return;
    in.expect("SYNTAX");
    assignment.class_syntax = in.take_bracketed();
    return;
  }
  const std::shared_ptr<TypeSyntax> type = take_type(in, nullptr, faults);
  assignment.type = type;
  if (starts_macro_notation(*type, is_type, in)) {
    assignment.fault = macro_fault(type->reference[0]);
    if (is_type) return skip_to_next_assignment(in);
    while (!in.at("::=")) in.take();
  }
  if (is_type) return;
  in.expect("::=");
  if (assignment.name->is_value_name()) {
    assignment.value = in.take_value();
  } else {
    assignment.value_set = content_of(in.take_bracketed());
    type->constraints.push_back(assignment.value_set);
  }
}

void parse_modules(Tokens tokens, std::deque<Module>& modules, std::vector<Error>& faults) {
  TokenStream in(tokens);
  do {
    Module& module = modules.emplace_back();
    const Tokens before = in.rest();
    // The first module takes all tokens, so that none lacks one even after a stray END. A later one
    // takes its own: those up to the next header.
    for (std::size_t k = 0, headers = 0; k < before.size(); ++k) {
      headers += before[k].text == "DEFINITIONS" ? 1 : 0;
      if (std::exchange(before[k].module, &module) != nullptr && headers > 1) break;
    }
    bool has_header = false;
    try {
      parse_header_or_skip(in, module, faults);
      has_header = true;
      parse_body(in, module, faults);
    } catch (const Error& error) {
      faults.push_back(error);
      if (module.name == nullptr) module.name = before.data();
      in.resume_at(before.last(1));
    }
    if (has_header) module.tokens = in.done() ? before : in.since(before);
  } while (!in.done());
}

}  // namespace biocodec::compiler
