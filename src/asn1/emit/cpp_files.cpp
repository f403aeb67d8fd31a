// Puts the declarations into headers, and writes the source that binds them to the runtime.

#include <fmt/core.h>

#include <algorithm>

#include "asn1/emit/cpp_types.hpp"
#include "asn1/emit/emit.hpp"

namespace biocodec::emit {
namespace {

constexpr std::string_view notice = "Made by `biocodec compile --emit cpp`. Do not edit.";

// Every header includes this. As its name is known beforehand, a build system can tell by it when
// they change.
constexpr std::string_view prelude = R"(#pragma once

#include <biocodec/typed.hpp>
#include <cstdint>
#include <limits>
)";

class FileWriter {
 public:
  FileWriter(const Forest& forest, const CppTypes& types) : forest_(forest), types_(types) {
    for (const runtime::SourceFile& file : forest.tables().modules) {
      modules_.push_back(file.name.substr(0, file.name.rfind('.')));
    }
    for (const std::string& module : modules_) add_reach(module);
  }

  Files headers() const {
    Files files;
    for (const std::string& module : modules_) {
      const std::string& first = *std::ranges::find_if(
          modules_, [&](const std::string& other) { return share_header(module, other); });
      const std::string content = first == module
                                      ? header_content(module)
                                      : fmt::format(
                                            "// The two modules use each other, so their types "
                                            "stand in one header.\n#include \"{}\"\n",
                                            header_name(first));
      files.push_back({header_name(module), fmt::format("// The module {}. {}\n#pragma once\n\n{}",
                                                        module, notice, content)});
    }
    return files;
  }

  std::string source() const {
    std::string text = fmt::format(
        "// Tells the runtime where each member lies. {}\n\n#include <biocodec/binding.hpp>\n\n",
        notice);
    for (const std::string& module : modules_) {
      text += fmt::format("#include \"{}\"\n", header_name(module));
    }
    text +=
        "\n// None of these types has a virtual base, so each member has a fixed offset.\n"
        "#pragma GCC diagnostic ignored \"-Winvalid-offsetof\"\n\nnamespace biocodec::binding {\n\n"
        "static constinit const Tables tables{\n#include \"tables.inc\"\n};\n";
    text += "\n// These come first, as a type may hold itself.\n";
    for (const Declaration* declaration : types_.in_order()) {
      if (has_members(*declaration)) {
        text += fmt::format("template <> const Layout Of<{}>::layout;\n", full_name(*declaration));
      }
    }
    for (const Declaration* declaration : types_.in_order()) text += member_table(*declaration);
    text += "\n}  // namespace biocodec::binding\n";
    for (const Declaration* declaration : types_.in_order()) {
      if (forest_.is_definition(*declaration->node)) text += root_definition(*declaration);
    }
    return text;
  }

 private:
  void add_reach(const std::string& module) {
    std::set<std::string>& reach = reach_[module];
    for (std::vector<std::string> open{module}; !open.empty();) {
      const std::string next = open.back();
      open.pop_back();
      if (reach.insert(next).second) {
        open.insert(open.end(), types_.used_by(next).begin(), types_.used_by(next).end());
      }
    }
  }

  bool share_header(const std::string& one, const std::string& other) const {
    return reach_.at(one).contains(other) && reach_.at(other).contains(one);
  }
  std::string header_name(const std::string& module) const {
    return types_.namespace_of(module) + ".hpp";
  }
  std::string full_name(const Declaration& declaration) const {
    return fmt::format("::{}::{}", types_.namespace_of(declaration.module), declaration.name);
  }

  // What `part` gives for each declaration of the header, each in its namespace.
  template <class Part>
  std::string in_namespaces(const std::string& module, std::string_view inner, Part part) const {
    std::string text;
    std::string open;
    const auto close = [&] {
      text += open.empty() ? "" : fmt::format("\n}}  // namespace {}\n", open);
    };
    std::size_t lines_before = 0;
    for (const Declaration* declaration : types_.in_order()) {
      const std::string own = share_header(module, declaration->module) ? part(*declaration) : "";
      if (own.empty()) continue;
      const auto lines = static_cast<std::size_t>(std::ranges::count(own, '\n'));
      const std::string space = types_.namespace_of(declaration->module) + std::string(inner);
      if (space != open) {
        close();
        text += fmt::format("\nnamespace {} {{\n\n", open = space);
      } else if (lines > 1 || lines_before > 1) {
        text += '\n';
      }
      text += own;
      lines_before = lines;
    }
    close();
    return text;
  }

  std::string header_content(const std::string& module) const {
    std::set<std::string> includes;
    for (const std::string& part : modules_) {
      for (const std::string& used :
           share_header(module, part) ? types_.used_by(part) : std::set<std::string>()) {
        if (!share_header(module, used)) includes.insert(header_name(used));
      }
    }
    std::string text;
    for (const std::string& name : includes) text += fmt::format("#include \"{}\"\n", name);
    text += "#include \"prelude.hpp\"\n";
    text += in_namespaces(module, "", [](const Declaration& one) {
      return one.is_used_early ? "struct " + one.name + ";\n" : "";
    });
    text += in_namespaces(module, "", [](const Declaration& one) { return one.text; });
    const std::string links =
        in_namespaces(
            module, "",
            [&](const Declaration& one) {
              const bool is_linked = forest_.is_definition(*one.node) && is_distinct(*one.node);
              return is_linked
                         ? fmt::format(
                               "biocodec::Asn1Type<{0}> asn1_type(std::type_identity<{0}>);\n",
                               one.name)
                         : "";
            }) +
        in_namespaces(module, "::types", [&](const Declaration& one) {
          const bool is_alias = forest_.is_definition(*one.node) && !is_distinct(*one.node);
          return is_alias ? fmt::format("extern const biocodec::Asn1Type<{}> {};\n", full_name(one),
                                        one.name)
                          : "";
        });
    return links.empty() ? text
                         : text + "\n// What biocodec::encode and biocodec::decode go by." + links;
  }

  static bool has_members(const Declaration& declaration) {
    return declaration.node->shape == Shape::sequence && !declaration.members.empty();
  }

  std::string member_table(const Declaration& declaration) const {
    if (!has_members(declaration)) return "";
    const std::string type = full_name(declaration);
    std::string text =
        fmt::format("\ntemplate <>\ninline constexpr std::array<Part, {}> members<{}>{{\n",
                    declaration.members.size(), type);
    for (const Node& member : declaration.node->children) {
      const bool is_preset = member.shape == Shape::sequence && member.default_value != nullptr &&
                             !types_.is_boxed(member);
      text += fmt::format("    BIOCODEC_{}MEMBER({}, {}),\n", is_preset ? "PRESET_" : "", type,
                          declaration.members[declaration.node->index_of(member)]);
    }
    return text +
           fmt::format(
               "}};\ntemplate <>\nconstinit const Layout Of<{0}>::layout = find_layout<{0}>();\n",
               type);
  }

  std::string root_definition(const Declaration& declaration) const {
    const std::string type = full_name(declaration);
    const std::string& space = types_.namespace_of(declaration.module);
    const std::string name = fmt::format("\"{}.{}\"", declaration.module, declaration.node->name);
    if (is_distinct(*declaration.node)) {
      return fmt::format(
          "\nbiocodec::Asn1Type<{0}> {1}::asn1_type(std::type_identity<{0}>) {{\n"
          "  static constinit const auto root = BIOCODEC_ROOT({0}, {2});\n  return {{root}};\n}}\n",
          type, space, name);
    }
    return fmt::format(
        "\nnamespace {1}::types {{\nstatic constinit const auto root_of_{3} = BIOCODEC_ROOT({0}, "
        "{2});\n"
        "constinit const biocodec::Asn1Type<{0}> {3}{{root_of_{3}}};\n}}\n",
        type, space, name, declaration.name);
  }

  const Forest& forest_;
  const CppTypes& types_;
  std::vector<std::string> modules_;
  std::map<std::string, std::set<std::string>> reach_;
};

// Without the modules' text, and without the folders of this machine.
std::string tables_text(runtime::Tables tables) {
  const auto shorten = [](std::string& origin) { origin.erase(0, origin.rfind('/') + 1); };
  const auto shorten_all = [&](Descriptor& type) {
    shorten(type.origin);
    for (runtime::Instruction& instruction : type.instructions) shorten(instruction.origin);
  };
  tables.modules.clear();
  tables.types_left_out.clear();
  for (runtime::Rule& rule : tables.rules) {
    shorten(rule.origin);
    if (rule.narrowed) shorten_all(*rule.narrowed);
  }
  for (runtime::Definition& definition : tables.definitions) shorten_all(definition.type);
  for (runtime::Body& body : tables.bodies) std::ranges::for_each(body.members, shorten_all);
  const std::string text = runtime::write_tables(tables);
  return fmt::format("// The compiled schema. {}\n{{{},\n{}}}\n", notice, literal(text, "\n"),
                     text.size());
}

}  // namespace

Files emit_cpp(const runtime::Tables& tables, Diagnostics& diagnostics) {
  const Forest forest(tables);
  const CppTypes types(forest, diagnostics);
  const FileWriter writer(forest, types);
  Files files = writer.headers();
  files.push_back(
      {"prelude.hpp", fmt::format("// What all headers here need. {}\n{}", notice, prelude)});
  files.push_back({"binding.cpp", writer.source()});
  files.push_back({"tables.inc", tables_text(tables)});
  return files;
}

}  // namespace biocodec::emit
