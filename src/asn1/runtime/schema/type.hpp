// Root types with their nodes, and the schema that keeps them.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "asn1/runtime/schema/node.hpp"
#include "asn1/runtime/value/value.hpp"

struct asn_TYPE_descriptor_s;

namespace biocodec::runtime {

class QuickCodecs;

struct TypeOptions {
  /// asn1c's descriptor of the same type, if values are to be its C structs.
  asn_TYPE_descriptor_s* c_type = nullptr;
  /// Moves the nodes' values to their places in those structs.
  void (*adopt)(Node& root, asn_TYPE_descriptor_s& c_type) = nullptr;
  /// Times have no fraction of a second, a rule that ASN.1 cannot state.
  bool whole_seconds = false;
  /// Later editions add members with context tags alone, another such rule.
  bool numbered_additions = false;
};

/// A root type with all its Nodes: what the codecs work from. Tables and definition must outlive
/// it.
class Type {
 public:
  /// Throws a usage Error, with file and line, if encoding instructions are at fault.
  Type(const Tables& tables, const Definition& definition, const TypeOptions& options = {});
  Type(const Tables&, Definition&&, const TypeOptions& = {}) = delete;
  Type(const Type&) = delete;
  Type& operator=(const Type&) = delete;
  ~Type();

  const Node& root() const { return root_; }
  const Tables& tables() const { return tables_; }
  bool has_layout() const { return has_layout_; }
  /// Whether a value of it may hold a time with no time zone.
  bool has_local_times() const { return has_local_times_; }
  bool has_selections() const { return has_selections_; }
  /// The constraints within it that nothing checks, as "file:line: construct".
  std::set<std::string> unchecked_constraints() const;
  /// Null if no XSD describes it.
  const XmlBinding* binding() const { return binding_; }
  const QuickCodecs& quick() const { return *quick_; }
  /// The lists with Layout::has_row_plan.
  std::span<const Node* const> planned_lists() const { return planned_lists_; }

 private:
  void describe(Node& node, const Descriptor& descriptor);
  void add_all_members();
  void add_members(Node& node);

  const Tables& tables_;
  bool has_layout_;
  TypeOptions options_;
  bool has_local_times_ = false;
  bool has_selections_ = false;
  const XmlBinding* binding_;
  Node root_;
  std::deque<std::vector<Node>> member_lists_;
  std::vector<Node*> nodes_;  ///< All of them, the outer ones first.
  std::vector<Value> defaults_;
  std::vector<const Node*> planned_lists_;
  std::unique_ptr<const QuickCodecs> quick_;
};

/// The same node, with the ranges and the alphabet of `narrower`, which must outlive it.
Node narrowed(const Node& node, const Descriptor& narrower);

/// A type with a layout has a Node for each place in it, and may have this many.
inline constexpr std::size_t most_places_in_a_layout = 20'000;
/// How many places the type has, counting no further than just over that.
std::size_t count_places(const Tables& tables, const Descriptor& type);

/// Tables, and the Types that have been asked of them. Threads may share it.
class Schema {
 public:
  explicit Schema(Tables tables);

  const Tables& tables() const { return tables_; }
  /// By "Type" or "Module.Type". Null if there is none; throws a usage Error if there are several.
  const Definition* find(std::string_view name) const;
  /// The shortest that `find` takes.
  std::string name_of(const Definition& definition) const;
  const Type& type(const Definition& definition, const TypeOptions& options = {}) const;

 private:
  using TypeKey = std::tuple<const Definition*, const asn_TYPE_descriptor_s*, bool, bool>;

  Tables tables_;
  std::multimap<std::string_view, const Definition*> by_name_;
  mutable std::mutex mutex_;
  mutable std::map<TypeKey, Type> types_;
};

}  // namespace biocodec::runtime
