// Formats that turn up beside ours, and that we only name.
#pragma once

#include <optional>
#include <string>

#include "backends/xml.hpp"

namespace biocodec::containers {

/// "a face image (19794-5)". Each is absent if the input is of no such format.
std::optional<std::string> neighbour_by_content(ByteView bytes);
std::optional<std::string> neighbour_by_root(const backends::XmlRoot& root);
/// By a CBEFF format type of the owner 257.
std::optional<std::string> neighbour_by_format_type(std::int64_t type);

}  // namespace biocodec::containers
