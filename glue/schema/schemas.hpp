#pragma once

#include <array>

#include "biocodec/format.hpp"
#include "glue/schema/node.hpp"

namespace biocodec::glue {

inline constexpr std::array all_kinds{Kind::full,    Kind::full_2007, Kind::compressed,
                                      Kind::compact, Kind::processed, Kind::pad};

/// The type of a whole record, built from the generated tables at its first use.
const Node& schema(Kind kind);

/// Its XER tag, which is known without building it.
std::string_view root_tag(Kind kind);

/// The name of its first member's type, likewise.
std::string_view header_type(Kind kind);

}  // namespace biocodec::glue
