// The summary for people, made from the JSON one.

#include <fmt/core.h>

#include <algorithm>

#include "base/strings.hpp"
#include "pipeline/summary.hpp"

namespace biocodec::pipeline {
namespace {

std::string spaced(std::string key) {
  std::ranges::replace(key, '_', ' ');
  return key;
}

// "vendor 257, type 4" for an object. Long text is cut, with a mark.
std::string inline_text(const Json& value) {
  constexpr std::size_t longest = 64;
  if (value.is_null()) return "unknown";
  if (value.is_string()) {
    const auto& text = value.get_ref<const std::string&>();
    return printable(text.substr(0, longest)) + (text.size() > longest ? "..." : "");
  }
  if (!value.is_object()) return value.dump();
  std::vector<std::string> parts;
  for (const auto& [key, member] : value.items()) {
    if (!member.is_null()) parts.push_back(spaced(key) + " " + inline_text(member));
  }
  return join(parts);
}

std::string labelled(const std::string& label, const std::string& text) {
  return fmt::format("  {:<16} {}\n", spaced(label), text);
}

// One line for each item of a list.
std::string labelled_json(const std::string& label, const Json& value) {
  if (!value.is_array()) return labelled(label, inline_text(value));
  std::string text;
  for (const Json& item : value) text += labelled(text.empty() ? label : "", inline_text(item));
  return text;
}

std::string counted(const Json& count, std::string_view noun) {
  return fmt::format("{} {}{}", count.dump(), noun, count == 1 ? "" : "s");
}

std::string physical(double counts, const Json& scale, std::string_view unit) {
  if (scale.is_null() || unit.empty()) return fmt::format("{}", counts);
  return fmt::format("{:.6g} {}", counts / scale.get<double>(), unit);
}

std::string channel_line(const Json& channel) {
  const Json& scale = channel["scale"];
  const auto unit = channel["unit"].get<std::string>();
  const auto value = [&](const Json& counts) {
    return physical(counts.get<double>(), scale, unit);
  };
  std::vector<std::string> parts;
  if (channel["constant"].get<bool>()) parts.push_back("constant " + physical(1, scale, unit));
  if (!channel["range"].is_null()) {
    parts.push_back(value(channel["range"][0]) + " to " + value(channel["range"][1]));
  }
  if (!unit.empty()) {
    parts.push_back(scale.is_null() ? "no scale"
                                    : fmt::format("{} counts per {}", scale.get<double>(), unit));
  }
  for (const char* attribute : {"minimum", "maximum", "mean", "deviation"}) {
    if (!channel[attribute].is_null()) {
      parts.push_back(fmt::format("{} {}", attribute, value(channel[attribute])));
    }
  }
  if (channel["detrended"].get<bool>()) parts.emplace_back("detrended");
  return labelled(channel["name"].get<std::string>(), join(parts, "; "));
}

std::string features_text(const Json& representation) {
  const Json& features = representation["features"];
  const Json& scales = representation["scales"];
  std::string text =
      labelled("total time", physical(features["total_time"].get<double>(), scales["t"], "ms"));
  for (const std::string name : {"x", "y", "f"}) {
    const auto value = [&](const std::string& feature) {
      return physical(features[feature + name].get<double>(), scales[name],
                      name == "f" ? "N" : "mm");
    };
    text += labelled(std::string(1, static_cast<char>(name[0] - 'a' + 'A')),
                     fmt::format("mean {}; deviation {}{}", value("mean_"), value("deviation_"),
                                 scales[name].is_null() ? "; no scale" : ""));
  }
  return text + labelled("correlation",
                         fmt::format("{:.3f}", features["correlation"].get<double>() / 1000 - 1));
}

std::string representation_text(const Json& representation, std::size_t number) {
  std::string text = fmt::format("Representation {}: ", number);
  if (representation.contains("channels")) {
    text += counted(representation["sample_count"], "sample") + ", " +
            counted(representation["stroke_count"], "stroke");
    if (!representation["duration"].is_null()) {
      text += fmt::format(", {:.6g} s", representation["duration"].get<double>());
    }
  } else {
    text += counted(representation["event_count"], "event") +
            ", M = " + representation["smoothing"].dump();
  }
  text += '\n';
  for (const char* key : {"capture_time", "device", "quality", "compression"}) {
    if (representation.contains(key)) text += labelled_json(key, representation[key]);
  }
  if (const std::size_t digits =
          representation["extended_data"].get_ref<const std::string&>().size()) {
    text += labelled("extended data", fmt::format("{} bytes: {}", digits / 2,
                                                  inline_text(representation["extended_data"])));
  }
  if (!representation.contains("channels")) return text + features_text(representation);
  for (const Json& channel : representation["channels"]) text += channel_line(channel);
  return text;
}

}  // namespace

std::string summary_text(const Json& summary) {
  std::string text;
  if (summary.contains("parameters")) text += labelled_json("parameters", summary["parameters"]);
  if (summary.contains("pad")) {
    for (const auto& [key, value] : summary["pad"].items()) text += labelled_json(key, value);
  } else {
    std::size_t number = 0;
    for (const Json& representation : summary["representations"]) {
      text += representation_text(representation, ++number);
    }
  }
  if (!summary["added_members"].empty()) text += "Added members:\n";
  for (const Json& member : summary["added_members"]) {
    text +=
        fmt::format("  {}: {}\n", member["path"].get<std::string>(), inline_text(member["value"]));
  }
  return text;
}

}  // namespace biocodec::pipeline
