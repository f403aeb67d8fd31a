#pragma once

#include "glue/modules/interfaces.hpp"

namespace biocodec::glue {

Bytes write_document(std::span<const XmlEvent> events);

}  // namespace biocodec::glue
