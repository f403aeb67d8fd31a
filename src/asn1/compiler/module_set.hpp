// The modules of one compilation: those of the files that are named, and those that they import.
#pragma once

#include <deque>

#include "asn1/compiler/compile.hpp"
#include "asn1/compiler/syntax.hpp"

namespace biocodec::compiler {

/// Throws a `system` Error if there is no such file.
std::string require_file(const std::string& path, const FileReader& read);
/// From UTF-8, UTF-16, UTF-32 or else Latin-1.
std::string as_utf8(std::string text);

class ModuleSet {
 public:
  ModuleSet(const FileReader& read, const FolderLister& list, Diagnostics& diagnostics)
      : read_(read), list_(list), diagnostics_(diagnostics) {}

  void add(const std::string& file);
  /// Adds what is imported and lies beside a file that imports it, under any name. Last comes the
  /// module of the types and classes that every module knows. Returns the names of those that are
  /// missing.
  std::vector<std::string> complete();

  /// Turns the faults in files whose modules have identifiers into warnings. Those are published,
  /// and cannot be edited.
  void excuse_published_faults();
  /// Throws one Error with all of `faults`, each with its line of the source and a caret.
  [[noreturn]] void report_faults() const;

  std::deque<Module> modules;
  std::vector<Error> faults;

 private:
  struct File {
    std::string name;
    std::string text;
    std::vector<Token> tokens{};
  };
  struct Neighbour {
    std::string file;
    std::string module;
    std::string identifier;
  };

  void parse(File& file);
  const std::vector<Neighbour>& neighbours_of(const std::string& file);
  bool add_neighbour(const Token& source, const std::string& identifier);
  std::string excerpt(const std::string& cause) const;

  const FileReader& read_;
  const FolderLister& list_;
  Diagnostics& diagnostics_;
  std::deque<File> files_;
  std::map<std::string, std::vector<Neighbour>> neighbours_;  ///< By their folder.
};

}  // namespace biocodec::compiler
