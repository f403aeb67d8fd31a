// A recursive-descent parser for modules and types.

#include "asn1/compiler/syntax.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "asn1/compiler/comments.hpp"
#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

using runtime::Shape;

// With their universal tags, from X.680, Table 1.
constexpr auto built_ins = std::to_array<BuiltIn>({
    {"BOOLEAN", Shape::boolean, 1},
    {"INTEGER", Shape::integer, 2},
    {"BIT STRING", Shape::bits, 3},
    {"OCTET STRING", Shape::octets, 4},
    {"NULL", Shape::null, 5},
    {"OBJECT IDENTIFIER", Shape::identifier, 6},
    {"ObjectDescriptor", Shape::text, 7},
    {"REAL", Shape::real, 9},
    {"ENUMERATED", Shape::enumerated, 10},
    {"UTF8String", Shape::text, 12},
    {"RELATIVE-OID", Shape::identifier, 13},
    {"SEQUENCE", Shape::sequence, 16},
    {"SEQUENCE OF", Shape::list, 16},
    {"SET", Shape::sequence, 17},
    {"SET OF", Shape::list, 17},
    {"NumericString", Shape::text, 18},
    {"PrintableString", Shape::text, 19},
    {"TeletexString", Shape::text, 20},
    {"T61String", Shape::text, 20},
    {"VideotexString", Shape::text, 21},
    {"IA5String", Shape::text, 22},
    {"UTCTime", Shape::time, 23},
    {"GeneralizedTime", Shape::time, 24},
    {"GraphicString", Shape::text, 25},
    {"VisibleString", Shape::text, 26},
    {"ISO646String", Shape::text, 26},
    {"GeneralString", Shape::text, 27},
    {"UniversalString", Shape::text, 28},
    {"BMPString", Shape::text, 30},
    {"CHOICE", Shape::choice, 0},
    {"ANY", Shape::any, 0},
});

constexpr std::array<std::string_view, 11> instruction_keywords{
    "COLUMNS", "COUNT-IN",   "FIXED",          "LENGTH", "LENGTH-OF", "MINIMAL",
    "NULL",    "OMITTED-BY", "OPTIONALITY-IN", "SIZE",   "TLV"};

constexpr auto unsupported = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"CLASS", "an information object class (CLASS)"},
    {"&", "a field of an information object (&)"},
    {"TYPE-IDENTIFIER", "an information object class (TYPE-IDENTIFIER)"},
    {"ABSTRACT-SYNTAX", "an information object class (ABSTRACT-SYNTAX)"},
    {"INSTANCE", "INSTANCE OF"},
    {"MACRO", "a MACRO"},
    {"OBJECT-TYPE", "a MACRO (OBJECT-TYPE)"},
    {"EXTERNAL", "EXTERNAL"},
    {"EMBEDDED", "EMBEDDED PDV"},
    {"CHARACTER", "CHARACTER STRING"},
    {"OID-IRI", "OID-IRI"},
    {"RELATIVE-OID-IRI", "RELATIVE-OID-IRI"},
    {"ENCODING-CONTROL", "an ENCODING-CONTROL section"},
});

const BuiltIn* built_in_named(std::string_view name) {
  const auto* found = std::ranges::find(built_ins, name, &BuiltIn::name);
  return found == built_ins.end() ? nullptr : found;
}

class TypeParser {
 public:
  explicit TypeParser(TokenStream& in) : in_(in) {}

  std::shared_ptr<TypeSyntax> parse(std::size_t depth = 0) {
    constexpr std::size_t most_levels = 100;
    if (depth > most_levels) in_.refuse("types that are nested less deep");
    auto type = std::make_shared<TypeSyntax>();
    while (in_.at("[")) parse_prefix(*type);
    if (!in_.peek().is_type_name()) {
      in_.refuse(in_.at("<", 1) ? "a type; a selection type is not supported" : "a type");
    }
    Token& start = in_.rest().front();
    type->start = &start;
    type->built_in = built_in_named(start.text + " " + in_.peek(1).text);
    if (type->built_in != nullptr && type->built_in->shape != Shape::list) {
      in_.take();
    } else {
      type->built_in = built_in_named(start.text);
    }
    if (type->built_in == nullptr) {
      parse_reference(*type);
    } else {
      in_.take();
      parse_built_in(*type, start, depth);
    }
    while (in_.at("(")) type->constraints.push_back(content_of(in_.take_bracketed()));
    return type;
  }

  static Tokens content_of(Tokens bracketed) {
    if (bracketed.size() == 2) fail(bracketed[0], "these brackets are empty");
    return bracketed.subspan(1, bracketed.size() - 2);
  }

  // The parts between the commas of the next {...}.
  std::vector<Tokens> parse_arguments() {
    TokenStream list(content_of(in_.take_bracketed()));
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

 private:
  void parse_prefix(TypeSyntax& type) {
    const Tokens bracketed = in_.take_bracketed();
    TokenStream prefix(content_of(bracketed));
    if (prefix.at(":", 1) && (prefix.skip("PER") || prefix.skip("TAG"))) prefix.take();
    TagSyntax tag{bracketed.data()};
    if (prefix.skip("UNIVERSAL")) {
      tag.tag_class = 0;
    } else if (prefix.skip("APPLICATION")) {
      tag.tag_class = runtime::application_class;
    } else if (prefix.skip("PRIVATE")) {
      tag.tag_class = runtime::private_class;
    } else if (prefix.peek().is_type_name() && !prefix.at(".", 1)) {
      for (Token& token : bracketed) token.is_instruction = true;
      return type.instructions.push_back(parse_instruction(prefix));
    }
    tag.number = prefix.take_value();
    prefix.expect_end();
    if (in_.at("EXPLICIT") || in_.at("IMPLICIT")) tag.is_explicit = in_.take().text == "EXPLICIT";
    type.tags.push_back(tag);
  }

  static runtime::Instruction parse_instruction(TokenStream& prefix) {
    const Token& keyword = prefix.take();
    if (std::ranges::find(instruction_keywords, keyword.text) == instruction_keywords.end()) {
      fail(keyword, "unknown encoding instruction [" + keyword.text + "]",
           ErrorCategory::unsupported);
    }
    std::string arguments;
    for (const Token& token : prefix.rest()) {
      arguments += (token.gap.empty() || arguments.empty() ? "" : " ") + token.text;
    }
    return {keyword.text, arguments, keyword.origin()};
  }

  void parse_reference(TypeSyntax& type) {
    const Tokens before = in_.rest();
    in_.take();
    if (in_.skip(".")) in_.take();
    type.reference = in_.since(before);
    if (in_.at("{")) type.arguments = parse_arguments();
  }

  void parse_built_in(TypeSyntax& type, Token& keyword, std::size_t depth) {
    const Shape shape = type.built_in->shape;
    if (shape == Shape::sequence && !in_.at("{")) return parse_list(type, depth);
    // asn1c has no PER for SET. As a SEQUENCE it gives the same bytes if the tags ascend.
    if (keyword.text == "SET") {
      keyword.for_asn1c = type.tags.empty() ? "[UNIVERSAL 17] IMPLICIT SEQUENCE" : "SEQUENCE";
    }
    if (shape == Shape::sequence || shape == Shape::choice) {
      parse_components(type, depth);
    } else if (shape == Shape::enumerated ||
               ((shape == Shape::integer || shape == Shape::bits) && in_.at("{"))) {
      parse_numbers(type);
    } else if (shape == Shape::any && in_.skip("DEFINED")) {
      in_.expect("BY");
      in_.take();
    }
    type.extensible |= keyword.module->implies_extensibility &&
                       (shape == Shape::enumerated || shape >= Shape::sequence);
  }

  void parse_list(TypeSyntax& type, std::size_t depth) {
    type.built_in = built_in_named(type.start->text + " OF");
    const Tokens before = in_.rest();
    if (in_.skip("SIZE") || in_.at("(")) {
      in_.take_bracketed();
      type.constraints.push_back(in_.since(before));
    }
    if (!in_.skip("OF")) in_.refuse("{ or OF");
    const Token* name = in_.peek().is_value_name() ? &in_.take() : nullptr;
    type.components.push_back({name, parse(depth + 1)});
  }

  // "! 5" and the like say what to do on an error, which is no matter of the encoding.
  bool skip_marker() {
    if (!in_.skip("...")) return false;
    if (in_.skip("!")) in_.take_value();
    return true;
  }

  void parse_numbers(TypeSyntax& type) {
    // asn1c makes a C name of each item, which these share with one of the type's own.
    constexpr std::array<std::string_view, 5> taken_in_c{"t", "e", "free", "print", "constraint"};
    const bool is_enumeration = type.built_in->shape == Shape::enumerated;
    in_.expect("{");
    do {
      if (is_enumeration && !type.extensible && !type.numbers.empty() && skip_marker()) {
        type.extensible = true;
        continue;
      }
      if (!in_.peek().is_value_name()) in_.refuse("a name that starts with a small letter");
      Token& name = in_.take();
      if (std::ranges::find(taken_in_c, name.text) != taken_in_c.end()) {
        name.for_asn1c = name.text + "-item";
      }
      if (!is_enumeration && !in_.at("(")) in_.refuse("(");
      type.numbers.push_back(
          {&name, in_.at("(") ? content_of(in_.take_bracketed()) : Tokens(), type.extensible});
      type.numbers.back().comment = comment_around(name, in_.rest());
    } while (in_.skip(","));
    in_.expect("}");
  }

  void parse_components(TypeSyntax& type, std::size_t depth) {
    in_.expect("{");
    std::size_t markers = 0;
    std::size_t additions = 0;
    for (bool more = !in_.at("}") || type.built_in->shape == Shape::choice; more;
         more = in_.skip(",")) {
      if (markers < 2 && skip_marker()) {
        ++markers;
        continue;
      }
      const bool is_group = markers == 1 && in_.at("[") && in_.at("[", 1);
      const auto drop = [&](std::string_view text) { in_.expect(text).for_asn1c = ""; };
      for (int k = 0; is_group && k < 2; ++k) drop("[");
      for (bool version = is_group && in_.at(":", 1); version;) {
        version = !in_.at(":");
        in_.take().for_asn1c = "";
      }
      additions += markers == 1 ? 1 : 0;
      do {
        ComponentSyntax& component = type.components.emplace_back(parse_component(type, depth));
        component.addition = markers == 1 ? additions : 0;
        component.in_group = is_group;
        if (component.name != nullptr)
          component.comment = comment_around(*component.name, in_.rest());
        component.follows_additions = markers == 2;
      } while (is_group && in_.skip(","));
      for (int k = 0; is_group && k < 2; ++k) drop("]");
    }
    type.extensible = markers > 0;
    if (!in_.skip("}")) in_.refuse("a comma or }");
  }

  ComponentSyntax parse_component(const TypeSyntax& owner, std::size_t depth) {
    const bool is_choice = owner.built_in->shape == Shape::choice;
    if (!is_choice && in_.skip("COMPONENTS")) {
      in_.expect("OF");
      return {nullptr, parse(depth + 1)};
    }
    if (!in_.peek().is_value_name()) {
      in_.refuse("a member's name, which starts with a small letter");
    }
    ComponentSyntax component{&in_.take(), parse(depth + 1)};
    component.optional = !is_choice && (in_.at("OPTIONAL") || in_.at("DEFAULT"));
    if (!component.optional || in_.skip("OPTIONAL")) return component;
    // asn1c holds some members with a default in place, where nothing can show them absent.
    in_.take().for_asn1c = "OPTIONAL";
    component.default_value = in_.take_value();
    for (Token& token : component.default_value) token.for_asn1c = "";
    return component;
  }

  TokenStream& in_;
};

void parse_header(TokenStream& in, Module& module) {
  if (!in.peek().is_type_name()) in.refuse("the name of a module");
  module.name = &in.take();
  if (in.at("{")) in.take_bracketed();
  if (in.peek().kind == Token::Kind::quoted) in.take();
  in.expect("DEFINITIONS");
  module.has_instructions = in.at("INSTRUCTIONS", 1);
  if (module.has_instructions) {
    if (!in.at("PER")) {
      fail(in.peek(), in.peek().text + " INSTRUCTIONS are not supported",
           ErrorCategory::unsupported);
    }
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
      in.take_bracketed();
    } else if (in.peek().is_value_name() && !in.at(",", 1) && !in.at("FROM", 1)) {
      in.take();
    }
    if (in.skip("WITH")) in.take();
  }
}

Assignment parse_assignment(TokenStream& in) {
  if (in.peek().kind != Token::Kind::word) in.refuse("an assignment or END");
  Assignment assignment{&in.take()};
  TypeParser parser(in);
  for (const Tokens parameter : in.at("{") ? parser.parse_arguments() : std::vector<Tokens>()) {
    const bool has_governor = parameter.size() > 2;
    assignment.parameters.push_back(
        {&parameter.back(), parameter.first(has_governor ? parameter.size() - 2 : 0)});
  }
  const bool is_type = assignment.name->is_type_name() && in.skip("::=");
  const Tokens before = in.rest();
  const std::shared_ptr<TypeSyntax> type = parser.parse();
  assignment.pattern = in.since(before);
  assignment.type = type;
  if (is_type) return assignment;
  in.expect("::=");
  if (assignment.name->is_value_name()) {
    assignment.value = in.take_value();
  } else {
    type->constraints.push_back(TypeParser::content_of(in.take_bracketed()));  // A set of values.
  }
  return assignment;
}

}  // namespace

void parse_modules(Tokens tokens, std::deque<Module>& modules) {
  for (const Token& token : tokens) {
    const auto* construct =
        std::ranges::find(unsupported, token.text, &decltype(unsupported)::value_type::first);
    if (construct != unsupported.end()) {
      fail(token, std::string(construct->second) + " is not supported", ErrorCategory::unsupported);
    }
  }
  TokenStream in(tokens);
  do {
    Module& module = modules.emplace_back();
    const Tokens before = in.rest();
    for (Token& token : before) {
      // The first module takes all tokens, so that none lacks one even after a stray END.
      if (std::exchange(token.module, &module) != nullptr && token.text == "END") break;
    }
    parse_header(in, module);
    for (bool exports = in.skip("EXPORTS"); exports;) exports = in.take().text != ";";
    if (in.skip("IMPORTS")) parse_imports(in, module);
    while (!in.skip("END")) {
      Assignment assignment = parse_assignment(in);
      assignment.comment = comment_around(*assignment.name, in.rest());
      // Modules in the syntax of 1988 define the string types that came later.
      if (built_in_named(assignment.name->text) == nullptr) {
        module.assignments.push_back(std::move(assignment));
      }
    }
    module.tokens = in.done() ? before : in.since(before);
  } while (!in.done());
}

std::shared_ptr<TypeSyntax> parse_type(Tokens tokens) {
  TokenStream in(tokens);
  auto type = TypeParser(in).parse();
  in.expect_end();
  return type;
}

}  // namespace biocodec::compiler
