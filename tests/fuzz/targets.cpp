#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <stdexcept>

#include "biocodec/biocodec.hpp"
#include "glue/model/mapping.hpp"
#include "glue/model/payload.hpp"
#include "glue/schema/schemas.hpp"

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

void check_round_trip(const Record& record, Encoding encoding) {
  const Kind kind = glue::kind_of(record);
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
  const Kind target = glue::all_kinds.at(choice % glue::all_kinds.size());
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
  }
}

void check_reader(ByteView input, ReadOptions options) {
  options.limits = limits;
  const auto report = unless_refused([&] { return validate(input, options); });
  Warnings warnings;
  const auto record = unless_refused([&] { return decode(input, options, &warnings); });
  require(record || !report || !report->conformant(), "what is conformant must decode");
  if (!record) return;
  require(report.has_value(), "what decodes must get a report");
  const Format format = report->format;
  const bool is_capture = format.encoding == Encoding::csv || format.encoding == Encoding::json;
  check_round_trip(*record, is_capture ? Encoding::standard : format.encoding);
  check_uses(*record, input.size());
  if (is_capture) return;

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
    check_reader(input.subspan(1),
                 {glue::all_kinds.at(input[0] % glue::all_kinds.size()), encoding});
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
    check_round_trip(Signature{{series}, Kind::compressed}, Encoding::standard);
    return true;
  });
}

}  // namespace

const std::map<std::string_view, Target>& targets() {
  static const std::map<std::string_view, Target> all{
      {"standard", any_kind<Encoding::standard>},
      {"uper", any_kind<Encoding::uper>},
      {"der", any_kind<Encoding::der>},
      {"xer", [](ByteView input) { check_reader(input, {.encoding = Encoding::xer}); }},
      {"pad-xml",
       [](ByteView input) {
         check_reader(input, {Kind::pad, Encoding::xml});
       }},
      {"payload", payload},
      {"columns", [](ByteView input) { check_reader(input, {.encoding = Encoding::csv}); }},
      {"json", [](ByteView input) { check_reader(input, {.encoding = Encoding::json}); }},
      {"wrappers", [](ByteView input) { check_reader(input, {}); }},
  };
  return all;
}

}  // namespace biocodec::fuzz
