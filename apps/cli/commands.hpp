#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "apps/frontend/names.hpp"
#include "biocodec/biocodec.hpp"

namespace biocodec::cli {

enum ExitStatus : int { done = 0, bad_input = 1, usage_or_io = 2 };

using frontend::Spec;

/// All that the arguments say.
struct Settings {
  std::vector<std::string> inputs;
  std::vector<std::string> option_files;  ///< Inputs too, but named by options.
  std::string output;
  std::string out_dir;
  std::string depfile;
  std::size_t offset = 0;
  std::optional<std::size_t> length;
  unsigned jobs = 0;  ///< 0: one for each core.
  bool quiet = false;
  bool json = false;
  bool hex = false;
  bool all = false;
  bool has_import_options = false;
  bool has_schema = false;
  bool has_smoothing = false;

  std::optional<Kind> target_kind;
  Encoding target_encoding = Encoding::standard;
  std::optional<Wrapping> wrapping;
  ReadOptions read;
  ConvertOptions convert;
  ValidateOptions validate;
  RenderOptions render;
  AssessOptions assess;

  std::vector<Spec> from;  ///< For diff, which takes one for each input.
  VectorOptions vectors;
  PeerOptions peer;
  std::string peer_command;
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
