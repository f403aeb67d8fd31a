// `biocodec convert`: one file, several into one record or container, or a batch.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "apps/cli/batch.hpp"
#include "apps/cli/input.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"
#include "apps/cli/output_names.hpp"

namespace biocodec::cli {
namespace {

struct Converted {
  Format format;
  Bytes bytes;
  std::size_t record = 0;  ///< Its number, if a container gave several.
};

Format target_for(Kind source, const Settings& settings) {
  const Format target{settings.target_kind.value_or(source), settings.target_encoding};
  if (settings.convert.compression && target.kind != Kind::compressed) {
    throw Error(ErrorCategory::usage, "--compression needs --to compressed");
  }
  return target;
}

Converted convert_input(const Input& input, const Settings& settings, Diagnostics& warnings) {
  const Format target = target_for(input.format().kind, settings);
  return {target, input.transcode(target, warnings, settings.convert)};
}

// A container with several records gives each that is of a known kind, and names the others.
std::vector<Converted> convert_all(const std::string& path, const Settings& settings,
                                   Diagnostics& warnings) {
  const Bytes bytes = read_input(path, settings);
  return about_file(path, [&] {
    const std::vector<Input> inputs = Input::each(bytes, read_options_for(path, settings));
    std::vector<Converted> all;
    for (const Input& input : inputs) {
      warn_of_idle_options(input, settings, warnings);
      all.push_back(convert_input(input, settings, warnings));
      if (inputs.size() > 1) all.back().record = input.record_number();
    }
    if (inputs.size() == 1) return all;
    std::size_t number = 0;
    for (const ContainedRecord& record : list_records(bytes, settings.read)) {
      if (std::ranges::count(all, ++number, &Converted::record) > 0) continue;
      const std::string text =
          fmt::format("record {}, {}, is left out", number, record.description);
      warnings.push_back({"record-skipped", Severity::warning, {}, text});
    }
    return all;
  });
}

Converted convert_one(const std::string& path, const Settings& settings, Diagnostics& warnings) {
  const Bytes bytes = read_input(path, settings);
  return about_file(path, [&] {
    return convert_input(open_input(path, bytes, settings, warnings), settings, warnings);
  });
}

Bytes wrap_files(const std::vector<std::string>& paths, Wrapping wrapping, const Settings& settings,
                 std::string& messages) {
  std::vector<Bytes> records;
  Diagnostics warnings;
  for (const std::string& path : paths) {
    for (Converted& one : convert_all(path, settings, warnings)) {
      records.push_back(std::move(one.bytes));
    }
    messages += warning_lines(path, std::exchange(warnings, {}), settings);
  }
  const std::string name = paths.size() == 1 ? paths.front() : "";
  Bytes whole = about_file(name, [&] { return wrap(records, wrapping, warnings, settings.read); });
  messages += warning_lines(name, warnings, settings);
  return whole;
}

[[noreturn]] void refuse_merge() {
  throw Failure(usage_or_io, "",
                "several inputs make one record only in a built-in kind that holds several "
                "representations, such as full; --out-dir converts them one by one");
}

// Each input's representations join one record.
Converted merge_files(const Settings& settings) {
  if (settings.has("schema") || settings.target_encoding == Encoding::csv ||
      settings.target_encoding == Encoding::inkml) {
    refuse_merge();
  }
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
    const std::string folder = settings.out_dir + "/";
    const std::string base = folder + names.base(index);
    Outcome outcome;
    if (const auto wrapping = settings.wrapping) {
      write_file(base + (wrapping == Wrapping::cbeff_xml ? ".xml" : ".tlv"),
                 wrap_files({path}, *wrapping, settings, outcome.messages), rules);
      return outcome;
    }
    Diagnostics warnings;
    const std::vector<Converted> outputs = convert_all(path, settings, warnings);
    // All names first, so that a container is written whole or not at all.
    std::vector<std::string> files;
    files.reserve(outputs.size());
    for (const auto& [format, bytes, record] : outputs) {
      files.push_back((record == 0 ? base : folder + names.base_of_record(index, record)) +
                      file_extension(format));
    }
    for (std::size_t k = 0; k < outputs.size(); ++k) write_file(files[k], outputs[k].bytes, rules);
    outcome.messages = warning_lines(path, warnings, settings);
    return outcome;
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
  if (settings.wrapping && settings.target_encoding != Encoding::standard) {
    throw Failure(usage_or_io, "", "--wrap takes records in their standard encoding only");
  }
  const InputList inputs(settings.inputs, settings.out_dir);
  if (!settings.out_dir.empty()) return convert_into_folder(inputs, settings);
  if (inputs.has_folders()) throw Failure(usage_or_io, "", "a folder needs --out-dir");
  if (const auto wrapping = settings.wrapping) {
    std::string messages;
    const Bytes whole = wrap_files(settings.inputs, *wrapping, settings, messages);
    print_error(messages);
    write_result(whole, wrapping == Wrapping::cbeff_xml, settings);
    return done;
  }
  Diagnostics warnings;
  const Converted result =
      inputs.size() > 1 ? merge_files(settings) : convert_one(inputs.path(0), settings, warnings);
  print_error(warning_lines(inputs.path(0), warnings, settings));
  const Encoding encoding = result.format.encoding;
  write_result(result.bytes,
               std::ranges::count(std::array{Encoding::xer, Encoding::cxer, Encoding::jer,
                                             Encoding::xml, Encoding::csv, Encoding::inkml},
                                  encoding) > 0,
               settings);
  return done;
}

}  // namespace biocodec::cli
