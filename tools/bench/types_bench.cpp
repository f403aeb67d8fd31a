// `biocodec-types-bench FOLDER`: generated C++ types, and `transcode` under a loaded schema, beside
// asn1c's code for the same modules. FOLDER has the messages of each type as TYPE/*.der. It prints
// the rows of a table.

#include <OCTET_STRING.h>
#include <asn_application.h>
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <functional>

#include "Beacon.hpp"
#include "PADDataFormatModule.hpp"
#include "Radio.hpp"
#include "biocodec/biocodec.hpp"

extern "C" asn_TYPE_descriptor_t asn_DEF_Announcement, asn_DEF_Envelope, asn_DEF_Report,
    asn_DEF_Signal, asn_DEF_PADData;

namespace {

using biocodec::Bytes;
using biocodec::Encoding;
using Work = std::function<void(std::size_t message)>;

// The best of several turns of each, in nanoseconds for one message.
std::vector<double> best_times(const std::vector<Work>& rivals, std::size_t count) {
  constexpr int turns = 15;
  const std::size_t calls = count * (4000 / count + 1);
  std::vector<double> best(rivals.size(), HUGE_VAL);
  for (int turn = 0; turn < turns; ++turn) {
    for (std::size_t k = 0; k < rivals.size(); ++k) {
      const auto start = std::chrono::steady_clock::now();
      for (std::size_t done = 0; done < calls; done += count) {
        for (std::size_t message = 0; message < count; ++message) rivals[k](message);
      }
      const std::chrono::duration<double, std::nano> time =
          std::chrono::steady_clock::now() - start;
      best[k] = std::min(best[k], time.count() / static_cast<double>(calls));
    }
  }
  return best;
}

// It checks constraints as far as it can, and writes into a buffer that is there already.
struct Asn1c {
  void* decode(biocodec::ByteView bytes) const {
    void* value = nullptr;
    const asn_dec_rval_t result =
        encoding == Encoding::der
            ? ber_decode(nullptr, &type, &value, bytes.data(), bytes.size())
            : uper_decode_complete(nullptr, &type, &value, bytes.data(), bytes.size());
    if (result.code != RC_OK) throw std::runtime_error("asn1c cannot read a message");
    check(value);
    return value;
  }
  // Its verdict is not used, as it refuses what an extensible range allows.
  void check(const void* value) const { asn_check_constraints(&type, value, nullptr, nullptr); }
  biocodec::ByteView encode(void* value) {
    const ssize_t size =
        encoding == Encoding::der
            ? der_encode_to_buffer(&type, value, buffer.data(), buffer.size()).encoded
            : (uper_encode_to_buffer(&type, value, buffer.data(), buffer.size()).encoded + 7) / 8;
    return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
  }
  void release(void* value) const { ASN_STRUCT_FREE(type, value); }

  asn_TYPE_descriptor_t& type;
  Encoding encoding;
  Bytes buffer = Bytes(std::size_t{1} << 20);
};

// asn1c takes a string with CONTAINING for plain bytes. To do the same work as we do, this reads
// and writes the content in a second step. That string is the last member.
struct Asn1cInTwoSteps {
  struct Parts {
    void* outer;
    void* content;
  };

  OCTET_STRING_t& string_in(void* value) const {
    const asn_TYPE_member_t& last = outer.type.elements[outer.type.elements_count - 1];
    return *reinterpret_cast<OCTET_STRING_t*>(static_cast<char*>(value) + last.memb_offset);
  }
  Parts decode(biocodec::ByteView bytes) const {
    void* value = outer.decode(bytes);
    const OCTET_STRING_t& string = string_in(value);
    return {value, content.decode({string.buf, static_cast<std::size_t>(string.size)})};
  }
  void check(Parts value) const {
    outer.check(value.outer);
    content.check(value.content);
  }
  // The string has the right size already.
  biocodec::ByteView encode(Parts value) {
    std::ranges::copy(content.encode(value.content), string_in(value.outer).buf);
    return outer.encode(value.outer);
  }
  void release(Parts value) const {
    outer.release(value.outer);
    content.release(value.content);
  }

  Asn1c outer;
  Asn1c content;
};

template <class T, class Rival>
void measure(const std::filesystem::path& folder, const char* name, const char* schema,
             Encoding encoding, Rival asn1c) {
  std::vector<T> values;
  std::vector<Bytes> messages;
  std::vector<decltype(asn1c.decode({}))> structs;
  std::size_t size = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder / name)) {
    if (entry.path().extension() != ".der") continue;
    std::ifstream file(entry.path(), std::ios::binary);
    values.push_back(
        biocodec::decode<T>(Bytes(std::istreambuf_iterator<char>(file), {}), Encoding::der));
    size += messages.emplace_back(biocodec::encode(values.back(), encoding)).size();
    structs.push_back(asn1c.decode(messages.back()));
    if (!std::ranges::equal(asn1c.encode(structs.back()), messages.back())) {
      throw std::runtime_error("asn1c writes other bytes");
    }
  }
  const biocodec::ReadOptions options{
      .encoding = encoding, .schema = biocodec::Schema::load(schema), .type = name};
  const biocodec::ConvertOptions convert;
  biocodec::Warnings warnings;
  const std::vector<double> times =
      best_times({[&](std::size_t k) { biocodec::decode<T>(messages[k], encoding); },
                  [&](std::size_t k) { asn1c.release(asn1c.decode(messages[k])); },
                  [&](std::size_t k) { biocodec::encode(values[k], encoding); },
                  [&](std::size_t k) {
                    asn1c.check(structs[k]);
                    asn1c.encode(structs[k]);
                  },
                  [&](std::size_t k) {
                    biocodec::transcode(messages[k], {biocodec::Kind::custom, encoding}, warnings,
                                        options, convert);
                  },
                  [&](std::size_t k) {
                    const auto value = asn1c.decode(messages[k]);
                    asn1c.encode(value);
                    asn1c.release(value);
                  }},
                 messages.size());
  fmt::print("| {} | {} | {} |", name, name_of(encoding), size / messages.size());
  for (std::size_t k = 0; k < times.size(); k += 2) {
    fmt::print(" {:.0f} ns | {:.1f} |", times[k], times[k + 1] / times[k]);
  }
  fmt::print("\n");
  for (const auto& value : structs) asn1c.release(value);
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw std::runtime_error("usage: biocodec-types-bench FOLDER");
  for (const Encoding encoding : {Encoding::uper, Encoding::der}) {
    const auto asn1c = [&](asn_TYPE_descriptor_t& type) { return Asn1c{type, encoding}; };
    measure<PADDataFormatModule::PADData>(argv[1], "PADData", PAD_SCHEMA, encoding,
                                          asn1c(asn_DEF_PADData));
    measure<Beacon::Announcement>(argv[1], "Announcement", BEACON_SCHEMA, encoding,
                                  asn1c(asn_DEF_Announcement));
    measure<Beacon::Envelope>(argv[1], "Envelope", BEACON_SCHEMA, encoding,
                              Asn1cInTwoSteps{asn1c(asn_DEF_Envelope), asn1c(asn_DEF_Report)});
    measure<Radio::Signal>(argv[1], "Signal", RADIO_SCHEMA, encoding, asn1c(asn_DEF_Signal));
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
