// Reads the files, finds what they import, and runs the compiler's steps in order.

#include "asn1/compiler/compile.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <map>
#include <set>

#include <fmt/core.h>

#include "asn1/compiler/binder.hpp"
#include "asn1/compiler/losses.hpp"
#include "asn1/compiler/module_set.hpp"
#include "asn1/compiler/resolver.hpp"
#include "asn1/runtime/schema/type.hpp"
#include "backends/loader.hpp"
#include "backends/xml.hpp"
#include "base/classic_locale.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

namespace fs = std::filesystem;
using runtime::SourceFile;

// X.693's instructions are for extended XER, which is another encoding than ours. Those of PER and
// JER change ours.
void leave_out_instructed_encodings(const std::deque<Module>& modules, runtime::Tables& tables) {
  for (const Module& module : modules) {
    for (const auto& [encoding, token] : module.foreign_instructions) {
      const std::string cause =
          fmt::format("{}: these instructions for {} are not supported", token->origin(), encoding);
      if (encoding == "JER") tables.encodings_left_out.push_back({"jer", cause});
      if (encoding == "PER") {
        tables.encodings_left_out.insert(tables.encodings_left_out.end(),
                                         {{"uper", cause}, {"aper", cause}});
      }
    }
  }
}

runtime::Tables resolve_all(ModuleSet& set, bool has_folder, Diagnostics& diagnostics,
                            bool wants_values) {
  constexpr std::size_t least_modules_of_a_collection = 10;
  const std::vector<std::string> missing = set.complete();
  const std::string about_missing = "these modules are imported, but not found: " + join(missing);
  runtime::Tables tables = resolve(set.modules, set.faults, diagnostics, wants_values);
  const bool is_collection = has_folder || set.modules.size() > least_modules_of_a_collection;
  if (is_collection && !tables.definitions.empty()) set.excuse_published_faults();
  if (tables.definitions.empty() && set.faults.empty()) {
    for (const runtime::LeftOut& type : tables.types_left_out) {
      set.faults.emplace_back(ErrorCategory::unsupported, type.cause);
    }
  }
  if (!set.faults.empty() && !missing.empty()) {
    set.faults.emplace_back(ErrorCategory::malformed, about_missing);
  }
  if (!set.faults.empty()) set.report_faults();
  if (!missing.empty()) warn(diagnostics, "modules-missing", about_missing);
  set.modules.pop_back();
  leave_out_instructed_encodings(set.modules, tables);
  warn_of_losses(tables, diagnostics);
  return tables;
}

// For each body, whether an encoding instruction stands anywhere within it.
std::vector<bool> find_instructed_bodies(const runtime::Tables& tables) {
  std::vector<std::vector<std::size_t>> users(tables.bodies.size());
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < tables.bodies.size(); ++k) {
    for (const runtime::Descriptor& member : tables.bodies[k].members) {
      users[member.body].push_back(k);
      if (!member.instructions.empty()) found.push_back(k);
    }
  }
  std::vector<bool> is_instructed(tables.bodies.size());
  while (!found.empty()) {
    const std::size_t body = found.back();
    found.pop_back();
    if (is_instructed[body]) continue;
    is_instructed[body] = true;
    found.insert(found.end(), users[body].begin(), users[body].end());
  }
  return is_instructed;
}

// A type within a record may refer to members outside itself, and then has no layout of its own.
void find_layouts(runtime::Tables& tables) {
  constexpr std::size_t most_members_in_all = 1'000'000;
  std::size_t members = 0;
  const std::vector<bool> is_instructed_body = find_instructed_bodies(tables);
  for (runtime::Definition& definition : tables.definitions) {
    const bool is_instructed =
        !definition.type.instructions.empty() || is_instructed_body[definition.type.body];
    definition.has_layout |= is_instructed;
    if (!definition.has_layout) continue;
    members += runtime::count_places(tables, definition.type);
    if (members > most_members_in_all) {
      throw Error(ErrorCategory::over_limit,
                  fmt::format("{}: the types with a layout have over {} members in all",
                              definition.type.origin, most_members_in_all));
    }
    try {
      const runtime::Type built(tables, definition);
    } catch (const Error& error) {
      if (is_instructed && definition.is_root) throw Error(ErrorCategory::malformed, error.cause());
      definition.has_layout = false;
    }
  }
}

// Building a type reads its defaults. One that holds all others as its members reads each once.
void check_defaults(runtime::Tables& tables) {
  runtime::Body all{.owner = "all"};
  for (const runtime::Definition& definition : tables.definitions) {
    all.members.push_back(definition.type);
  }
  tables.bodies.push_back(std::move(all));
  const runtime::Definition whole{
      .type = {.shape = runtime::Shape::choice, .body = tables.bodies.size() - 1}};
  try {
    const runtime::Type built(tables, whole);
  } catch (const Error& error) {
    throw Error(ErrorCategory::malformed, error.cause());
  }
  tables.bodies.pop_back();
}

// So that the files lie as they did beside each other, under names that tell nothing of this
// machine.
void strip_common_folder(std::vector<SourceFile>& files) {
  std::string common = files.front().name.substr(0, files.front().name.rfind('/') + 1);
  for (const SourceFile& file : files) {
    while (!file.name.starts_with(common)) common.resize(common.rfind('/', common.size() - 2) + 1);
  }
  for (SourceFile& file : files) file.name.erase(0, common.size());
}

// Xerces-C opens nothing itself. It names each local file that it lacks, and is asked again.
backends::XsdModel read_xsd(const std::string& path, std::vector<SourceFile>& files,
                            const FileReader& read) {
  const ClassicLocale locale;
  const std::string main = fs::absolute(path).lexically_normal();
  const auto add = [&](const std::string& name, const std::string& shown) {
    try {
      files.push_back(
          {name, backends::checked_xsd(shown, as_bytes(require_file(shown, read))).text});
    } catch (const Error& error) {
      throw Error(
          error.category() == ErrorCategory::usage ? ErrorCategory::malformed : error.category(),
          error.cause());
    }
  };
  add(main, path);
  backends::XsdModel model;
  backends::XsdVerdict verdict = backends::xsd_backend().describe(files, model);
  while (!verdict.missing_file.empty() && read(verdict.missing_file)) {
    add(verdict.missing_file, verdict.missing_file);
    verdict = backends::xsd_backend().describe(files, model);
  }
  if (!verdict.schema_is_faulty) {
    strip_common_folder(files);
    verdict = backends::xsd_backend().describe(files, model);
  }
  if (!verdict.schema_is_faulty) return model;
  const backends::XmlProblem& first = verdict.problems.front();
  throw Error(ErrorCategory::malformed,
              printable((first.file == main || first.file.empty() ? path : first.file) + ":" +
                        std::to_string(first.position.line) + ": " + first.cause));
}

// C has one name space, so a type gets a suffix if an earlier module has taken its name.
std::string text_for_asn1c(const Module& module, std::set<std::string>& taken) {
  std::map<std::string, std::string> renamed;
  for (const Assignment& assignment : module.assignments) {
    if (assignment.type == nullptr || !assignment.value.empty() || !assignment.parameters.empty()) {
      continue;
    }
    std::string name = assignment.name->text;
    while (!taken.insert(name).second) name += "Again";
    if (name != assignment.name->text) renamed[assignment.name->text] = name;
  }
  for (Token& token : module.tokens) {
    if (const auto name = renamed.find(token.text); name != renamed.end()) {
      token.for_asn1c = name->second;
    }
  }
  return plain_text(module.tokens, true);
}

}  // namespace

std::optional<std::string> read_file(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             std::fclose);
  if (!file && (errno == ENOENT || errno == ENOTDIR)) return std::nullopt;
  std::string text;
  std::vector<char> buffer(65536);
  while (file && text.size() <= Limits{}.input_bytes) {
    const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), file.get());
    text.append(buffer.data(), size);
    if (std::ferror(file.get()) != 0) break;
    if (size < buffer.size()) return text;
  }
  const int reason = text.size() > Limits{}.input_bytes ? EFBIG : errno;
  throw Error(ErrorCategory::system,
              printable(path) + ": cannot read: " + std::generic_category().message(reason));
}

Compiled compile(const std::vector<std::string>& files, Diagnostics& diagnostics,
                 const FileReader& read, bool wants_values, const FolderLister& list) {
  ModuleSet set(read, list, diagnostics);
  std::vector<std::string> xsd_files;
  bool has_folder = false;
  SourceFile name_map;
  for (const std::string& file : files) {
    if (const auto inner_files = list(file, true)) {
      has_folder = true;
      for (const std::string& inner : *inner_files) set.add(inner);
    } else if (lower_case(file).ends_with(".xsd")) {
      xsd_files.push_back(file);
    } else if (file.ends_with(".map")) {
      if (!name_map.name.empty()) throw Error(ErrorCategory::usage, "give one names.map only");
      name_map = {file, as_utf8(require_file(file, read))};
      if (name_map.text.find('\n') == std::string::npos) {
        std::ranges::replace(name_map.text, '\r', '\n');
      }
    } else {
      set.add(file);
    }
  }
  if (set.modules.empty() && set.faults.empty()) {
    throw Error(ErrorCategory::usage, "give at least one ASN.1 module");
  }
  if (xsd_files.empty() && !name_map.name.empty()) {
    throw Error(ErrorCategory::usage, "a names.map needs an XSD");
  }
  Compiled compiled{resolve_all(set, has_folder, diagnostics, wants_values), {}};
  std::set<std::string> taken;
  for (const Module& module : set.modules) {
    if (module.tokens.empty()) continue;  // What follows an END, and is no module.
    compiled.tables.modules.push_back(
        {module.name->text + ".asn", plain_text(module.tokens, false)});
    compiled.for_asn1c.push_back({module.name->text + ".asn", text_for_asn1c(module, taken)});
  }
  try {
    find_layouts(compiled.tables);
    check_defaults(compiled.tables);
  } catch (const Error& error) {
    set.faults.push_back(error);
    set.report_faults();
  }
  // Of several XSDs, the main one is that which reaches all the others.
  for (const std::string& file : xsd_files) {
    std::vector<SourceFile> reached;
    const backends::XsdModel model = read_xsd(file, reached, read);
    const auto is_reached = [&](const std::string& other) {
      return std::ranges::any_of(reached, [&](const SourceFile& part) {
        return fs::path(part.name).filename() == fs::path(other).filename();
      });
    };
    if (!std::ranges::all_of(xsd_files, is_reached)) continue;
    compiled.tables.xsd = std::move(reached);
    bind_xsd(compiled.tables, model, file, name_map);
    return compiled;
  }
  if (!xsd_files.empty()) {
    throw Error(ErrorCategory::usage, "give one XSD; those that it includes or imports are found");
  }
  return compiled;
}

}  // namespace biocodec::compiler
