// From the program's arguments to the command that is to run.
#pragma once

#include "apps/cli/commands.hpp"

namespace biocodec::cli {

using Command = int (*)(const Settings&);

/// Null if the arguments asked for help or the version, which has then been printed.
/// Throws Failure for wrong usage.
Command parse_arguments(int argc, const char* const* argv, Settings& settings);

}  // namespace biocodec::cli
