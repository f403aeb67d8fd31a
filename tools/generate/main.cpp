// biocodec-generate OUT ASN1C_INPUT FILE...: `biocodec compile` for the built-in schemas, which
// tools/cmake/Regenerate.cmake runs. It needs nothing from generated/, so it works whatever state
// that is in.

#include <fmt/core.h>

#include <filesystem>
#include <fstream>

#include "asn1/compiler/compile.hpp"
#include "asn1/emit/names.hpp"

namespace {

void write_text(const std::filesystem::path& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << text).flush()) throw std::runtime_error(path.string() + ": cannot be written");
}

// Found here, it leaves generated/ as it was. The library would refuse the whole kind.
void refuse_reals(const biocodec::runtime::Tables& tables) {
  for (const auto& body : tables.bodies) {
    for (const auto& member : body.members) {
      if (member.shape != biocodec::runtime::Shape::real) continue;
      throw std::runtime_error(
          fmt::format("{}: {}: a built-in module cannot have a REAL, as asn1c holds it in a "
                      "double, which would "
                      "round it; use this module through --schema",
                      member.origin, member.name));
    }
  }
}

}  // namespace

int main(int argc, char** argv) try {
  using namespace biocodec;
  if (argc < 4) throw std::runtime_error("usage: biocodec-generate OUT ASN1C_INPUT FILE...");
  const std::filesystem::path out = argv[1];
  Diagnostics diagnostics;
  const compiler::Compiled compiled = compiler::compile({argv + 3, argv + argc}, diagnostics);
  for (const Diagnostic& diagnostic : diagnostics) {
    fmt::print(stderr, "{}\n", diagnostic.sentence());
  }
  if (!compiled.tables.types_left_out.empty()) {
    throw std::runtime_error("a built-in module cannot leave types out");
  }
  refuse_reals(compiled.tables);
  for (const auto& module : compiled.tables.modules) {
    write_text(out / "asn1" / module.name, module.text);
  }
  for (const auto& module : compiled.for_asn1c) {
    write_text(std::filesystem::path(argv[2]) / module.name, module.text);
  }
  write_text(
      out / "tables.hpp",
      "// Made by the target `regenerate`. Do not edit.\n#pragma once\n\n#include <string_view>\n\n"
      "namespace biocodec::generated {\n\ninline constexpr std::string_view tables =\n    " +
          emit::literal(runtime::write_tables(compiled.tables), "\n    ") +
          ";\n\n}  // namespace biocodec::generated\n");
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
