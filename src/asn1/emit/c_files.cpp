// Has asn1c compile the normalised module, and makes one source file of its output, with the
// amendments.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "asn1/emit/asn1c.hpp"
#include "asn1/emit/c_amendments.hpp"
#include "asn1/emit/c_runtime.hpp"
#include "asn1/emit/c_types.hpp"
#include "asn1/emit/c_vectors.hpp"
#include "asn1/emit/emit.hpp"
#include "asn1/emit/names.hpp"
#include "asn1/runtime/xer/xer.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::emit {
namespace {

void replace_all(std::string& text, std::string_view old_part, std::string_view new_part) {
  for (std::size_t at = 0; (at = text.find(old_part, at)) != std::string::npos;
       at += new_part.size()) {
    text.replace(at, old_part.size(), new_part);
  }
}

std::size_t place_of(const std::string& text, std::string_view part, const CType& type) {
  const std::size_t at = text.find(part);
  if (at == std::string::npos) {
    throw Error(ErrorCategory::unsupported,
                fmt::format("asn1c's code for {} is not as expected", type.place));
  }
  return at;
}

// XER takes its names from the descriptors, so these get the module's own again.
void restore_names(const CType& type, std::string& source) {
  for (const auto& [safe, own] : type.renamed) {
    replace_all(source, fmt::format("\t{},\t\"{}\"", safe.size(), safe),
                fmt::format("\t{},\t\"{}\"", own.size(), own));
    replace_all(source, fmt::format("\t\t\"{}\"\n", safe), fmt::format("\t\t\"{}\"\n", own));
  }
  const Node& node = *type.node;
  if (node.shape == Shape::list && type.base == nullptr && !runtime::is_bare_item(node.item())) {
    source.replace(place_of(source, "\t\t\"\"\n", type), 4,
                   fmt::format("\t\t\"{}\"", node.item().name));
  }
}

// The descriptor's lines are its two names, nine functions, the one for the tag, and last its
// specifics.
void amend(const CType& type, const std::string& name, std::string& source) {
  const std::string head = fmt::format("asn_TYPE_descriptor_t asn_DEF_{} = {{\n", name);
  const std::size_t start = place_of(source, head, type);
  const std::string stock = source.substr(start + head.size());
  const std::vector<std::string_view> lines =
      words(std::string_view(stock).substr(0, stock.find("\n};")), "\n");
  std::string facade = fmt::format("{}{}\n{}\n", head, lines.at(0), lines.at(1));
  for (const std::string_view function :
       words("free print constraint decode_ber encode_der decode_xer encode_xer decode_uper "
             "encode_uper outmost_tag")) {
    facade += fmt::format("\tamended_{},\n", function);
  }
  const auto tags = std::ranges::find_if(
      lines, [](std::string_view line) { return line.find("outmost") != std::string_view::npos; });
  for (auto line = tags + 1; line < lines.end() - 1; ++line) facade += fmt::format("{}\n", *line);
  source.replace(start, head.size(),
                 fmt::format("static asn_TYPE_descriptor_t stock_{} = {{\n", name));
  source +=
      fmt::format("{}{}\t&amendment_{}\n}};\n\n", amendment_text(*type.node, name), facade, name);
}

std::string finished_source(const CType& type, bool is_definition, std::string source) {
  const std::string name = with_underscores(type.name);
  source.erase(0, place_of(source, "#include", type));
  restore_names(type, source);
  if (is_definition) {
    replace_all(source, fmt::format("\t\"{0}\",\n\t\"{0}\",\n", type.name),
                fmt::format("\t\"{0}\",\n\t\"{0}\",\n", type.node->name));
  }
  // In one file, the static names of different types must differ.
  for (const char* start : {"\nmemb_", "\tmemb_", "asn_PER_memb_"}) {
    replace_all(source, start, fmt::format("{}{}_", start, name));
  }
  // With this line, a type would forget its own constraints at its first use.
  const std::size_t inherited =
      source.find("\ttd->check_constraints = ", source.find("_inherit_TYPE_descriptor"));
  if (inherited != std::string::npos) {
    source.erase(inherited, source.find('\n', inherited) + 1 - inherited);
  }
  // The runtime lacks these. PER writes a SET OF as a SEQUENCE OF, and a SET has an amendment.
  replace_all(source, "\tSET_OF_encode_uper,", "\tSEQUENCE_OF_encode_uper,");
  replace_all(source, "\tSET_decode_uper,\n\tSET_encode_uper,", "\t0,\n\t0,");
  if (type.base == nullptr && needs_amendment(*type.node)) amend(type, name, source);
  return fmt::format("/* {} */\n\n{}", type.place, source);
}

std::string encodings_text(unsigned encodings) {
  if (encodings == in_all) return "every encoding";
  if (encodings == (in_uper | in_xer)) return "UPER and XER";
  return encodings == in_uper ? "UPER" : "XER";
}

runtime::Tables without_selections_and_rules(runtime::Tables tables,
                                             std::set<std::string>& unchecked) {
  const auto flatten = [&](Descriptor& type) {
    for (const std::size_t index : std::exchange(type.rules, {})) {
      if (!tables.rules[index].parts.empty()) {
        unchecked.insert(type.origin.substr(type.origin.rfind('/') + 1));
      }
    }
    if (!tables.bodies[type.body].selection) return;
    const Descriptor& plain = tables.bodies[type.body].members.back();
    std::tie(type.shape, type.root, type.extensible_root, type.permitted, type.body) =
        std::tie(plain.shape, plain.root, plain.extensible_root, plain.permitted, plain.body);
    type.comment = opaque_content;
  };
  for (runtime::Definition& definition : tables.definitions) flatten(definition.type);
  for (runtime::Body& body : tables.bodies) std::ranges::for_each(body.members, flatten);
  return tables;
}

std::vector<std::string> refusals(const CTypes& types) {
  std::vector<std::string> lines;
  const auto add_large = [&](const Node& node, const std::string& place) {
    if (exceeds_long(node)) {
      lines.push_back(place +
                      ": an INTEGER is held in a long, so a value beyond 64 bits is refused");
    }
  };
  for (const CType& type : types.all()) {
    if (type.base != nullptr) continue;
    if (const Refusal refusal = refusal_of(*type.node); refusal.encodings != 0) {
      lines.push_back(fmt::format("{}: {} is refused in {}", type.place, refusal.construct,
                                  encodings_text(refusal.encodings)));
    }
    add_large(*type.node, type.place);
    for (const Node& member : type.node->children) {
      if (is_plain_for_asn1c(member) && member.descriptor->type_name == "INTEGER") {
        add_large(member, fmt::format("{}.{}", type.place, member.name));
      }
    }
  }
  return lines;
}

}  // namespace

Files emit_c(const runtime::Tables& tables, Diagnostics& diagnostics) {
  if (tables.definitions.empty()) {
    throw Error(ErrorCategory::usage, "the modules define no type to make a codec of");
  }
  if (!tables.encodings_left_out.empty()) {
    throw Error(ErrorCategory::unsupported, tables.encodings_left_out.front().cause + " in C");
  }
  std::set<std::string> unchecked;
  const Forest forest(without_selections_and_rules(tables, unchecked));
  const CTypes types(forest);
  Files files{{"Types.asn", types.module_text()}, {"vectors.txt", ""}};
  std::map<std::string, std::string> made = run_asn1c(files.front().text);
  std::string source =
      "/* asn1c's code for all types, with their amendments. Made by `biocodec compile --emit c`. "
      "Do not edit. */\n\n"
      "#include <constr_SEQUENCE_OF.h>\n\n#include \"amendments.h\"\n#include \"codec.h\"\n\n";
  std::string list;
  for (const CType& type : types.all()) {
    const bool is_definition =
        forest.is_definition(*type.node) && type.tags == type.node->descriptor->tags;
    source += finished_source(type, is_definition, made[type.name + ".c"]);
    files.push_back({"types/" + type.name + ".h", std::move(made[type.name + ".h"])});
    if (is_definition) {
      list += fmt::format("\t{{\"{}\", &asn_DEF_{}}},\n", forest.definition_of(*type.node).module,
                          with_underscores(type.name));
    }
  }
  files.push_back(
      {"types.c", fmt::format("{}const codec_type_t codec_types[] = {{\n{}\t{{NULL, NULL}}\n}};\n",
                              source, list)});
  files[1].text = vectors_text(forest);

  std::string refused;
  std::vector<std::string> lines = refusals(types);
  for (const std::string& origin : unchecked) {
    lines.push_back(origin + ": an inner constraint or a set of values is not checked");
  }
  for (const std::string& line : lines) {
    warn(diagnostics, "code-left-out", "in C, " + line);
    refused += "- " + line + ".\n";
  }
  for (const auto& [name, text] : c_runtime_files()) {
    files.push_back({std::string(name), std::string(text)});
    if (name == "README.md") {
      files.back().text += "\n" + (refused.empty() ? "Nothing that the modules allow.\n" : refused);
    }
  }
  return files;
}

}  // namespace biocodec::emit
