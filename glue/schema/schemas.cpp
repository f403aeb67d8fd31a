#include "glue/schema/schemas.hpp"

#include <mutex>

#include "biocodec/error.hpp"
#include "glue/schema/roots.hpp"

#define BIOCODEC_DECLARE(kind, type) extern "C" asn_TYPE_descriptor_t asn_DEF_##type;
BIOCODEC_ROOT_TYPES(BIOCODEC_DECLARE)

namespace biocodec::glue {
namespace {

asn_TYPE_descriptor_t& root_descriptor(Kind kind) {
  switch (kind) {
#define BIOCODEC_DESCRIPTOR(kind, type) \
  case Kind::kind: return asn_DEF_##type;
    BIOCODEC_ROOT_TYPES(BIOCODEC_DESCRIPTOR)
  }
  throw Error(ErrorCategory::usage, "no such kind of record");
}

Node build_schema(Kind kind) {
  // Kinds share descriptors, and describe() writes to those that it is the first to meet.
  static std::mutex descriptors;
  const std::lock_guard lock(descriptors);
  Node root = describe(root_descriptor(kind), instructions());
  if (kind != Kind::pad) lay_out(root, instructions());
  return root;
}

template <Kind kind>
const Node& cached_schema() {
  static const Node root = build_schema(kind);
  return root;
}

}  // namespace

const Node& schema(Kind kind) {
  switch (kind) {
#define BIOCODEC_SCHEMA(kind, type) \
  case Kind::kind: return cached_schema<Kind::kind>();
    BIOCODEC_ROOT_TYPES(BIOCODEC_SCHEMA)
  }
  throw Error(ErrorCategory::usage, "no such kind of record");
}

std::string_view root_tag(Kind kind) { return root_descriptor(kind).xml_tag; }

std::string_view header_type(Kind kind) { return root_descriptor(kind).elements[0].type->name; }

}  // namespace biocodec::glue
