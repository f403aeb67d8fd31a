// Helpers for giving errors and warnings.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/codes.hpp"
#include "biocodec/error.hpp"

namespace biocodec {

/// Appends a warning.
void warn(Diagnostics& diagnostics, Code code, std::string text, Place place = {});

/// Throws an over_limit Error: "more `what` than the limit of `limit`". `code` names the limit.
[[noreturn]] void exceed_limit(std::string_view what, std::size_t limit, Code code,
                               Place place = {});
[[noreturn]] void exceed_sample_limit(std::size_t limit, Place place = {});

/// The same error at another place, or with words before its cause.
Error moved(const Error& error, Place place);
Error introduced(const Error& error, const std::string& words);

/// Whether the input is to blame, and not a limit, the options, the build or the machine.
bool is_fault_of_input(const Error& error);

}  // namespace biocodec
