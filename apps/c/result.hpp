// The result of a call of the C API, which takes the place of any exception.
#pragma once

#include <memory>

#include "apps/frontend/json_forms.hpp"
#include "apps/frontend/options.hpp"

struct biocodec_result {  // NOLINT(readability-identifier-naming)
  std::string data;
  std::string error;
  std::string diagnostics;
};

namespace biocodec::frontend {

template <class Call>
biocodec_result* guarded(const char* options, Call call) noexcept try {
  auto result = std::make_unique<biocodec_result>();
  Diagnostics diagnostics;
  try {
    const auto output = call(options_from_json(options != nullptr ? options : ""), diagnostics);
    result->data.assign(output.begin(), output.end());
  } catch (const Error& error) {
    result->error = to_text(error_json(error), -1);
  } catch (const std::exception& error) {
    result->error = to_text(error_json(Error(ErrorCategory::system, error.what())), -1);
  }
  result->diagnostics = to_text(diagnostics_json(diagnostics), -1);
  return result.release();
} catch (...) {
  return nullptr;
}

}  // namespace biocodec::frontend
