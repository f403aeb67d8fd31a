// Runs the command that the arguments name, and turns a Failure into its exit status.

#include "apps/cli/arguments.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/signals.hpp"

int main(int argc, char** argv) {
  using namespace biocodec::cli;
  set_up_signals();
  try {
    Settings settings;
    const Command command = parse_arguments(argc, argv, settings);
    return command != nullptr ? command(settings) : done;
  } catch (const Failure& failure) {
    print_error(error_line(failure));
    return failure.status();
  } catch (const std::exception& error) {
    print_error(error_line(Failure(usage_or_io, "", error.what())));
    return usage_or_io;
  }
}
