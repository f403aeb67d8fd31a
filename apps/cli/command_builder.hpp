// Declares the options of one command to CLI11.
#pragma once

#include <CLI/App.hpp>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>

#include "apps/cli/option_values.hpp"

namespace biocodec::cli {

/// CLI11 takes "++", "[a,b]" and "{}" for syntax of its own, so those get a mark at their end.
std::string escaped(std::string argument);
std::string unescaped(std::string argument);

/// Each function adds options, in the order of the help. Parsing then sets their targets.
class CommandBuilder {
 public:
  CommandBuilder(CLI::App& app, Settings& settings, const char* name, const char* purpose,
                 const char* examples)
      : command_(*app.add_subcommand(name, purpose)), settings_(settings) {
    command_.footer(std::string("Examples:\n") + examples + "\n");
  }

  CLI::App& command() { return command_; }

  /// Rows of the table that the bindings share, by their keys.
  void shared(std::initializer_list<std::string_view> keys);

  // Options of the command alone. `value` stands for the value in the help.
  CLI::Option* option(const std::string& name, const std::string& value, const std::string& help,
                      const std::function<void(const ArgumentValue&)>& apply);
  CLI::Option* text(const std::string& name, const char* value, const char* help,
                    std::string& target);
  void flag(const std::string& name, const char* help, bool& target);

  template <class T>
  void count(const std::string& name, const std::string& help, T& target, std::size_t least = 0,
             std::size_t most = SIZE_MAX) {
    option(name, "N", help, [&target, least, most](const ArgumentValue& value) {
      target = static_cast<T>(value.count(least, most));
    });
  }

  /// One that may be given several times, and takes names.
  template <class T>
  void name_list(const std::string& name, const char* value, const char* help,
                 std::vector<T>& target) {
    option(name, value, help, [&target](const ArgumentValue& all) {
      for (const ArgumentValue& one : all.parts('\n')) target.push_back(one.name<T>());
    })->multi_option_policy(CLI::MultiOptionPolicy::Join);
  }

  void jobs();
  void quiet() { flag("-q,--quiet", "Print no warnings", settings_.quiet); }
  void json() { flag("--json", "Print JSON", settings_.json); }

  static constexpr int any_number = 0;
  /// The input files, with all options for reading them. Comes last, as those have own headings.
  void inputs(int count);
  void operands(const char* name, const char* help, int count);

 private:
  void add_shared(const frontend::OptionEntry& entry);
  void add_group(frontend::OptionGroup group, const char* heading);

  CLI::App& command_;
  Settings& settings_;
  std::string heading_ = "Options";
};

}  // namespace biocodec::cli
