// Turns rows of the table of options, and the command's own, into options of CLI11.

#include "apps/cli/command_builder.hpp"

#include <algorithm>

namespace biocodec::cli {

namespace {

constexpr char escape_mark = '\x01';

}  // namespace

std::string escaped(std::string argument) {
  if (argument == "++" || argument == "{}" || argument == "%%" || argument.ends_with(']') ||
      argument.ends_with(escape_mark)) {
    argument += escape_mark;
  }
  return argument;
}

std::string unescaped(std::string argument) {
  if (argument.ends_with(escape_mark)) argument.pop_back();
  return argument;
}

CLI::Option* CommandBuilder::option(const std::string& name, const std::string& value,
                                    const std::string& help,
                                    const std::function<void(const ArgumentValue&)>& apply) {
  const auto each = [name, apply, &settings = settings_](const std::string& text) {
    apply(ArgumentValue(name, unescaped(text), settings));
  };
  return command_.add_option_function<std::string>(name, each, help)
      ->type_name(value)
      ->group(heading_);
}

CLI::Option* CommandBuilder::text(const std::string& name, const char* value, const char* help,
                                  std::string& target) {
  return option(name, value, help,
                [&target](const ArgumentValue& given) { target = given.text(); });
}

void CommandBuilder::flag(const std::string& name, const char* help, bool& target) {
  command_.add_flag(name, target, help)->group(heading_);
}

void CommandBuilder::add_shared(const frontend::OptionEntry& entry) {
  std::string name = "--" + std::string(entry.key);
  std::ranges::replace(name, '_', '-');
  const auto apply = [&entry, &settings = settings_](const ArgumentValue& value) {
    settings.given.push_back(&entry);
    entry.set(settings, value);
  };
  if (entry.placeholder.empty()) {
    const auto on_flag = [apply, value = ArgumentValue(name, "", settings_)] { apply(value); };
    command_.add_flag_callback(name, on_flag, entry.help)->group(heading_);
    return;
  }
  CLI::Option* added = option(name, std::string(entry.placeholder), entry.help, apply);
  if (entry.key == "scale") added->multi_option_policy(CLI::MultiOptionPolicy::Join);
}

void CommandBuilder::shared(std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) add_shared(*frontend::find_option(key));
}

void CommandBuilder::add_group(frontend::OptionGroup group, const char* heading) {
  heading_ = heading;
  for (const frontend::OptionEntry& entry : frontend::option_table()) {
    // diff has a --from of its own, which may be given twice.
    const bool is_taken = entry.key == "from" && command_.get_option_no_throw("--from") != nullptr;
    if (entry.group == group && !is_taken) add_shared(entry);
  }
}

void CommandBuilder::jobs() {
  count("-j,--jobs", "Files at a time (default: one for each core)", settings_.jobs, 1, 1024);
}

void CommandBuilder::operands(const char* name, const char* help, int count) {
  command_.add_option(name, settings_.inputs, help)
      ->required()
      ->expected(std::max(count, 1), count == any_number ? -1 : count)
      ->allow_extra_args(count == any_number)
      ->type_name("");
}

void CommandBuilder::inputs(int count) {
  const char* files = count == 1 ? "A file" : "Files";
  operands("IN", count == any_number ? "Files or folders" : files, count);
  add_group(frontend::OptionGroup::input, "Input");
  this->count("--offset", "Start at this byte of the file", settings_.offset);
  this->count("--length", "Read this many bytes", settings_.length, 1);
  add_group(frontend::OptionGroup::capture, "Capture files");
  add_group(frontend::OptionGroup::limit, "Limits (K, M and G may follow a number)");
}

}  // namespace biocodec::cli
