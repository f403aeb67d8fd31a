#include <array>
#include <charconv>

#include "apps/frontend/calls.hpp"
#include "apps/frontend/json_forms.hpp"

namespace biocodec::frontend {
namespace {

class OptionValue {
 public:
  OptionValue(const std::string& key, const Json& json) : key_(key), json_(json) {}

  void require(bool holds, const std::string& expected) const {
    if (holds) return;
    throw Error(ErrorCategory::usage, "the option " + printable(key_) + ": found " +
                                          to_text(json_, -1).substr(0, 100) + ", expected " +
                                          expected);
  }

  bool flag() const { return require(json_.is_boolean(), "true or false"), json_.get<bool>(); }
  std::string text() const { return require(json_.is_string(), "text"), json_.get<std::string>(); }
  double positive() const {
    return require(json_.is_number() && json_ > 0, "a positive number"), json_.get<double>();
  }
  std::size_t count(std::size_t least = 1, std::size_t most = SIZE_MAX) const {
    require(json_.is_number_unsigned() && json_ >= least && json_.get<std::uint64_t>() <= most,
            "a whole number from " + std::to_string(least) +
                (most == SIZE_MAX ? "" : " to " + std::to_string(most)));
    return json_.get<std::size_t>();
  }
  bool is_first_of(const std::string& first, const std::string& second) const {
    return require(text() == first || text() == second, first + " or " + second), text() == first;
  }
  template <class T>
  T name() const {
    const auto value = value_named<T>(text());
    require(value.has_value(), "one of " + list_names<T>());
    return value.value_or(T{});
  }

  std::vector<std::string> list() const {
    std::vector<std::string> items;
    for (const Json& item : json_) {
      const std::string joined = OptionValue(key_, item).text() + ',';
      for (std::size_t at = 0; at < joined.size(); at += items.back().size() + 1) {
        items.push_back(joined.substr(at, joined.find(',', at) - at));
      }
    }
    return items;
  }
  Bytes hex() const {
    const std::string digits = text();
    Bytes bytes((digits.size() + 1) / 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      require(std::from_chars(&digits[2 * i], &digits[2 * i] + 2, bytes[i], 16).ptr ==
                  &digits[2 * i] + 2,
              "pairs of hexadecimal digits");
    }
    return bytes;
  }
  std::map<Channel, double> scales() const {
    std::map<Channel, double> all;
    require(json_.is_object(), "numbers by channel");
    for (const auto& entry : json_.items()) {
      const auto channel = parse_channel(entry.key());
      require(channel.has_value(), "names of channels");
      all[channel.value_or(Channel::x)] = OptionValue(key_, entry.value()).positive();
    }
    return all;
  }
  void device(Device& target) const {
    require(json_.is_array() && json_.size() == 2, "[vendor, type]");
    target.vendor = static_cast<std::uint16_t>(OptionValue(key_, json_[0]).count(0, 0xFFFF));
    target.type = static_cast<std::uint16_t>(OptionValue(key_, json_[1]).count(0, 0xFFFF));
  }

 private:
  const std::string& key_;
  const Json& json_;
};

using Setter = void (*)(Options& o, const OptionValue& v);

// clang-format off
constexpr auto setters = std::to_array<std::pair<std::string_view, Setter>>({
    {"from", [](auto& o, auto& v) {
       const Spec spec = parse_spec(v.text());
       o.read.kind = spec.kind;
       o.read.encoding = spec.encoding;
     }},
    {"from_right", [](auto& o, auto& v) { o.second = parse_spec(v.text()); }},
#ifndef __EMSCRIPTEN__
    {"schema", [](auto& o, auto& v) { o.read.schema = Schema::load(v.text()); }},
#endif
    {"type", [](auto& o, auto& v) { o.read.type = v.text(); }},
    {"record", [](auto& o, auto& v) { o.read.record = v.count(); }},
    {"recompute", [](auto& o, auto& v) { o.read.recompute = v.flag(); }},
    {"parameters", [](auto& o, auto& v) { o.read.parameters = o.convert.parameters = v.hex(); }},
    {"columns", [](auto& o, auto& v) { o.read.import.columns = v.list(); }},
    {"scale", [](auto& o, auto& v) { o.read.import.scales = v.scales(); }},
    {"dpi", [](auto& o, auto& v) { o.read.import.dpi = v.positive(); }},
    {"sample_rate", [](auto& o, auto& v) { o.read.import.sample_rate = v.positive(); }},
    {"y_axis", [](auto& o, auto& v) { o.read.import.y_down = v.is_first_of("down", "up"); }},
    {"json_path", [](auto& o, auto& v) { o.read.import.json_path = v.text(); }},
    {"date", [](auto& o, auto& v) {
       o.read.import.time = parse_date(v.text());
       v.require(o.read.import.time.has_value(), "a date in ISO 8601");
     }},
    {"device", [](auto& o, auto& v) { v.device(o.read.import.device); }},
    {"technology", [](auto& o, auto& v) { o.read.import.device.technology = v.template name<Technology>(); }},
    {"compression", [](auto& o, auto& v) { o.convert.compression = v.template name<Compression>(); }},
    {"smoothing", [](auto& o, auto& v) { o.convert.smoothing = o.render.smoothing = static_cast<int>(v.count(1, 255)); }},
    {"representation", [](auto& o, auto& v) { o.convert.representation = o.render.representation = v.count(); }},
    {"source_units", [](auto& o, auto& v) { o.convert.source_in_millimetres = v.is_first_of("mm", "m"); }},
    {"raw", [](auto& o, auto& v) { o.convert.raw = v.flag(); }},
    {"wrap", [](auto& o, auto& v) { o.wrapping = v.template name<Wrapping>(); }},
    {"events", [](auto& o, auto& v) { o.render.events = v.flag(); }},
    {"channels", [](auto& o, auto& v) { o.render.channels = v.flag(); }},
    {"all", [](auto& o, auto& v) { o.validate.list_assertions = v.flag(); }},
    {"xsd", [](auto& o, auto& v) { o.validate.xsd = v.text(); }},
    {"fields", [](auto& o, auto& v) { o.fields = v.flag(); }},
    {"text", [](auto& o, auto& v) { o.text = v.flag(); }},
    {"max_input_size", [](auto& o, auto& v) { o.read.limits.input_bytes = v.count(); }},
    {"max_samples", [](auto& o, auto& v) { o.read.limits.samples = v.count(); }},
    {"max_decompressed_size", [](auto& o, auto& v) { o.read.limits.decompressed_bytes = v.count(); }},
    {"max_decompressor_memory", [](auto& o, auto& v) { o.read.limits.decompressor_bytes = v.count(); }},
    {"max_xml_depth", [](auto& o, auto& v) { o.read.limits.xml_depth = o.read.limits.own_schema_xml_depth = v.count(); }},
    {"max_json_depth", [](auto& o, auto& v) { o.read.limits.json_depth = o.read.limits.own_schema_json_depth = v.count(); }},
});
// clang-format on

}  // namespace

Spec parse_spec(const std::string& text) {
  if (const auto spec = Spec::parse(text)) return *spec;
  throw Error(ErrorCategory::usage, "found \"" + printable(text) + "\", expected " + Spec::form());
}

Options::Options(std::string_view json) {
  if (json.empty()) return;
  const auto is_shallow = [](int depth, Json::parse_event_t, Json&) {
    if (depth > 2) throw Error(ErrorCategory::usage, "the options are nested too deep");
    return true;
  };
  const Json object = Json::parse(json, is_shallow, false);
  if (!object.is_object()) throw Error(ErrorCategory::usage, "the options are no JSON object");
  for (const auto& entry : object.items()) {
    const auto* setter =
        std::ranges::find(setters, entry.key(), &decltype(setters)::value_type::first);
    if (setter == setters.end()) {
      throw Error(ErrorCategory::usage, "there is no option " + printable(entry.key()));
    }
    if (!entry.value().is_null()) setter->second(*this, {entry.key(), entry.value()});
  }
  convert.limits = read.limits;
}

}  // namespace biocodec::frontend
