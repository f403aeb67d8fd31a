// Reads the files, finds imports, and words the faults.

#include "asn1/compiler/module_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

namespace fs = std::filesystem;

// X.681, Annexes A to C; X.690, 8.18; X.680, 36.5 and 44.5, without the descriptor that is always
// absent. A type of two words goes by its first.
constexpr std::string_view useful_module =
    R"(ASN1-Useful-Definitions DEFINITIONS IMPLICIT TAGS ::= BEGIN
TYPE-IDENTIFIER ::= CLASS { &id OBJECT IDENTIFIER UNIQUE, &Type } WITH SYNTAX { &Type IDENTIFIED BY &id }
ABSTRACT-SYNTAX ::= CLASS {
  &id OBJECT IDENTIFIER UNIQUE, &Type, &property BIT STRING { handles-invalid-encodings(0) } DEFAULT {}
} WITH SYNTAX { &Type IDENTIFIED BY &id [HAS PROPERTY &property] }
INSTANCE { C, C : Set } ::= [UNIVERSAL 8] SEQUENCE { type-id C.&id ({Set}), value [0] C.&Type ({Set}{@type-id}) }
EXTERNAL ::= [UNIVERSAL 8] SEQUENCE {
  direct-reference OBJECT IDENTIFIER OPTIONAL, indirect-reference INTEGER OPTIONAL,
  data-value-descriptor ObjectDescriptor OPTIONAL,
  encoding CHOICE { single-ASN1-type [0] ANY, octet-aligned [1] OCTET STRING, arbitrary [2] BIT STRING } }
EMBEDDED ::= [UNIVERSAL 11] SEQUENCE { identification [0] PDV-Identification, data-value [2] OCTET STRING }
CHARACTER ::= [UNIVERSAL 29] SEQUENCE { identification [0] PDV-Identification, string-value [2] OCTET STRING }
PDV-Identification ::= CHOICE {
  syntaxes [0] SEQUENCE { abstract [0] OBJECT IDENTIFIER, transfer [1] OBJECT IDENTIFIER },
  syntax [1] OBJECT IDENTIFIER, presentation-context-id [2] INTEGER,
  context-negotiation [3] SEQUENCE { presentation-context-id [0] INTEGER, transfer-syntax [1] OBJECT IDENTIFIER },
  transfer-syntax [4] OBJECT IDENTIFIER, fixed [5] NULL }
END)";

// Takes digits and the colon after them. 0 if there are none.
std::size_t take_number(std::string_view& text) {
  const std::size_t end = text.find(':');
  const std::int64_t number = end == std::string_view::npos || !is_digit(text[0])
                                  ? 0
                                  : parse_integer(text.substr(0, end)).value_or(0);
  if (number > 0) text.remove_prefix(end + 1);
  return static_cast<std::size_t>(number);
}

}  // namespace

std::string require_file(const std::string& path, const FileReader& read) {
  std::optional<std::string> text = read(path);
  if (!text) throw Error(ErrorCategory::system, printable(path) + ": there is no such file");
  return std::move(*text);
}

std::string as_utf8(std::string text) {
  const char* encoding = wide_encoding(text);
  if (encoding == nullptr && is_utf8(text)) return text;
  // Windows has its quotes and dashes where Latin-1 has control characters.
  if (const auto recoded = recode_to_utf8(text, encoding != nullptr ? encoding : "WINDOWS-1252")) {
    return *recoded;
  }
  return recode_to_utf8(text, "ISO-8859-1").value_or(text);
}

std::optional<std::vector<std::string>> module_files_in(const std::string& folder,
                                                        bool looks_below) {
  std::vector<std::string> files;
  std::error_code error;
  if (!fs::is_directory(folder.empty() && !looks_below ? "." : folder, error)) return std::nullopt;
  for (fs::recursive_directory_iterator next(folder.empty() ? "." : folder, error);
       !error && next != fs::end(next); next.increment(error)) {
    if (!looks_below) next.disable_recursion_pending();
    const std::string extension = lower_case(next->path().extension().string());
    std::error_code ignored;
    if ((extension == ".asn" || extension == ".asn1") && next->is_regular_file(ignored)) {
      files.push_back(folder.empty() ? next->path().filename() : next->path());
    }
  }
  std::ranges::sort(files);
  return files;
}

void ModuleSet::parse(File& file) try {
  file.tokens = tokenize(file.name, file.text, diagnostics_);
  parse_modules(file.tokens, modules, faults);
} catch (const Error& error) {
  faults.push_back(error);
}

void ModuleSet::add(const std::string& file) {
  const auto is_it = [&](const File& other) {
    return fs::path(other.name).lexically_normal() == fs::path(file).lexically_normal();
  };
  if (std::ranges::none_of(files_, is_it)) {
    parse(files_.emplace_back(File{file, as_utf8(require_file(file, read_))}));
  }
}

const std::vector<ModuleSet::Neighbour>& ModuleSet::neighbours_of(const std::string& file) {
  const auto [entry, is_new] = neighbours_.try_emplace(fs::path(file).parent_path());
  if (!is_new) return entry->second;
  for (const std::string& path : list_(entry->first, false).value_or(std::vector<std::string>())) {
    Diagnostics unheard;
    ModuleSet alone(read_, list_, unheard);
    if (const auto text = read_(path)) {
      alone.parse(alone.files_.emplace_back(File{path, as_utf8(*text)}));
    }
    for (const Module& module : alone.modules) {
      entry->second.push_back({path, module.name->text, module.identifier});
    }
  }
  return entry->second;
}

bool ModuleSet::add_neighbour(const Token& source, const std::string& identifier) {
  const std::string by_its_name = fs::path(*source.file).replace_filename(source.text + ".asn");
  const std::size_t count_before = modules.size();
  if (read_(by_its_name)) add(by_its_name);
  if (modules.size() > count_before) return true;
  std::vector<std::string> by_name;
  std::vector<std::string> by_identifier;
  for (const Neighbour& neighbour : neighbours_of(*source.file)) {
    if (neighbour.module == source.text) by_name.push_back(neighbour.file);
    if (!identifier.empty() && neighbour.identifier == identifier) {
      by_identifier.push_back(neighbour.file);
    }
  }
  // Two editions that the identifier does not tell apart are both added, which is then a fault that
  // names them.
  for (const std::string& file :
       by_identifier.size() == 1 || by_name.empty() ? by_identifier : by_name) {
    add(file);
  }
  return modules.size() > count_before;
}

std::vector<std::string> ModuleSet::complete() {
  std::set<std::string> asked;
  std::vector<std::string> missing;
  // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
  for (std::size_t k = 0; k < modules.size(); ++k) {
    for (const auto& [symbol, token] : modules[k].imports) {
      const Token& source = *token;
      if (!asked.insert(source.text).second) continue;
      const std::string identifier = modules[k].imported_identifiers[source.text];
      const auto is_it = [&](const Module& module) {
        return module.name->text == source.text ||
               (!identifier.empty() && module.identifier == identifier);
      };
      if (std::ranges::none_of(modules, is_it) && !add_neighbour(source, identifier)) {
        missing.push_back(source.text);
      }
    }
  }
  parse(files_.emplace_back(File{"X.680", std::string(useful_module)}));
  return missing;
}

// A cause starts "file:line:", and perhaps goes on with the column.
std::string ModuleSet::excerpt(const std::string& cause) const {
  for (const File& file : files_) {
    const std::string name = printable(file.name) + ':';
    if (!cause.starts_with(name)) continue;
    std::string_view rest = std::string_view(cause).substr(name.size());
    const std::size_t number = take_number(rest);
    const std::vector<std::string_view> lines = split(file.text, '\n');
    if (number == 0 || number > lines.size()) break;
    std::string line(lines[number - 1].substr(0, lines[number - 1].find_last_not_of('\r') + 1));
    std::ranges::replace(line, '\t', ' ');
    const std::size_t stated = take_number(rest);
    const std::size_t column =
        stated != 0 ? stated : std::min(line.find_first_not_of(' '), line.size()) + 1;
    // Of a very long line, only what is around the place.
    constexpr std::size_t reach = 100;
    const std::size_t skipped = std::min(column > reach ? column - reach / 2 : 0, line.size());
    return fmt::format("{}{}:{}:{}\n    {}\n    {:>{}}", name, number, column, rest,
                       printable(line.substr(skipped, 2 * reach)), '^', column - skipped);
  }
  return cause;
}

void ModuleSet::excuse_published_faults() {
  std::set<std::string> said;
  std::erase_if(faults, [&](const Error& fault) {
    const auto is_its_module = [&](const Module& module) {
      const Token& name = *module.name;
      // Of two editions of a module, none is better than the other.
      return !module.identifier.empty() && fault.cause().starts_with(printable(*name.file) + ':') &&
             !fault.cause().starts_with(fmt::format("{}:{}:", name.origin(), name.column));
    };
    if (std::ranges::none_of(modules, is_its_module)) return false;
    if (said.insert(fault.cause()).second) {
      warn(diagnostics_, "faulty-module", excerpt(fault.cause()));
    }
    return true;
  });
}

void ModuleSet::report_faults() const {
  constexpr std::size_t most_shown = 100;
  std::set<std::string> seen;
  std::vector<std::string> blocks;
  for (const Error& fault : faults) {
    if (seen.insert(fault.cause()).second && blocks.size() < most_shown) {
      blocks.push_back(excerpt(fault.cause()));
    }
  }
  if (seen.size() > blocks.size()) {
    blocks.push_back(fmt::format("and {} more", seen.size() - blocks.size()));
  }
  throw Error(faults.front().category(), join(blocks, "\n"));
}

}  // namespace biocodec::compiler
