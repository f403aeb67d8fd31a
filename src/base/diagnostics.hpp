#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "biocodec/error.hpp"

namespace biocodec {

/// docs/diagnostics.md lists the codes.
void warn(Diagnostics& diagnostics, const char* code, std::string text, Place place = {});

/// `code` names the limit.
[[noreturn]] void exceed_limit(std::string_view what, std::size_t limit, const char* code,
                               Place place = {});
[[noreturn]] void exceed_sample_limit(std::size_t limit, Place place = {});

/// The same error at another place, or with words before its cause.
Error moved(const Error& error, Place place);
Error introduced(const Error& error, const std::string& words);

/// Whether the input is to blame, and not a limit, the options or the machine.
bool is_fault_of_input(const Error& error);

}  // namespace biocodec
