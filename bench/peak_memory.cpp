// `biocodec-peak write FILE` writes the long signature. `biocodec-peak decode|encode FILE` prints
// by how many times the record's size the peak resident memory grows, the record itself included.

#include <filesystem>
#include <fstream>
#include <iostream>

#include "bench/long_signature.hpp"
#include "biocodec/codec.hpp"

namespace {

// From /proc/self/status, in bytes. Unlike getrusage, it starts afresh at exec.
double peak_resident() {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "VmHWM:") {
  }
  double kilobytes = 0;
  status >> kilobytes;
  return 1024 * kilobytes;
}

biocodec::Record decode_file(const std::string& path) {
  biocodec::Bytes bytes(std::filesystem::file_size(path));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes));
  return biocodec::decode(bytes);
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const std::string& path = arguments.at(1);
  if (arguments[0] == "write") {
    const biocodec::Bytes bytes = encode(biocodec::bench::long_signature());
    std::ofstream(path, std::ios::binary)
        .write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    return 0;
  }
  const double before = peak_resident();
  const biocodec::Record record = decode_file(path);
  const std::size_t size =
      arguments[0] == "encode" ? encode(record).size() : std::filesystem::file_size(path);
  std::cout << (peak_resident() - before) / static_cast<double>(size) << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
