// Writes the files of a kit of vectors, and its manifest.

#include "interop/vectors.hpp"

#include <fmt/core.h>

#include <functional>
#include <set>

#include "asn1/runtime/codecs.hpp"
#include "base/json.hpp"
#include "base/strings.hpp"
#include "conformance/catalogue.hpp"
#include "interop/cases.hpp"
#include "interop/invalid_records.hpp"

namespace biocodec::interop {
namespace {

constexpr std::string_view readme = R"(# Synthetic test vectors

Written by `biocodec vectors`. manifest.json lists every file with its kind, type and encoding.

| Folder | Content | Your implementation should |
|---|---|---|
| asn1/, xsd/ | The schemas | compile them |
| valid/KIND/ | Seeded values, conformant where the kind has a standard | read and write them |
| hard/KIND/ | Each member, alternative, end of a range, and change of an integer's or a length's size | read and write them |
| extended/KIND/ | Written under a later edition of the module | skip what is unknown, and get NAME.expected.jer |
| unknown/KIND/ | Likewise, but the new value stands where it cannot be left out | keep it or refuse it, and never give another value |
| malformed/KIND/ | No values of the type; the manifest gives place and cause | refuse them |
| invalid/KIND/ | The standard encoding, with one assertion of the standard broken | report that assertion |

The hard cases are values of the ASN.1 type, but may break rules of its standard.
Files that differ only in their extension hold the same value, and the .jer file shows it (ITU-T X.697).
UPER, APER, DER and CXER can be compared byte for byte; `biocodec diff` says where two files differ.
)";

// A type's name may be longer than a file's can be.
std::string file_name_for(const std::string& type) { return type.substr(0, 200); }

class KitWriter {
 public:
  KitWriter(std::uint64_t seed, std::size_t count,
            const std::function<void(const std::string&, ByteView)>& write)
      : seed_(seed),
        count_(count),
        write_(write),
        manifest_{{"description", "Synthetic test vectors, written by biocodec"},
                  {"seed", seed},
                  {"count", count}} {
    manifest_["readme"] = add("README.md", as_bytes(readme));
    for (const char* key :
         {"modules", "valid", "invalid", "hard", "extended", "unknown", "malformed", "coverage"}) {
      manifest_[key] = Json::array();
    }
  }

  void add_type(const glue::RecordType& type) {
    add_schema(type.type().tables());
    for (Case& value : seeded_cases(type, seed_, count_)) add_value("valid", type, value);
    Suite suite = derive_suite(type, seed_);
    std::vector<Json> files;
    for (Case& value : suite.hard) files.push_back(add_value("hard", type, value));
    for (const InputCase& input : suite.inputs) {
      if (input.duty == InputCase::Duty::skip) {
        add_input("extended", type, input)["expected"] =
            add(fmt::format("extended/{}/{}.expected.jer", file_name_for(type.name()), input.name),
                runtime::encode(type.type(), *input.value, Encoding::jer));
      } else {
        add_input(input.duty == InputCase::Duty::refuse ? "malformed" : "unknown", type, input)
            .update({{"path", input.path}, {"cause", input.reason}});
      }
    }
    for (const Encoding encoding : type.encodings()) {
      add_coverage(type, suite.coverage(encoding, [&](std::size_t k) {
        return files[k].contains(name_of(encoding));
      }));
    }
    const conformance::Catalogue& catalogue = conformance::catalogue_of(type);
    for (const InvalidRecord& record : invalid_records(type)) {
      const conformance::Assertion& broken =
          catalogue.assertions()[catalogue.index_of(record.assertion)];
      manifest_["invalid"].push_back(
          {{"kind", type.name()},
           {"file", add(path_of("invalid", type, broken.id, Encoding::standard), record.bytes)},
           {"assertion", broken.id},
           {"requirement", broken.requirement},
           {"subject", broken.subject},
           {"path", record.path},
           {"offset", record.offset}});
    }
  }

  void finish() { add("manifest.json", as_bytes(to_text(manifest_))); }

 private:
  // Where DER is the standard encoding, the two are one file.
  std::string add(const std::string& path, ByteView bytes) {
    if (written_.insert(path).second) write_(path, bytes);
    return path;
  }

  static std::string path_of(const char* folder, const glue::RecordType& type,
                             const std::string& name, Encoding encoding) {
    const Format format{type.entry().kind, runtime::codec_for(type.type(), encoding).encoding};
    return fmt::format("{}/{}/{}{}", folder, file_name_for(type.name()), name,
                       file_extension(format));
  }

  void add_schema(const runtime::Tables& tables) {
    for (const runtime::SourceFile& module : tables.modules) {
      if (!written_.contains("asn1/" + module.name)) {
        manifest_["modules"].push_back(add("asn1/" + module.name, as_bytes(module.text)));
      }
    }
    for (const runtime::SourceFile& file : tables.xsd) add("xsd/" + file.name, as_bytes(file.text));
    if (!tables.xsd.empty()) manifest_["xsd"] = "xsd/" + tables.xsd.front().name;
  }

  void add_coverage(const glue::RecordType& type, const Coverage& coverage) {
    Json& entry = manifest_["coverage"].emplace_back(
        Json{{"kind", type.name()}, {"encoding", name_of(coverage.encoding)}});
    for (const auto& [topic, covered, total] : coverage.shares) {
      entry[topic] = {{"covered", covered}, {"total", total}};
    }
    entry["gaps"] = coverage.gaps;
  }

  // Returns its files, by encoding.
  Json add_value(const char* folder, const glue::RecordType& type, Case& value) {
    Json files = Json::object();
    for (const Encoding encoding : type.encodings()) {
      // Text states no lengths, so one form of a large value is enough.
      if (value.is_large && encoding != Encoding::jer &&
          runtime::codec_for(type.type(), encoding).is_text) {
        continue;
      }
      if (const auto bytes = try_encode(type.type(), value.value, encoding)) {
        files[std::string(name_of(encoding))] =
            add(path_of(folder, type, value.name, encoding), *bytes);
      }
    }
    manifest_[folder].push_back(
        {{"kind", type.name()}, {"type", type.type().root().name}, {"files", files}});
    return files;
  }

  Json& add_input(const char* folder, const glue::RecordType& type, const InputCase& input) {
    return manifest_[folder].emplace_back(
        Json{{"kind", type.name()},
             {"type", type.type().root().name},
             {"encoding", name_of(input.encoding)},
             {"file", add(path_of(folder, type, input.name, input.encoding), input.bytes)}});
  }

  std::uint64_t seed_;
  std::size_t count_;
  const std::function<void(const std::string&, ByteView)>& write_;
  Json manifest_;
  std::set<std::string> written_;
};

}  // namespace

void write_vectors(const Types& types, std::uint64_t seed, std::size_t count,
                   const std::function<void(const std::string&, ByteView)>& write) {
  KitWriter kit(seed, count, write);
  for (const glue::RecordType* type : types) kit.add_type(*type);
  kit.finish();
}

}  // namespace biocodec::interop
