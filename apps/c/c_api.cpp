// The C API: the calls of apps/frontend, with every exception turned into a result.

#include "apps/c/result.hpp"
#include "apps/frontend/calls.hpp"
#include "biocodec/biocodec.h"

namespace biocodec::frontend {
namespace {

ByteView view_of(const std::uint8_t* data, std::size_t size) {
  if (data == nullptr && size != 0) {
    throw Error(ErrorCategory::usage, "the input is a null pointer");
  }
  return {data, size};
}

template <auto& call>
biocodec_result* on_one_input(const std::uint8_t* input, std::size_t size, const char* options) {
  return guarded(options, [&](const Options& given, Diagnostics& said) {
    return call(view_of(input, size), given, said);
  });
}

}  // namespace
}  // namespace biocodec::frontend

using namespace biocodec;
using namespace biocodec::frontend;

const char* biocodec_version() { return BIOCODEC_VERSION; }

biocodec_result* biocodec_transcode(const uint8_t* input, size_t size, const char* to,
                                    const char* options) {
  return guarded(options, [&](const Options& given, Diagnostics& said) {
    return call_transcode(view_of(input, size), to != nullptr ? to : "standard", given, said);
  });
}

biocodec_result* biocodec_inspect(const uint8_t* input, size_t size, const char* options) {
  return on_one_input<call_inspect>(input, size, options);
}

biocodec_result* biocodec_validate(const uint8_t* input, size_t size, const char* options) {
  return on_one_input<call_validate>(input, size, options);
}

biocodec_result* biocodec_render(const uint8_t* input, size_t size, const char* options) {
  return on_one_input<call_render>(input, size, options);
}

biocodec_result* biocodec_diff(const uint8_t* left, size_t left_size, const uint8_t* right,
                               size_t right_size, const char* options) {
  return guarded(options, [&](const Options& given, Diagnostics& said) {
    return call_diff(view_of(left, left_size), view_of(right, right_size), given, said);
  });
}

const uint8_t* biocodec_result_data(const biocodec_result* result) {
  return reinterpret_cast<const uint8_t*>(result != nullptr ? result->data.c_str() : "");
}

size_t biocodec_result_size(const biocodec_result* result) {
  return result != nullptr ? result->data.size() : 0;
}

const char* biocodec_result_error(const biocodec_result* result) {
  if (result != nullptr) return result->error.empty() ? nullptr : result->error.c_str();
  return R"({"category":"system","code":"system","message":"out of memory","place":{}})";
}

const char* biocodec_result_diagnostics(const biocodec_result* result) {
  return result != nullptr ? result->diagnostics.c_str() : "[]";
}

void biocodec_result_free(biocodec_result* result) { delete result; }
