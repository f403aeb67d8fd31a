#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <sstream>

#include "cli/command_builder.hpp"
#include "cli/input.hpp"
#include "cli/option_values.hpp"
#include "cli/output.hpp"

namespace biocodec::cli {
namespace {

constexpr const char* overview = R"(SPEC      KIND, ENCODING or KIND:ENCODING
KIND      full, full-2007, compressed, compact, processed, pad
ENCODING  standard, uper, der, xer, xml (PAD only), csv

Input is recognised by its content, also column text, signature_pad's JSON, hex, base64 and CBEFF
XML. UPER and generic DER need --from. "-" is standard input.
Exit status: 0 done or conformant, 1 bad or non-conformant input, 2 usage or I/O.

Examples:
  biocodec convert tablet.csv -o signature.sdi
  biocodec convert pad.der --to xml
  biocodec inspect signature.sdi
  biocodec validate records/
  biocodec render signature.sdi -o signature.svg
)";

CLI::App* add_convert(CLI::App& app, Settings& s) {
  CommandBuilder b(
      app, s, "convert", "Convert between encodings and kinds of record",
      "  biocodec convert signature.sdi --to xer\n"
      "  biocodec convert signature.sdi --to compressed --compression smallest -o signature.scd\n"
      "  biocodec convert pad.uper --from pad:uper --to xml\n"
      "  biocodec convert first.csv second.csv -o two-representations.sdi\n"
      "  biocodec convert captures/ --to processed --out-dir records");
  b.option("--to", "SPEC", "The output's format (default: the same kind, standard)",
           [&s](auto& option, auto& text) {
             const Spec spec = parse_spec(option, text);
             if (spec.encoding == Encoding::json) {
               refuse_option(option, text, "another encoding; inspect --json gives JSON");
             }
             s.target_kind = spec.kind;
             s.target_encoding = spec.encoding.value_or(Encoding::standard);
           });
  CLI::Option* output = b.path("-o,--output", "FILE", "Default: standard output", s.output);
  b.path("--out-dir", "DIR", "Convert each input on its own, keeping relative paths", s.out_dir)
      ->excludes(output);
  b.option("--compression", "NAME", list_names(glue::compression_names) + " (default deflate)",
           [&s](auto& option, auto& text) {
             s.convert.compression = parse_name(option, text, glue::compression_names);
           });
  b.count("--representation", "Keep only this one, counted from 1", s.convert.representation, 1);
  b.smoothing(s.convert.smoothing);
  b.source_units();
  b.flag("--raw", "CSV holds counts instead of physical values", s.convert.raw);
  b.jobs();
  b.quiet();
  b.inputs(true);
  return &b.command();
}

CLI::App* add_inspect(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "inspect", "Show what a record holds",
                   "  biocodec inspect signature.sdi\n  biocodec inspect pad.der --hex");
  b.flag("--hex", "Dump every field with its offset and bytes", s.hex);
  b.json();
  b.source_units();
  b.quiet();
  b.inputs(false);
  return &b.command();
}

CLI::App* add_validate(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "validate", "Check records against their standard",
                   "  biocodec validate signature.sdi --all\n  biocodec validate records/ --json\n"
                   "  biocodec validate damaged.sdi --from full");
  b.flag("--all", "List every assertion with its verdict", s.validate.list_assertions);
  b.json();
  b.option("--xsd", "FILE", "Check PAD XML against this schema instead of ours",
           [&s](auto& /*option*/, auto& file) {
             s.option_files.push_back(file);
             s.validate.xsd = glue::as_text(read_whole_file(file, {}));
           });
  b.jobs();
  b.inputs(true);
  return &b.command();
}

CLI::App* add_render(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "render", "Draw a signature as SVG",
                   "  biocodec render signature.sdi -o signature.svg\n"
                   "  biocodec render drawing.json --events --channels -o drawing.svg");
  b.path("-o,--output", "FILE", "Default: standard output", s.output);
  b.flag("--events", "Mark pen-down, pen-up and turning points", s.render.events);
  b.flag("--channels", "Plot the channels against time", s.render.channels);
  b.count("--representation", "Draw only this one, counted from 1", s.render.representation, 1);
  b.smoothing(s.render.smoothing);
  b.source_units();
  b.quiet();
  b.inputs(false);
  return &b.command();
}

CLI::App* add_assess(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "assess",
                   "Judge whether one person's signatures suit enrolment (no verifier)",
                   "  biocodec assess first.sdi second.sdi third.sdi\n  biocodec assess enrolment/ "
                   "--min-loops 1 --json");
  b.count("--min-samples", fmt::format("Samples in contact (default {})", s.assess.min_samples),
          s.assess.min_samples);
  b.count("--min-loops", fmt::format("Closed loops (default {})", s.assess.min_loops),
          s.assess.min_loops);
  b.option(
      "--max-variability", "NUMBER",
      fmt::format("Distance from the median signature (default {})", s.assess.max_variability),
      [&s](auto& option, auto& text) { s.assess.max_variability = parse_positive(option, text); });
  b.json();
  b.source_units();
  b.quiet();
  b.inputs(true);
  return &b.command();
}

CLI::App* add_vectors(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "vectors",
                   "Write a kit of synthetic records for testing another implementation",
                   "  biocodec vectors --out-dir kit --seed 7 --count 200");
  b.path("--out-dir", "DIR", "Where the kit goes", s.out_dir)->required();
  b.count("--seed", fmt::format("Default {}", s.seed), s.seed);
  b.count("--count", fmt::format("Values of each kind (default {})", s.count), s.count, 0, 100'000);
  return &b.command();
}

}  // namespace

Command parse_arguments(int argc, const char* const* argv, Settings& settings) {
  CLI::App app("Reads, writes and checks ISO/IEC 19794-7, 19794-11 and 30107-2 records.",
               "biocodec");
  app.set_version_flag("--version", "biocodec " BIOCODEC_VERSION);
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(33);
  const std::array<std::pair<CLI::App*, Command>, 6> commands{
      {{add_convert(app, settings), run_convert},
       {add_inspect(app, settings), run_inspect},
       {add_validate(app, settings), run_validate},
       {add_render(app, settings), run_render},
       {add_assess(app, settings), run_assess},
       {add_vectors(app, settings), run_vectors}}};
  app.footer(overview);
  try {
    std::vector<std::string> reversed;
    while (--argc > 0) reversed.push_back(escaped(argv[argc]));
    app.parse(reversed);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print_output(text.str());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    throw Failure(usage_or_io, "", glue::printable(error.what()) + " (see --help)");
  }
  for (std::string& input : settings.inputs) input = unescaped(input);
  settings.convert.limits = settings.read.limits;
  for (const auto& [subcommand, command] : commands) {
    if (!subcommand->parsed()) continue;
    settings.has_import_options = std::ranges::any_of(
        subcommand->parse_order(),
        [](const CLI::Option* option) { return option->get_group() == import_group; });
    return command;
  }
  print_error(app.help());
  throw Failure(usage_or_io, "", "name a command");
}

}  // namespace biocodec::cli
