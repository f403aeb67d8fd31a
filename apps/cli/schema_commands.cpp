// compile and compat.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <set>

#include "apps/cli/input.hpp"
#include "apps/cli/json.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"
#include "apps/cli/signals.hpp"

namespace biocodec::cli {
namespace {

std::string_view answer(Readability readability) {
  constexpr std::array answers{"yes", "skips a part", "NO", "could not tell"};
  return answers.at(static_cast<std::size_t>(readability));
}

std::string side_text(const SchemaChange& change, const char* data,
                      Readability EncodingEffect::*verdict, std::string EncodingEffect::*example) {
  std::string text;
  for (const auto& [level, verb] :
       {std::pair(Readability::broken, "breaks"), std::pair(Readability::unknown, "may break"),
        std::pair(Readability::partial, "loses it")}) {
    std::string encodings;
    std::string shown;
    for (const EncodingEffect& effect : change.effects) {
      if (effect.*verdict != level) continue;
      encodings += fmt::format("{}{}", encodings.empty() ? "" : ", ", name_of(effect.encoding));
      if (shown.empty() && !(effect.*example).empty()) {
        shown = fmt::format("    in {}, {}\n", name_of(effect.encoding), effect.*example);
      }
    }
    if (!encodings.empty()) {
      text += fmt::format("  {} {} in {}\n{}", data, verb, encodings, shown);
    }
  }
  return text;
}

std::string comparison_text(const SchemaComparison& comparison) {
  std::string text;
  for (const SchemaChange& change : comparison.changes) {
    const std::string effects = side_text(change, "old data under new code",
                                          &EncodingEffect::old_data, &EncodingEffect::old_example) +
                                side_text(change, "new data under old code",
                                          &EncodingEffect::new_data, &EncodingEffect::new_example);
    text += fmt::format("{}: {}\n{}", change.path, printable(change.reason),
                        effects.empty() ? "  no effect\n" : effects);
  }
  text += fmt::format("{}{:<10}{:<25}{}\n", text.empty() ? "" : "\n", "", "new code reads old data",
                      "old code reads new data");
  for (const EncodingEffect& effect : comparison.effects) {
    text += fmt::format("{:<10}{:<25}{}\n", name_of(effect.encoding), answer(effect.old_data),
                        answer(effect.new_data));
  }
  return text + fmt::format("types compared: {}; changes: {}\n", comparison.types.size(),
                            comparison.changes.size());
}

std::string escaped_for_make(const std::string& path) {
  std::string text;
  for (const char c : std::filesystem::absolute(path).lexically_normal().string()) {
    if (c == ' ' || c == '#') text += '\\';
    if (c == '$') text += '$';
    text += c;
  }
  return text;
}

// What an earlier run has made and this one has not is removed, by the list that each leaves in the
// folder.
void write_code(const std::filesystem::path& folder, const std::vector<GeneratedFile>& files) {
  const std::string list = folder / ".generated";
  std::set<std::string> stale;
  std::ifstream earlier(list);
  for (std::string name; std::getline(earlier, name);) {
    if (!name.starts_with('/') && name.find("..") == std::string::npos) stale.insert(name);
  }
  std::string names;
  std::error_code ignored;  // Writing into a folder that is missing says why.
  for (const GeneratedFile& file : files) {
    std::filesystem::create_directories((folder / file.name).parent_path(), ignored);
    write_file(folder / file.name, bytes_of(file.text), {});
    stale.erase(file.name);
    names += file.name + '\n';
  }
  for (const std::string& name : stale) std::filesystem::remove(folder / name, ignored);
  write_file(list, bytes_of(names), {});
}

std::string make_rule(const std::string& target, const std::vector<std::string>& sources) {
  std::string rule = escaped_for_make(target) + ':';
  for (const std::string& source : sources) rule += " \\\n  " + escaped_for_make(source);
  return rule + '\n';
}

}  // namespace

int run_compile(const Settings& settings) {
  Diagnostics diagnostics;
  const Schema schema =
      about_file("", [&] { return Schema::compile(settings.inputs, diagnostics); });
  const auto is_loss = [](const Diagnostic& one) {
    return one.code == "types-left-out" || one.code == "content-left-out" ||
           one.code == "faulty-module";
  };
  if (settings.strict && std::ranges::any_of(diagnostics, is_loss)) {
    print_error(warning_lines("", diagnostics, settings));
    about_file("", [] {
      throw Error(ErrorCategory::unsupported, "types are left out, which --strict does not allow");
    });
  }
  // All is made before anything is written, so that a failure leaves the folder as it was.
  std::map<std::string, std::vector<GeneratedFile>> code;
  for (const std::string& language : settings.emit) {
    code[language] = about_file("", [&] {
      return generate_code(settings.inputs, language == "c" ? Language::c : Language::cpp,
                           diagnostics);
    });
  }
  print_error(warning_lines("", diagnostics, settings));
  about_file("", [&] {
    const SignalDelay delay;
    schema.save(settings.output);
  });
  for (const auto& [language, files] : code) {
    write_code(std::filesystem::path(settings.output) / language, files);
  }
  if (!settings.depfile.empty()) {
    write_file(settings.depfile,
               bytes_of(make_rule(settings.output + "/schema.tables", schema.source_files())), {});
  }
  if (!settings.quiet) {
    print_error(fmt::format("biocodec: compiled {} types into {}\n", schema.types().size(),
                            display_name(settings.output)));
  }
  return done;
}

int run_compat(const Settings& settings) {
  const SchemaComparison comparison = about_file("", [&] {
    return compare_schemas(load_schema(settings.inputs[0]), load_schema(settings.inputs[1]),
                           settings.read.type);
  });
  const auto old_data_is = [&](Readability verdict) {
    return std::ranges::count(comparison.effects, verdict, &EncodingEffect::old_data);
  };
  const bool is_compatible = old_data_is(Readability::same) == std::ssize(comparison.effects);
  print_output(settings.json ? to_text(comparison_json(comparison)) + "\n"
                             : comparison_text(comparison));
  if (old_data_is(Readability::broken) + old_data_is(Readability::partial) > 0) return bad_input;
  return is_compatible ? done : usage_or_io;
}

}  // namespace biocodec::cli
