// The entry of the XSD back end, which keeps the last schema loaded.

#include <algorithm>

#include "backends/pool.hpp"
#include "backends/xerces_schema.hpp"

namespace biocodec::backends {
namespace {

XsdVerdict verdict_on(const XercesSchema& schema) {
  return {!schema.problems().empty(), schema.problems(), schema.missing_file()};
}

// Loading a schema costs far more than validating a record.
XsdVerdict validate_against(std::span<const SourceFile> files, ByteView document) {
  const bool may_keep = owns_xerces();
  std::unique_ptr<XercesSchema> schema = Pool<XercesSchema>::take();
  if (!schema || !std::ranges::equal(schema->files(), files)) {
    schema = std::make_unique<XercesSchema>(files);
    if (!schema->problems().empty()) return verdict_on(*schema);
  }
  schema->validate(document);
  XsdVerdict verdict{false, schema->problems()};
  if (may_keep) Pool<XercesSchema>::put_back(std::move(schema));
  return verdict;
}

XsdVerdict describe_schema(std::span<const SourceFile> files, XsdModel& model) {
  owns_xerces();
  XercesSchema schema(files);
  if (schema.problems().empty()) model = schema.model();
  return verdict_on(schema);
}

}  // namespace
}  // namespace biocodec::backends

extern "C" BIOCODEC_BACKEND const void* biocodec_xsd_backend() {
  using namespace biocodec::backends;
  static constexpr XsdBackend backend{validate_against, describe_schema};
  return &backend;
}
