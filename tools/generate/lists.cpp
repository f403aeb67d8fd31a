// biocodec-lists [--check] FILE...: renews the lists that follow from the tables of options and of
// codes. In a file, each stands between a line with "begin NAME" and one with "end NAME". With
// --check it changes nothing, and fails if a list is out of date.

#include <fmt/core.h>

#include <array>
#include <fstream>
#include <sstream>

#include "apps/frontend/options.hpp"
#include "base/codes.hpp"
#include "tools/generate/python_calls.hpp"

namespace {

using biocodec::CodeEntry;
using biocodec::frontend::option_table;
using biocodec::frontend::OptionEntry;

std::string table_of_options() {
  constexpr std::array groups{"Input",      "Capture files", "Limits", "`transcode`", "`inspect`",
                              "`validate`", "`render`",      "`diff`", "`assess`"};
  std::string text = "| Option | For | Meaning |\n|---|---|---|\n";
  for (const OptionEntry& option : option_table()) {
    text += fmt::format("| `{}` | {} | {} |\n", option.key,
                        groups.at(static_cast<std::size_t>(option.group)), option.help);
  }
  return text;
}

std::string in_camel_case(std::string key) {
  for (std::size_t at = key.find('_'); at != std::string::npos; at = key.find('_')) {
    key.replace(at, 2, 1, static_cast<char>(key[at + 1] - 'a' + 'A'));
  }
  return key;
}

std::string typescript_options() {
  std::string text;
  for (const OptionEntry& option : option_table()) {
    if (option.typescript.empty()) continue;
    text += fmt::format("  /** {} */\n  {}?: {};\n", option.help,
                        in_camel_case(std::string(option.key)), option.typescript);
  }
  return text;
}

std::string table_of_codes(CodeEntry::Use use) {
  std::string text = "| Code | Meaning |\n|---|---|\n";
  for (const CodeEntry& entry : biocodec::code_table) {
    if (entry.use == use || entry.use == CodeEntry::both) {
      text += fmt::format("| `{}` | {} |\n", entry.code, entry.meaning);
    }
  }
  return text;
}

// Markdown needs an empty line between a comment and a table.
std::string renewed(std::string text) {
  const auto lists = std::to_array<std::pair<std::string, std::string>>({
      {"python-calls", biocodec::generate::python_calls()},
      {"table-of-options", '\n' + table_of_options() + '\n'},
      {"table-of-errors", '\n' + table_of_codes(CodeEntry::error) + '\n'},
      {"table-of-warnings", '\n' + table_of_codes(CodeEntry::warning) + '\n'},
      {"typescript-options", typescript_options()},
  });
  for (const auto& [name, list] : lists) {
    const std::size_t begin = text.find("begin " + name);
    const std::size_t end = text.find("end " + name);
    if (begin == std::string::npos || end == std::string::npos) continue;
    const std::size_t first = text.find('\n', begin) + 1;
    text.replace(first, text.rfind('\n', end) + 1 - first, list);
  }
  return text;
}

}  // namespace

int main(int argc, char** argv) try {
  const bool only_checks = argc > 1 && std::string_view(argv[1]) == "--check";
  for (const char* path : std::span(argv, argc).subspan(only_checks ? 2 : 1)) {
    std::ostringstream content;
    if (!(content << std::ifstream(path).rdbuf())) {
      throw std::runtime_error(fmt::format("{}: cannot be read", path));
    }
    const std::string text = renewed(content.str());
    if (text == content.str()) continue;
    if (only_checks) {
      throw std::runtime_error(
          fmt::format("{}: a list differs from what the target `lists` makes", path));
    }
    if (!(std::ofstream(path) << text).flush()) {
      throw std::runtime_error(fmt::format("{}: cannot be written", path));
    }
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
