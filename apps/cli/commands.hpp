// The commands, and the settings that they run on.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "apps/frontend/options.hpp"
#include "biocodec/biocodec.hpp"

namespace biocodec::cli {

enum ExitStatus : int { done = 0, bad_input = 1, usage_or_io = 2 };

using frontend::Spec;

/// All that the arguments say.
struct Settings : frontend::Options {
  /// The shared options that were given.
  std::vector<const frontend::OptionEntry*> given;
  bool has(std::string_view key) const {
    return std::ranges::count(given, key, &frontend::OptionEntry::key) > 0;
  }
  bool has_any_of(frontend::OptionGroup group) const {
    return std::ranges::count(given, group, &frontend::OptionEntry::group) > 0;
  }
  std::vector<std::string> inputs;
  std::vector<std::string> option_files;  ///< Inputs too, but named by options.
  std::string output;
  std::string out_dir;
  std::vector<std::string> emit;
  bool strict = false;
  std::string depfile;
  std::size_t offset = 0;
  std::optional<std::size_t> length;
  unsigned jobs = 0;  ///< 0: one for each core.
  bool quiet = false;
  bool json = false;
  bool hex = false;
  bool all = false;

  std::optional<Kind> target_kind;
  Encoding target_encoding = Encoding::standard;

  std::vector<Spec> from;  ///< For diff, which takes one for each input.
  VectorOptions vectors;
  PeerOptions peer;
  std::string peer_command;
  bool peer_takes_lines = false;
  std::string junit;
  double timeout = 30;  ///< In seconds.
};

// Each returns the exit status. A Failure that concerns the whole run is thrown.
int run_convert(const Settings& settings);
int run_inspect(const Settings& settings);
int run_validate(const Settings& settings);
int run_render(const Settings& settings);
int run_assess(const Settings& settings);
int run_vectors(const Settings& settings);
int run_compile(const Settings& settings);
int run_compat(const Settings& settings);
int run_diff(const Settings& settings);
int run_interop(const Settings& settings);

}  // namespace biocodec::cli
