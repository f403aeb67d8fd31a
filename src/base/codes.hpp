// The one table of the codes of errors and warnings. The manual's list is made from it.
//
// Programs act on codes, so a code that was released stays, with its meaning. A value that its
// standard forbids has the name of its assertion as its code, and is not listed here.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace biocodec {

struct CodeEntry {
  enum Use { error, warning, both };

  std::string_view code;
  Use use;
  std::string_view meaning;
};

// clang-format off
inline constexpr auto code_table = std::to_array<CodeEntry>({
    // Recognising and reading.
    {"unknown-format", CodeEntry::error, "Nothing is recognised"},
    {"other-format", CodeEntry::error, "The input is of a known format that holds nothing to read"},
    {"embedded-record", CodeEntry::error, "The input is no record, but one seems to start at the place given"},
    {"kind-needed", CodeEntry::error, "The input does not show its kind, and the options do not say"},
    {"encoding-needed", CodeEntry::error, "It reads as different values in two encodings"},
    {"type-needed", CodeEntry::error, "A type of the schema must be named"},
    {"parameters-needed", CodeEntry::error, "Compact data comes without its parameters object"},
    {"sibling-encoding", CodeEntry::both, "It reads in another encoding than the one named"},
    {"derived-member", CodeEntry::error, "A length, count or presence bit is wrong"},
    {"cannot-compare", CodeEntry::error, "`diff` finds no difference, but a part is opaque across the two encodings"},
    {"backend-left-out", CodeEntry::error, "This build lacks the library that the input needs"},
    {"encoding-form", CodeEntry::warning, "The value is clear, but not in the form that its encoding prescribes"},
    {"ambiguous-padding", CodeEntry::warning,
     "Aligned PER is one value with padding after an empty string, and another without"},
    {"time-form", CodeEntry::warning,
     "A time is in another form than prescribed, or loses its fraction or its being local"},
    {"impossible-time", CodeEntry::warning, "No calendar has that time"},
    {"trailing-bytes", CodeEntry::warning, "Bytes follow the message, and that was allowed"},
    {"unknown-member", CodeEntry::warning, "A member of a later edition is skipped"},
    {"unknown-value", CodeEntry::warning, "An alternative or enumeration value of a later edition is skipped"},
    {"step-in-range", CodeEntry::warning, "A difference leaves its channel's range, and is taken modulo 65536"},
    {"implausible-size", CodeEntry::warning, "A 2007 record's scales make it over a metre wide"},
    {"dump-of-standard", CodeEntry::warning, "The fields listed are those of the standard encoding, not of the text"},
    {"idle-option", CodeEntry::warning, "An option of the command does nothing for this input"},
    // Limits.
    {"max-input-size", CodeEntry::error, "The input is too large"},
    {"max-samples", CodeEntry::error, "There are too many samples, items or other values"},
    {"max-decompressed-size", CodeEntry::error, "Payloads, or a dump's repeated lines, expand too far"},
    {"max-decompressor-memory", CodeEntry::error, "A payload asks for too large a dictionary or model"},
    {"max-xml-depth", CodeEntry::error, "XML is nested too deep"},
    {"max-json-depth", CodeEntry::error, "JSON is nested too deep"},
    {"max-nesting", CodeEntry::error, "A value has over 100 levels. No option raises this"},
    {"max-xml-names", CodeEntry::error, "XML has too many names, attributes or namespaces. No option raises this"},
    // Schemas.
    {"not-compiled", CodeEntry::error, "The folder is no compiled schema"},
    {"unchecked-constraint", CodeEntry::warning, "A constraint of the module is not checked"},
    {"added-member-dropped", CodeEntry::warning,
     "The typed model has no place for a member that was added to the schema"},
    {"types-left-out", CodeEntry::warning, "Some types reach what is not supported or not found, and are left out"},
    {"content-left-out", CodeEntry::warning, "An object or its type is left out, so such content is kept as bytes"},
    {"encoding-left-out", CodeEntry::warning, "An encoding has instructions that are not supported, and is left out"},
    {"faulty-module", CodeEntry::warning, "A published module of a collection has a fault, which costs some types"},
    {"modules-missing", CodeEntry::warning, "Some imported modules are not found"},
    {"pasted-characters", CodeEntry::warning, "A module has typographic characters, which are read as ASCII"},
    {"unknown-content", CodeEntry::both, "An open type or a CONTAINING holds bytes that cannot change their encoding"},
    {"real-rounded", CodeEntry::warning, "A REAL of a generated C++ type is held as the nearest double"},
    {"code-left-out", CodeEntry::warning, "Generated code lacks a constant, or refuses a type in an encoding"},
    {"added-member-zero", CodeEntry::warning, "Such a member is mandatory, and is set to zero"},
    // Changes of kind.
    {"several-representations", CodeEntry::error, "The target holds one representation, and none is picked"},
    {"one-representation", CodeEntry::error,
     "A record to be encoded has another number than the one that its kind holds"},
    {"not-held", CodeEntry::warning, "The target has no place for something"},
    {"attribute-dropped", CodeEntry::warning, "A stated minimum, maximum, mean or deviation does not carry over"},
    {"samples-dropped", CodeEntry::warning, "Only some of the samples are kept"},
    {"scale-dropped", CodeEntry::warning, "A scale is too small for the other edition"},
    {"time-as-steps", CodeEntry::warning, "The signing is too long for T, so its steps are stored as DT"},
    {"time-divided", CodeEntry::warning, "Times are divided so that they, or their scale, fit"},
    {"estimate", CodeEntry::warning, "Samples are interpolated between events"},
    {"compact-too-long", CodeEntry::warning, "Compact data takes over 65535 bytes"},
    {"parameters-unused", CodeEntry::warning, "Only the sample limits of the parameters are used"},
    {"values-rounded", CodeEntry::warning, "Values are rounded; the text gives the greatest error"},
    {"values-multiplied", CodeEntry::warning, "Values of an unknown unit are multiplied to make whole counts"},
    {"scale-rounded", CodeEntry::warning, "A scale is rounded to the form that a record has"},
    {"origin-moved", CodeEntry::warning, "The origin moves so that the values fit"},
    // Capture files.
    {"json-path-needed", CodeEntry::error, "JSON holds several signatures"},
    {"no-header", CodeEntry::error, "The text has no names of columns, and no known layout"},
    {"column-count", CodeEntry::error, "The number of columns is not that of the names given"},
    {"duplicate-column", CodeEntry::error, "Two columns are of one channel"},
    {"bad-column-names", CodeEntry::error, "The names given for the columns are at fault"},
    {"no-time", CodeEntry::both, "The file has no times"},
    {"columns-unused", CodeEntry::warning, "Some columns are of no channel"},
    {"column-empty", CodeEntry::warning, "A column has no values"},
    {"column-dropped", CodeEntry::warning, "A column is constant or incomplete, and is left out"},
    {"line-skipped", CodeEntry::warning, "A line or trace is no part of the signature"},
    {"part-skipped", CodeEntry::warning, "An element, attribute or key is not read, and might matter"},
    {"time-restarts", CodeEntry::error, "The time restarts with a stroke"},
    {"time-assumed", CodeEntry::warning, "When a stroke starts is guessed"},
    {"count-wrong", CodeEntry::warning, "The file states another number of samples than it has"},
    {"layout-assumed", CodeEntry::warning, "What the columns mean is guessed from their values"},
    {"unit-unknown", CodeEntry::warning, "A unit is not a known one, so the channel gets no scale"},
    {"time-unit-unknown", CodeEntry::warning, "The times have no unit, and get no scale"},
    {"time-unit-assumed", CodeEntry::warning, "The unit of the times is guessed from their steps"},
    {"zone-assumed", CodeEntry::warning, "Times with no zone are taken as UTC"},
    {"y-axis-assumed", CodeEntry::warning, "The direction of Y is guessed"},
    {"contact-assumed", CodeEntry::warning, "What a pen flag is on the landing sample is guessed"},
    {"angles-turned", CodeEntry::warning, "Negative angles have a full turn added"},
    {"button-bits", CodeEntry::warning, "Of a button value, only the pen tip's bit is kept"},
    {"single-points", CodeEntry::warning, "A stroke of one point takes two samples"},
    {"eraser-strokes", CodeEntry::warning, "Eraser strokes are left out"},
    {"no-strokes", CodeEntry::warning, "The pen is never down"},
    {"pressure-negative", CodeEntry::warning, "A negative pressure becomes 0"},
    {"values-replaced", CodeEntry::warning, "A sample in the air takes the values of the one before"},
    {"counter-wrapped", CodeEntry::warning, "The time is taken for a counter that wrapped"},
    {"outlier", CodeEntry::both, "A value is far from all the others"},
    // Containers.
    {"record-needed", CodeEntry::error, "A container holds several records of a known kind"},
    {"no-record", CodeEntry::error, "It holds none"},
    {"record-skipped", CodeEntry::warning, "The command leaves out a record of another kind"},
    {"signature-dropped", CodeEntry::warning, "A signature block is not verified, and is dropped"},
    {"time-filled", CodeEntry::warning, "The header's date needs a time of day, which is given as 0"},
});
// clang-format on

/// A code of that table. Any other text does not compile.
class Code {
 public:
  consteval Code(const char* text) : text_(text) {
    for (const CodeEntry& entry : code_table) {
      if (entry.code == text) return;
    }
    add_this_code_to_the_table();
  }

  operator std::string() const { return text_; }

 private:
  static void add_this_code_to_the_table();

  const char* text_;
};

}  // namespace biocodec
