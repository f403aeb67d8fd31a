// Joins a kind with a schema: its type there, and the way between its values and the model.
#pragma once

#include <atomic>
#include <map>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "glue/kinds.hpp"

namespace biocodec::glue {

/// A kind under one schema, or a type of a user's own.
class RecordType {
 public:
  RecordType(const KindEntry& entry, const runtime::Type& type, std::string name);

  const KindEntry& entry() const { return entry_; }
  const runtime::Type& type() const { return type_; }
  /// Of the kind, or else of the type.
  const std::string& name() const { return name_; }
  /// Those that it can be written in.
  std::vector<Encoding> encodings() const;

  /// Whether the mapping and the checks of its kind apply. If not, `why_unmapped` says why.
  bool is_mapped() const { return why_unmapped_.empty(); }
  const std::string& why_unmapped() const { return why_unmapped_; }
  /// The outermost members that the mapping does not carry.
  const std::set<const Node*>& added_members() const { return added_; }

  /// These throw a usage Error unless it is mapped, to that model. An Error has its path.
  Record to_record(const Value& value, const Limits& limits) const;
  template <class Model>
  Value to_value(const Model& model, Diagnostics* diagnostics = nullptr) const;
  Value to_value(const Record& record, Diagnostics* diagnostics = nullptr) const;

  /// Keeps what a higher layer has worked out for this type. `make` is called once; all callers
  /// must give the same `Made`.
  template <class Made, class Make>
  const Made& attachment(Make make) const {
    std::call_once(attached_, [&] { attachment_ = make(); });
    return *static_cast<const Made*>(attachment_.get());
  }

 private:
  void compare(const Node& own, const Node& built_in, std::span<const Carried> carried);
  void require_mapping() const;

  const KindEntry& entry_;
  const runtime::Type& type_;
  const runtime::Type* built_in_ = nullptr;
  std::string name_;
  std::string why_unmapped_;
  std::set<const Node*> added_;
  mutable std::once_flag attached_;
  mutable std::shared_ptr<const void> attachment_;
};

/// A schema, and the RecordTypes that have been asked of it. Threads may share it.
class RecordTypes {
 public:
  explicit RecordTypes(runtime::Tables tables) : schema_(std::move(tables)) {}
  /// It is never destroyed, so that a host's static destructors can use it.
  static const RecordTypes& built_in();

  const runtime::Schema& schema() const { return schema_; }
  bool has(const KindEntry& entry) const { return schema_.find(entry.type) != nullptr; }
  /// The built-in one, if this schema lacks the kind's root type.
  const RecordType& of_kind(Kind kind) const;
  /// Throws a usage Error if there is no such type.
  const RecordType& of_type(const std::string& name) const;

 private:
  void refuse_if_left_out(std::string_view name) const;

  runtime::Schema schema_;
  mutable std::mutex mutex_;
  mutable std::map<std::pair<const runtime::Type*, Kind>, RecordType> made_;
  /// What `of_type` gave last, as a program mostly asks for the same again.
  mutable std::atomic<const RecordType*> last_named_ = nullptr;
};

/// As RecordTypes::built_in().of_kind, without a lock.
const RecordType& built_in_type(Kind kind);

struct AddedMember {
  std::string path;
  std::string value;
};

/// What a value holds in the added members, and the typed model therefore lacks.
std::vector<AddedMember> added_values(const RecordType& type, const Value& value);

}  // namespace biocodec::glue
