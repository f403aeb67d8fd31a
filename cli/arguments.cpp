#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <sstream>

#include "cli/files.hpp"
#include "cli/option_values.hpp"

namespace biocodec::cli {
namespace {

constexpr const char* import_group = "Column text and JSON";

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

// Declares the options of one command.
class CommandBuilder {
 public:
  CommandBuilder(CLI::App& app, Settings& settings, const char* name, const char* purpose,
                 const char* examples)
      : command_(*app.add_subcommand(name, purpose)), settings_(settings) {
    command_.footer(std::string("Examples:\n") + examples + "\n");
  }

  CLI::App& command() { return command_; }

  template <class Apply>
  CLI::Option* option(const std::string& name, const char* value, const std::string& help,
                      Apply apply) {
    const auto each = [name, apply](const std::string& text) { apply(name, text); };
    return command_.add_option_function<std::string>(name, each, help)
        ->type_name(value)
        ->group(group_);
  }

  template <class T>
  void count(const std::string& name, const std::string& help, T& target, std::size_t min = 0,
             std::size_t max = SIZE_MAX) {
    option(name, "N", help, [&target, min, max](auto& option, auto& text) {
      target = static_cast<T>(parse_count(option, text, min, max));
    });
  }

  void flag(const std::string& name, const char* help, bool& target) {
    command_.add_flag(name, target, help)->group(group_);
  }

  CLI::Option* path(const std::string& name, const char* value, const char* help,
                    std::string& target) {
    return option(name, value, help, [&target](auto& option, auto& text) {
      if (text.empty()) refuse_option(option, text, "a path");
      target = text;
    });
  }

  void smoothing(int& target) {
    option("--smoothing", "M", "Samples in the moving average for turning points; odd (default 3)",
           [&target](auto& option, auto& text) {
             target = static_cast<int>(parse_count(option, text, 1, 255));
             if (target % 2 == 0) refuse_option(option, text, "an odd number");
           });
  }

  void source_units() {
    option("--source-units", "mm|m", "What the scales of a 2007 record count per (default m)",
           [&s = settings_](auto& option, auto& text) {
             if (text != "mm" && text != "m") refuse_option(option, text, "mm or m");
             s.convert.source_in_millimetres = text == "mm";
           });
  }

  void jobs() {
    count("-j,--jobs", "Files at a time (default: one for each core)", settings_.jobs, 1, 1024);
  }
  void quiet() { flag("-q,--quiet", "Print no warnings", settings_.quiet); }
  void json() { flag("--json", "Print JSON", settings_.json); }

  void inputs(bool several) {
    command_.add_option("IN", settings_.inputs, several ? "Files or folders" : "A file")
        ->required()
        ->expected(1, several ? -1 : 1)
        ->allow_extra_args(several)
        ->type_name("");
    add_input_options();
    add_capture_options();
    add_limits();
  }

 private:
  void add_input_options() {
    Settings& s = settings_;
    group_ = "Input";
    option("--from", "SPEC", "The input's format, where its content does not show it",
           [&s](auto& option, auto& text) {
             const Spec spec = parse_spec(option, text);
             s.read.kind = spec.kind;
             s.read.encoding = spec.encoding;
           });
    option("--parameters", "FILE",
           "A compact parameters object (B1): describes bare data, or limits a compact target",
           [&s](auto& /*option*/, auto& file) {
             s.convert.parameters = s.read.parameters = read_whole_file(file, {});
             if (s.read.parameters.empty()) throw Failure(bad_input, file, "the file is empty");
           });
    count("--offset", "Start at this byte of the file", s.offset);
    count("--length", "Read this many bytes", s.length, 1);
  }

  void add_capture_options() {
    ImportOptions& import = settings_.read.import;
    group_ = import_group;
    option("--columns", "LIST", "Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-)",
           [&import](auto& /*option*/, auto& text) {
             for (const std::string_view name : glue::split(text, ',')) {
               import.columns.emplace_back(name);
             }
           });
    option("--scale", "LIST", "Counts per mm, s, N or degree (x=40,y=40)",
           [&import](auto& option, auto& text) {
             for (const std::string_view part : glue::split(text, '\n')) {
               parse_scales(option, std::string(part), import.scales);
             }
           })
        ->multi_option_policy(CLI::MultiOptionPolicy::Join);
    option("--dpi", "NUMBER", "Pixels per inch of X and Y",
           [&import](auto& option, auto& text) { import.dpi = parse_positive(option, text); });
    option(
        "--sample-rate", "HZ", "For a file with no time column",
        [&import](auto& option, auto& text) { import.sample_rate = parse_positive(option, text); });
    option("--y-axis", "up|down", "Which way the file's Y grows",
           [&import](auto& option, auto& text) {
             if (text != "up" && text != "down") refuse_option(option, text, "up or down");
             import.y_down = text == "down";
           });
    option("--date", "TIME", "The capture date, in ISO 8601; UTC unless it has an offset",
           [&import](auto& option, auto& text) { import.time = parse_date(option, text); });
    option("--device", "VENDOR:TYPE", "The capture device's identifiers",
           [&import](auto& option, auto& text) { parse_device(option, text, import.device); });
    option("--technology", "NAME", list_names(glue::technology_names),
           [&import](auto& option, auto& text) {
             import.device.technology = parse_name(option, text, glue::technology_names);
           });
  }

  void add_limits() {
    Limits& limits = settings_.read.limits;
    group_ = "Limits (K, M and G may follow a number)";
    const auto limit = [&](const char* name, const char* what, std::size_t& target) {
      const bool in_megabytes = target % (1U << 20) == 0;
      count(name,
            fmt::format("{} (default {}{})", what, in_megabytes ? target >> 20 : target,
                        in_megabytes ? "M" : ""),
            target, 1);
    };
    limit("--max-input-size", "Bytes in an input", limits.input_bytes);
    limit("--max-samples", "Samples, events or list items in a record", limits.samples);
    limit("--max-decompressed-size", "Bytes that a record's payloads expand to",
          limits.decompressed_bytes);
    limit("--max-decompressor-memory", "Bytes of dictionary or model for a payload",
          limits.decompressor_bytes);
    limit("--max-xml-depth", "Levels of XML", limits.xml_depth);
  }

  CLI::App& command_;
  Settings& settings_;
  std::string group_ = "Options";
};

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
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print_output(text.str());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    throw Failure(usage_or_io, "", glue::printable(error.what()) + " (see --help)");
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
