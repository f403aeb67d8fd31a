// Passes each cause from a body up to all that use it.

#include "asn1/compiler/losses.hpp"

#include <fmt/core.h>

#include <set>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::compiler {
namespace {

using runtime::Body;

// The alternative stays in its place, as nothing, so that the others keep their numbers.
void turn_into_bytes(Body& body, std::size_t alternative) {
  runtime::Selection& selection = body.selection.value();
  body.members[alternative] = selection.path.empty()
                                  ? body.members.back()
                                  : runtime::Descriptor{.name = body.members[alternative].name,
                                                        .type_name = "NULL",
                                                        .universal = 5,
                                                        .tags = {5}};
  for (runtime::Selection::Key& key : selection.keys) {
    if (key.alternative == alternative) key.alternative = body.members.size() - 1;
  }
  if (!selection.path.empty()) return;
  body.members.pop_back();
  body.per_order = {0};
  body.root_count = body.insertion_point = 1;
}

}  // namespace

std::vector<std::string> leave_out_what_reaches(std::map<std::size_t, std::string> causes,
                                                runtime::Tables& tables) {
  std::vector<std::vector<std::pair<std::size_t, std::size_t>>> users(tables.bodies.size());
  for (std::size_t k = 0; k < tables.bodies.size(); ++k) {
    for (std::size_t i = 0; i < tables.bodies[k].members.size(); ++i) {
      users[tables.bodies[k].members[i].body].emplace_back(k, i);
    }
  }
  std::vector<std::string> of_content;
  std::vector<std::size_t> open;
  open.reserve(causes.size());
  for (const auto& [body, cause] : causes) open.push_back(body);
  while (!open.empty()) {
    const std::size_t body = open.back();
    open.pop_back();
    for (const auto& [user, member] : users[body]) {
      if (tables.bodies[user].selection && !causes.contains(user)) {
        turn_into_bytes(tables.bodies[user], member);
        of_content.push_back(causes.at(body));
      } else if (causes.emplace(user, causes.at(body)).second) {
        open.push_back(user);
      }
    }
  }
  for (const auto& [body, cause] : causes) tables.bodies[body] = {};
  std::erase_if(tables.values,
                [&](const runtime::NamedValue& value) { return causes.contains(value.type.body); });
  std::erase_if(tables.definitions, [&](const runtime::Definition& definition) {
    const auto cause = causes.find(definition.type.body);
    if (cause != causes.end()) {
      tables.types_left_out.push_back(
          {definition.module + "." + definition.type.name, cause->second});
    }
    return cause != causes.end();
  });
  return of_content;
}

void warn_of_losses(const runtime::Tables& tables, Diagnostics& diagnostics) {
  constexpr std::size_t most_named = 5;
  std::map<std::string, std::vector<std::string>> by_cause;
  for (const runtime::LeftOut& type : tables.types_left_out) {
    by_cause[type.cause].push_back(type.name.substr(type.name.find('.') + 1));
  }
  for (auto& [cause, names] : by_cause) {
    const std::size_t count = names.size();
    names.resize(std::min(count, most_named));
    warn(diagnostics, "types-left-out",
         fmt::format("{}; types left out: {} ({}{})", cause, count, join(names),
                     count > most_named ? ", ..." : ""));
  }
  for (const runtime::LeftOut& encoding : tables.encodings_left_out) {
    warn(diagnostics, "encoding-left-out",
         fmt::format("{}, so there is no {}", encoding.cause, encoding.name));
  }
  std::set<std::string> said;
  for (const runtime::Rule& rule : tables.rules) {
    if (rule.kind != runtime::Rule::Kind::unchecked || rule.text.empty()) continue;
    const std::string text = fmt::format("{}: {} is not checked", rule.origin, rule.text);
    if (said.insert(text).second) warn(diagnostics, "unchecked-constraint", text);
  }
}

}  // namespace biocodec::compiler
