#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "cli/batch.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/output_names.hpp"

namespace biocodec::cli {
namespace {

struct Converted {
  Format format;
  Bytes bytes;
};

Format target_for(Kind source, const Settings& settings) {
  const Format target{settings.target_kind.value_or(source), settings.target_encoding};
  if (settings.convert.compression && target.kind != Kind::compressed) {
    throw Error(ErrorCategory::usage, "--compression needs --to compressed");
  }
  return target;
}

Converted convert_file(const std::string& path, const Settings& settings, Diagnostics& warnings) {
  const Bytes bytes = read_input(path, settings);
  return about_file(path, [&]() -> Converted {
    const Input input = open_input(path, bytes, settings, warnings);
    const Format target = target_for(input.format().kind, settings);
    return {target, input.transcode(target, warnings, settings.convert)};
  });
}

[[noreturn]] void refuse_merge() {
  throw Failure(usage_or_io, "",
                "several inputs make one record only in a built-in kind that holds several "
                "representations, such as full; --out-dir converts them one by one");
}

// Each input's representations join one record.
Converted merge_files(const Settings& settings) {
  if (settings.has_schema || settings.target_encoding == Encoding::csv) refuse_merge();
  std::optional<Format> target;
  bool has_events = false;
  Signature signature;
  ProcessedSignature processed;
  for (const std::string& path : settings.inputs) {
    const Bytes bytes = read_input(path, settings);
    Diagnostics warnings;
    about_file(path, [&] {
      const Input input = open_input(path, bytes, settings, warnings);
      if (!target) target = target_for(input.format().kind, settings);
      const Record part = convert(input.decode(warnings), target->kind, warnings, settings.convert);
      if (std::holds_alternative<PadData>(part)) refuse_merge();
      has_events = std::holds_alternative<ProcessedSignature>(part);
      const auto append = [](auto& whole, const auto* more) {
        if (more == nullptr) return;
        whole.representations.insert(whole.representations.end(), more->representations.begin(),
                                     more->representations.end());
      };
      append(signature, std::get_if<Signature>(&part));
      append(processed, std::get_if<ProcessedSignature>(&part));
    });
    print_error(warning_lines(path, warnings, settings));
  }
  const Format format = target.value_or(Format{});
  signature.kind = format.kind;
  try {
    return {format,
            has_events ? encode(processed, format.encoding) : encode(signature, format.encoding)};
  } catch (const Error& error) {
    if (error.code() == "one-representation") refuse_merge();
    throw Failure("", error);
  }
}

int convert_into_folder(const InputList& inputs, const Settings& settings) {
  const OutputNames names(inputs);
  InputIdentities identities(inputs, settings);
  const WriteRules rules{.inputs = &identities, .make_folders = true};
  const Tally tally = run_batch(inputs.size(), settings.jobs, [&](std::size_t index) {
    const std::string path = inputs.path(index);
    const std::string base = names.base(index);
    Diagnostics warnings;
    const Converted result = convert_file(path, settings, warnings);
    write_file(fmt::format("{}/{}{}", settings.out_dir, path == "-" ? "stdin" : base,
                           file_extension(result.format)),
               result.bytes, rules);
    return Outcome{.messages = warning_lines(path, warnings, settings)};
  });
  if (!settings.quiet || tally.status() != done) {
    print_error(fmt::format("biocodec: {} converted, {} failed\n", tally.done,
                            tally.bad_input + tally.usage_or_io));
  }
  return tally.status();
}

}  // namespace

int run_convert(const Settings& settings) {
  if (settings.convert.raw && settings.target_encoding != Encoding::csv) {
    throw Failure(usage_or_io, "", "--raw needs --to csv");
  }
  const InputList inputs(settings.inputs, settings.out_dir);
  if (!settings.out_dir.empty()) return convert_into_folder(inputs, settings);
  if (inputs.has_folders()) throw Failure(usage_or_io, "", "a folder needs --out-dir");
  Diagnostics warnings;
  const Converted result =
      inputs.size() > 1 ? merge_files(settings) : convert_file(inputs.path(0), settings, warnings);
  print_error(warning_lines(inputs.path(0), warnings, settings));
  const Encoding encoding = result.format.encoding;
  write_result(result.bytes,
               std::ranges::count(std::array{Encoding::xer, Encoding::cxer, Encoding::jer,
                                             Encoding::xml, Encoding::csv},
                                  encoding) > 0,
               settings);
  return done;
}

}  // namespace biocodec::cli
