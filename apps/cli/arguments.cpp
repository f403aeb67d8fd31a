// The commands and their options.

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
#include "apps/cli/messages.hpp"
#include "apps/cli/option_values.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {
namespace {

constexpr double longest_timeout = 1e6;  // In seconds; a clock could not hold much more.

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

CLI::App* add_convert(CLI::App& app, Settings& settings) {
  CommandBuilder builder(
      app, settings, "convert", "Convert between encodings and kinds of record",
      "  biocodec convert signature.sdi --to xer\n"
      "  biocodec convert signature.sdi --to compressed --compression smallest -o signature.scd\n"
      "  biocodec convert pad.uper --from pad:uper --to xml\n"
      "  biocodec convert first.csv second.csv -o two-representations.sdi\n"
      "  biocodec convert captures/ --to processed --out-dir records");
  builder.option("--to", "SPEC", "The output's format (default: the same kind, standard)",
                 [&settings](const ArgumentValue& value) {
                   const Spec spec = value.spec();
                   if (spec.encoding == Encoding::json || spec.encoding == Encoding::capture) {
                     value.refuse("another encoding; inspect --json gives JSON");
                   }
                   settings.target_kind = spec.kind;
                   settings.target_encoding = spec.encoding.value_or(Encoding::standard);
                 });
  CLI::Option* output =
      builder.text("-o,--output", "FILE", "Default: standard output", settings.output);
  builder
      .text("--out-dir", "DIR", "Convert each input on its own, keeping relative paths",
            settings.out_dir)
      ->excludes(output);
  builder.shared({"compression", "wrap", "representation", "smoothing", "source_units", "raw"});
  builder.jobs();
  builder.quiet();
  builder.inputs(CommandBuilder::any_number);
  return &builder.command();
}

CLI::App* add_inspect(CLI::App& app, Settings& settings) {
  CommandBuilder builder(app, settings, "inspect", "Show what a record holds",
                         "  biocodec inspect signature.sdi\n  biocodec inspect pad.der --hex");
  builder.flag("--hex", "Dump every field with its offset and bytes", settings.hex);
  builder.flag("--all", "With --hex, fold no long list", settings.all);
  builder.json();
  builder.shared({"source_units"});
  builder.quiet();
  builder.inputs(1);
  return &builder.command();
}

CLI::App* add_validate(CLI::App& app, Settings& settings) {
  CommandBuilder builder(
      app, settings, "validate", "Check records against their standard",
      "  biocodec validate signature.sdi --all\n  biocodec validate records/ --json\n"
      "  biocodec validate damaged.sdi --from full");
  builder.shared({"all", "xsd"});
  builder.json();
  builder.jobs();
  builder.flag("-q,--quiet", "Print only the files that fail, and the summary", settings.quiet);
  builder.inputs(CommandBuilder::any_number);
  return &builder.command();
}

CLI::App* add_render(CLI::App& app, Settings& settings) {
  CommandBuilder builder(app, settings, "render", "Draw a signature as SVG",
                         "  biocodec render signature.sdi -o signature.svg\n"
                         "  biocodec render drawing.json --events --channels -o drawing.svg");
  builder.text("-o,--output", "FILE", "Default: standard output", settings.output);
  builder.shared({"events", "channels", "representation", "smoothing", "source_units"});
  builder.quiet();
  builder.inputs(1);
  return &builder.command();
}

CLI::App* add_assess(CLI::App& app, Settings& settings) {
  CommandBuilder builder(
      app, settings, "assess", "Judge whether one person's signatures suit enrolment (no verifier)",
      "  biocodec assess first.sdi second.sdi third.sdi\n  biocodec assess enrolment/ "
      "--min-loops 1 --json");
  builder.shared({"min_samples", "min_loops", "max_variability"});
  builder.json();
  builder.shared({"source_units"});
  builder.quiet();
  builder.inputs(CommandBuilder::any_number);
  return &builder.command();
}

CLI::App* add_vectors(CLI::App& app, Settings& settings) {
  CommandBuilder builder(app, settings, "vectors",
                         "Write a kit of synthetic records for testing another implementation",
                         "  biocodec vectors --out-dir kit --seed 7 --count 200");
  builder.text("--out-dir", "DIR", "Where the kit goes", settings.out_dir)->required();
  builder.count("--seed", fmt::format("Default {}", settings.vectors.seed), settings.vectors.seed);
  builder.count("--count", fmt::format("Values of each kind (default {})", settings.vectors.count),
                settings.vectors.count, 0, 100'000);
  builder.name_list("--kind", "KIND", "Only this one; may be given again", settings.vectors.kinds);
  builder.shared({"schema", "type"});
  builder.flag("-q,--quiet", "Print no summary", settings.quiet);
  return &builder.command();
}

CLI::App* add_compile(CLI::App& app, Settings& settings) {
  CommandBuilder builder(
      app, settings, "compile", "Compile ASN.1 modules, and perhaps an XSD, for --schema",
      "  biocodec compile MyModule.asn -o my-schema\n"
      "  biocodec compile PADDataFormatModule.asn PADdata.xsd names.map -o my-pad");
  builder.text("-o,--output", "DIR", "Where the compiled schema goes", settings.output)->required();
  builder
      .option("--emit", "c|cpp", "Also write a codec to link, into DIR/c or DIR/cpp",
              [&settings](const ArgumentValue& all) {
                for (const ArgumentValue& one : all.parts('\n')) {
                  if (one.text() != "c" && one.text() != "cpp") one.refuse("c or cpp");
                  settings.emit.push_back(one.text());
                }
              })
      ->multi_option_policy(CLI::MultiOptionPolicy::Join);
  builder.flag("--strict", "Fail if any type is left out", settings.strict);
  builder.text("--depfile", "FILE",
               "Also write a rule for make or ninja with all files that were read",
               settings.depfile);
  builder.quiet();
  builder.operands("PATH", "Modules or folders; perhaps an .xsd and a names.map",
                   CommandBuilder::any_number);
  return &builder.command();
}

CLI::App* add_compat(CLI::App& app, Settings& settings) {
  CommandBuilder builder(
      app, settings, "compat", "Say what a change of schema breaks, in each encoding",
      "  biocodec compat builtin my-pad\n  biocodec compat old new --type Message --json");
  builder.text("--type", "NAME", "Compare only this type", settings.read.type);
  builder.json();
  builder.operands("SCHEMAS", "The old and the new: folders of `compile`, or builtin", 2);
  return &builder.command();
}

CLI::App* add_diff(CLI::App& app, Settings& settings) {
  CommandBuilder builder(
      app, settings, "diff", "Compare the values of two records, in any encodings",
      "  biocodec diff ours.sdi theirs.xer\n  biocodec diff ours.uper theirs.der "
      "--from pad:uper --from der");
  builder
      .option("--from", "SPEC", "The format of both inputs; or given twice, of each",
              [&settings](const ArgumentValue& all) {
                for (const ArgumentValue& one : all.parts('\n')) {
                  settings.from.push_back(one.spec());
                }
                if (settings.from.size() > 2) all.refuse("one for both inputs, or one for each");
                settings.read.kind = settings.from.front().kind;
              })
      ->multi_option_policy(CLI::MultiOptionPolicy::Join);
  builder.json();
  builder.quiet();
  builder.inputs(2);
  return &builder.command();
}

CLI::App* add_interop(CLI::App& app, Settings& settings) {
  CommandBuilder builder(
      app, settings, "interop", "Drive another implementation through the test vectors",
      "  biocodec interop --peer ./my-codec --kind pad --encoding uper --encoding der");
  VectorOptions& vectors = settings.peer.vectors;
  builder
      .text("--peer", "COMMAND", "Recodes standard input from $BIOCODEC_FROM to $BIOCODEC_TO",
            settings.peer_command)
      ->required();
  builder.flag("--lines", "The peer stays running, and takes each request as a line",
               settings.peer_takes_lines);
  builder.name_list("--kind", "KIND", "Only this one; may be given again", vectors.kinds);
  builder.name_list("--encoding", "ENCODING", "Likewise (default: those that the peer supports)",
                    settings.peer.encodings);
  builder.count("--seed", fmt::format("Default {}", vectors.seed), vectors.seed);
  builder.count("--count", fmt::format("Seeded values of each kind (default {})", vectors.count),
                vectors.count, 0, 100'000);
  builder.option("--timeout", "SECONDS",
                 fmt::format("For each case (default {})", settings.timeout),
                 [&settings](const ArgumentValue& value) {
                   settings.timeout = std::min(value.positive(), longest_timeout);
                 });
  builder.text("--junit", "FILE", "Also write the results as JUnit XML", settings.junit);
  builder.text("--out-dir", "DIR", "Where failures are saved (default interop-failures)",
               settings.out_dir);
  builder.shared({"schema", "type"});
  builder.jobs();
  builder.flag("-q,--quiet", "Print no progress", settings.quiet);
  return &builder.command();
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
  app.footer(fmt::format(overview, frontend::list_names<Kind>(), frontend::list_names<Encoding>()));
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
  for (const auto& [subcommand, command] : commands) {
    if (subcommand->parsed()) return command;
  }
  print_error(app.help());
  throw Failure(usage_or_io, "", "name a command");
}

}  // namespace biocodec::cli
