// Value notation. Each function takes the tokens of one value, and follows references.
#pragma once

#include "asn1/compiler/scope.hpp"

namespace biocodec::compiler {

/// `type`, if given, may name numbers.
BigInteger integer_value(Scope& scope, Tokens value, const runtime::Descriptor* type = nullptr);
/// Contents octets.
Bytes real_contents(Scope& scope, Tokens value);
std::vector<std::uint32_t> characters_of(Scope& scope, Tokens value);

/// The contents octets of its BER.
Bytes value_contents(Scope& scope, Tokens value, const runtime::Descriptor& type);
/// In BER, with all its tags.
Bytes encoded_value(Scope& scope, Tokens value, const runtime::Descriptor& type);

}  // namespace biocodec::compiler
