// Evaluates constraints as sets of numbers and of characters.

#include "asn1/compiler/constraints.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "asn1/compiler/intervals.hpp"
#include "asn1/compiler/rules.hpp"
#include "asn1/compiler/values.hpp"
#include "asn1/runtime/value/real.hpp"

namespace biocodec::compiler {
namespace {

using runtime::Descriptor;
using runtime::Interval;
using runtime::Shape;

struct Restriction {
  IntervalSet permitted{};
  IntervalSet for_per{};
  bool extensible = false;
  bool is_stated = false;  ///< PER sees a constraint here, even if that allows every number.
};

struct Constraint {
  Restriction numbers{};  ///< Values, or sizes.
  Restriction characters{};
  double least_real = -HUGE_VAL;
  double greatest_real = HUGE_VAL;
  bool is_whole = true;  ///< These sets say all that it does.
};

/// What single values and ranges mean at a place in a constraint.
enum class Subject { values, sizes, characters };

bool has_size(const Descriptor& type) {
  return type.shape == Shape::bits || type.shape == Shape::octets || type.shape == Shape::text ||
         type.shape == Shape::list;
}

Constraint restricting(Subject subject, const IntervalSet& set) {
  Constraint constraint;
  (subject == Subject::characters ? constraint.characters : constraint.numbers) = {set, set, false,
                                                                                   true};
  return constraint;
}

class ConstraintReader {
 public:
  ConstraintReader(Scope& scope, const Descriptor& type) : scope_(scope), type_(type) {}

  Constraint read(Tokens tokens, Subject subject) {
    const Allowance::Level level(scope_.allowance(), tokens[0]);
    TokenStream in(tokens);
    if (in.at("...")) return {};
    Constraint root = read_union(in, subject);
    if (in.skip(",")) {
      in.expect("...");
      if (in.skip(",")) read_union(in, subject);
      // A later edition may add any value. PER sees no alphabet that is extensible.
      const bool is_seen = root.numbers.is_stated;
      root = {{{}, root.numbers.for_per, subject != Subject::characters && is_seen, is_seen}};
    }
    if (!in.at("!")) in.expect_end();
    return root;
  }

 private:
  Constraint read_bracketed(TokenStream& in, Subject subject) {
    const Tokens bracketed = in.take_bracketed();
    if (bracketed.size() == 2) fail(bracketed[0], "these brackets are empty");
    return read(bracketed.subspan(1, bracketed.size() - 2), subject);
  }

  // Merges neighbours until one is left, so that a long run takes n log n and not n squared.
  template <class Combine>
  static Constraint combine(std::vector<Constraint> all, Combine both) {
    for (std::size_t step = 1; step < all.size(); step *= 2) {
      for (std::size_t k = 0; k + step < all.size(); k += 2 * step) {
        Constraint& left = all[k];
        const Constraint right = std::move(all[k + step]);
        for (const auto part : {&Constraint::numbers, &Constraint::characters}) {
          left.*part = {both((left.*part).permitted, (right.*part).permitted),
                        both((left.*part).for_per, (right.*part).for_per),
                        (left.*part).extensible || (right.*part).extensible,
                        // An unstated constraint is the set of all, which a union keeps.
                        !both(!(left.*part).is_stated, !(right.*part).is_stated)};
        }
        left.is_whole = left.is_whole && right.is_whole;
      }
    }
    return std::move(all.front());
  }

  Constraint read_union(TokenStream& in, Subject subject) {
    std::vector<Constraint> all;
    all.push_back(read_intersection(in, subject));
    while (in.at("|") || in.at("UNION")) {
      in.take();
      all.push_back(read_intersection(in, subject));
      Constraint& first = all.front();
      const Constraint& more = all.back();
      // A whole text keeps to one of the alphabets, with the sizes that go with that.
      if (subject == Subject::values && first.characters.permitted != more.characters.permitted) {
        first.is_whole = false;
      }
      if (type_.shape == Shape::real &&
          (more.least_real > first.greatest_real || more.greatest_real < first.least_real)) {
        first.is_whole = false;
      }
      first.least_real = std::min(first.least_real, more.least_real);
      first.greatest_real = std::max(first.greatest_real, more.greatest_real);
    }
    return combine(std::move(all), std::bit_or());
  }

  Constraint read_intersection(TokenStream& in, Subject subject) {
    std::vector<Constraint> all;
    do {
      all.push_back(read_difference(in, subject));
      all.front().least_real = std::max(all.front().least_real, all.back().least_real);
      all.front().greatest_real = std::min(all.front().greatest_real, all.back().greatest_real);
    } while (in.skip("^") || in.skip("INTERSECTION"));
    return combine(std::move(all), std::bit_and());
  }

  // PER ignores what follows EXCEPT.
  Constraint read_difference(TokenStream& in, Subject subject) {
    Constraint result = in.skip("ALL") ? Constraint() : read_element(in, subject);
    if (!in.skip("EXCEPT")) return result;
    const Constraint excepted = read_element(in, subject);
    const auto part =
        subject == Subject::characters ? &Constraint::characters : &Constraint::numbers;
    if (excepted.is_whole && !(excepted.*part).permitted.is_all() &&
        (subject == Subject::characters || excepted.characters.permitted.is_all())) {
      (result.*part).permitted = (result.*part).permitted & ~(excepted.*part).permitted;
    } else {
      result.is_whole = false;
    }
    return result;
  }

  Constraint read_element(TokenStream& in, Subject subject) {
    const bool is_number = subject != Subject::values || type_.shape == Shape::integer ||
                           type_.shape == Shape::enumerated;
    if (in.at("(") || (in.at("{") && is_number && subject != Subject::characters)) {
      return read_bracketed(in, subject);
    }
    if (const Assignment* argument = in.peek().argument;
        argument != nullptr && !argument->value_set.empty()) {
      in.take();
      return read(argument->value_set, subject);
    }
    if (in.at("SIZE") || in.at("FROM")) {
      const bool is_size = in.at("SIZE");
      const Token& keyword = in.take();
      if (type_.shape == Shape::time) return skip_element(in);
      if (subject != Subject::values || (is_size ? !has_size(type_) : type_.shape != Shape::text)) {
        fail(keyword, keyword.text + " does not apply to " + type_.type_name);
      }
      return read_bracketed(in, is_size ? Subject::sizes : Subject::characters);
    }
    for (const char* keyword :
         {"WITH", "CONTAINING", "ENCODED", "PATTERN", "CONSTRAINED", "SETTINGS"}) {
      if (in.at(keyword)) return skip_element(in);
    }
    const bool names_a_value = in.at("MIN") || in.at("TRUE") || in.at("FALSE") || in.at("NULL") ||
                               in.at("NOT-A-NUMBER") || in.peek().text.ends_with("-INFINITY") ||
                               (in.at(".", 1) && in.peek(2).is_value_name());
    if (in.skip("INCLUDES") || (in.peek().is_type_name() && !names_a_value)) {
      return read_subtype(in, subject);
    }
    if (!is_number && type_.shape != Shape::real) return skip_element(in);
    return read_range(in, subject);
  }

  static Constraint skip_element(TokenStream& in) {
    take_element(in);
    return {.is_whole = false};
  }

  [[gnu::noinline]] Constraint read_subtype(TokenStream& in, Subject subject) {
    const Tokens tokens = take_element(in);
    const Descriptor other = scope_.describe(parse_type(tokens));
    if (other.shape == Shape::sequence || other.shape == Shape::choice) return {.is_whole = false};
    Constraint constraint{{},
                          {},
                          other.least_real,
                          other.greatest_real,
                          other.rules.empty() || subject != Subject::values};
    const IntervalSet root({other.root});
    if (subject != Subject::characters) {
      constraint.numbers = {IntervalSet::permitted_by(other) & root, root, false, !root.is_all()};
    }
    if (other.shape == Shape::text) {
      constraint.characters = {IntervalSet(other.alphabet), IntervalSet(other.alphabet)};
    }
    return constraint;
  }

  [[gnu::noinline]] Constraint read_range(TokenStream& in, Subject subject) {
    const Tokens low = in.take_value();
    const bool excludes_low = in.skip("<");
    const bool is_range = in.skip("..");
    const bool excludes_high = is_range && in.skip("<");
    const Tokens high = is_range ? in.take_value() : low;
    if (subject == Subject::values && type_.shape == Shape::real) {
      const auto end = [&](Tokens value, bool excluded, double inward) {
        if (value[0].text == "MIN" || value[0].text == "MAX") return -inward;
        const double number = runtime::real_value(real_contents(scope_, value));
        return excluded ? std::nextafter(number, inward) : number;
      };
      const Constraint range{
          {}, {}, end(low, excludes_low, HUGE_VAL), end(high, excludes_high, -HUGE_VAL)};
      return std::isnan(range.least_real) || std::isnan(range.greatest_real) ? Constraint() : range;
    }
    std::vector<Interval> intervals;
    if (subject == Subject::characters && !is_range) {
      for (const std::uint32_t code : characters_of(scope_, low)) intervals.push_back({code, code});
    } else {
      intervals.push_back({end_of(low, excludes_low ? 1 : 0, subject),
                           end_of(high, excludes_high ? -1 : 0, subject)});
    }
    return restricting(subject, IntervalSet(intervals));
  }

  std::optional<BigInteger> end_of(Tokens value, int step, Subject subject) {
    if (value[0].text == "MIN" || value[0].text == "MAX") {
      const auto& own = value[0].text == "MIN" ? type_.root.min : type_.root.max;
      return own && step != 0 ? std::optional(*own + step) : std::nullopt;
    }
    if (subject != Subject::characters) {
      return integer_value(scope_, value, subject == Subject::values ? &type_ : nullptr) + step;
    }
    const std::vector<std::uint32_t> codes = characters_of(scope_, value);
    if (codes.size() != 1) fail(value[0], "the end of a range must be one character");
    return BigInteger(codes[0]) + step;
  }

  Scope& scope_;
  const Descriptor& type_;
};

}  // namespace

// X.680, 41 gives each string type its characters. X.691, 30.1: PER numbers those of the types
// whose characters have one size, and writes the others as octets.
void set_alphabets(Descriptor& type) {
  namespace universal = runtime::universal;
  constexpr runtime::Tag numeric_string = 18;
  const runtime::Alphabet unicode{{0, 0xD7FF}, {0xE000, 0x10FFFF}};
  if (type.shape == Shape::time) type.per_alphabet = {{' ', '~'}};
  if (type.shape != Shape::text) return;
  switch (type.universal) {
    case numeric_string: type.per_alphabet = {{' ', ' '}, {'0', '9'}}; break;
    case universal::printable_string:
      type.per_alphabet = {{' ', ' '}, {'\'', ')'}, {'+', ':'}, {'=', '='},
                           {'?', '?'}, {'A', 'Z'},  {'a', 'z'}};
      break;
    case universal::ia5_string: type.per_alphabet = {{0, 0x7F}}; break;
    case universal::visible_string: type.per_alphabet = {{' ', '~'}}; break;
    case universal::bmp_string: type.per_alphabet = {{0, 0xFFFF}}; break;
    case universal::universal_string: type.per_alphabet = {{0, 0xFFFF'FFFF}}; break;
    case universal::utf8_string: type.alphabet = unicode; return;
    default: type.alphabet = {{0, 0xFF}}; return;
  }
  type.alphabet = (IntervalSet(type.per_alphabet) & IntervalSet(unicode)).to_alphabet();
}

Tokens take_element(TokenStream& in) {
  constexpr std::array<std::string_view, 7> ends{"|",     "^", ",", "!", "UNION", "INTERSECTION",
                                                 "EXCEPT"};
  const Tokens before = in.rest();
  do {
    in.take_item();
  } while (!in.done() && std::ranges::find(ends, in.peek().text) == ends.end());
  return in.since(before);
}

void apply_constraint(Scope& scope, Tokens tokens, Descriptor& type) {
  const Descriptor before = type;
  if (narrow(scope, tokens, type)) return;
  type.rules.push_back(scope.add_rule(
      tokens[0], [&scope, tokens, before] { return make_rule(scope, tokens, before); }));
  // X.680, 21.5: "WITH COMPONENTS { ..., base (10) }".
  for (std::size_t k = 0;
       type.shape == Shape::real && tokens[0].text == "WITH" && k + 3 < tokens.size(); ++k) {
    if (tokens[k].text != "base") continue;
    type.is_decimal = tokens[k + 2].text == "10" && tokens[k + 3].text == ")";
    if (!type.is_decimal) return;
  }
}

bool narrow(Scope& scope, Tokens tokens, Descriptor& type) {
  const Constraint constraint = ConstraintReader(scope, type).read(tokens, Subject::values);
  const IntervalSet domain({{has_size(type) ? std::optional(BigInteger(0)) : std::nullopt}});
  // X.680, 50.11: a further constraint takes away the extensibility of those before it.
  const IntervalSet root = IntervalSet({type.root}) & domain;
  const IntervalSet permitted =
      IntervalSet::permitted_by(type) & root & constraint.numbers.permitted;
  // X.691, 10.3.21: PER sees the gaps of earlier unions, but not those that EXCEPT has made.
  const IntervalSet earlier = type.root_intervals.empty() ? root : IntervalSet(type.root_intervals);
  const IntervalSet for_per = earlier & constraint.numbers.for_per;
  scope.allowance().spend((type.permitted.size() + type.alphabet.size()) / 2, tokens[0]);
  const IntervalSet alphabet = IntervalSet(type.alphabet) & constraint.characters.permitted;
  if (permitted.empty() || for_per.empty() || (type.shape == Shape::text && alphabet.empty())) {
    fail(tokens[0], "this constraint leaves no value");
  }
  type.permitted = permitted == domain ? std::vector<Interval>() : permitted.intervals();
  type.alphabet = alphabet.to_alphabet();
  type.per_alphabet =
      (IntervalSet(type.per_alphabet) & constraint.characters.for_per).to_alphabet();
  type.least_real = std::max(type.least_real, constraint.least_real);
  type.greatest_real = std::min(type.greatest_real, constraint.greatest_real);
  // X.691, 10.3.7: PER sees no size of text whose characters differ in size.
  if (type.shape == Shape::enumerated || (type.shape == Shape::text && type.per_alphabet.empty())) {
    return constraint.is_whole;
  }
  type.root = for_per.hull();
  type.root_intervals =
      for_per.intervals().size() > 1 ? for_per.intervals() : std::vector<Interval>();
  type.extensible_root = constraint.numbers.extensible;
  return constraint.is_whole;
}

}  // namespace biocodec::compiler
