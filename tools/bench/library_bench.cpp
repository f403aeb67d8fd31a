// Each piece of work beside its baseline. report.py turns the times into ratios.

#include <benchmark/benchmark.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>

#include "biocodec/biocodec.hpp"
#include "tools/bench/bare_asn1c.hpp"
#include "tools/bench/long_signature.hpp"

namespace biocodec::bench {
namespace {

Bytes read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

template <class Action>
void add(const std::string& name, Action work) {
  benchmark::RegisterBenchmark(name.c_str(), [work](benchmark::State& state) {
    for ([[maybe_unused]] auto step : state) {
      auto result = work();
      benchmark::DoNotOptimize(result);
    }
  });
}

// Returns the bytes, which live as long as the benchmarks.
std::shared_ptr<const Bytes> add_ours(const std::string& prefix, const Record& record,
                                      Encoding encoding) {
  auto bytes = std::make_shared<const Bytes>(encode(record, encoding));
  const ReadOptions options{Kind::full, encoding};
  if (decode(*bytes, options) != record) std::abort();
  add(prefix + "decode", [=] { return decode(*bytes, options); });
  add(prefix + "encode", [=] { return encode(record, encoding); });
  return bytes;
}

void add_signature(const std::string& name, const Bytes& input) {
  using enum Encoding;
  for (const Encoding encoding : {standard, uper, aper, der, xer, jer}) {
    const std::string prefix = name + "/" + std::string(name_of(encoding)) + "/";
    const auto bytes = add_ours(prefix, decode(input), encoding);
    add(prefix + "warn", [=] {
      Warnings warnings;
      return decode(*bytes, {Kind::full, encoding}, &warnings);
    });
    if (encoding != uper && encoding != der && encoding != xer) continue;
    add(prefix + "decode/asn1c", asn1c_decode(*bytes, encoding));
    add(prefix + "encode/asn1c", asn1c_encode(*bytes, encoding));
  }
}

void add_long() {
  const Record record = long_signature();
  for (const Encoding encoding : {Encoding::standard, Encoding::uper, Encoding::der}) {
    const std::string prefix = "long/" + std::string(name_of(encoding)) + "/";
    const auto bytes = add_ours(prefix, record, encoding);
    add(prefix + "memcpy", [=] { return Bytes(*bytes); });
    if (encoding == Encoding::standard) add(prefix + "validate", [=] { return validate(*bytes); });
  }
}

void add_pad(const std::string& name) {
  const Bytes der = read_file(VECTORS + name + ".der");
  add(name + "/decode", [der] {
    Warnings warnings;
    return decode(der, {}, &warnings);
  });
  add(name + "/xml", [der] {
    Warnings warnings;
    return transcode(der, {Kind::pad, Encoding::xml}, warnings);
  });
  add(name + "/decode/asn1c", asn1c_decode_pad(der));
  add(name + "/xml/asn1c", asn1c_pad_to_xer(der));
}

}  // namespace
}  // namespace biocodec::bench

// biocodec-bench [OPTIONS] FULL-RECORD...
int main(int argc, char** argv) try {
  using namespace biocodec::bench;
  benchmark::Initialize(&argc, argv);
  for (const std::filesystem::path path : std::span(argv, argc).subspan(1)) {
    add_signature(path.stem(), read_file(path));
  }
  add_long();
  add_pad("b1");
  add_pad("all-fields");
  benchmark::RunSpecifiedBenchmarks();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
