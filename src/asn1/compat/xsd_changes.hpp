// Whether one edition of an XSD takes all documents of another.
#pragma once

#include <span>

#include "backends/interfaces.hpp"

namespace biocodec::compat {

/// True if the reader's files are the writer's, apart from comments and from edits that only allow
/// more: optional elements, alternatives, enumeration values, new types and wider bounds.
bool takes_all_documents(std::span<const backends::SourceFile> reader,
                         std::span<const backends::SourceFile> writer);

}  // namespace biocodec::compat
