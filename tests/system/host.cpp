// The program of guest_test.py. Its first argument says what kind of host it is.

#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <locale>
#include <xercesc/framework/MemoryManager.hpp>
#include <xercesc/util/PlatformUtils.hpp>

#include "biocodec/biocodec.hpp"

namespace {

using namespace biocodec;

void use_library(const char* when) {
  const PadData pad{.decision = PadDecision::attack};
  TimeSeries series;
  series.channels[Channel::x] = {{1, 2, 3}};
  series.channels[Channel::t] = {{0, 10, 20}};
  series.compression = Compression::deflate;
  const Signature signature{{series}, Kind::compressed};
  const Bytes xml = encode(pad, Encoding::xml);
  const bool works = decode(xml) == Record(pad) && validate(xml).conformant() &&
                     decode(encode(signature, Encoding::xer)) == Record(signature);
  std::cout << (works ? when : "wrong") << '\n';
}

struct LateUser {
  bool is_armed = false;
  // NOLINTNEXTLINE(bugprone-exception-escape): that would end the program, and fail the test.
  ~LateUser() {
    if (is_armed) use_library("destructor");
  }
} late_user;

// Its blocks cannot be given to free or delete.
class OffsetMemory : public xercesc::MemoryManager {
 public:
  MemoryManager* getExceptionMemoryManager() override { return this; }
  void* allocate(XMLSize_t size) override {
    return static_cast<char*>(::operator new(size + 16)) + 16;
  }
  void deallocate(void* block) override {
    if (block != nullptr) ::operator delete(static_cast<char*>(block) - 16);
  }
};

void print_all_text(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  const Bytes bytes{std::istreambuf_iterator<char>(file), {}};
  const Input input(bytes);
  Diagnostics diagnostics;
  std::cout << input.summary(diagnostics) << input.summary(diagnostics, {.json = true})
            << render_svg(input.decode(diagnostics), {true, true});
  for (const Encoding encoding : {Encoding::csv, Encoding::jer, Encoding::xer}) {
    const Bytes text = input.transcode({Kind::compact, encoding}, diagnostics);
    std::cout << std::string(text.begin(), text.end()) << Input(text).summary(diagnostics);
  }
  for (const Diagnostic& diagnostic : diagnostics) std::cout << diagnostic.sentence() << '\n';
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const std::string& mode = arguments.at(0);
  late_user.is_armed = mode == "destructor";
  if (mode == "chdir") std::filesystem::current_path(arguments.at(1));
  if (mode == "locale") {
    std::locale::global(std::locale(""));
    for (const std::string& path : std::span(arguments).subspan(1)) print_all_text(path);
  }
  static OffsetMemory memory;
  if (mode == "xerces") xercesc::XMLPlatformUtils::Initialize("en_US", nullptr, nullptr, &memory);
  use_library("main");
  if (mode == "xerces") {
    xercesc::XMLPlatformUtils::Terminate();
    use_library("after Terminate");
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
