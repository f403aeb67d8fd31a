// `biocodec-peak write|decode|encode ENCODING FILE`. The first writes the long signature. The
// others print the growth of the peak resident memory over the size of their input plus their
// output.

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "biocodec/biocodec.hpp"
#include "tools/bench/long_signature.hpp"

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

biocodec::Bytes read_file(const std::string& path) {
  biocodec::Bytes bytes(std::filesystem::file_size(path));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes));
  return bytes;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  using namespace biocodec;
  const Encoding encoding =
      std::ranges::find(names<Encoding>(), arguments.at(1), &Named<Encoding>::name)->value;
  const std::string& path = arguments.at(2);
  if (arguments[0] == "write") {
    const Bytes bytes = encode(bench::long_signature(), encoding);
    std::ofstream(path, std::ios::binary)
        .write(reinterpret_cast<const char*>(bytes.data()), std::ssize(bytes));
    return 0;
  }
  const double before = peak_resident();
  // The record to be encoded is read from the standard encoding.
  const bool encodes = arguments[0] == "encode";
  const Record record =
      decode(read_file(path), {Kind::full, encodes ? Encoding::standard : encoding});
  const TimeSeries& series = std::get<Signature>(record).representations.at(0);
  const std::size_t size =
      2 * series.sample_count() * series.channels.size() +
      (encodes ? encode(record, encoding).size() : std::filesystem::file_size(path));
  std::cout << (peak_resident() - before) / static_cast<double>(size) << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
