// What each fuzz target does with its input, and what must then hold.

#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <stdexcept>

#include "asn1/compiler/compile.hpp"
#include "biocodec/biocodec.hpp"
#include "glue/payload.hpp"
#include "interop/cases.hpp"
#include "pipeline/source.hpp"
#include "tests/fuzz/reference.hpp"

namespace biocodec::fuzz {
namespace {

// Small, so that no input is slow merely by being legal.
constexpr Limits limits{
    .samples = 20'000, .decompressed_bytes = 1 << 20, .decompressor_bytes = 32 << 20};

void require(bool condition, const char* claim) {
  if (!condition) throw std::logic_error(claim);
}

template <class Action>
auto unless_refused(Action action) -> std::optional<decltype(action())> try {
  return action();
} catch (const Error& error) {
  require(error.category() != ErrorCategory::system, error.what());
  return std::nullopt;
}

Kind kind_chosen_by(std::size_t choice) {
  return glue::kinds()[choice % glue::kinds().size()].kind;
}

void check_round_trip(const Record& record, Kind kind, Encoding encoding) {
  const auto bytes = unless_refused([&] { return encode(record, encoding); });
  // Steps that wrapped around are read but never written, and XML has no year 0.
  require(bytes || kind == Kind::compressed || encoding == Encoding::xml,
          "what decodes must encode");
  if (bytes) {
    require(decode(*bytes, {kind, encoding}) == record,
            "what is encoded must decode to the same value");
  }
}

void check_uses(const Record& record, std::size_t choice) {
  Warnings warnings;
  const Kind target = kind_chosen_by(choice);
  const auto converted =
      unless_refused([&] { return convert(record, target, warnings, {.limits = limits}); });
  if (const auto bytes =
          converted ? unless_refused([&] { return encode(*converted); }) : std::nullopt) {
    require(decode(*bytes) == *converted, "a converted record must decode to the same value");
  }
  if (const auto* signature = std::get_if<Signature>(&record);
      signature != nullptr && target == Kind::pad) {
    unless_refused([&] { return render_svg(record, {true, true}); });
    unless_refused([&] { return assess(signature->representations); });
    unless_refused([&] { return encode(record, Encoding::csv); });
    unless_refused([&] { return encode(record, Encoding::inkml); });
  }
}

void check_inspection(ByteView input, const ReadOptions& options) {
  Diagnostics diagnostics;
  unless_refused(
      [&] { return Input(input, options).summary(diagnostics, {.json = input.size() % 2 == 0}); });
  unless_refused([&] {
    Input(input, options).for_each_field(diagnostics, [](const FieldPosition& field) {
      require(8 * field.bytes.size() >= field.bit_length, "a field must lie within the input");
    });
    return true;
  });
}

// Reading has a fast path and one that records positions; asn1c is a third opinion.
void check_against_reference(ByteView input, Format format) {
  const runtime::Type& type = glue::built_in_type(format.kind).type();
  const runtime::Source source{type, format.encoding, input, limits};
  runtime::Value fast = runtime::decode(source, nullptr);
  runtime::Trace trace = runtime::trace(source, true);
  require(trace.has_value && trace.faults.empty(), "both paths must take the same inputs");
  const Bytes der = runtime::encode(type, fast, Encoding::der);
  require(runtime::encode(type, trace.value, Encoding::der) == der,
          "both paths must give the same value");
  const Bytes uper = runtime::encode(type, fast, Encoding::uper);
  require(recode_with_asn1c(format.kind, der, Encoding::der, Encoding::uper) == uper,
          "asn1c must write the same UPER");
  require(recode_with_asn1c(format.kind, uper, Encoding::uper, Encoding::der) == der,
          "asn1c must write the same DER");
}

void check_reader(ByteView input, ReadOptions options) {
  options.limits = limits;
  check_inspection(input, options);
  const auto report = unless_refused([&] { return validate(input, options); });
  Warnings warnings;
  const auto record = unless_refused([&] { return decode(input, options, &warnings); });
  const bool has_several = report && !options.record && list_records(input, options).size() > 1;
  require(record || !report || !report->conformant() || has_several,
          "what is conformant must decode");
  if (!record) return;
  require(report.has_value(), "what decodes must get a report");
  const Format format = report->format;
  const bool is_capture = capture::is_capture_encoding(format.encoding);
  check_round_trip(*record, format.kind, is_capture ? Encoding::standard : format.encoding);
  check_uses(*record, input.size());
  if (is_capture || !list_records(input, options).empty()) return;
  if (options.kind && report->findings.empty()) check_against_reference(input, format);

  const auto standard =
      unless_refused([&] { return transcode(input, {format.kind}, warnings, options); });
  require(standard || format.kind == Kind::compact, "what decodes must have a standard encoding");
  if (standard) {
    require(decode(*standard, {format.kind}) == *record,
            "a change of encoding must keep the value");
  }
}

// The first byte chooses the kind.
template <Encoding encoding>
void any_kind(ByteView input) {
  if (!input.empty()) {
    check_reader(input.subspan(1), {kind_chosen_by(input[0]), encoding});
  }
}

constexpr std::array own_encodings{Encoding::uper, Encoding::aper, Encoding::der, Encoding::xer,
                                   Encoding::jer};

// Two bytes choose the encoding and the type, and the rest is a message.
void check_message(const Schema& schema, ByteView input) {
  const std::vector<std::string> types = schema.types();
  if (input.size() < 2 || types.empty()) return;
  ReadOptions options{.encoding = own_encodings.at(input[0] % own_encodings.size()),
                      .limits = limits,
                      .schema = schema,
                      .type = types.at(input[1] % types.size())};
  input = input.subspan(2);
  check_inspection(input, options);
  unless_refused([&] { return validate(input, options); });
  Diagnostics diagnostics;
  const auto to = [&](ByteView bytes, Encoding target) {
    return Input(bytes, options).transcode({Kind::custom, target}, diagnostics);
  };
  const auto der = unless_refused([&] { return to(input, Encoding::der); });
  // XER has no word for the base of a REAL.
  const std::vector<runtime::SourceFile>& modules =
      SchemaAccess::types(schema).schema().tables().modules;
  const bool has_reals = std::ranges::any_of(
      modules, [](const auto& module) { return module.text.find("REAL") != std::string::npos; });
  for (const Encoding encoding : own_encodings) {
    options.encoding = Encoding::der;
    const auto there = der ? unless_refused([&] { return to(*der, encoding); }) : std::nullopt;
    if (!there || (has_reals && encoding == Encoding::xer)) continue;
    options.encoding = encoding;
    try {
      require(to(*there, Encoding::der) == der, "a change of encoding must keep the value");
    } catch (const Error& error) {
      // A shorter encoding of the same value has a smaller budget.
      require(error.category() == ErrorCategory::over_limit, error.what());
    }
  }
}

void own_schema(ByteView input) {
  static const Schema schema = [] {
    Diagnostics diagnostics;
    return Schema::compile(
        {TESTS_FOLDER "/schemas/Everyday.asn", TESTS_FOLDER "/schemas/Tagged.asn"}, diagnostics);
  }();
  check_message(schema, input);
}

void container(ByteView input) {
  Diagnostics diagnostics;
  const auto records = unless_refused([&] { return list_records(input, {.limits = limits}); });
  unless_refused([&] {
    return inspect(input, diagnostics, {.limits = limits}, {.json = input.size() % 2 == 0});
  });
  for (std::size_t number = 1; records && number <= std::min<std::size_t>(records->size(), 3);
       ++number) {
    check_reader(input, {.record = number});
  }
}

// A module, and after a zero byte perhaps a message for it.
void module_and_message(ByteView whole) {
  const ByteView input(whole.begin(), std::ranges::find(whole, 0));
  const auto read = [&](const std::string& path) {
    return path == "Fuzz.asn" ? std::optional(std::string(input.begin(), input.end()))
                              : std::nullopt;
  };
  Diagnostics diagnostics;
  const auto compiled =
      unless_refused([&] { return compiler::compile({"Fuzz.asn"}, diagnostics, read); });
  if (!compiled) return;
  const std::string text = runtime::write_tables(compiled->tables);
  require(runtime::write_tables(runtime::read_tables(text)) == text,
          "tables must read as they were written");
  if (input.size() < whole.size()) {
    check_message(SchemaAccess::make(compiled->tables), whole.subspan(input.size() + 1));
  }
}

// The algorithm, two bytes for the number of samples of X, Y and F, and the payload.
void payload(ByteView input) {
  if (input.size() < 3) return;
  TimeSeries series{{{Channel::x, {}}, {Channel::y, {}}, {Channel::f, {}}}};
  series.compression = static_cast<Compression>(input[0] % 9);
  glue::ExpansionBudget budget{limits};
  unless_refused([&] {
    glue::expand_samples(series, input[1] * 256U + input[2], input.subspan(3), budget, nullptr);
    check_round_trip(Signature{{series}, Kind::compressed}, Kind::compressed, Encoding::standard);
    return true;
  });
}

}  // namespace

const std::map<std::string_view, Target>& targets() {
  static const std::map<std::string_view, Target> all{
      {"standard", any_kind<Encoding::standard>},
      {"uper", any_kind<Encoding::uper>},
      {"aper", any_kind<Encoding::aper>},
      {"jer", any_kind<Encoding::jer>},
      {"own-schema", own_schema},
      {"module", module_and_message},
      {"module-and-message", module_and_message},
      {"der", any_kind<Encoding::der>},
      {"xer", [](ByteView input) { check_reader(input, {.encoding = Encoding::xer}); }},
      {"pad-xml",
       [](ByteView input) {
         check_reader(input, {Kind::pad, Encoding::xml});
       }},
      {"payload", payload},
      {"columns", [](ByteView input) { check_reader(input, {.encoding = Encoding::csv}); }},
      {"json", [](ByteView input) { check_reader(input, {.encoding = Encoding::json}); }},
      {"inkml", [](ByteView input) { check_reader(input, {.encoding = Encoding::inkml}); }},
      {"capture", [](ByteView input) { check_reader(input, {.encoding = Encoding::capture}); }},
      {"containers", container},
      {"wrappers", [](ByteView input) { check_reader(input, {}); }},
  };
  return all;
}

}  // namespace biocodec::fuzz
