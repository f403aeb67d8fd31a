// The whiteboard files of IAM-OnDB: StrokeSet/Stroke/Point, with times in seconds.

#include <array>

#include "backends/xml_vocabulary.hpp"
#include "base/strings.hpp"
#include "capture/readers.hpp"

namespace biocodec::capture {
namespace {

constexpr auto whiteboard_vocabulary = std::to_array<backends::XmlTerm>({
    {"WhiteboardCaptureSession", ""},
    {"General Transcription", "WhiteboardCaptureSession", "", backends::XmlTerm::no_sample},
    {"WhiteboardDescription StrokeSet", "WhiteboardCaptureSession"},
    {"SensorLocation", "WhiteboardDescription", "corner"},
    {"DiagonallyOppositeCoords VerticallyOppositeCoords HorizontallyOppositeCoords",
     "WhiteboardDescription", "x y"},
    {"Stroke", "StrokeSet", "colour start_time end_time"},
    {"Point", "Stroke", "*"},
});

class WhiteboardReader : public backends::XmlHandler {
 public:
  explicit WhiteboardReader(CaptureTable& table) : table_(table) {}

  void start(const backends::XmlElement& element) override {
    if (element.name == "SensorLocation") {
      const std::string_view corner = element.attribute("corner");
      table_.facts.y_down = !corner.starts_with("bottom");
      if (!has_word("top_left bottom_left", corner)) {
        table_.unread.add("SensorLocation/@corner", backends::place_of(element.position));
      }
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
  backends::parse_xml(input.bytes, whiteboard_vocabulary, reader, input.limits, table.unread);
  return table;
}

}  // namespace biocodec::capture
