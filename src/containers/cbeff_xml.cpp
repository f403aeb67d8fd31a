// CBEFF's XML patron format, in whatever namespace, and the wrapper of myBioSignIn.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "backends/xml.hpp"
#include "base/binary_text.hpp"
#include "base/strings.hpp"
#include "base/time.hpp"
#include "containers/container.hpp"

namespace biocodec::containers {
namespace {

std::optional<std::int64_t> identifier_in(std::string_view text) {
  if (!lower_case(text).starts_with("0x")) return parse_integer(text).value_or(-1);
  std::int64_t number = -1;
  std::from_chars(text.data() + 2, text.data() + text.size(), number, 16);
  return number;
}

// "BDBInfo/FormatOwner", OASIS's "bdb-info/format-owner" and any other case are one name.
std::string plain_path(std::string_view path) {
  std::string plain = lower_case(path);
  std::erase_if(plain, [](char c) { return c == '-' || c == '_'; });
  return plain;
}

struct Wrapper {
  const char* name;
  // These are as plain_path spells them.
  std::string_view record;
  std::string_view block;
  std::string_view header_parts;  ///< The children of a record that carry no sample.
};

constexpr auto wrappers = std::to_array<Wrapper>({
    {"CBEFF, XML patron format", "bir", "bdb",
     "version cbeffversion birinfo bdbinfo sbinfo sb others"},
    {"myBioSignIn", "isosignaturedata", "isodata", "hashinfo signaturepositionbinding"},
});

// A BIR inherits the header of those around it, whose signature also covers it. An attribute is
// taken as an element of its name.
class BirReader : public backends::XmlHandler {
 public:
  BirReader(Container& container, const Wrapper& wrapper)
      : container_(container), wrapper_(wrapper) {}

  void start(const backends::XmlElement& element) override {
    leave_text();
    is_leaf_ = true;
    position_ = element.position;
    const std::string name = plain_path(element.name);
    if (name == wrapper_.record && names_.empty()) {
      open_.push_back({open_.empty() ? Entry() : open_.back().entry, container_.entries.size()});
    } else {
      names_.emplace_back(element.name.substr(0, 100));
      const bool is_data = name == wrapper_.record || name == wrapper_.block;
      const bool is_known =
          names_.size() == 1 ? is_data || has_word(wrapper_.header_parts, name) : !is_data;
      if (!is_known) leave_unread(join(names_, "/"));
    }
    for (const backends::XmlAttribute& attribute : element.attributes) {
      if (!attribute.name_space.empty()) continue;
      const std::string path = join(names_, "/") + (names_.empty() ? "" : "/") +
                               std::string(attribute.name.substr(0, 100));
      if (name == wrapper_.block || names_.empty()) leave_unread(path);
      take_field(path, trim(attribute.value), open_.back().entry);
    }
  }
  void text(std::string_view text) override { text_ += text; }
  void end() override {
    if (std::exchange(is_leaf_, false) && !names_.empty()) {
      const std::string path = join(names_, "/");
      plain_path(path) == wrapper_.block ? take_block(path, open_.back())
                                         : take_field(path, trim(text_), open_.back().entry);
      text_.clear();
    }
    leave_text();
    names_.empty() ? close_record() : names_.pop_back();
  }

 private:
  struct Open {
    Entry entry;
    std::size_t first;  ///< Of the entries within it.
    std::optional<Bytes> data{};
  };

  void leave_unread(const std::string& part) const {
    container_.unread.add(part, backends::place_of(position_));
  }

  void leave_text() {
    if (!trim(text_).empty()) leave_unread("text between elements");
    text_.clear();
  }

  void take_block(const std::string& path, Open& open) const {
    const Place& place = open.entry.place = backends::place_of(position_);
    if (open.data) {
      throw Error(ErrorCategory::malformed, "found a second " + path + ", expected one", place);
    }
    open.data = from_base64(trim(text_));
    if (open.data) return;
    throw Error(ErrorCategory::malformed,
                "found a " + path + " of " + quote(trim(text_)) + ", expected base64", place);
  }

  static void take_field(const std::string& path, std::string_view text, Entry& entry) {
    constexpr std::size_t most_fields = 100;
    const std::string plain = plain_path(path);
    entry.is_signed |= plain == "sb" && !text.empty();
    if (plain == "bdbinfo/encryption") {
      entry.is_protected = lower_case(text) == "true" || text == "1";
    }
    if (has_word("bdbinfo/format/organization bdbinfo/formatowner", plain)) {
      entry.format_owner = identifier_in(text);
    }
    if (has_word("bdbinfo/format/type bdbinfo/formattype", plain)) {
      entry.format_type = identifier_in(text);
    }
    if (plain == "bdbinfo/type") entry.modality = printable(text.substr(0, 100));
    if (plain == "sb" || text.empty()) return;
    // All other fields stand once, and replace what is inherited.
    if (!plain.starts_with("others")) {
      std::erase_if(entry.header, [&](const auto& field) { return field.first == path; });
    }
    if (entry.header.size() < most_fields) entry.header.emplace_back(path, text.substr(0, 200));
  }

  void close_record() {
    const Open open = std::move(open_.back());
    open_.pop_back();
    if (open.data) container_.add_data(open.entry, *open.data);
    for (Entry& entry : std::span(container_.entries).subspan(open.first)) {
      entry.is_signed |= open.entry.is_signed;
    }
  }

  Container& container_;
  const Wrapper& wrapper_;
  std::vector<Open> open_;
  std::vector<std::string> names_;  ///< Below the innermost record.
  std::string text_;
  backends::XmlPosition position_;
  bool is_leaf_ = false;
};

std::string bir_content(const Wrapped& wrapped, const std::string& indent) {
  std::vector<std::string> lines{
      "<BDBInfo>",
      fmt::format("  <Format><Organization>{}</Organization><Type>{}</Type></Format>",
                  iso_format_owner, wrapped.format_type),
      "  <Encryption>false</Encryption>"};
  if (wrapped.time) {
    lines.push_back("  <CreationDate>" + to_iso_8601(*wrapped.time) + "</CreationDate>");
  }
  lines.insert(lines.end(), {"  <Type>SignatureSign</Type>", "</BDBInfo>",
                             "<BDB>" + to_base64(wrapped.record) + "</BDB>"});
  return indent + join(lines, "\n" + indent) + "\n";
}

}  // namespace

std::optional<Container> read_xml_container(std::string_view root, ByteView document,
                                            const Limits& limits) {
  const auto* wrapper = std::ranges::find(wrappers, plain_path(root), &Wrapper::record);
  if (wrapper == wrappers.end()) return std::nullopt;
  Container container{wrapper->name};
  BirReader reader(container, *wrapper);
  backends::parse_xml(document, reader, limits);
  return container;
}

Bytes write_cbeff_xml(const std::vector<Wrapped>& records) {
  const std::string info = "<BIRInfo><Integrity>false</Integrity></BIRInfo>\n";
  std::string text =
      "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<BIR "
      "xmlns=\"http://standards.iso.org/iso-iec/19785/-3/ed-2/\">\n"
      "  <Version><Major>2</Major><Minor>0</Minor></Version>\n  "
      "<CBEFFVersion><Major>2</Major><Minor>0</Minor></CBEFFVersion>\n  " +
      info;
  for (const Wrapped& record : records) {
    text += records.size() == 1
                ? bir_content(record, "  ")
                : "  <BIR>\n    " + info + bir_content(record, "    ") + "  </BIR>\n";
  }
  return to_bytes(text + "</BIR>\n");
}

}  // namespace biocodec::containers
