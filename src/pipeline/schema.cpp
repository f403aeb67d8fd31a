// The public Schema: compiling it, and its folder.

#include "biocodec/schema.hpp"

#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <random>
#include <set>

#include "asn1/compat/compatibility.hpp"
#include "asn1/compiler/compile.hpp"
#include "asn1/emit/emit.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "biocodec/text.hpp"
#include "pipeline/source.hpp"

namespace biocodec {
namespace {

std::string tables_in(const std::string& folder) { return folder + "/schema.tables"; }

}  // namespace

Schema Schema::compile(const std::vector<std::string>& files, Diagnostics& diagnostics) {
  std::set<std::string> found;
  const auto read = [&](const std::string& path) {
    std::optional<std::string> text = compiler::read_file(path);
    if (text) found.insert(path);
    return text;
  };
  runtime::Tables tables = compiler::compile(files, diagnostics, read).tables;
  tables.source_files.assign(found.begin(), found.end());
  return SchemaAccess::make(std::move(tables));
}

Schema Schema::from_modules(const std::map<std::string, std::string>& modules,
                            Diagnostics& diagnostics) {
  std::vector<std::string> names;
  for (const auto& [name, text] : modules) {
    if (lower_case(name).ends_with(".xsd")) {
      throw Error(ErrorCategory::usage,
                  printable(name) + ": an XSD can only be compiled from its file");
    }
    names.push_back(name);
  }
  const auto read = [&](const std::string& name) {
    return modules.contains(name) ? std::optional(modules.at(name)) : std::nullopt;
  };
  const auto no_folder = [](const std::string&, bool) { return std::nullopt; };
  return SchemaAccess::make(compiler::compile(names, diagnostics, read, false, no_folder).tables);
}

Schema Schema::load(const std::string& folder) {
  const auto text = compiler::read_file(tables_in(folder));
  if (!text) {
    throw Error(ErrorCategory::system,
                printable(folder) + ": this is no folder with a compiled schema", {},
                Code("not-compiled"));
  }
  try {
    return SchemaAccess::make(runtime::read_tables(*text));
  } catch (const Error& error) {
    throw introduced(error, printable(folder) + ": ");
  }
}

// It appears whole or not at all, also to a program that loads it at that moment.
void Schema::save(const std::string& folder) const {
  const std::string text = runtime::write_tables(SchemaAccess::types(*this).schema().tables());
  const std::string temporary = tables_in(folder) + "." + std::to_string(std::random_device()());
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  std::FILE* file = error ? nullptr : std::fopen(temporary.c_str(), "wbxe");
  const bool is_written =
      file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (file != nullptr && std::fclose(file) == 0 && is_written &&
      std::rename(temporary.c_str(), tables_in(folder).c_str()) == 0) {
    return;
  }
  if (!error) error = {errno, std::generic_category()};
  if (file != nullptr) ::unlink(temporary.c_str());
  throw Error(ErrorCategory::system, printable(folder) + ": cannot write: " + error.message());
}

std::vector<std::string> Schema::types() const {
  const runtime::Schema& schema = SchemaAccess::types(*this).schema();
  std::vector<std::string> names;
  for (const runtime::Definition& definition : schema.tables().definitions) {
    names.push_back(schema.name_of(definition));
  }
  return names;
}

const std::vector<std::string>& Schema::source_files() const {
  return SchemaAccess::types(*this).schema().tables().source_files;
}

std::vector<GeneratedFile> generate_code(const std::vector<std::string>& files, Language language,
                                         Diagnostics& diagnostics) {
  Diagnostics said;
  const runtime::Tables tables =
      compiler::compile(files, said, compiler::read_file, language == Language::cpp).tables;
  std::ranges::copy_if(said, std::back_inserter(diagnostics),
                       [](const Diagnostic& one) { return one.code == "code-left-out"; });
  std::vector<GeneratedFile> made;
  for (runtime::SourceFile& file :
       (language == Language::cpp ? emit::emit_cpp : emit::emit_c)(tables, diagnostics)) {
    made.push_back({std::move(file.name), std::move(file.text)});
  }
  return made;
}

SchemaComparison compare_schemas(const Schema& before, const Schema& after,
                                 const std::string& type) {
  return compat::compare(SchemaAccess::types(before).schema(), SchemaAccess::types(after).schema(),
                         type);
}

}  // namespace biocodec
