// Chooses each type's form in C++, and writes its declaration.

#include "asn1/emit/cpp_types.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/strings.hpp"
#include "biocodec/typed_values.hpp"

namespace biocodec::emit {
namespace {

// Beyond this, a type that is not yet declared is boxed as a recursive one is, which bounds the
// stack.
constexpr std::size_t most_levels = 200;
constexpr std::size_t line_width = 120;
constexpr std::int64_t most_few_bytes = FewBytes::capacity;

std::string integer_type(runtime::Range range) {
  for (const int bits : {8, 16, 32}) {
    const std::int64_t count = std::int64_t{1} << bits;
    if (range.min >= 0 && range.max < count) return fmt::format("std::uint{}_t", bits);
    if (range.min >= -count / 2 && range.max < count / 2) return fmt::format("std::int{}_t", bits);
  }
  return range.min >= 0 ? "std::uint64_t" : "std::int64_t";
}

bool fits_unsigned_word(const Descriptor& type) {
  const runtime::Interval ends =
      type.permitted.empty()
          ? runtime::Interval()
          : runtime::Interval{type.permitted.front().min, type.permitted.back().max};
  return ends.min && ends.max && !ends.min->is_negative() && ends.max->bit_width() <= 64;
}

// A short comment goes beside the line, and a longer one above it.
std::string commented(const std::string& line, const std::string& comment,
                      const std::string& indent) {
  const std::string beside = comment_lines(comment, "  ///< ");
  if (comment.find('\n') == std::string::npos &&
      indent.size() + line.size() + beside.size() <= line_width) {
    return indent + line + (beside.empty() ? "\n" : beside);
  }
  return comment_lines(comment, indent + "/// ") + indent + line + '\n';
}

std::string enum_text(Declaration& declaration) {
  const runtime::Body& body = *declaration.node->body;
  std::vector<runtime::NamedNumber> items = body.numbers;
  const auto [least, greatest] = std::ranges::minmax(items, {}, &runtime::NamedNumber::value);
  if (body.extensible) {
    items.push_back(
        {"unknown_extension", greatest.value + 1, "Of a later edition. It cannot be encoded."});
  }
  std::string text =
      fmt::format("enum class {} : {} {{\n", declaration.name,
                  integer_type({least.value, greatest.value + (body.extensible ? 1 : 0)}));
  Names names;
  for (const runtime::NamedNumber& item : items) {
    const std::string& name = declaration.members.emplace_back(names.claim(item.name));
    text +=
        commented(fmt::format("{} = {},", name, number_literal(item.value)), item.comment, "  ");
  }
  return text + "};\n";
}

}  // namespace

std::string number_literal(std::int64_t number) {
  return number == INT64_MIN ? "INT64_MIN" : std::to_string(number);
}

std::string leaf_type(const Node& node) {
  switch (node.shape) {
    case Shape::boolean: return "bool";
    case Shape::integer:
      if (!node.is_wide) return integer_type(node.range);
      return fits_unsigned_word(*node.descriptor) ? "std::uint64_t" : "biocodec::Integer";
    case Shape::null: return "std::monostate";
    case Shape::real: return "double";
    case Shape::bits: return "biocodec::BitString";
    case Shape::octets:
      return node.range.max <= most_few_bytes ? "biocodec::FewBytes" : "biocodec::Bytes";
    case Shape::any: return "biocodec::Bytes";
    default: return "std::string";
  }
}

CppTypes::CppTypes(const Forest& forest, Diagnostics& diagnostics) : forest_(forest) {
  Names namespaces;
  for (const runtime::SourceFile& file : forest.tables().modules) {
    const std::string module = file.name.substr(0, file.name.rfind('.'));
    modules_.emplace(module, Module{namespaces.claim(module)});
  }
  // What a module names itself has the first claim to its name.
  for (const Node& node : forest.definitions()) {
    known_[&node] = &declare(forest.definition_of(node).module, node.name, node);
  }
  const std::vector<runtime::NamedValue>& values = forest.tables().values;
  for (std::size_t k = 0; k < values.size(); ++k) {
    known_[&forest.values()[k]] =
        &declare(values[k].module, values[k].type.name, forest.values()[k]);
  }

  for (const Node& node : forest.definitions()) complete(*known_.at(&node));
  const auto complete_the_rest = [&] {
    // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
    for (std::size_t k = forest.definitions().size() + values.size(); k < declarations_.size();
         ++k) {
      complete(declarations_[k]);
    }
  };
  complete_the_rest();
  for (std::size_t k = 0; k < values.size(); ++k) {
    add_constant(values[k], forest.values()[k], diagnostics);
  }
  complete_the_rest();
}

Declaration& CppTypes::declare(const std::string& module, std::string_view name, const Node& node) {
  return declarations_.emplace_back(
      Declaration{module, modules_.at(module).names.claim(name), &node});
}

void CppTypes::complete(Declaration& declaration) {
  if (std::exchange(declaration.is_begun, true)) return;
  const Node& node = *declaration.node;
  const std::string outer_constants = std::exchange(pending_constants_, {});
  ++depth_;
  std::string text;
  if (node.shape == Shape::sequence) {
    text = struct_text(declaration);
  } else if (node.shape == Shape::choice) {
    text = choice_text(declaration);
  } else if (node.shape == Shape::enumerated) {
    text = enum_text(declaration);
  } else if (node.shape == Shape::list) {
    text = fmt::format("struct {} : biocodec::list_of<{}> {{\n  using list_of::list_of;\n}};\n",
                       declaration.name,
                       held_type(node.item(), declaration, declaration.name + "_item"));
  } else {
    text = fmt::format("using {} = {};\n", declaration.name, leaf_type(node)) +
           named_numbers(node, declaration, declaration.name, declaration.name);
  }
  --depth_;
  if (forest_.is_definition(node)) text.insert(0, comment_lines(node.descriptor->comment, "/// "));
  declaration.text = text + std::exchange(pending_constants_, outer_constants);
  declaration.is_complete = true;
  in_order_.push_back(&declaration);
}

// Null for a type that is spelt out where it is used.
Declaration* CppTypes::declaration_for(const Node& node, const Declaration& user,
                                       const std::string& hint) {
  Declaration* found = nullptr;
  for (const Node* definition : forest_.namesakes(node)) {
    Declaration* candidate = known_.at(definition);
    const bool fits = is_distinct(node) || leaf_type(*definition) == leaf_type(node);
    if (fits && (found == nullptr || candidate->module == user.module)) found = candidate;
  }
  // A list has a struct of its own only if it holds itself, as an instance of a parameterised type
  // may.
  const bool is_spelt_out =
      !is_distinct(node) ||
      (node.shape == Shape::list && !known_.contains(node.body) && depth_ < most_levels);
  if (found == nullptr && !is_spelt_out) {
    Declaration*& inline_type = known_[node.body];
    if (inline_type == nullptr) inline_type = &declare(user.module, hint, node);
    found = inline_type;
  }
  if (found != nullptr && (depth_ < most_levels || !node.is_constructed())) complete(*found);
  return found;
}

std::string CppTypes::name_for(const Declaration& used, const Declaration& user) {
  if (used.module == user.module) return used.name;
  modules_.at(user.module).uses.insert(used.module);
  return fmt::format("::{}::{}", namespace_of(used.module), used.name);
}

// `hint` is the name that an inline type is to get.
std::string CppTypes::type_of(const Node& node, const Declaration& user, const std::string& hint) {
  if (Declaration* used = declaration_for(node, user, hint)) {
    // A vector may hold the struct that it is a member of. Whatever else is not yet complete goes
    // on the heap.
    const bool is_own_item = node.is_item && used == &user && user.node->shape != Shape::list;
    if (!used->is_complete && !is_own_item) {
      boxed_.insert(&node);
      used->is_used_early = true;
    }
    return name_for(*used, user);
  }
  if (node.shape != Shape::list) {
    if (!hint.empty() && forest_.namesakes(node).empty()) {
      pending_constants_ += named_numbers(node, user, leaf_type(node), hint);
    }
    return leaf_type(node);
  }
  ++depth_;
  const std::string item =
      held_type(node.item(), user, hint.empty() || hint.ends_with("_item") ? hint : hint + "_item");
  --depth_;
  return "std::vector<" + item + ">";
}

std::string CppTypes::held_type(const Node& node, const Declaration& user,
                                const std::string& hint) {
  const std::string type = type_of(node, user, hint);
  if (is_boxed(node)) return "biocodec::Boxed<" + type + ">";
  return node.optional && node.default_value == nullptr ? "std::optional<" + type + ">" : type;
}

std::string CppTypes::struct_text(Declaration& declaration) {
  std::string text = fmt::format("struct {} {{\n", declaration.name);
  Names names;
  for (const Node& member : declaration.node->children) {
    const std::string type =
        held_type(member, declaration, fmt::format("{}_{}", declaration.name, member.name));
    const bool is_preset = member.default_value != nullptr && !is_boxed(member);
    const std::string start =
        is_preset ? " = " + expression(member, member.default_value, declaration) : "{}";
    const std::string& name = declaration.members.emplace_back(names.claim(member.name));
    text += commented(fmt::format("{} {}{};", type, name, start), member.descriptor->comment, "  ");
  }
  return text + fmt::format("{}  bool operator==(const {}&) const = default;\n}};\n",
                            declaration.members.empty() ? "" : "\n", declaration.name);
}

std::string CppTypes::choice_text(Declaration& declaration) {
  Names names{"alternative_at", "choice_of", "get", "get_if", "holds", "index", declaration.name};
  std::vector<std::string> types;
  std::string lines;
  const auto add = [&](std::string_view name, const std::string& type, const std::string& comment) {
    const std::string& own = declaration.members.emplace_back(names.claim(name));
    lines += commented(
        fmt::format("static constexpr biocodec::alternative_at<{}> {}{{}};", types.size(), own),
        comment, "  ");
    types.push_back(type);
  };
  for (const Node& alternative : declaration.node->children) {
    // An added alternative counts as optional among nodes, but here it is either chosen or not.
    const std::string type =
        type_of(alternative, declaration, fmt::format("{}_{}", declaration.name, alternative.name));
    add(alternative.name, is_boxed(alternative) ? "biocodec::Boxed<" + type + ">" : type,
        alternative.descriptor->comment);
  }
  if (declaration.node->body->extensible) {
    add("unknown_extension", "std::monostate", "Of a later edition. It cannot be encoded.");
  }
  const bool is_long = declaration.name.size() + join(types).size() > line_width - 33;
  return fmt::format(
      "struct {} : biocodec::choice_of<{}{}> {{\n  using choice_of::choice_of;\n\n{}}};\n",
      declaration.name, is_long ? "\n    " : "", join(types, is_long ? ",\n    " : ", "), lines);
}

// Of an INTEGER, or the positions of a BIT STRING's named bits.
std::string CppTypes::named_numbers(const Node& node, const Declaration& user,
                                    const std::string& type, const std::string& prefix) {
  std::string text;
  for (const runtime::NamedNumber& number : node.body->numbers) {
    std::string own_type = !node.is_wide && node.range.admits(number.value) ? type : "std::int64_t";
    if (node.shape == Shape::bits) own_type = "std::size_t";
    const std::string name = modules_.at(user.module).names.claim(prefix + "_" + number.name);
    text += commented(
        fmt::format("inline constexpr {} {} = {};", own_type, name, number_literal(number.value)),
        number.comment, "");
  }
  return text;
}

}  // namespace biocodec::emit
