// One libFuzzer program for all targets; scripts/fuzz names the target in the environment.

#include <cstdlib>

#include "tests/fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("BIOCODEC_FUZZ_TARGET");
  static const auto target = biocodec::fuzz::targets().at(name != nullptr ? name : "wrappers");
  target({data, size});
  return 0;
}
