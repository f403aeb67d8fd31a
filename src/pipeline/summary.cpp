// `inspect` for one record: by its typed model, or else by its value.

#include "pipeline/summary.hpp"

#include <fmt/core.h>

#include "asn1/runtime/jer/jer.hpp"
#include "asn1/runtime/value/path.hpp"
#include "asn1/runtime/value/rows.hpp"
#include "biocodec/text.hpp"
#include "pipeline/stages.hpp"
#include "signature/editions.hpp"
#include "signature/model/channels.hpp"

namespace biocodec {
namespace {

void list_values(const runtime::Value& whole, const runtime::Node& node, void* at,
                 const std::string& path, std::string& text) {
  constexpr std::size_t most_items = 8;
  constexpr std::size_t longest = 200;
  const std::size_t size_before = text.size();
  const auto list_child = [&](const runtime::Node& child, void* part, std::size_t index) {
    if (index >= most_items) return;
    std::string inner = path;
    runtime::extend_path(inner, child, index);
    list_values(whole, child, part, inner, text);
  };
  if (node.shape == runtime::Shape::list) {
    for_each_item(whole, node, at,
                  [&](void* item, std::size_t index) { list_child(node.item(), item, index); });
    const std::size_t count = item_count(whole, node, at);
    if (count > most_items) text += fmt::format("  {}: {} more items\n", path, count - most_items);
  } else {
    for_each_child(node, at, list_child);
  }
  if (text.size() != size_before) return;
  const std::string value = runtime::jer_line(whole, node, at);
  text += fmt::format("  {}: {}{}\n", path.empty() ? node.name : path,
                      printable(value.substr(0, longest)), value.size() > longest ? "..." : "");
}

// With no typed model, it is the value itself. JSON gets it as text, since its numbers may be of
// any size.
std::string summary_of_value(const pipeline::Source& source, Json heading, std::string title,
                             bool as_json, Diagnostics& diagnostics) {
  const runtime::Value value = pipeline::decode(source, &diagnostics).value.value();
  if (!as_json) {
    list_values(value, value.type(), value.root(), "", title);
    return title;
  }
  heading["value"] = nullptr;
  std::string text = to_text(heading);
  return text.replace(text.rfind("null"), 4, runtime::jer_line(value, value.type(), value.root()));
}

}  // namespace

std::string Input::summary(Diagnostics& diagnostics, const SummaryOptions& options) const {
  return pipeline::summary(InputAccess::source(*this), diagnostics, options);
}

std::string pipeline::summary(const Source& source, Diagnostics& diagnostics,
                              const SummaryOptions& options) {
  const std::size_t size = source.bytes.size() - source.prefix_size;
  const glue::RecordType& type = *source.type;
  Json summary{{"file", options.name},
               {"kind", type.name()},
               {"encoding", name_of(source.encoding)},
               {"size", size}};
  const std::string title =
      fmt::format("{}: {}, {} encoding, {} bytes\n", printable(options.name),
                  type.entry().title.empty() ? type.name() : type.entry().title,
                  name_of(source.encoding), size);
  if (!type.is_mapped() && !source.is_capture_file()) {
    return summary_of_value(source, summary, title, options.json, diagnostics);
  }

  std::vector<glue::AddedMember> added;
  Record record = pipeline::read_record(source, &diagnostics, &added);
  if (const auto* old = std::get_if<Signature>(&record);
      old != nullptr && model::is_edition_2007(*old)) {
    if (options.source_in_millimetres) {
      record = convert(record, Kind::full, diagnostics, {.source_in_millimetres = true});
    } else {
      signature::warn_if_larger_than_a_metre(old->representations.front(), diagnostics);
    }
  }
  summary.update(pipeline::summarize(
      record,
      SchemaAccess::type(source.options->schema, glue::first_kind_of<PadData>()).type().root(),
      options.json));
  summary["added_members"] = Json::array();
  for (const auto& [path, value] : added) {
    summary["added_members"].push_back({{"path", path}, {"value", value}});
  }
  return options.json ? to_text(summary) : title + pipeline::summary_text(summary);
}

}  // namespace biocodec
