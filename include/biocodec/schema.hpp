// Schemas of one's own: compiling, saving and loading them.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "biocodec/error.hpp"

namespace biocodec {

/// Compiled ASN.1 modules. Copies share their tables, and threads may share a copy.
class BIOCODEC_API Schema {
 public:
  /// The built-in one.
  Schema() = default;

  /// `files` are ASN.1 modules, and perhaps one .xsd and a names.map. A fault in them is an Error
  /// that starts with file and line.
  static Schema compile(const std::vector<std::string>& files, Diagnostics& diagnostics);

  /// The same for modules that are in memory, by the names of their files. Nothing is opened.
  static Schema from_modules(const std::map<std::string, std::string>& modules,
                             Diagnostics& diagnostics);

  /// A folder that `save` of this or an earlier version has written.
  static Schema load(const std::string& folder);
  void save(const std::string& folder) const;

  /// The names that ReadOptions::type takes.
  std::vector<std::string> types() const;
  /// Every file that `compile` read, also the modules and XSDs that it found by itself. Empty for a
  /// schema that was loaded.
  const std::vector<std::string>& source_files() const;

 private:
  friend struct SchemaAccess;
  std::shared_ptr<const void> tables_;
};

enum class Language { c, cpp };

struct GeneratedFile {
  std::string name;  ///< A relative path.
  std::string text;
};

/// The source of a codec for the files that Schema::compile takes. For C it runs asn1c.
/// `diagnostics` is told what the code lacks or refuses, but not again what Schema::compile says.
BIOCODEC_API std::vector<GeneratedFile> generate_code(const std::vector<std::string>& files,
                                                      Language language, Diagnostics& diagnostics);

}  // namespace biocodec
