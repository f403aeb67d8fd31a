// Formats errors and warnings for a terminal.

#include "apps/cli/messages.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "apps/cli/hints.hpp"

namespace biocodec::cli {

Failure::Failure(ExitStatus status, std::string_view file, std::string_view cause)
    : std::runtime_error(file.empty() ? std::string(cause)
                                      : fmt::format("{}: {}", display_name(file), cause)),
      status_(status),
      cause_(cause) {}

Failure::Failure(std::string_view file, const Error& error)
    : Failure(error.category() == ErrorCategory::usage || error.category() == ErrorCategory::system
                  ? usage_or_io
                  : bad_input,
              file, error.what() + hint_for(error)) {}

Failure io_failure(std::string_view file, std::string_view action) {
  const std::string reason = std::generic_category().message(errno);
  return {usage_or_io, file, fmt::format("cannot {}: {}", action, reason)};
}

std::string display_name(std::string_view file) {
  return file == "-" ? "(standard input)" : printable(file);
}

std::string error_line(const Failure& failure) {
  return fmt::format("biocodec: error: {}\n", failure.what());
}

std::string warning_lines(std::string_view file, const Diagnostics& warnings,
                          const Settings& settings) {
  std::string lines;
  for (const Diagnostic& warning : warnings) {
    if (!settings.quiet) {
      lines +=
          fmt::format("biocodec: warning: {}{}{}\n", file.empty() ? "" : display_name(file) + ": ",
                      warning.sentence(), hint_for(warning.code, warning.place));
    }
  }
  return lines;
}

// If standard error fails, there is nowhere left to say so.
void print_error(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

}  // namespace biocodec::cli
