// The compiler's entry: from modules and an XSD to tables.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "asn1/runtime/schema/tables.hpp"

namespace biocodec::compiler {

struct Compiled {
  runtime::Tables tables;
  /// The modules in the forms that asn1c 0.9.28 turns into C that compiles.
  std::vector<runtime::SourceFile> for_asn1c;
};

/// Absent if there is no such file.
using FileReader = std::function<std::optional<std::string>(const std::string& path)>;
std::optional<std::string> read_file(const std::string& path);

/// The files that end in .asn or .asn1, in order. Absent if it is no folder.
using FolderLister = std::function<std::optional<std::vector<std::string>>(
    const std::string& folder, bool looks_below)>;
std::optional<std::vector<std::string>> module_files_in(const std::string& folder,
                                                        bool looks_below);

/// `files` are modules or folders of them, and perhaps an .xsd and a .map. A module that is
/// imported but not given is looked for beside the one that imports it. Throws one Error with all
/// faults. Tables::values is only filled if that is wanted.
Compiled compile(const std::vector<std::string>& files, Diagnostics& diagnostics,
                 const FileReader& read = read_file, bool wants_values = false,
                 const FolderLister& list = module_files_in);

}  // namespace biocodec::compiler
