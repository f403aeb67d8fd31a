// Each piece of work beside its baseline. bench/report.py turns the times into ratios.

#include <benchmark/benchmark.h>

#include <fstream>
#include <iterator>

#include "bench/bare_asn1c.hpp"
#include "bench/long_signature.hpp"
#include "biocodec/biocodec.hpp"

namespace biocodec::bench {
namespace {

Bytes read_vector(const std::string& name) {
  std::ifstream file(VECTORS + name, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

template <class Work>
void add(const std::string& name, Work work) {
  benchmark::RegisterBenchmark(name.c_str(), [work](benchmark::State& state) {
    for ([[maybe_unused]] auto step : state) {
      auto result = work();
      benchmark::DoNotOptimize(result);
    }
  });
}

void add_baselines(const std::string& name, BareAsn1c::Work (*BareAsn1c::*make)(const Bytes&),
                   const Bytes& input) {
  add(name + "/stock", (stock_asn1c().*make)(input));
  add(name + "/patched", (patched_asn1c().*make)(input));
}

void add_d1() {
  static const Bytes standard = read_vector("d1.sdi");
  static const Record record = decode(standard);
  add("d1/decode", [] { return decode(standard); });
  add("d1/encode", [] { return encode(record); });
  add_baselines("d1/decode", &BareAsn1c::decode_full_uper, encode(record, Encoding::uper));
  add_baselines("d1/encode", &BareAsn1c::encode_full_uper, encode(record, Encoding::uper));
}

void add_long() {
  static const Signature record = long_signature();
  static const Bytes standard = encode(record);
  if (!validate(standard).findings.empty()) std::abort();
  add("long/memcpy", [] { return Bytes(standard); });
  add("long/decode", [] { return decode(standard); });
  add("long/encode", [] { return encode(record); });
  add("long/validate", [] { return validate(standard); });
}

void add_pad(const std::string& name) {
  const Bytes der = read_vector(name + ".der");
  add(name + "/decode", [der] {
    Warnings warnings;
    return decode(der, {}, &warnings);
  });
  add(name + "/xml", [der] {
    Warnings warnings;
    return transcode(der, {Kind::pad, Encoding::xml}, warnings);
  });
  add_baselines(name + "/decode", &BareAsn1c::decode_pad_der, der);
  add_baselines(name + "/xml", &BareAsn1c::pad_der_to_xer, der);
}

}  // namespace
}  // namespace biocodec::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  biocodec::bench::add_d1();
  biocodec::bench::add_long();
  biocodec::bench::add_pad("b1");
  biocodec::bench::add_pad("all-fields");
  benchmark::RunSpecifiedBenchmarks();
}
