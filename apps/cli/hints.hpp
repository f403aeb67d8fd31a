// The library's messages name no option. The command adds that from here.
#pragma once

#include <string>

#include "biocodec/error.hpp"

namespace biocodec::cli {

/// What the options can do about a diagnostic of this code, to follow its text. May be empty.
std::string hint_for(const std::string& code, const Place& place);

std::string hint_for(const Error& error);

}  // namespace biocodec::cli
