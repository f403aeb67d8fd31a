// Made-up editions of a type, under which input is written that the type itself cannot hold.
#pragma once

#include "asn1/runtime/schema/type.hpp"

namespace biocodec::interop {

/// Neither sort has a layout or inner constraints.
class Edition {
 public:
  enum class Sort {
    later,  ///< Each SEQUENCE, SET, CHOICE and ENUMERATED has additions, even with no marker.
    lax,    ///< Each member is optional. That changes PER, and no other encoding.
  };

  Edition(const runtime::Type& type, Sort sort);

  const runtime::Type& type() const { return type_; }
  /// The same place in this edition.
  std::vector<const runtime::Node*> path_like(std::span<const runtime::Node* const> path) const;

 private:
  runtime::Tables tables_;
  runtime::Definition root_;
  runtime::Type type_;
};

/// Puts what only the later edition has into a part of its value.
void fill_additions(const runtime::Node& node, void* at, runtime::Arena& arena);

}  // namespace biocodec::interop
