// The tables by which neighbouring formats are known.

#include "containers/neighbours.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "asn1/runtime/ber/length.hpp"
#include "base/strings.hpp"
#include "containers/tlv.hpp"

namespace biocodec::containers {
namespace {

using namespace std::string_view_literals;

struct OtherModality {
  std::string_view start;  ///< Empty for one that is known by its format type alone.
  int format_type;         ///< 0 if we do not know it.
  const char* name;
};

constexpr auto other_modalities = std::to_array<OtherModality>({
    {"FMR\0"sv, 2, "finger minutiae (19794-2)"},
    {"FSP\0"sv, 0, "finger pattern spectral data (19794-3)"},
    {"FIR\0"sv, 7, "a finger image (19794-4)"},
    {"FAC\0"sv, 8, "a face image (19794-5)"},
    {"IIR\0"sv, 9, "an iris image (19794-6)"},
    {"FSK\0"sv, 0, "finger pattern skeletal data (19794-8)"},
    {"VIR\0"sv, 0, "a vascular image (19794-9)"},
    {"HND\0"sv, 0, "a hand silhouette (19794-10)"},
    {"", 40, "a finger image record (39794-4)"},
    {"", 42, "a face image record (39794-5)"},
    {"", 44, "an iris image record (39794-6)"},
});

struct PassportFile {
  std::uint8_t tag;
  std::uint8_t first_inner_tag;  ///< 0 for any.
  const char* name;
};

// ICAO 9303, part 10. DG2 to DG4 are containers if they hold a group of templates.
constexpr auto passport_files = std::to_array<PassportFile>({
    {0x60, 0x5F, "EF.COM, the list of its data groups"},
    {0x61, 0x5F, "DG1, the machine readable zone"},
    {0x63, 0x53, "DG3, with no fingers in it"},
    {0x76, 0x53, "DG4, with no irises in it"},
    {0x65, 0x02, "DG5, a portrait"},
    {0x66, 0x02, "DG6"},
    {0x67, 0x02, "DG7, a picture of the signature"},
    {0x68, 0x02, "DG8, data features"},
    {0x69, 0x02, "DG9, structure features"},
    {0x6A, 0x02, "DG10, substance features"},
    {0x6B, 0x5C, "DG11, personal details"},
    {0x6C, 0x5C, "DG12, details of the document"},
    {0x6D, 0, "DG13, optional details"},
    {0x6E, 0x31, "DG14, security options"},
    {0x6F, 0x30, "DG15, the key for active authentication"},
    {0x70, 0x02, "DG16, persons to notify"},
    {0x77, 0x30, "EF.SOD, the document security object"},
});

const OtherModality* modality_of(ByteView bytes) {
  const auto* found = std::ranges::find_if(other_modalities, [&](const OtherModality& other) {
    return !other.start.empty() && as_text(bytes).starts_with(other.start);
  });
  return found != other_modalities.end() ? found : nullptr;
}

// Their tags are also letters, so the length must hold too.
const PassportFile* passport_file_of(ByteView bytes) {
  if (bytes.empty()) return nullptr;
  const auto* file = std::ranges::find(passport_files, bytes[0], &PassportFile::tag);
  const auto length = runtime::read_tlv_length(bytes.subspan(1));
  if (file == passport_files.end() || !length || length->value == 0 ||
      length->value > bytes.size() - 1 - length->size) {
    return nullptr;
  }
  const ByteView content = bytes.subspan(1 + length->size);
  const bool is_binary = std::ranges::any_of(
      content, [](std::uint8_t byte) { return byte < ' ' && !is_space(static_cast<char>(byte)); });
  const bool starts_well = file->first_inner_tag == 0 || content[0] == file->first_inner_tag;
  return is_binary && starts_well && is_chip_trailer(content.subspan(length->value)) ? file
                                                                                     : nullptr;
}

bool is_unipen(std::string_view text) {
  constexpr std::size_t probe_size = 4096;
  const std::string_view start = trim(text.substr(0, probe_size));
  return start.starts_with('.') &&
         std::ranges::any_of(words(start, " \t\r\n"), [](std::string_view word) {
           return has_word(".VERSION .COORD .PEN_DOWN .INCLUDE .SEGMENT", word);
         });
}

struct InkFormat {
  bool (*recognises)(std::string_view bytes);
  const char* name;
};

constexpr auto ink_formats = std::to_array<InkFormat>({
    {is_unipen, "UNIPEN"},
    {[](std::string_view bytes) {
       return bytes.starts_with("RIFF") && bytes.size() >= 12 && bytes.substr(8, 4) == "UINK";
     },
     "Wacom's Universal Ink Model (UIM)"},
    {[](std::string_view bytes) {
       return bytes.starts_with("PK\3\4") &&
              bytes.find("sections/media/") != std::string_view::npos;
     },
     "Wacom's WILL 2 ink"},
    {[](std::string_view bytes) {
       return bytes.starts_with("FS") && bytes.size() >= 8 && bytes[4] == '\x1A';
     },
     "Wacom's Forensic Signature Stream (FSS)"},
});

}  // namespace

std::optional<std::string> neighbour_by_content(ByteView bytes) {
  if (const OtherModality* other = modality_of(bytes)) return other->name;
  if (const PassportFile* file = passport_file_of(bytes)) {
    return std::string("a passport's ") + file->name;
  }
  for (const InkFormat& format : ink_formats) {
    if (format.recognises(as_text(bytes))) return format.name;
  }
  return std::nullopt;
}

std::optional<std::string> neighbour_by_root(const backends::XmlRoot& root) {
  for (const char* standard : {"39794", "19794"}) {
    if (root.name_space.find(fmt::format("/iso-iec/{}/", standard)) == std::string::npos) continue;
    return fmt::format("the XML form of ISO/IEC {} (<{}>)", standard, printable(root.name));
  }
  if (has_word("faceImageData fingerImageData irisImageData", root.name)) {
    return "the XML form of ISO/IEC 39794";
  }
  return std::nullopt;
}

std::optional<std::string> neighbour_by_format_type(std::int64_t type) {
  const auto* found = std::ranges::find(other_modalities, type, &OtherModality::format_type);
  return type != 0 && found != other_modalities.end() ? std::optional<std::string>(found->name)
                                                      : std::nullopt;
}

}  // namespace biocodec::containers
