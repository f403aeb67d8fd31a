// A recursive-descent parser for types.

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

const BuiltIn* built_in_named(std::string_view name) {
  const auto* found = std::ranges::find(built_ins, name, &BuiltIn::name);
  return found == built_ins.end() ? nullptr : found;
}

class TypeParser {
 public:
  TypeParser(TokenStream& in, const TypeSyntax* outer, std::vector<Error>* faults)
      : in_(in), outer_(outer), faults_(faults) {}

  std::shared_ptr<TypeSyntax> parse(std::size_t depth = 0) {
    constexpr std::size_t most_levels = 100;
    if (depth > most_levels) in_.refuse("types that are nested less deep");
    auto type = std::make_shared<TypeSyntax>();
    type->outer = outer_;
    while (in_.at("[")) parse_prefix(*type);
    if (in_.peek().is_value_name() && in_.at("<", 1)) {
      type->selected = &in_.take();
      in_.take();
    }
    const bool is_from_object = in_.peek().is_value_name() && (in_.at(".", 1) || in_.at("{", 1));
    if (!in_.peek().is_type_name() && !is_from_object) in_.refuse("a type");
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

 private:
  void parse_prefix(TypeSyntax& type) {
    const Tokens bracketed = in_.take_bracketed();
    TokenStream prefix(content_of(bracketed));
    std::string encoding = bracketed[0].module->instructed_encoding;
    if (prefix.at(":", 1) && prefix.peek().is_type_name()) {
      encoding = prefix.take().text;
      prefix.take();
    }
    TagSyntax tag{bracketed.data()};
    if (prefix.skip("UNIVERSAL")) {
      tag.tag_class = 0;
    } else if (prefix.skip("APPLICATION")) {
      tag.tag_class = runtime::application_class;
    } else if (prefix.skip("PRIVATE")) {
      tag.tag_class = runtime::private_class;
    } else if (prefix.peek().is_type_name() && !prefix.at(".", 1)) {
      for (Token& token : bracketed) token.is_instruction = true;
      if (encoding.empty() || encoding == "PER") {
        return type.instructions.push_back(parse_instruction(prefix));
      }
      const_cast<Module*>(bracketed[0].module)
          ->foreign_instructions.emplace(encoding, bracketed.data());
      return;
    }
    tag.number = prefix.take_value();
    prefix.expect_end();
    if (in_.at("EXPLICIT") || in_.at("IMPLICIT")) tag.is_explicit = in_.take().text == "EXPLICIT";
    type.tags.push_back(tag);
  }

  static runtime::Instruction parse_instruction(TokenStream& prefix) {
    const Token& keyword = prefix.take();
    if (std::ranges::find(instruction_keywords, keyword.text) == instruction_keywords.end()) {
      fail(keyword, "unknown encoding instruction [" + keyword.text + "]");
    }
    std::string arguments;
    for (const Token& token : prefix.rest()) {
      arguments += (token.gap.empty() || arguments.empty() ? "" : " ") + token.text;
    }
    return {keyword.text, arguments, keyword.origin()};
  }

  void parse_reference(TypeSyntax& type) {
    const Tokens before = in_.rest();
    if (in_.at("INSTANCE") && in_.at("OF", 1)) {
      in_.resume_at(before.subspan(2));
      in_.take_reference();
      if (in_.at("(") && in_.at("{", 1)) in_.take_bracketed();
      type.reference = in_.since(before);
      return;
    }
    type.reference = in_.take_reference();
    // The useful types of two words are known by their first.
    if (before[0].text == "EMBEDDED") in_.skip("PDV");
    if (before[0].text == "CHARACTER") in_.skip("STRING");
  }

  void parse_built_in(TypeSyntax& type, Token& keyword, std::size_t depth) {
    const Shape shape = type.built_in->shape;
    if (shape == Shape::sequence && !in_.at("{")) return parse_list(type, depth);
    // asn1c has no PER for SET. As a SEQUENCE it gives the same bytes if the tags ascend.
    if (keyword.text == "SET") {
      keyword.for_asn1c = type.tags.empty() ? "[UNIVERSAL 17] IMPLICIT SEQUENCE" : "SEQUENCE";
    }
    if (shape == Shape::sequence || shape == Shape::choice) {
      const TypeSyntax* outer = std::exchange(outer_, &type);
      parse_components(type, depth);
      outer_ = outer;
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
    const Token* name =
        in_.peek().is_value_name() && !in_.at(".", 1) && !in_.at("<", 1) ? &in_.take() : nullptr;
    type.components.push_back({name, parse(depth + 1)});
  }

  // "! 5" and the like say what to do on an error, which is no matter of the encoding.
  bool skip_marker() {
    if (!in_.skip("...")) return false;
    if (!in_.skip("!")) return true;
    while (!in_.at(",") && !in_.at("}")) in_.take_item();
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
         more = skip_comma()) {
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
        ComponentSyntax& component =
            type.components.emplace_back(parse_component_or_skip(type, depth));
        component.addition = markers == 1 ? additions : 0;
        component.in_group = is_group;
        if (component.name != nullptr) {
          component.comment = comment_around(*component.name, in_.rest());
        }
        component.follows_additions = markers == 2;
      } while (is_group && in_.skip(","));
      for (int k = 0; is_group && k < 2; ++k) drop("]");
    }
    type.extensible = markers > 0;
    if (!in_.skip("}")) in_.refuse("a comma or }");
  }

  // A member that starts a line where a comma is due has lost that, which is noted.
  bool skip_comma() {
    if (in_.skip(",")) return true;
    if (faults_ == nullptr || !in_.peek().starts_line() ||
        !(in_.peek().is_value_name() || in_.at("...")) || in_.at("::=", 2)) {
      return false;
    }
    try {
      in_.refuse("a comma or }");
    } catch (const Error& error) {
      faults_->push_back(error);
    }
    return true;
  }

  ComponentSyntax parse_component_or_skip(const TypeSyntax& owner, std::size_t depth) {
    const Tokens before = in_.rest();
    const TypeSyntax* outer = outer_;
    try {
      return parse_component(owner, depth);
    } catch (const Error& error) {
      if (faults_ == nullptr) throw;
      faults_->push_back(error);
    }
    outer_ = outer;
    in_.resume_at(before);
    while (!in_.at(",") && !in_.at("}")) {
      if (in_.at("::=") || in_.done()) throw Error(faults_->back());
      in_.take_item();
    }
    return {};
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
  const TypeSyntax* outer_;
  std::vector<Error>* faults_;
};

}  // namespace

std::shared_ptr<TypeSyntax> take_type(TokenStream& in, const TypeSyntax* outer,
                                      std::vector<Error>* faults) {
  return TypeParser(in, outer, faults).parse();
}

std::shared_ptr<TypeSyntax> parse_type(Tokens tokens, const TypeSyntax* outer) {
  TokenStream in(tokens);
  auto type = take_type(in, outer);
  in.expect_end();
  return type;
}

bool is_built_in(std::string_view name) { return built_in_named(name) != nullptr; }

}  // namespace biocodec::compiler
