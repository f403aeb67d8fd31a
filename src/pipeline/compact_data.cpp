// Joins bare compact data with the parameters that the options give.

#include "pipeline/compact_data.hpp"

#include "base/codes.hpp"
#include "glue/parameters.hpp"

namespace biocodec::pipeline {

void complete_compact_data(Source& source) {
  if (source.encoding != Encoding::standard ||
      !glue::is_bare_data(source.type->entry(), source.bytes)) {
    return;
  }
  const ReadOptions& options = *source.options;
  if (options.parameters.empty()) {
    throw Error(ErrorCategory::malformed,
                "compact data cannot be read without its channel descriptions, which its "
                "parameters object (B1) holds",
                {"", 0}, Code("parameters-needed"));
  }
  // On their own first, so that a fault in them is not blamed on the data.
  if (!SchemaAccess::is_own(options.schema)) {
    glue::read_parameters(options.parameters, options.limits);
  }
  Bytes whole = options.parameters;
  whole.insert(whole.end(), source.bytes.begin(), source.bytes.end());
  source.prefix_size = options.parameters.size();
  source.replace_bytes(std::move(whole));
}

}  // namespace biocodec::pipeline
