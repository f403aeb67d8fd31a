#pragma once

#include <string>

#include "runtime/codecs.hpp"

// ITU-T X.690. The reader takes any BER, and unless asked for that notes each departure from DER.
namespace biocodec::runtime {

ReadFunction read_ber;
WriteFunction write_der;

/// The value that Descriptor::default_der holds.
Value read_default(const Node& member);

/// "[APPLICATION 98]", "[3]".
std::string tag_name(Tag tag);

/// Whether an element with this tag can be a value of the node.
bool starts_with_tag(const Node& node, Tag tag);

/// Whether a later edition of a SEQUENCE, SET or CHOICE could have added a member with this tag.
bool could_be_added(const Node& node, Tag tag);

}  // namespace biocodec::runtime
