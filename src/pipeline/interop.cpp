// The public functions of interop.hpp, on top of the stages.

#include "biocodec/interop.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "asn1/runtime/standard/standard.hpp"
#include "base/codes.hpp"
#include "interop/diff.hpp"
#include "interop/peer.hpp"
#include "pipeline/stages.hpp"

namespace biocodec {
namespace {

interop::Types types_for(const VectorOptions& options) {
  const glue::RecordTypes& schema = SchemaAccess::types(options.schema);
  if (!options.type.empty()) return {&schema.of_type(options.type)};
  interop::Types types;
  for (const glue::KindEntry& entry : glue::kinds()) {
    if (options.kinds.empty() ? schema.has(entry)
                              : std::ranges::count(options.kinds, entry.kind) > 0) {
      types.push_back(&schema.of_kind(entry.kind));
    }
  }
  if (types.empty()) {
    throw Error(ErrorCategory::usage, "the schema has the root type of no kind", {},
                Code("type-needed"));
  }
  return types;
}

// A capture file stands for the record that it converts to.
class Comparand {
 public:
  Comparand(const Input& input, Diagnostics& diagnostics) : source_(InputAccess::source(input)) {
    if (source_.is_capture_file()) {
      record_ = pipeline::read_record(source_, &diagnostics);
      value_ = source_.type->to_value(record_);
      derive_fields(*value_, runtime::Derivation::store);
    } else {
      Diagnostics said;
      value_ = runtime::decode(as_given(), &said);
      has_passed_over_ = std::ranges::any_of(said, [](const Diagnostic& one) {
        return one.code == "unknown-member" || one.code == "unknown-value" ||
               one.code == "time-form";
      });
      diagnostics.insert(diagnostics.end(), said.begin(), said.end());
    }
  }

  runtime::Source as_given() const {
    runtime::Source source = source_.in(source_.encoding);
    if (source.derived == runtime::Derived::checked) source.derived = runtime::Derived::taken;
    return source;
  }
  const runtime::Value& value() const { return value_.value(); }
  bool has_passed_over() const { return has_passed_over_; }
  bool has_opaque_parts() const { return has_passed_over_ || type().type().has_selections(); }
  const glue::RecordType& type() const { return *source_.type; }
  std::optional<Encoding> rules() const {
    if (source_.is_capture_file()) return std::nullopt;
    return runtime::written_form(runtime::codec_for(type().type(), source_.encoding).encoding);
  }

 private:
  const pipeline::Source& source_;
  bool has_passed_over_ = false;
  Record record_;
  std::optional<runtime::Value> value_;
};

}  // namespace

Differences diff(const Input& left, const Input& right, Diagnostics& left_diagnostics,
                 Diagnostics& right_diagnostics) {
  const Comparand first(left, left_diagnostics);
  const Comparand second(right, right_diagnostics);
  if (&first.type() != &second.type()) {
    throw Error(
        ErrorCategory::usage,
        first.type().name() == second.type().name()
            ? "the two must be read with the same Schema"
            : fmt::format("a {} record cannot be compared with a {} record; convert one first",
                          first.type().name(), second.type().name()));
  }
  Differences differences{interop::diff_values(first.value(), second.value())};
  if (first.rules() && second.rules() && (first.has_opaque_parts() || second.has_opaque_parts())) {
    const auto undecided =
        interop::diff_opaque_parts(first.as_given(), second.as_given(), differences.values);
    if (undecided && differences.values.empty()) {
      throw Error(ErrorCategory::unsupported,
                  "could not tell: all that the schema knows is equal, but both hold something "
                  "here that it does not, in different encodings",
                  {*undecided}, Code("cannot-compare"));
    }
  } else if (differences.values.empty() && (first.has_passed_over() || second.has_passed_over())) {
    differences.values.push_back({"(unknown extension)",
                                  first.has_passed_over() ? "present" : "absent",
                                  second.has_passed_over() ? "present" : "absent"});
  }
  if (differences.values.empty() && first.rules() && first.rules() == second.rules()) {
    differences.bits = interop::diff_bits(first.as_given(), second.as_given(), first.value());
  }
  return differences;
}

void write_vectors(const VectorOptions& options,
                   const std::function<void(const std::string&, ByteView)>& write) {
  interop::write_vectors(types_for(options), options.seed, options.count, write);
}

void test_peer(const PeerOptions& options, const std::function<PeerReply(const PeerRequest&)>& peer,
               const std::function<void(const PeerResult&)>& report) {
  for (const glue::RecordType* type : types_for(options.vectors)) {
    interop::test_peer(*type, options, peer, report);
  }
}

}  // namespace biocodec
