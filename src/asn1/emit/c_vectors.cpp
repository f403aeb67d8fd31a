// Makes values of each type, and encodes them with the runtime.

#include "asn1/emit/c_vectors.hpp"

#include <fmt/core.h>

#include <set>

#include "asn1/emit/c_amendments.hpp"
#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/value/compare.hpp"
#include "asn1/runtime/value/random.hpp"
#include "base/binary_text.hpp"

namespace biocodec::emit {
namespace {

using runtime::Pin;

constexpr std::int64_t least_large_size = 1000;
constexpr std::size_t most_der_bytes = 400'000;
constexpr int random_values = 4;

// A default that is left out of DER and UPER is still filled in.
unsigned refused_in(const Node& node, void* value) {
  unsigned encodings = refusal_of(node).encodings;
  if (node.is_wide && runtime::octets_at(value).bytes().size() > sizeof(std::int64_t)) {
    encodings = in_all;
  }
  runtime::for_each_child(node, value, [&](const Node& child, void* part, std::size_t) {
    const unsigned inner = refused_in(child, part);
    const bool is_left_out = node.shape == Shape::sequence && !runtime::is_written(value, child);
    encodings |= is_left_out && (inner & in_der) == 0 ? inner & in_xer : inner;
  });
  return encodings;
}

runtime::Tables without_instructions(runtime::Tables tables) {
  for (runtime::Definition& definition : tables.definitions) {
    definition.has_layout = false;
    definition.type.instructions.clear();
  }
  for (runtime::Body& body : tables.bodies) {
    for (Descriptor& member : body.members) member.instructions.clear();
  }
  return tables;
}

class VectorWriter {
 public:
  explicit VectorWriter(const Forest& forest)
      : forest_(forest), tables_(without_instructions(forest.tables())) {}

  std::string run() {
    for (const runtime::Definition& definition : tables_.definitions) {
      const runtime::Type type(tables_, definition);
      name_ = definition.module + "." + definition.type.name;
      Pin pin;
      add_edges(type, type.root(), pin, "value");
      for (int k = 0; k < random_values && type.root().is_constructed(); ++k) {
        add(type, fmt::format("random-{}", k), values_.next(type));
      }
    }
    return std::move(text_);
  }

 private:
  // The parts of another definition have their own turn, unless this member constrains it further.
  void add_edges(const runtime::Type& type, const Node& node, Pin& pin, const std::string& path) {
    const Descriptor& about = *node.descriptor;
    const Descriptor* named = pin.path.empty() ? nullptr : definition_named(about);
    const bool is_same =
        named != nullptr && named->root == about.root && named->permitted == about.permitted;
    const std::vector<BigInteger> edges =
        is_same ? std::vector<BigInteger>() : runtime::edges_of(node);
    if (edges.empty()) add(type, path, values_.pinned(type, pin));
    for (const BigInteger& edge : edges) {
      const bool is_large = node.shape > Shape::enumerated && edge > least_large_size;
      const std::string form =
          fmt::format("{} {} {} {}", about.universal, runtime::intervals_text({about.root}),
                      about.extensible_root, edge.to_decimal());
      // Large values take much room, so each form has one; and a list's would if its items are
      // large.
      if (is_large && (large_forms_.contains(form) ||
                       (node.shape == Shape::list && node.item().children.size() > 4))) {
        continue;
      }
      if (add(type, path + "=" + edge.to_decimal(), values_.pinned(type, {pin.path, edge})) &&
          is_large) {
        large_forms_.insert(form);
      }
    }
    if (named != nullptr || !entered_.insert(node.body).second) return;
    for (const Node& child : node.children) {
      pin.path.push_back(&child);
      add_edges(type, child, pin, fmt::format("{}.{}", path, child.name));
      pin.path.pop_back();
    }
  }

  const Descriptor* definition_named(const Descriptor& member) const {
    const Node probe{.shape = member.shape,
                     .descriptor = &member,
                     .body = &forest_.tables().bodies[member.body]};
    const std::vector<const Node*> found = forest_.namesakes(probe);
    return found.empty() ? nullptr : found.front()->descriptor;
  }

  bool add(const runtime::Type& type, const std::string& name,
           std::optional<runtime::Value> made) try {
    if (!made) return false;
    const Bytes der = runtime::encode(type, *made, Encoding::der);
    if (der.size() > most_der_bytes) return false;
    // So that a SET OF has the same order in all three.
    const Limits limits;
    runtime::Value value = runtime::decode({type, Encoding::der, der, limits}, nullptr);
    const unsigned refused = refused_in(type.root(), value.root());
    constexpr std::size_t longest_name = 1000;
    std::string entry = fmt::format("{} {}\n", name_, name.substr(0, longest_name));
    for (const auto& [encoding, bit] :
         {std::pair(Encoding::der, in_der), std::pair(Encoding::uper, in_uper),
          std::pair(Encoding::xer, in_xer)}) {
      const Bytes bytes = runtime::encode(type, value, encoding);
      entry +=
          fmt::format("{}{} {}\n", (refused & bit) != 0 ? '-' : '+', bytes.size(), to_hex(bytes));
    }
    text_ += entry;
    return true;
  } catch (const Error&) {
    return false;  // XML has no form for some characters.
  }

  const Forest& forest_;
  runtime::Tables tables_;
  runtime::RandomValues values_{1};
  std::set<const runtime::Body*> entered_;
  std::set<std::string> large_forms_;
  std::string name_;
  std::string text_;
};

}  // namespace

std::string vectors_text(const Forest& forest) { return VectorWriter(forest).run(); }

}  // namespace biocodec::emit
