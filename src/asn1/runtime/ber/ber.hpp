// ITU-T X.690. The reader takes any BER, and unless asked for that notes each departure from DER.
#pragma once

#include <string>

#include "asn1/runtime/codecs.hpp"

namespace biocodec::runtime {

ReadFunction read_ber;
WriteFunction write_der;
/// Of a value of any node, also a member's.
Bytes der_of(const Value& value);

/// The value that Descriptor::default_der holds. Absent if that is no value of the member's type.
std::optional<Value> read_default(const Node& member);

/// For the value of an ANY, whose type is not known: the same element with what DER prescribes for
/// any type, which is definite and shortest lengths, unsegmented strings and TRUE as FF. Absent if
/// it is so already, or is no BER.
std::optional<Bytes> redone_as_der(ByteView element);

/// 10.3 and 11.6: a SET's members come in the order of their tags, a SET OF's items in that of
/// their bytes.
void sort_der_elements(std::span<std::uint8_t> content, bool by_tag);

/// "[APPLICATION 98]", "[3]".
std::string tag_name(Tag tag);

/// Whether an element with this tag can be a value of the node.
bool starts_with_tag(const Node& node, Tag tag);

/// Whether a later edition of a SEQUENCE, SET or CHOICE could have added a member with this tag.
bool could_be_added(const Node& node, Tag tag);

}  // namespace biocodec::runtime
