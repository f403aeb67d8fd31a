// Writes apps/python/biocodec/_calls.py from the table of options.

#include "tools/generate/python_calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "apps/frontend/options.hpp"
#include "base/strings.hpp"

namespace biocodec::generate {
namespace {

using frontend::OptionEntry;
using enum frontend::OptionGroup;

struct Function {
  std::string_view name;
  std::vector<std::string> positional;
  std::string_view result;
  std::vector<frontend::OptionGroup> groups;  ///< Besides the limits.
  std::string_view more_options;
  std::string_view summary;
};

std::vector<Function> functions() {
  const std::string data = "data: Data";
  const std::string to = "to: str = \"standard\"";
  // clang-format off
  return {
      {"transcode", {data, to}, "bytes", {input, capture, transcode}, "",
       "As `biocodec convert`. `to` is KIND, ENCODING or KIND:ENCODING."},
      {"decode", {data}, "Any", {input, capture}, "",
       "A Record; or with the option `type`, that type's value as dicts and lists."},
      {"encode", {"value: Any", to}, "bytes", {input, transcode}, "",
       "Of a Record, or of a value as JER has it. Lengths, counts and presence bits are worked out."},
      {"signature", {"channels: Mapping[str, ArrayLike] | DataFrame"}, "Record", {capture}, "",
       "A full record from a DataFrame, or from arrays that are named as columns are: \"x (mm)\", \"pressure\"."},
      {"inspect", {data}, "Any", {input, capture, inspect}, "source_units", "As `biocodec inspect --json`."},
      {"validate", {data}, "dict[str, Any]", {input, capture, validate}, "",
       R"(One entry of `biocodec validate --json`, with "conformant" and "findings".)"},
      {"diff", {"left: Data", "right: Data"}, "dict[str, Any]", {input, capture, diff}, "",
       "As `biocodec diff --json`."},
      {"render", {data}, "str", {input, capture, render}, "representation smoothing source_units", "An SVG document."},
      {"assess", {"signatures: Data | Iterable[Data]"}, "dict[str, Any]", {input, capture, assess}, "source_units",
       "As `biocodec assess --json`, for one person's signatures. It is no verifier."},
  };
  // clang-format on
}

template <class T>
std::string literal_of() {
  std::vector<std::string> quoted;
  for (const auto& entry : names<T>()) quoted.push_back(fmt::format("\"{}\"", entry.name));
  return "Literal[" + join(quoted) + "]";
}

std::string type_of(const OptionEntry& option) {
  const std::map<std::string_view, std::string> by_key{{"schema", "Schema | Path"},
                                                       {"parameters", "Data"},
                                                       {"xsd", "Data"},
                                                       {"columns", "str | Sequence[str]"},
                                                       {"scale", "Mapping[str, float]"},
                                                       {"date", "datetime.date | str"},
                                                       {"device", "Sequence[int]"},
                                                       {"technology", literal_of<Technology>()},
                                                       {"compression", literal_of<Compression>()},
                                                       {"wrap", literal_of<Wrapping>()}};
  if (by_key.contains(option.key)) return by_key.at(option.key);
  if (option.placeholder.empty()) return "bool";
  if (has_word("N M", option.placeholder)) return "int";
  if (has_word("NUMBER HZ", option.placeholder)) return "float";
  const std::vector<std::string_view> two = split(option.placeholder, '|');
  return two.size() == 2 ? fmt::format(R"(Literal["{}", "{}"])", two[0], two[1]) : "str";
}

// With `type_parameter` in the place of the option `type`, if that is not empty.
std::string text_of(const Function& function, std::string_view result,
                    std::string_view type_parameter) {
  std::string head = fmt::format("def {}(\n    {},\n    *,\n", function.name,
                                 join(function.positional, ",\n    "));
  std::string help;
  for (const OptionEntry& option : frontend::option_table()) {
    if (option.group != limit && std::ranges::count(function.groups, option.group) == 0 &&
        !has_word(function.more_options, option.key)) {
      continue;
    }
    const std::string name = option.key == "from" ? "from_" : std::string(option.key);
    head += name == "type" && !type_parameter.empty()
                ? fmt::format("    {},\n", type_parameter)
                : fmt::format("    {}: {} | None = None,\n", name, type_of(option));
    help += fmt::format("    {}: {}.\n", name, option.help);
  }
  head += fmt::format("    **other: NoReturn,\n) -> {}:\n", result);
  if (!type_parameter.empty()) return "@overload\n" + head + "    ...\n\n\n";
  return fmt::format("{}    \"\"\"{}\n\n{}    \"\"\"\n    return _work.{}(locals())\n\n\n", head,
                     function.summary, help, function.name);
}

}  // namespace

std::string python_calls() {
  std::string text;
  for (const Function& function : functions()) {
    if (function.name == "decode") {
      text +=
          text_of(function, "Record", "type: None = None") + text_of(function, "Any", "type: str");
    }
    text += text_of(function, function.result, "");
  }
  return text;
}

}  // namespace biocodec::generate
