#include <fmt/core.h>

#include "api/input.hpp"
#include "cli/batch.hpp"
#include "cli/idle_options.hpp"
#include "cli/input.hpp"
#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "cli/output_names.hpp"
#include "glue/model/mapping.hpp"
#include "glue/model/names.hpp"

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

Converted convert_file(const std::string& path, const Settings& settings, Warnings& warnings) {
  const Bytes bytes = read_input(path, settings);
  return about_file(path, [&]() -> Converted {
    const api::Input input = api::recognise(bytes, settings.read);
    const Format target = target_for(input.format.kind, settings);
    warn_of_idle_options(input, settings, warnings);
    return {target, api::transcode(input, target, warnings, settings.read, settings.convert)};
  });
}

// Each input's representations join one record.
Converted merge_files(const Settings& settings) {
  std::optional<Format> target;
  Signature signature;
  ProcessedSignature processed;
  for (const std::string& path : settings.inputs) {
    const Bytes bytes = read_input(path, settings);
    Warnings warnings;
    about_file(path, [&] {
      const Record record = decode_input(bytes, settings, warnings);
      if (!target) target = target_for(glue::kind_of(record), settings);
      if ((target->kind != Kind::full && target->kind != Kind::compressed &&
           target->kind != Kind::processed) ||
          target->encoding == Encoding::csv) {
        throw Error(ErrorCategory::usage,
                    "several inputs make one record only with --to full, compressed or processed; "
                    "--out-dir converts them one by one");
      }
      const Record part = convert(record, target->kind, warnings, settings.convert);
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
  return {format, about_file("", [&] {
            return format.kind == Kind::processed ? encode(processed, format.encoding)
                                                  : encode(signature, format.encoding);
          })};
}

int convert_into_folder(const InputList& inputs, const Settings& settings) {
  const OutputNames names(inputs);
  InputIdentities identities(inputs, settings);
  const WriteRules rules{.inputs = &identities, .make_folders = true};
  const Tally tally = run_batch(inputs.size(), settings.jobs, [&](std::size_t index) {
    const std::string path = inputs.path(index);
    const std::string base = names.base(index);
    Warnings warnings;
    const Converted result = convert_file(path, settings, warnings);
    write_file(fmt::format("{}/{}{}", settings.out_dir, path == "-" ? "stdin" : base,
                           glue::file_extension(result.format)),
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
  Warnings warnings;
  const Converted result =
      inputs.size() > 1 ? merge_files(settings) : convert_file(inputs.path(0), settings, warnings);
  print_error(warning_lines(inputs.path(0), warnings, settings));
  const Encoding encoding = result.format.encoding;
  write_result(result.bytes,
               encoding == Encoding::xer || encoding == Encoding::xml || encoding == Encoding::csv,
               settings);
  return done;
}

}  // namespace biocodec::cli
