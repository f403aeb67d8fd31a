// The assertions for a type that has no standard: its encoding's rules and its schema.

#include "conformance/checks.hpp"

namespace biocodec::conformance {
namespace {

std::vector<Assertion> schema_assertions() {
  const auto rule = [](const char* id, const char* subject, std::vector<Problem> problems,
                       Severity severity) {
    return Assertion{id, "the schema", subject, {{"", {}, std::move(problems)}}, severity};
  };
  std::vector<Problem> structure = structural_problems();
  std::erase(structure, Problem::bad_value);
  return {
      rule("structure", "tags, lengths and members are the type's", structure, Severity::error),
      rule("constraints", "values and sizes are within their constraints",
           {Problem::bad_value, Problem::calendar}, Severity::error),
      rule("form", "each value has the form that its encoding prescribes",
           {Problem::length_form, Problem::tag_form, Problem::order, Problem::integer_form,
            Problem::string_form, Problem::boolean_form, Problem::other_form, Problem::time_form},
           Severity::error),
      rule("known-members", "nothing of a later edition",
           {Problem::unknown_member, Problem::unknown_value}, Severity::warning),
      {"xml-schema", "the XSD", "XML is valid under the schema"},
  };
}

std::vector<Breach> no_breaches() { return {}; }

}  // namespace

const Checks schema_checks{schema_assertions, no_breaches};

}  // namespace biocodec::conformance
