// The whiteboard files of IAM-OnDB: StrokeSet/Stroke/Point, with times in seconds.

#include "backends/xml.hpp"
#include "base/strings.hpp"
#include "capture/readers.hpp"

namespace biocodec::capture {
namespace {

class WhiteboardReader : public backends::XmlHandler {
 public:
  explicit WhiteboardReader(CaptureTable& table) : table_(table) {}

  void start(const backends::XmlElement& element) override {
    if (element.name == "SensorLocation") {
      table_.facts.y_down = !element.attribute("corner").starts_with("bottom");
    }
    if (element.name == "Stroke") table_.start_stroke();
    if (element.name != "Point") return;
    table_.add_row(element.position.line);
    for (const backends::XmlAttribute& attribute : element.attributes) {
      table_.set(table_.column_named(attribute.name), trim(attribute.value));
    }
  }

 private:
  CaptureTable& table_;
};

}  // namespace

CaptureTable read_iam_ondb(const ReaderInput& input) {
  CaptureTable table(input.columns, input.limits);
  table.facts.y_down = true;
  table.add_column("x");
  table.add_column("y");
  table.add_column("time", meaning_of("t (s)"));
  WhiteboardReader reader(table);
  backends::parse_xml(input.bytes, reader, input.limits);
  return table;
}

}  // namespace biocodec::capture
