// The command's errors, warnings and exit statuses.
#pragma once

#include <new>
#include <stdexcept>
#include <string>
#include <string_view>

#include "apps/cli/commands.hpp"

namespace biocodec::cli {

/// An error with the file that it is about, and the exit status that it calls for.
class Failure : public std::runtime_error {
 public:
  Failure(ExitStatus status, std::string_view file, std::string_view cause);
  Failure(std::string_view file, const Error& error);

  ExitStatus status() const { return status_; }
  const std::string& cause() const { return cause_; }

 private:
  ExitStatus status_;
  std::string cause_;
};

/// From errno.
Failure io_failure(std::string_view file, std::string_view action);

/// Runs `action`, and turns the library's errors into Failures about `file`.
template <class Action>
decltype(auto) about_file(std::string_view file, Action action) {
  try {
    return action();
  } catch (const Error& error) {
    throw Failure(file, error);
  } catch (const std::bad_alloc&) {
    throw Failure(usage_or_io, file, "out of memory");
  }
}

/// A file's name as it is safe to print.
std::string display_name(std::string_view file);

/// "biocodec: error: ...", with its line end.
std::string error_line(const Failure& failure);
/// Empty if the settings ask for quiet.
std::string warning_lines(std::string_view file, const Diagnostics& warnings,
                          const Settings& settings);
/// To standard error.
void print_error(std::string_view text);

}  // namespace biocodec::cli
