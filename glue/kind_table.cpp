// The table of kinds. CONTRIBUTING.md says how to add one.

#include <asn_application.h>

#include <array>

#include "glue/kinds.hpp"
#include "glue/mappings.hpp"

extern "C" asn_TYPE_descriptor_t asn_DEF_FullSignatureSignBlock, asn_DEF_Full2007SignatureSignBlock,
    asn_DEF_CompressedSignatureSignBlock, asn_DEF_CompactSignatureSignBlock,
    asn_DEF_SignatureSignDynamicBlock, asn_DEF_PADData, asn_DEF_PADDataBlock;

namespace biocodec::glue {

std::span<const KindEntry> kinds() {
  using namespace std::string_view_literals;
  // clang-format off
  static constexpr std::array table{
      KindEntry(Kind::full, "full", "ISO/IEC 19794-7:2014 full format",
                "FullSignatureSignBlock", &asn_DEF_FullSignatureSignBlock,
                ".sdi", {"SDI\0" "020\0"sv}, &full_mapping,
                {.format_type = 14}),
      KindEntry(Kind::full_2007, "full-2007", "ISO/IEC 19794-7:2007 full format",
                "Full2007SignatureSignBlock", &asn_DEF_Full2007SignatureSignBlock,
                ".sdi", {"SDI\0" " 10\0"sv}, &full_2007_mapping,
                {.format_type = 14, .holds_one_representation = true}),
      KindEntry(Kind::compressed, "compressed", "ISO/IEC 19794-7:2014 compressed format",
                "CompressedSignatureSignBlock", &asn_DEF_CompressedSignatureSignBlock,
                ".scd", {"SCD\0" "020\0"sv}, &compressed_mapping,
                {.format_type = 30}),
      KindEntry(Kind::compact, "compact", "ISO/IEC 19794-7 compact format",
                "CompactSignatureSignBlock", &asn_DEF_CompactSignatureSignBlock,
                ".compact", {"\xB1"}, &compact_mapping,
                {.format_type = 15, .holds_one_representation = true,
                 .bare_signatures = {"\x5F\x2E"sv, "\x7F\x2E"}}),
      KindEntry(Kind::processed, "processed", "ISO/IEC 19794-11:2013 processed dynamic data",
                "SignatureSignDynamicBlock", &asn_DEF_SignatureSignDynamicBlock,
                ".spd", {"SPD\0" "010\0"sv}, &processed_mapping,
                {.format_type = 16}),
      KindEntry(Kind::pad, "pad", "ISO/IEC 30107-2:2017 PAD data",
                "PADData", &asn_DEF_PADData,
                ".der", {"\x7F\x62", "\x7F\x80\x62"}, &pad_mapping,
                {.whole_seconds = true}),
      KindEntry(Kind::pad_39794, "pad-39794", "ISO/IEC 39794-1 PAD data",
                "PADDataBlock", &asn_DEF_PADDataBlock,
                ".der", {}, &pad_39794_mapping),
  };
  // clang-format on
  return table;
}

const KindEntry& entry_of(Kind kind) {
  static constexpr KindEntry custom(Kind::custom, "custom", "", "", nullptr, ".bin", {}, {});
  for (const KindEntry& entry : kinds()) {
    if (entry.kind == kind) return entry;
  }
  if (kind == Kind::custom) return custom;
  throw Error(ErrorCategory::usage, "no such kind of record");
}

}  // namespace biocodec::glue
