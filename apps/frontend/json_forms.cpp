// Reports, differences, fields and errors as JSON.

#include "apps/frontend/json_forms.hpp"

#include <algorithm>
#include <array>

namespace biocodec::frontend {
namespace {

Json unless_zero(std::size_t number) { return number != 0 ? Json(number) : Json(); }

Json place_json(const Place& place) {
  return {{"offset", or_null(place.offset)},
          {"line", unless_zero(place.line)},
          {"column", unless_zero(place.column)},
          {"path", place.path}};
}

std::string_view readability_name(Readability readability) {
  constexpr std::array names{"same", "partial", "broken", "unknown"};
  return names.at(static_cast<std::size_t>(readability));
}

Json effects_json(const std::vector<EncodingEffect>& effects) {
  Json json = Json::object();
  for (const EncodingEffect& effect : effects) {
    Json& entry = json[std::string(name_of(effect.encoding))];
    entry = {{"old_data", readability_name(effect.old_data)},
             {"new_data", readability_name(effect.new_data)}};
    if (!effect.old_example.empty()) entry["old_example"] = effect.old_example;
    if (!effect.new_example.empty()) entry["new_example"] = effect.new_example;
  }
  return json;
}

}  // namespace

std::string_view verdict_name(Verdict verdict) {
  constexpr std::array names{"pass", "fail", "not applicable", "not testable"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string_view severity_name(Severity severity) {
  return severity == Severity::error ? "error" : "warning";
}

std::string hex_digits(ByteView bytes, std::string_view separator) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string text;
  for (const std::uint8_t byte : bytes) {
    text.append(text.empty() ? "" : separator).append({digits[byte >> 4], digits[byte & 15]});
  }
  return text;
}

Json report_json(const std::string& file, const std::string& kind, const Report& report) {
  Json json{{"file", file},
            {"kind", kind},
            {"encoding", name_of(report.format.encoding)},
            {"conformant", report.conformant()},
            {"findings", Json::array()}};
  for (const Finding& finding : report.findings) {
    Json& entry = json["findings"].emplace_back(Json{{"severity", severity_name(finding.severity)},
                                                     {"assertion", finding.assertion},
                                                     {"requirement", finding.requirement}});
    entry.update(place_json(finding.place));
    entry.update({{"found", finding.found}, {"expected", finding.expected}});
  }
  for (const AssertionResult& result : report.assertions) {
    json["assertions"].push_back({{"assertion", result.assertion},
                                  {"requirement", result.requirement},
                                  {"subject", result.subject},
                                  {"verdict", verdict_name(result.verdict)}});
  }
  return json;
}

Json differences_json(const Differences& differences) {
  Json json{{"equal", differences.values.empty()},
            {"differences", Json::array()},
            {"first_differing_bit", nullptr}};
  for (const auto& [path, left, right] : differences.values) {
    json["differences"].push_back({{"path", path}, {"left", left}, {"right", right}});
  }
  if (const auto& bits = differences.bits) {
    json["first_differing_bit"] = {{"bit_offset", bits->bit_offset},
                                   {"path", bits->path},
                                   {"left_is_canonical", bits->left_is_canonical},
                                   {"right_is_canonical", bits->right_is_canonical}};
  }
  return json;
}

Json comparison_json(const SchemaComparison& comparison) {
  const bool is_compatible = std::ranges::all_of(
      comparison.effects,
      [](const EncodingEffect& effect) { return effect.old_data == Readability::same; });
  Json json{{"compatible", is_compatible},
            {"types", comparison.types},
            {"encodings", effects_json(comparison.effects)},
            {"changes", Json::array()}};
  for (const SchemaChange& change : comparison.changes) {
    json["changes"].push_back({{"path", change.path},
                               {"reason", change.reason},
                               {"encodings", effects_json(change.effects)}});
  }
  return json;
}

Json field_json(const FieldPosition& field, bool with_bits) {
  Json json{{"offset", field.bit_offset / 8},
            {"bytes", hex_digits(field.bytes)},
            {"path", field.path},
            {"value", field.value}};
  if (with_bits) json.update({{"bit_offset", field.bit_offset}, {"bit_length", field.bit_length}});
  return json;
}

Json diagnostics_json(const Diagnostics& diagnostics) {
  Json json = Json::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    json.push_back({{"code", diagnostic.code},
                    {"message", diagnostic.sentence()},
                    {"place", place_json(diagnostic.place)}});
  }
  return json;
}

Json error_json(const Error& error) {
  constexpr std::array categories{"truncated",       "malformed", "unsupported", "over_limit",
                                  "unrepresentable", "usage",     "system"};
  return {{"category", categories.at(static_cast<std::size_t>(error.category()))},
          {"code", error.code()},
          {"message", error.what()},
          {"place", place_json(error.place())}};
}

}  // namespace biocodec::frontend
