#include "apps/cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <array>
#include <sstream>

#include "apps/cli/command_builder.hpp"
#include "apps/cli/input.hpp"
#include "apps/cli/option_values.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {
namespace {

constexpr const char* overview = R"(SPEC      KIND, ENCODING or KIND:ENCODING
KIND      {}
ENCODING  {}

Input is recognised by its content, also capture files, hex, base64, CBEFF and passport data groups.
PER and generic DER need --from; ber, aper-unpadded, json and capture are only read.
"-" is standard input.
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
             if (spec.encoding == Encoding::json || spec.encoding == Encoding::capture) {
               refuse_option(option, text, "another encoding; inspect --json gives JSON");
             }
             s.target_kind = spec.kind;
             s.target_encoding = spec.encoding.value_or(Encoding::standard);
           });
  CLI::Option* output = b.path("-o,--output", "FILE", "Default: standard output", s.output);
  b.path("--out-dir", "DIR", "Convert each input on its own, keeping relative paths", s.out_dir)
      ->excludes(output);
  b.option("--compression", "NAME", list_names<Compression>() + " (default deflate)",
           [&s](auto& option, auto& text) {
             s.convert.compression = parse_name<Compression>(option, text);
           });
  b.option("--wrap", "NAME", list_names<Wrapping>() + ": put each record into that container",
           [&s](auto& option, auto& text) { s.wrapping = parse_name<Wrapping>(option, text); });
  b.count("--representation", "Keep only this one, counted from 1", s.convert.representation, 1);
  b.smoothing(s.convert.smoothing);
  b.source_units();
  b.flag("--raw", "CSV holds counts instead of physical values", s.convert.raw);
  b.jobs();
  b.quiet();
  b.inputs(0);
  return &b.command();
}

CLI::App* add_inspect(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "inspect", "Show what a record holds",
                   "  biocodec inspect signature.sdi\n  biocodec inspect pad.der --hex");
  b.flag("--hex", "Dump every field with its offset and bytes", s.hex);
  b.flag("--all", "With --hex, fold no long list", s.all);
  b.json();
  b.source_units();
  b.quiet();
  b.inputs(1);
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
             const Bytes text = read_whole_file(file, {});
             s.validate.xsd.emplace(text.begin(), text.end());
           });
  b.jobs();
  b.flag("-q,--quiet", "Print only the files that fail, and the summary", s.quiet);
  b.inputs(0);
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
  b.inputs(1);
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
  b.inputs(0);
  return &b.command();
}

CLI::App* add_vectors(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "vectors",
                   "Write a kit of synthetic records for testing another implementation",
                   "  biocodec vectors --out-dir kit --seed 7 --count 200");
  b.path("--out-dir", "DIR", "Where the kit goes", s.out_dir)->required();
  b.count("--seed", fmt::format("Default {}", s.vectors.seed), s.vectors.seed);
  b.count("--count", fmt::format("Values of each kind (default {})", s.vectors.count),
          s.vectors.count, 0, 100'000);
  b.name_list("--kind", "KIND", "Only this one; may be given again", s.vectors.kinds);
  b.schema();
  b.flag("-q,--quiet", "Print no summary", s.quiet);
  return &b.command();
}

CLI::App* add_compile(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "compile", "Compile ASN.1 modules, and perhaps an XSD, for --schema",
                   "  biocodec compile MyModule.asn -o my-schema\n"
                   "  biocodec compile PADDataFormatModule.asn PADdata.xsd names.map -o my-pad");
  b.path("-o,--output", "DIR", "Where the compiled schema goes", s.output)->required();
  b.path("--depfile", "FILE", "Also write a rule for make or ninja with all files that were read",
         s.depfile);
  b.quiet();
  b.operands("FILE", "Modules; perhaps an .xsd and a names.map", 0);
  return &b.command();
}

CLI::App* add_compat(CLI::App& app, Settings& s) {
  CommandBuilder b(
      app, s, "compat", "Say what a change of schema breaks, in each encoding",
      "  biocodec compat builtin my-pad\n  biocodec compat old new --type Message --json");
  b.path("--type", "NAME", "Compare only this type", s.read.type);
  b.json();
  b.operands("SCHEMAS", "The old and the new: folders of `compile`, or builtin", 2);
  return &b.command();
}

CLI::App* add_diff(CLI::App& app, Settings& s) {
  CommandBuilder b(app, s, "diff", "Compare the values of two records, in any encodings",
                   "  biocodec diff ours.sdi theirs.xer\n  biocodec diff ours.uper theirs.der "
                   "--from pad:uper --from der");
  b.json();
  b.quiet();
  b.inputs(2);
  return &b.command();
}

CLI::App* add_interop(CLI::App& app, Settings& s) {
  CommandBuilder b(
      app, s, "interop", "Drive another implementation through the test vectors",
      "  biocodec interop --peer ./my-codec --kind pad --encoding uper --encoding der");
  VectorOptions& vectors = s.peer.vectors;
  b.path("--peer", "COMMAND", "Recodes standard input from $BIOCODEC_FROM to $BIOCODEC_TO",
         s.peer_command)
      ->required();
  b.name_list("--kind", "KIND", "Only this one; may be given again", vectors.kinds);
  b.name_list("--encoding", "ENCODING", "Likewise (default: those that the peer supports)",
              s.peer.encodings);
  b.count("--seed", fmt::format("Default {}", vectors.seed), vectors.seed);
  b.count("--count", fmt::format("Seeded values of each kind (default {})", vectors.count),
          vectors.count, 0, 100'000);
  b.option(
      "--timeout", "SECONDS", fmt::format("For each case (default {})", s.timeout),
      [&s](auto& option, auto& text) { s.timeout = std::min(parse_positive(option, text), 1e6); });
  b.path("--junit", "FILE", "Also write the results as JUnit XML", s.junit);
  b.path("--out-dir", "DIR", "Where failures are saved (default interop-failures)", s.out_dir);
  b.schema();
  b.jobs();
  b.flag("-q,--quiet", "Print no progress", s.quiet);
  return &b.command();
}

struct CommandEntry {
  std::string_view name;
  CLI::App* (*add)(CLI::App&, Settings&);
  Command run;
};

constexpr auto all_commands = std::to_array<CommandEntry>({
    {"convert", add_convert, run_convert},
    {"inspect", add_inspect, run_inspect},
    {"validate", add_validate, run_validate},
    {"render", add_render, run_render},
    {"assess", add_assess, run_assess},
    {"vectors", add_vectors, run_vectors},
    {"compile", add_compile, run_compile},
    {"compat", add_compat, run_compat},
    {"diff", add_diff, run_diff},
    {"interop", add_interop, run_interop},
});

}  // namespace

Command parse_arguments(int argc, const char* const* argv, Settings& settings) {
  CLI::App app("Reads, writes and checks ISO/IEC 19794-7, 19794-11 and 30107-2 records.",
               "biocodec");
  app.set_version_flag("--version", "biocodec " BIOCODEC_VERSION);
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(33);
  // Setting up all of them takes longer than converting a file.
  const auto* named = std::ranges::find(all_commands, std::string_view(argc > 1 ? argv[1] : ""),
                                        &CommandEntry::name);
  std::vector<std::pair<CLI::App*, Command>> commands;
  for (const CommandEntry& entry : all_commands) {
    if (named == all_commands.end() || named == &entry) {
      commands.emplace_back(entry.add(app, settings), entry.run);
    }
  }
  app.footer(fmt::format(overview, list_names<Kind>(), list_names<Encoding>()));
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
    throw Failure(usage_or_io, "", printable(error.what()) + " (see --help)");
  }
  for (std::string& input : settings.inputs) input = unescaped(input);
  if (!settings.read.type.empty() && (settings.read.kind || settings.target_kind)) {
    throw Failure(usage_or_io, "", "with --type, a SPEC is an encoding alone");
  }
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
