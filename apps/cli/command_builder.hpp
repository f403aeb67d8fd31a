#pragma once

#include <CLI/App.hpp>
#include <cstddef>
#include <cstdint>
#include <string>

#include "apps/cli/commands.hpp"
#include "apps/cli/option_values.hpp"

namespace biocodec::cli {

inline constexpr const char* import_group = "Capture files";

/// CLI11 takes "++", "[a,b]" and "{}" for syntax of its own, so those get a mark at their end.
std::string escaped(std::string argument);
std::string unescaped(std::string argument);

/// Declares the options of one command, and knows those that several commands share.
class CommandBuilder {
 public:
  CommandBuilder(CLI::App& app, Settings& settings, const char* name, const char* purpose,
                 const char* examples)
      : command_(*app.add_subcommand(name, purpose)), settings_(settings) {
    command_.footer(std::string("Examples:\n") + examples + "\n");
  }

  CLI::App& command() { return command_; }

  template <class Apply>
  CLI::Option* option(const std::string& name, const char* value, const std::string& help,
                      Apply apply) {
    const auto each = [name, apply](const std::string& text) {
      const std::string given = unescaped(text);
      apply(name, given);
    };
    return command_.add_option_function<std::string>(name, each, help)
        ->type_name(value)
        ->group(group_);
  }

  template <class T>
  void count(const std::string& name, const std::string& help, T& target, std::size_t min = 0,
             std::size_t max = SIZE_MAX) {
    option(name, "N", help, [&target, min, max](auto& option, auto& text) {
      target = static_cast<T>(parse_count(option, text, min, max));
    });
  }

  void flag(const std::string& name, const char* help, bool& target) {
    command_.add_flag(name, target, help)->group(group_);
  }

  CLI::Option* path(const std::string& name, const char* value, const char* help,
                    std::string& target);
  /// One that may be given several times, and takes names.
  template <class T>
  void name_list(const std::string& name, const char* value, const char* help,
                 std::vector<T>& target) {
    option(name, value, help, [&target](auto& option, auto& text) {
      for (const std::string& part : split_list(text, '\n')) {
        target.push_back(parse_name<T>(option, part));
      }
    })->multi_option_policy(CLI::MultiOptionPolicy::Join);
  }
  void smoothing(int& target);
  void source_units();
  void jobs();
  void schema();
  void quiet() { flag("-q,--quiet", "Print no warnings", settings_.quiet); }
  void json() { flag("--json", "Print JSON", settings_.json); }

  /// The input files, with all options for reading them. Comes last, as those have own headings.
  /// A count of 0 is any number.
  void inputs(int count);
  void operands(const char* name, const char* help, int count);

 private:
  void add_input_options(bool takes_two_specs);
  void add_capture_options();
  void add_limits();

  CLI::App& command_;
  Settings& settings_;
  std::string group_ = "Options";
};

}  // namespace biocodec::cli
