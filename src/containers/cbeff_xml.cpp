// CBEFF's XML patron format, in whatever namespace, and the wrapper of myBioSignIn.

#include <fmt/core.h>

#include <algorithm>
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

// A BIR inherits the header of those around it, whose signature also covers it.
class BirReader : public backends::XmlHandler {
 public:
  BirReader(Container& container, std::string_view record, std::string_view block)
      : container_(container), record_(record), block_(block) {}

  void start(const backends::XmlElement& element) override {
    text_.clear();
    is_leaf_ = true;
    position_ = element.position;
    if (element.name == record_ && names_.empty()) {
      open_.push_back({open_.empty() ? Entry() : open_.back().entry, container_.entries.size()});
    } else {
      names_.emplace_back(element.name.substr(0, 100));
    }
  }
  void text(std::string_view text) override { text_ += text; }
  void end() override {
    if (names_.empty()) return close_record();
    if (std::exchange(is_leaf_, false)) take_leaf(join(names_, "/"), trim(text_), open_.back());
    names_.pop_back();
  }

 private:
  struct Open {
    Entry entry;
    std::size_t first;  ///< Of the entries within it.
    std::optional<Bytes> data{};
  };

  void take_leaf(const std::string& path, std::string_view text, Open& open) const {
    constexpr std::size_t most_fields = 100;
    Entry& entry = open.entry;
    if (path == block_) {
      entry.place = backends::place_of(position_);
      if (open.data) {
        throw Error(ErrorCategory::malformed, "found a second " + path + ", expected one",
                    entry.place);
      }
      open.data = from_base64(text);
      if (!open.data) {
        throw Error(ErrorCategory::malformed,
                    "found a " + path + " of " + quote(text) + ", expected base64", entry.place);
      }
      return;
    }
    entry.is_signed |= path == "SB" && !text.empty();
    if (path == "BDBInfo/Encryption") entry.is_protected = text == "true" || text == "1";
    if (path == "BDBInfo/Format/Organization") entry.format_owner = identifier_in(text);
    if (path == "BDBInfo/Format/Type") entry.format_type = identifier_in(text);
    if (path == "BDBInfo/Type") entry.modality = printable(text.substr(0, 100));
    if (path == "SB" || text.empty()) return;
    if (!path.starts_with("others")) {
      std::erase_if(entry.header, [&](const auto& field) { return field.first == path; });
    }
    if (entry.header.size() < most_fields) entry.header.emplace_back(path, text.substr(0, 200));
  }

  void close_record() {
    is_leaf_ = false;
    const Open open = std::move(open_.back());
    open_.pop_back();
    if (open.data) container_.add_data(open.entry, *open.data);
    for (Entry& entry : std::span(container_.entries).subspan(open.first)) {
      entry.is_signed |= open.entry.is_signed;
    }
  }

  Container& container_;
  std::string_view record_;
  std::string_view block_;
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
  if (root != "BIR" && root != "isoSignatureData") return std::nullopt;
  Container container{root == "BIR" ? "CBEFF, XML patron format" : "myBioSignIn"};
  BirReader reader(container, root, root == "BIR" ? "BDB" : "isoData");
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
