// Holds a user's edition of a kind against the built-in one, and maps values through that.

#include "glue/record_type.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <numeric>

#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/projection.hpp"
#include "asn1/runtime/value/text.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "generated/tables.hpp"
#include "glue/c_structs.hpp"

namespace biocodec::glue {
namespace {

const runtime::Type& type_in(const runtime::Schema& schema, const KindEntry& entry,
                             bool has_c_types) {
  const runtime::Definition* definition = schema.find(entry.type);
  if (definition == nullptr) {
    throw Error(ErrorCategory::system, fmt::format("no module defines the type {}", entry.type));
  }
  // 30107-2, A.1.1 numbers a new member after those before it, as automatic tags do.
  return schema.type(*definition, {.c_type = has_c_types ? entry.c_type : nullptr,
                                   .adopt = has_c_types ? adopt_c_structs : nullptr,
                                   .whole_seconds = entry.traits.whole_seconds,
                                   .numbered_additions = true});
}

// Levenshtein's, with no regard to case.
std::size_t edit_distance(const std::string& one, const std::string& other) {
  std::vector<std::size_t> row(other.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : one) {
    std::size_t diagonal = row[0]++;
    for (std::size_t k = 0; k < other.size(); ++k) {
      const std::size_t replaced = diagonal + (letter == other[k] ? 0 : 1);
      diagonal = std::exchange(row[k + 1], std::min({replaced, row[k] + 1, row[k + 1] + 1}));
    }
  }
  return row.back();
}

std::string suggestions(const runtime::Schema& schema, const std::string& name) {
  constexpr std::size_t most_near = 3;
  constexpr std::size_t most_roots = 20;
  constexpr std::size_t longest_compared = 100;
  const std::string wanted = lower_case(name.substr(name.find('.') + 1, longest_compared));
  std::multimap<std::size_t, std::string> near;
  std::vector<std::string> names;
  for (const runtime::Definition& other : schema.tables().definitions) {
    const std::size_t distance =
        edit_distance(wanted, lower_case(other.type.name.substr(0, longest_compared)));
    if (distance <= wanted.size() / 3 + 1) near.emplace(distance, schema.name_of(other));
    if (other.is_root && names.size() < most_roots) names.push_back(schema.name_of(other));
  }
  if (near.empty()) return "it has " + join(names);
  names.clear();
  for (auto next = near.begin(); next != near.end() && names.size() < most_near; ++next) {
    names.push_back(next->second);
  }
  return "the nearest are " + join(names);
}

bool is_carried(const Node& parent, const Node& member, std::span<const Carried> carried) {
  return member.is_item || member.layout.is_derived ||
         std::ranges::any_of(carried, [&](const Carried& row) {
           return row.type == parent.body->owner &&
                  std::ranges::count(words(row.members), member.name) > 0;
         });
}

// Whether each value of the one is a value of the other, as far as a mapping or a check can tell.
bool is_alike(const Node& own, const Node& built_in) {
  return own.shape == built_in.shape && own.optional == built_in.optional &&
         own.is_wide == built_in.is_wide && own.layout.columns == built_in.layout.columns &&
         own.descriptor->universal == built_in.descriptor->universal &&
         (own.shape == runtime::Shape::list ||
          (own.range.min >= built_in.range.min && own.range.max <= built_in.range.max));
}

void collect_added(const RecordType& type, const Value& whole, const Node& node, void* at,
                   const std::string& path, std::vector<AddedMember>& found) {
  if (type.added_members().contains(&node)) {
    found.push_back({path, node.is_constructed() ? runtime::jer_line(whole, node, at)
                                                 : runtime::leaf_text(node, at)});
    return;
  }
  for (const Node& cell : node.layout.columns ? node.item().children : std::span<Node>()) {
    const runtime::Table& table = whole.table_of(at);
    if (!type.added_members().contains(&cell) || !table.has(node.item().index_of(cell))) continue;
    found.push_back(
        {fmt::format("{}[].{}", path, cell.name), fmt::format("{} values", table.rows)});
  }
  runtime::for_each_child(node, at, [&](const Node& child, void* member, std::size_t index) {
    std::string child_path = path;
    runtime::extend_path(child_path, child, index);
    collect_added(type, whole, child, member, child_path, found);
  });
}

}  // namespace

RecordType::RecordType(const KindEntry& entry, const runtime::Type& type, std::string name)
    : entry_(entry), type_(type), name_(std::move(name)) {
  std::visit(
      [&]<class Pointer>(Pointer mapping) {
        if constexpr (std::is_pointer_v<Pointer>) {
          built_in_ = &type_in(RecordTypes::built_in().schema(), entry, true);
          compare(type.root(), built_in_->root(), mapping->carried);
          if (type.has_layout() != built_in_->has_layout()) {
            why_unmapped_ = "its standard encoding is not the kind's";
          }
        } else {
          why_unmapped_ = "it is no built-in kind";
        }
      },
      entry.mapping);
}

void RecordType::compare(const Node& own, const Node& built_in, std::span<const Carried> carried) {
  for (const Node& member : own.children) {
    const Node* known = member.is_item ? &built_in.item() : built_in.child(member.name);
    if ((known == nullptr || !is_carried(built_in, *known, carried)) && !member.layout.is_derived) {
      added_.insert(&member);
    }
  }
  for (const Node& known : built_in.children) {
    if (!is_carried(built_in, known, carried)) continue;
    const Node* member = known.is_item ? &own.item() : own.child(known.name);
    if (member != nullptr && is_alike(*member, known)) {
      compare(*member, known, carried);
    } else {
      why_unmapped_ = fmt::format("its schema {} {}.{}", member != nullptr ? "changes" : "lacks",
                                  built_in.body->owner, known.name);
    }
  }
}

std::vector<Encoding> RecordType::encodings() const { return runtime::encodings_of(type_); }

void RecordType::require_mapping() const {
  if (is_mapped()) return;
  throw Error(ErrorCategory::usage,
              fmt::format("{} can only change its encoding, as {}", name_, why_unmapped_));
}

Record RecordType::to_record(const Value& value, const Limits& limits) const {
  require_mapping();
  const auto get = [&]<class Pointer>(Pointer mapping) -> Record {
    if constexpr (std::is_pointer_v<Pointer>) {
      if (built_in_ == &type_) return mapping->get(value, limits);
      return mapping->get(runtime::project(value, built_in_->root()), limits);
    }
    return {};
  };
  Record record = std::visit(get, entry_.mapping);
  if (auto* signature = std::get_if<Signature>(&record)) signature->kind = entry_.kind;
  if (auto* pad = std::get_if<PadData>(&record)) pad->kind = entry_.kind;
  return record;
}

template <class Model>
Value RecordType::to_value(const Model& model, Diagnostics* diagnostics) const {
  require_mapping();
  if (!entry_.maps_to<Model>()) {
    throw Error(ErrorCategory::usage, fmt::format("this record cannot be of the kind {}", name_));
  }
  Value value(built_in_->root());
  std::get<const Mapping<Model>*>(entry_.mapping)->set(model, value);
  if (built_in_ == &type_) return value;
  std::set<const Node*> zeroed;
  Value own = runtime::project(value, type_.root(), [&](const Node& member) {
    if (diagnostics == nullptr || !zeroed.insert(&member).second) return;
    warn(*diagnostics, "added-member-zero",
         fmt::format("the added member {} is set to zero", member.name));
  });
  own.arena.adopt(std::move(value.arena));
  return own;
}

template Value RecordType::to_value(const Signature&, Diagnostics*) const;
template Value RecordType::to_value(const ProcessedSignature&, Diagnostics*) const;
template Value RecordType::to_value(const PadData&, Diagnostics*) const;

Value RecordType::to_value(const Record& record, Diagnostics* diagnostics) const {
  return std::visit([&](const auto& model) { return to_value(model, diagnostics); }, record);
}

const RecordTypes& RecordTypes::built_in() {
  static const RecordTypes& types = *new RecordTypes(runtime::read_tables(generated::tables));
  return types;
}

void RecordTypes::refuse_if_left_out(std::string_view name) const {
  for (const runtime::LeftOut& type : schema_.tables().types_left_out) {
    if (type.name != name && type.name.substr(type.name.find('.') + 1) != name) continue;
    throw Error(ErrorCategory::usage,
                fmt::format("the type {} was left out: {}", type.name, type.cause));
  }
}

const RecordType& RecordTypes::of_kind(Kind kind) const {
  const KindEntry& entry = entry_of(kind);
  if (entry.c_type == nullptr) {
    throw Error(ErrorCategory::usage, "a type of one's own must be named", {}, Code("type-needed"));
  }
  if (this != &built_in() && !has(entry)) {
    refuse_if_left_out(entry.type);
    return built_in_type(kind);
  }
  const runtime::Type& type = type_in(schema_, entry, this == &built_in());
  const std::lock_guard lock(mutex_);
  return made_.try_emplace({&type, kind}, entry, type, std::string(entry.name)).first->second;
}

const RecordType& RecordTypes::of_type(const std::string& name) const {
  if (const RecordType* last = last_named_; last != nullptr && last->name() == name) return *last;
  const runtime::Definition* definition = schema_.find(name);
  if (definition == nullptr) {
    refuse_if_left_out(name);
    throw Error(ErrorCategory::usage, fmt::format("the schema has no type {}; {}", quote(name),
                                                  suggestions(schema_, name)));
  }
  const runtime::Type& type = schema_.type(*definition);
  const std::lock_guard lock(mutex_);
  const auto made = made_
                        .try_emplace({&type, Kind::custom}, entry_of(Kind::custom), type,
                                     schema_.name_of(*definition))
                        .first;
  last_named_ = &made->second;
  return made->second;
}

const RecordType& built_in_type(Kind kind) {
  static std::array<std::atomic<const RecordType*>, 256> known;
  std::atomic<const RecordType*>& slot = known[static_cast<std::uint8_t>(kind)];
  if (slot == nullptr) slot = &RecordTypes::built_in().of_kind(kind);
  return *slot;
}

std::vector<AddedMember> added_values(const RecordType& type, const Value& value) {
  std::vector<AddedMember> found;
  if (!type.added_members().empty()) {
    collect_added(type, value, value.type(), value.root(), "", found);
  }
  return found;
}

}  // namespace biocodec::glue
