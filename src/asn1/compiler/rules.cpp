// Reads a constraint a second time, element by element. Clause numbers are those of X.680.

#include "asn1/compiler/rules.hpp"

#include <algorithm>

#include "asn1/compiler/constraints.hpp"
#include "asn1/compiler/values.hpp"

namespace biocodec::compiler {
namespace {

using runtime::Descriptor;
using runtime::Rule;
using runtime::Shape;

class RuleReader {
 public:
  explicit RuleReader(Scope& scope) : scope_(scope) {}

  Rule read(Tokens tokens, const Descriptor& type) {
    const Allowance::Level level(scope_.allowance(), tokens[0]);
    // A later edition may add any value.
    for (TokenStream ahead(tokens); !ahead.done(); ahead.take_item()) {
      if (ahead.at("...")) return {.kind = Kind::all_of};
    }
    TokenStream in(tokens);
    Rule any{.kind = Kind::any_of, .origin = tokens[0].origin()};
    do {
      Rule all{.kind = Kind::all_of};
      do {
        add_difference(in, type, all);
      } while (in.skip("^") || in.skip("INTERSECTION"));
      add(any, std::move(all));
    } while (in.skip("|") || in.skip("UNION"));
    if (any.parts.size() == 1) any.kind = Kind::all_of;
    return any;
  }

 private:
  void add(Rule& parent, Rule part) { parent.parts.push_back(scope_.add_rule(std::move(part))); }

  Rule unchecked(const Token& token, const std::string& construct) {
    ++unchecked_;
    Rule rule{.text = construct, .origin = token.origin()};
    for (const Token& word : element_) {
      rule.contents.insert(rule.contents.end(), word.text.begin(), word.text.end());
      rule.contents.push_back(' ');
    }
    return rule;
  }

  void add_difference(TokenStream& in, const Descriptor& type, Rule& all) {
    if (!in.skip("ALL")) add(all, read_element(take_element(in), type));
    if (!in.at("EXCEPT")) return;
    const Token& keyword = in.take();
    const std::size_t before = unchecked_;
    Rule none{.kind = Kind::none_of};
    add(none, read_element(take_element(in), type));
    // What holds for any value would here hold for none.
    add(all, unchecked_ == before ? std::move(none) : unchecked(keyword, "this EXCEPT"));
  }

  Rule read_element(Tokens element, const Descriptor& type) {
    element_ = element;
    const Token& first = element[0];
    if (first.text == "(") return read(content_of(element), type);
    if (first.argument != nullptr && !first.argument->value_set.empty()) {
      return read(first.argument->value_set, type);
    }
    if (type.shape == Shape::any || scope_.body_of(type).selection) {
      return unchecked(first, "this constraint on content");
    }
    if (first.text == "WITH" && element.size() > 2 && type.shape >= Shape::sequence) {
      return read_inner(element, type);
    }
    for (const char* keyword :
         {"WITH", "PATTERN", "CONSTRAINED", "CONTAINING", "ENCODED", "SETTINGS"}) {
      if (first.text == keyword) {
        return unchecked(first, first.text == "WITH" || first.text == "CONSTRAINED"
                                    ? first.text + " " + element[element.size() > 1 ? 1 : 0].text
                                    : first.text);
      }
    }
    Descriptor narrower = type;
    narrower.rules.clear();
    narrower.default_der.clear();
    if (narrow(scope_, element, narrower)) {
      return {.kind = Kind::narrowed, .narrowed = std::move(narrower)};
    }
    const bool is_value = !first.is_type_name() || element.back().is_value_name() ||
                          first.text == "TRUE" || first.text == "FALSE" || first.text == "NULL";
    // DER has a value in one form, which its notation need not have.
    const bool has_one_form = type.shape != Shape::time && type.shape != Shape::real &&
                              (type.shape != Shape::bits || scope_.body_of(type).numbers.empty());
    if (is_value && has_one_form && (type.shape < Shape::sequence || element.size() == 2)) {
      return {.kind = Kind::value, .contents = value_contents(scope_, element, type)};
    }
    if (is_value || first.text == "SIZE" || first.text == "FROM") {
      return unchecked(first, "this constraint on " + type.type_name);
    }
    // 51.3: a contained subtype.
    const Descriptor other =
        scope_.describe(parse_type(element.subspan(first.text == "INCLUDES" ? 1 : 0)));
    if (other.shape != type.shape || other.body != type.body) {
      return unchecked(first, "this subtype");
    }
    ++unchecked_;  // Its own rules may have such parts.
    Rule all{.kind = Kind::all_of, .parts = other.rules};
    add(all, {.kind = Kind::narrowed, .narrowed = std::move(narrower)});
    return all;
  }

  // Each "(...)" that comes next. All of them hold.
  void add_bracketed(TokenStream& in, const Descriptor& type, Rule& parent) {
    while (in.at("(")) add(parent, read(content_of(in.take_bracketed()), type));
  }

  // 51.8: constraints on the items of a list, or on members and their presence.
  Rule read_inner(Tokens element, const Descriptor& type) {
    const std::vector<Descriptor> members = scope_.body_of(type).members;
    if ((element[1].text == "COMPONENT") != (type.shape == Shape::list) || members.empty()) {
      fail(element[0], "WITH " + element[1].text + " does not apply to " + type.type_name);
    }
    if (type.shape == Shape::list) {
      Rule each{.kind = Kind::each_item};
      TokenStream in(element);
      in.resume_at(element.subspan(2));
      if (!in.at("(")) in.refuse("a constraint in brackets");
      add_bracketed(in, members[0], each);
      in.expect_end();
      return each;
    }
    Rule all{.kind = Kind::all_of};
    std::vector<bool> is_named(members.size());
    const std::vector<Tokens> entries = TokenStream(element.subspan(2)).take_arguments();
    for (const Tokens entry : entries) {
      if (entry[0].text == "...") continue;
      const auto member = std::ranges::find(members, entry[0].text, &Descriptor::name);
      if (member == members.end()) {
        fail(entry[0], type.type_name + " has no member " + entry[0].text);
      }
      is_named[member - members.begin()] = true;
      Rule rule{.kind = Kind::member, .text = member->name};
      TokenStream in(entry);
      in.take();
      add_bracketed(in, *member, rule);
      if (in.skip("PRESENT")) {
        rule.kind = Kind::present;
      } else if (in.skip("ABSENT")) {
        rule.kind = Kind::absent;
      } else {
        in.skip("OPTIONAL");
      }
      in.expect_end();
      add(all, std::move(rule));
    }
    // 51.8.6: with no dots, what is not named is absent.
    for (std::size_t k = 0; entries[0][0].text != "..." && k < members.size(); ++k) {
      const bool may_be_absent =
          members[k].optional || members[k].addition != 0 || type.shape == Shape::choice;
      if (!is_named[k] && may_be_absent) add(all, {.kind = Kind::absent, .text = members[k].name});
    }
    return all;
  }

  using Kind = Rule::Kind;

  Scope& scope_;
  Tokens element_;  ///< The last that was read.
  std::size_t unchecked_ = 0;
};

}  // namespace

Rule make_rule(Scope& scope, Tokens constraint, const Descriptor& type) {
  return RuleReader(scope).read(constraint, type);
}

}  // namespace biocodec::compiler
