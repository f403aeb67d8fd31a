#include "kit/kit.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "conformance/catalogue.hpp"
#include "glue/model/names.hpp"
#include "glue/schema/schemas.hpp"
#include "glue/text/strings.hpp"
#include "kit/invalid_records.hpp"
#include "kit/random_records.hpp"

namespace biocodec::kit {

void write_kit(std::uint64_t seed, std::size_t count, const FileSink& write) {
  using Json = nlohmann::ordered_json;
  const auto add = [&](const std::string& path, ByteView bytes) {
    write(path, bytes);
    return path;
  };
  Json manifest{{"description", "Synthetic test vectors, written by biocodec"},
                {"seed", seed},
                {"count", count}};
  for (const glue::SourceFile& module : glue::plain_modules()) {
    manifest["modules"].push_back(
        add(fmt::format("asn1/{}", module.name), glue::as_bytes(module.text)));
  }
  manifest["xsd"] =
      add(fmt::format("xsd/{}", glue::pad_xsd().name), glue::as_bytes(glue::pad_xsd().text));

  manifest["valid"] = Json::array();
  for (const Kind kind : glue::all_kinds) {
    RandomRecords random(seed * glue::all_kinds.size() + static_cast<std::uint64_t>(kind));
    for (std::size_t i = 0; i < count; ++i) {
      const Record record = random.next(kind);
      Json files;
      for (const Encoding encoding :
           {Encoding::standard, Encoding::uper, Encoding::der, Encoding::xer, Encoding::xml}) {
        if (encoding == Encoding::xml && kind != Kind::pad) continue;
        files[std::string(glue::name_of(encoding))] =
            add(fmt::format("valid/{}/{:04}{}", glue::name_of(kind), i,
                            glue::file_extension({kind, encoding})),
                encode(record, encoding));
      }
      manifest["valid"].push_back(
          {{"kind", glue::name_of(kind)}, {"type", glue::root_tag(kind)}, {"files", files}});
    }
  }

  for (const InvalidRecord& record : invalid_records()) {
    const conformance::Catalogue& catalogue = conformance::catalogue(record.kind);
    const conformance::Assertion& broken =
        catalogue.assertions()[catalogue.index_of(record.assertion)];
    const std::string path = fmt::format("invalid/{}/{}{}", glue::name_of(record.kind), broken.id,
                                         glue::file_extension({record.kind}));
    manifest["invalid"].push_back({{"kind", glue::name_of(record.kind)},
                                   {"file", add(path, record.bytes)},
                                   {"assertion", broken.id},
                                   {"requirement", broken.requirement},
                                   {"subject", broken.subject},
                                   {"path", record.path},
                                   {"offset", record.offset}});
  }
  write("manifest.json", glue::as_bytes(manifest.dump(2) + "\n"));
}

}  // namespace biocodec::kit
