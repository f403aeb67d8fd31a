#pragma once

#include "apps/frontend/calls.hpp"
#include "apps/frontend/json_forms.hpp"

namespace biocodec::cli {

using namespace frontend;

}  // namespace biocodec::cli
