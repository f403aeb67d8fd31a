// Options as the bindings give them: one JSON object.

#include <charconv>

#include "apps/frontend/json_forms.hpp"
#include "apps/frontend/options.hpp"

namespace biocodec::frontend {
namespace {

class JsonValue : public OptionValue {
 public:
  JsonValue(const std::string& key, const Json& json) : key_(key), json_(json) {}

  [[noreturn]] void refuse(const std::string& expected) const override {
    constexpr std::size_t most_shown = 100;
    throw Error(ErrorCategory::usage, "the option " + printable(key_) + ": found " +
                                          to_text(json_, -1).substr(0, most_shown) + ", expected " +
                                          expected);
  }

  bool flag() const override {
    if (!json_.is_boolean()) refuse("true or false");
    return json_.get<bool>();
  }

  std::string text() const override {
    if (!json_.is_string()) refuse("text");
    return json_.get<std::string>();
  }

  double positive() const override {
    if (!json_.is_number() || json_ <= 0) refuse("a positive number");
    return json_.get<double>();
  }

  std::size_t count(std::size_t least, std::size_t most) const override {
    if (!json_.is_number_unsigned() || json_ < least || json_.get<std::uint64_t>() > most) {
      refuse("a whole number from " + std::to_string(least) +
             (most == SIZE_MAX ? "" : " to " + std::to_string(most)));
    }
    return json_.get<std::size_t>();
  }

  // Text with commas, or an array of such.
  std::vector<std::string> list() const override {
    std::vector<std::string> items;
    for (const Json& item : json_) {
      for (std::string& part : split_list(JsonValue(key_, item).text(), ',')) {
        items.push_back(std::move(part));
      }
    }
    return items;
  }

  std::map<Channel, double> scales() const override {
    if (!json_.is_object()) refuse("numbers by channel");
    std::map<Channel, double> all;
    for (const auto& entry : json_.items()) {
      const auto channel = parse_channel(entry.key());
      if (!channel) refuse("names of channels");
      all[channel.value_or(Channel::x)] = JsonValue(key_, entry.value()).positive();
    }
    return all;
  }

  std::pair<std::uint16_t, std::uint16_t> identifiers() const override {
    if (!json_.is_array() || json_.size() != 2) refuse("[vendor, type]");
    return {JsonValue(key_, json_[0]).count(0, UINT16_MAX),
            JsonValue(key_, json_[1]).count(0, UINT16_MAX)};
  }

  Bytes bytes() const override {
    const std::string digits = text();
    Bytes bytes((digits.size() + 1) / 2);
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      const char* pair = &digits[2 * i];
      if (std::from_chars(pair, pair + 2, bytes[i], 16).ptr != pair + 2) {
        refuse("pairs of hexadecimal digits");
      }
    }
    return bytes;
  }

  std::string document() const override { return text(); }

  Schema schema() const override {
#ifdef __EMSCRIPTEN__
    const Schema* found =
        json_.is_number_unsigned() ? compiled_schema(json_.get<std::size_t>()) : nullptr;
    if (found == nullptr) refuse("what `compile` of this codec gives");
    return *found;
#else
    return Schema::load(text());
#endif
  }

 private:
  const std::string& key_;
  const Json& json_;
};

}  // namespace

Options options_from_json(std::string_view json) {
  Options options;
  if (json.empty()) return options;
  const auto is_shallow = [](int depth, Json::parse_event_t, Json&) {
    if (depth > 2) throw Error(ErrorCategory::usage, "the options are nested too deep");
    return true;
  };
  const Json object = Json::parse(json, is_shallow, false);
  if (!object.is_object()) throw Error(ErrorCategory::usage, "the options are no JSON object");
  for (const auto& given : object.items()) {
    const OptionEntry* option = find_option(given.key());
    if (option == nullptr) {
      throw Error(ErrorCategory::usage, "there is no option " + printable(given.key()));
    }
    if (!given.value().is_null()) option->set(options, JsonValue(given.key(), given.value()));
  }
  return options;
}

}  // namespace biocodec::frontend
