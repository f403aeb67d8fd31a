// Brings the JSON forms of apps/frontend into the command's namespace.
#pragma once

#include "apps/frontend/calls.hpp"
#include "apps/frontend/json_forms.hpp"

namespace biocodec::cli {

using namespace frontend;

}  // namespace biocodec::cli
