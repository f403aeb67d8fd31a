// The functions of the Python package, with a typed and documented parameter for each option.
#pragma once

#include <string>

namespace biocodec::generate {

std::string python_calls();

}  // namespace biocodec::generate
