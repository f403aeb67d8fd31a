// The generator's two steps, which cmake/Regenerate.cmake runs around asn1c from the source root:
//   lift OUT ASN1C_INPUT   plain modules and the instruction table
//   bind OUT DESCRIPTORS   checks the instructions against asn1c's output; the XML binding table

#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <set>
#include <stdexcept>

#include "biocodec/format.hpp"
#include "glue/schema/node.hpp"
#include "glue/schema/roots.hpp"
#include "tools/binder.hpp"
#include "tools/cpp_literal.hpp"
#include "tools/lifter.hpp"

namespace biocodec::tools {
namespace {

namespace fs = std::filesystem;

std::string read_text(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error(path.string() + ": cannot be read");
  return {std::istreambuf_iterator<char>(file), {}};
}

void write_text(const fs::path& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << text).flush()) throw std::runtime_error(path.string() + ": cannot be written");
}

void write_source(const fs::path& path, const std::string& body) {
  write_text(path,
             "// Made by the target `regenerate`. Do not edit.\n"
             "#include \"glue/schema/tables.hpp\"\n\n"
             "namespace biocodec::glue {\n\nusing namespace std::string_view_literals;\n\n" +
                 body + "\n}  // namespace biocodec::glue\n");
}

std::string table_function(std::string_view type, std::string_view name, const std::string& rows) {
  return fmt::format(
      "std::span<const {0}> {1}() {{\n  static constexpr {0} rows[] = {{\n{2}  }};\n"
      "  return rows;\n}}\n",
      type, name, rows);
}

std::vector<fs::path> files_in(const fs::path& folder, std::string_view extension) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == extension) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::vector<LiftedModule> lift_modules() {
  std::vector<LiftedModule> modules;
  for (const fs::path& path : files_in("schemas", ".asn")) {
    modules.push_back(lift(path.string(), read_text(path)));
  }
  return modules;
}

void lift_step(const fs::path& out, const fs::path& asn1c_input) {
  std::string instruction_rows;
  std::string module_rows;
  for (const LiftedModule& module : lift_modules()) {
    const fs::path name = fs::path(module.file).filename();
    write_text(out / "asn1" / name, module.plain);
    write_text(asn1c_input / name, module.for_asn1c);
    module_rows += fmt::format("    {{{},\n    {}}},\n", cpp_literal(name.string()),
                               cpp_literal(module.plain));
    for (const LiftedInstruction& row : module.instructions) {
      instruction_rows += fmt::format("    {{{}, {}, {}, {}, {}}},\n", cpp_literal(row.target),
                                      cpp_literal(row.keyword), cpp_literal(row.arguments),
                                      cpp_literal(module.file), row.line);
    }
  }
  write_source(out / "instructions.cpp",
               table_function("Instruction", "instructions", instruction_rows));
  write_source(out / "plain_modules.cpp",
               table_function("SourceFile", "plain_modules", module_rows));
}

// Puts file and line before a message that starts with "Type.member: ".
std::string located(const std::string& message, const std::vector<LiftedModule>& modules) {
  for (std::string id = message.substr(0, message.find(':'));; id.resize(id.rfind('.'))) {
    for (const LiftedModule& module : modules) {
      if (const auto line = module.lines.find(id); line != module.lines.end()) {
        return fmt::format("{}:{}: {}", module.file, line->second, message);
      }
    }
    if (id.find('.') == std::string::npos) return message;
  }
}

glue::Node check_root(void* library, Kind kind, const std::string& type,
                      std::span<const glue::Instruction> table) {
  auto* descriptor =
      static_cast<asn_TYPE_descriptor_t*>(dlsym(library, ("asn_DEF_" + type).c_str()));
  if (descriptor == nullptr) throw std::runtime_error("no module defines the type " + type);
  glue::Node root = glue::describe(*descriptor, table);
  if (kind != Kind::pad) glue::lay_out(root, table);
  return root;
}

void write_binding(const fs::path& out, const glue::Node& pad) {
  const std::vector<fs::path> schemas = files_in("xsd", ".xsd");
  if (schemas.size() != 1) throw std::runtime_error("xsd/ must hold exactly one .xsd file");
  const std::string file = schemas.front().string();
  const std::string xsd = read_text(file);
  const std::string names = fs::exists("xsd/names.map") ? read_text("xsd/names.map") : "";
  write_source(out / "pad_xml_binding.cpp",
               table_function("XmlBinding", "pad_xml_bindings",
                              bind(pad, read_xsd(file, xsd), file, names)) +
                   fmt::format("\nSourceFile pad_xsd() {{\n  return {{{},\n    {}}};\n}}\n",
                               cpp_literal(schemas.front().filename().string()), cpp_literal(xsd)));
}

void bind_step(const fs::path& out, const fs::path& descriptors) {
  void* library = dlopen(descriptors.c_str(), RTLD_NOW);
  if (library == nullptr) throw std::runtime_error(dlerror());
  const std::vector<LiftedModule> modules = lift_modules();
  std::vector<glue::Instruction> table;
  for (const LiftedModule& module : modules) {
    for (const LiftedInstruction& row : module.instructions) {
      table.push_back({row.target, row.keyword, row.arguments, module.file, row.line});
    }
  }
  std::map<Kind, glue::Node> roots;
  try {
#define BIOCODEC_CHECK(kind, type) \
  roots[Kind::kind] = check_root(library, Kind::kind, #type, table);
    BIOCODEC_ROOT_TYPES(BIOCODEC_CHECK)
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(located(error.what(), modules));
  }
  write_binding(out, roots[Kind::pad]);
}

}  // namespace
}  // namespace biocodec::tools

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() == 3 && arguments[0] == "lift") {
    biocodec::tools::lift_step(arguments[1], arguments[2]);
  } else if (arguments.size() == 3 && arguments[0] == "bind") {
    biocodec::tools::bind_step(arguments[1], arguments[2]);
  } else {
    throw std::runtime_error("usage: biocodec-generate lift|bind OUT PATH");
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
