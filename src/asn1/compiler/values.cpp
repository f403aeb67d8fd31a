// Evaluates value notation into numbers, characters and BER.

#include "asn1/compiler/values.hpp"

#include <algorithm>
#include <map>

#include "asn1/runtime/ber/element.hpp"
#include "asn1/runtime/ber/length.hpp"
#include "asn1/runtime/value/real.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

using runtime::Descriptor;
using runtime::Shape;

constexpr int most_references = 1000;

void append(Bytes& bytes, ByteView more) { std::ranges::copy(more, std::back_inserter(bytes)); }

class Evaluator {
 public:
  explicit Evaluator(Scope& scope) : scope_(scope) {}

  BigInteger integer(Tokens value, const Descriptor* type) {
    if (const auto number = type != nullptr ? named_number(value, *type) : std::nullopt) {
      return *number;
    }
    // A loop, as one value may be named after another through any number of steps.
    Descriptor own_type;
    while (const Assignment* assignment = referent(value)) {
      value = assignment->value;
      if (assignment->type == nullptr || value.size() != 1 || !value[0].is_value_name()) continue;
      own_type = scope_.describe(assignment->type);
      if (const auto number = named_number(value, own_type)) return *number;
    }
    const auto number = BigInteger::from_decimal(value[0].text);
    if (!number || value.size() > 1) refuse(value, "a whole number");
    return *number;
  }

  Bytes real(Tokens value) {
    value = resolved(value);
    const std::string& word = value[0].text;
    if (word != "{") {
      const auto contents = runtime::parse_real(runtime::text_of_special_real(word).value_or(word));
      if (!contents) refuse(value, "a REAL");
      return *contents;
    }
    std::vector<std::int64_t> parts;
    for_each_entry(value, [&](TokenStream& in) {
      if (!in.at(",", 1) && !in.at("}", 1)) in.take();
      parts.push_back(number_of_32_bits(in.take_value(), INT32_MIN));
    });
    if (parts.size() != 3 || (parts[1] != 2 && parts[1] != 10)) {
      refuse(value, "a mantissa, the base 2 or 10, and an exponent");
    }
    return runtime::make_real(parts[0], static_cast<int>(parts[1]),
                              static_cast<std::int32_t>(parts[2]));
  }

  // X.680, 41.8: a quotation, a position in a code table, or a list of those.
  std::vector<std::uint32_t> characters(Tokens value) {
    const Allowance::Level level(scope_.allowance(), value[0]);
    value = resolved(value);
    std::vector<std::uint32_t> codes;
    if (value[0].kind == Token::Kind::quoted) {
      std::string_view text = std::string_view(value[0].text).substr(1, value[0].text.size() - 2);
      while (!text.empty()) {
        if (codes.emplace_back(take_utf8(text)) == '"') text.remove_prefix(1);
        if (codes.back() != '\n') continue;
        // 12.14.1: a line break and the space around it do not count.
        while (!codes.empty() && codes.back() <= ' ') codes.pop_back();
        while (!text.empty() && is_space(text[0])) text.remove_prefix(1);
      }
    } else if (value.size() > 2 && value[1].kind == Token::Kind::number) {
      const unsigned base = value.size() == 5 ? 16 : 256;
      codes.push_back(0);
      for_each_entry(value, [&](TokenStream& in) {
        codes[0] =
            codes[0] * base + static_cast<std::uint32_t>(number_of_32_bits(in.take_value(), 0));
      });
    } else {
      for_each_entry(value, [&](TokenStream& in) {
        std::ranges::copy(characters(in.take_value()), std::back_inserter(codes));
      });
    }
    return codes;
  }

  Bytes encoded(Tokens value, const Descriptor& type) {
    const Allowance::Level level(scope_.allowance(), value[0]);
    Bytes bytes = contents(value, type);
    bool constructed =
        type.shape >= Shape::any && !(type.shape == Shape::choice && type.universal != 0);
    for (auto tag = type.tags.rbegin(); tag != type.tags.rend(); ++tag, constructed = true) {
      Bytes header;
      runtime::write_der_tag(std::back_inserter(header), *tag, constructed);
      append(header, runtime::der_length(bytes.size()));
      bytes.insert(bytes.begin(), header.begin(), header.end());
    }
    return bytes;
  }

  Bytes whole_contents(Tokens value, const Descriptor& type) { return contents(value, type); }

 private:
  [[noreturn]] static void refuse(Tokens value, const std::string& expected) {
    if (value.back().is_value_name()) {
      fail(value[0], value.back().text + " is not defined as " + expected);
    }
    TokenStream(value).refuse(expected);
  }

  std::optional<std::int64_t> named_number(Tokens value, const Descriptor& type) const {
    if (value.size() != 1 || !value[0].is_value_name()) return std::nullopt;
    const auto& numbers = scope_.body_of(type).numbers;
    const auto named = std::ranges::find(numbers, value[0].text, &runtime::NamedNumber::name);
    return named != numbers.end() ? std::optional(named->value) : std::nullopt;
  }

  const Assignment* referent(Tokens value) {
    TokenStream in(value);
    const bool is_reference =
        (value[0].is_value_name() ||
         (value.size() > 2 && value[1].text == "." && value[2].is_value_name())) &&
        in.take_reference().size() == value.size();
    const Assignment* assignment = is_reference ? scope_.lookup().find(value) : nullptr;
    if (assignment != nullptr && assignment->value.empty()) return nullptr;
    if (assignment != nullptr && ++steps_ > most_references) {
      fail(value[0], "this value is defined by itself");
    }
    // Each use copies the value, so a long one costs by its length.
    for (const Token& token : assignment != nullptr ? assignment->value : Tokens()) {
      scope_.allowance().spend(token.text.size() / sizeof(Token), value[0]);
    }
    return assignment;
  }

  Tokens resolved(Tokens value) {
    while (const Assignment* assignment = referent(value)) value = assignment->value;
    return value;
  }

  std::int64_t number_of_32_bits(Tokens value, std::int64_t least) {
    const auto number = integer(value, nullptr).to_int64();
    if (!number || *number < least || *number > INT32_MAX) refuse(value, "a smaller number");
    return *number;
  }

  template <class Visit>
  void for_each_entry(Tokens braced, Visit visit) {
    if (braced[0].text != "{") refuse(braced, "a value in braces");
    TokenStream in(braced.subspan(1));
    for (bool more = !in.at("}"); more; more = in.skip(",")) visit(in);
    in.expect("}");
  }

  // Through the runtime's reader of text. With bits, the count of unused ones comes first.
  static Bytes leaf(const std::string& name, Shape shape, runtime::Tag universal,
                    const std::string& text, Tokens value) {
    const Descriptor descriptor{.shape = shape, .universal = universal};
    runtime::Arena arena;
    runtime::Octets string{};
    if (!runtime::parse_leaf({.shape = shape, .descriptor = &descriptor}, text, &string, arena)) {
      refuse(value, "a value of " + name);
    }
    Bytes bytes;
    if (shape == Shape::bits) bytes.push_back(static_cast<std::uint8_t>(string.unused_bits));
    append(bytes, string.bytes());
    return bytes;
  }

  // '0110'B, '6'H or named bits, as "0110".
  std::string bits(Tokens value, const Descriptor& type) {
    std::string text;
    if (value[0].kind != Token::Kind::binary) {
      for_each_entry(value, [&](TokenStream& in) {
        const Tokens name = in.take_value();
        const std::int64_t bit = integer(name, &type).to_int64().value_or(-1);
        if (bit < 0 || bit > UINT16_MAX) refuse(name, "a named bit");
        text.resize(std::max<std::size_t>(text.size(), bit + 1), '0');
        text[bit] = '1';
      });
      return text;
    }
    const std::string& literal = value[0].text;
    const unsigned width = literal.back() == 'H' ? 4 : 1;
    for (const char c : lower_case(literal.substr(1, literal.size() - 3))) {
      const std::size_t digit = std::string_view("0123456789abcdef").find(c);
      if (is_space(c)) continue;
      if (digit >> width != 0 || (literal.back() != 'H' && literal.back() != 'B')) {
        refuse(value, "'...'B or '...'H");
      }
      for (unsigned k = width; k-- > 0;) text += static_cast<char>('0' + (digit >> k & 1));
    }
    return text;
  }

  // X.680, 32.3: an arc is a number, a name with its number, a reference, or a name of X.660.
  std::string arcs(Tokens value) {
    const Allowance::Level level(scope_.allowance(), value[0]);
    static const auto& known = *new std::map<std::string, int>{{"itu-t", 0},
                                                               {"ccitt", 0},
                                                               {"iso", 1},
                                                               {"joint-iso-itu-t", 2},
                                                               {"joint-iso-ccitt", 2},
                                                               {"recommendation", 0},
                                                               {"question", 1},
                                                               {"administration", 2},
                                                               {"network-operator", 3},
                                                               {"registration-authority", 1},
                                                               {"standard", 0},
                                                               {"member-body", 2},
                                                               {"identified-organization", 3}};
    value = resolved(value);
    if (value[0].text != "{") return integer(value, nullptr).to_decimal();
    std::vector<std::string> parts;
    for (TokenStream in(value.subspan(1)); !in.at("}");) {
      const Tokens arc = in.take_value();
      if (in.skip("(")) {
        parts.push_back(integer(in.take_value(), nullptr).to_decimal());
        in.expect(")");
      } else if (join(parts) == "0, 0" && arc[0].text.size() == 1 && arc[0].is_value_name() &&
                 scope_.lookup().find(arc) == nullptr) {
        parts.push_back(
            std::to_string(arc[0].text[0] - 'a' + 1));  // The series of recommendations.
      } else if (known.contains(arc[0].text) && scope_.lookup().find(arc) == nullptr) {
        const bool is_under_itu = arc[0].text == "identified-organization" && join(parts) == "0";
        parts.push_back(std::to_string(is_under_itu ? 4 : known.at(arc[0].text)));
      } else {
        parts.push_back(arcs(arc));
      }
    }
    return join(parts, ".");
  }

  Bytes member(TokenStream& in, const Descriptor& type) {
    const auto& members = scope_.body_of(type).members;
    const auto found = std::ranges::find(members, in.peek().text, &Descriptor::name);
    if (found == members.end()) in.refuse("a member of " + type.type_name);
    in.take();
    in.skip(":");
    return encoded(in.take_value(), *found);
  }

  // X.681, 14.6: "Type : value", or the name of a value, which has its type.
  Bytes open_value(Tokens value) {
    if (value.size() == 1 && value[0].text == "NULL") return {0x05, 0x00};
    if (const Assignment* named = referent(value); named != nullptr && named->type != nullptr) {
      return encoded(named->value, scope_.describe(named->type));
    }
    if (!value[0].is_type_name()) {
      fail(value[0], "a value of an open type needs its type before it",
           ErrorCategory::unsupported);
    }
    TokenStream in(value);
    const Descriptor type = scope_.describe(take_type(in));
    in.skip(":");
    return encoded(in.take_value(), type);
  }

  Bytes contained(Tokens value, const Descriptor& type) {
    const std::vector<Descriptor>& alternatives = scope_.body_of(type).members;
    value = resolved(value);
    if (value[0].text != "CONTAINING") return contents(value, alternatives.back());
    Bytes bytes = alternatives.size() == 2 ? encoded(value.subspan(1), alternatives[0])
                                           : open_value(value.subspan(1));
    if (type.universal == runtime::universal::bit_string) bytes.insert(bytes.begin(), 0);
    return bytes;
  }

  Bytes contents(Tokens value, const Descriptor& type) {
    if (type.shape == Shape::any || scope_.body_of(type).selection) {
      return type.universal == 0 ? open_value(value) : contained(value, type);
    }
    Bytes bytes;
    if (type.shape == Shape::integer || type.shape == Shape::enumerated) {
      append(bytes, integer(value, &type).bytes());
      return bytes;
    }
    value = resolved(value);
    std::string text;
    switch (type.shape) {
      case Shape::boolean:
        if (value[0].text != "TRUE" && value[0].text != "FALSE") refuse(value, "TRUE or FALSE");
        return {static_cast<std::uint8_t>(value[0].text == "TRUE" ? 0xFF : 0)};
      case Shape::null: TokenStream(value).expect("NULL"); return {};
      case Shape::real: return real(value);
      case Shape::bits:
        return leaf(type.type_name, type.shape, type.universal, bits(value, type), value);
      case Shape::octets:
        bytes = leaf(type.type_name, Shape::bits, 0, bits(value, type), value);
        return {bytes.begin() + 1, bytes.end()};
      case Shape::identifier:
        return leaf(type.type_name, type.shape, type.universal, arcs(value), value);
      case Shape::sequence:
        for_each_entry(value, [&](TokenStream& in) { append(bytes, member(in, type)); });
        return bytes;
      case Shape::list:
        for_each_entry(value, [&](TokenStream& in) {
          if (scope_.body_of(type).members.empty()) {
            refuse(value, "a value of a type that is complete");
          }
          const Descriptor& item = scope_.body_of(type).members[0];
          if (in.at(item.name) && !in.at(",", 1) && !in.at("}", 1)) in.take();
          append(bytes, encoded(in.take_value(), item));
        });
        return bytes;
      case Shape::choice: {
        TokenStream in(value);
        return member(in, type);
      }
      default:
        for (const std::uint32_t code : characters(value)) append_utf8(text, code);
        return leaf(type.type_name, type.shape, type.universal, text, value);
    }
  }

  Scope& scope_;
  int steps_ = 0;
};

}  // namespace

BigInteger integer_value(Scope& scope, Tokens value, const Descriptor* type) {
  return Evaluator(scope).integer(value, type);
}
Bytes real_contents(Scope& scope, Tokens value) { return Evaluator(scope).real(value); }
std::vector<std::uint32_t> characters_of(Scope& scope, Tokens value) {
  return Evaluator(scope).characters(value);
}
Bytes value_contents(Scope& scope, Tokens value, const Descriptor& type) {
  return Evaluator(scope).whole_contents(value, type);
}
Bytes encoded_value(Scope& scope, Tokens value, const Descriptor& type) {
  return Evaluator(scope).encoded(value, type);
}

}  // namespace biocodec::compiler
