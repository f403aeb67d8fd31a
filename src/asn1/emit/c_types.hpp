// The module that asn1c is given: one type for each struct, with nothing left for asn1c to work
// out.
#pragma once

#include <deque>
#include <set>

#include "asn1/emit/forest.hpp"

namespace biocodec::emit {

/// A type assignment of that module.
struct CType {
  std::string name;
  std::string place;  ///< "Type.member", for people.
  const Node* node;
  std::vector<runtime::Tag> tags;  ///< Its own, which may be the inner ones of the node's.
  const CType* base = nullptr;     ///< If it only puts a tag on another.
  std::string text{};
  /// Names that asn1c was given in the place of the module's.
  std::vector<std::pair<std::string, std::string>> renamed{};
};

class CTypes {
 public:
  explicit CTypes(const Forest& forest);

  /// The definitions come first, in their order.
  const std::deque<CType>& all() const { return types_; }
  std::string module_text() const;

 private:
  CType& add(const std::string& name, const std::string& place, const Node& node,
             std::vector<runtime::Tag> tags);
  const CType* named_type_for(const Node& node, std::span<const runtime::Tag> tags);
  std::string use(const Node& member, const CType& owner);
  std::string built_in(const Node& node, CType& owner);
  std::string members(const Node& node, CType& owner);
  void write(CType& type);

  const Forest& forest_;
  std::deque<CType> types_;
  std::set<std::string> taken_;
  std::map<const Node*, const CType*> by_definition_;
  std::multimap<const runtime::Body*, const CType*> inline_types_;
};

}  // namespace biocodec::emit
