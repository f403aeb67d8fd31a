// The bindings' calls, on the public C++ API.

#include "apps/frontend/calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "apps/frontend/json_forms.hpp"

namespace biocodec::frontend {
namespace {

std::string as_json(const std::string& text) {
  const bool is_plain = std::ranges::all_of(
      text, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; });
  return is_plain ? '"' + text + '"' : to_text(text);
}

// A broken record is listed as far as it reads, with its error beside it.
std::string list_fields(const Input& input, const Options& options, Diagnostics& diagnostics) {
  const auto [kind, encoding] = input.format();
  Json json{{"kind", name_of_kind(kind, options)},
            {"encoding", name_of(encoding)},
            {"size", input.size()}};
  // There may be a million, so they go straight into text.
  std::string fields;
  try {
    input.for_each_field(diagnostics, [&](const FieldPosition& field) {
      fields += fmt::format(
          R"({}{{"offset":{},"bytes":"{}","path":{},"value":{},"bit_offset":{},"bit_length":{}{}}})",
          fields.empty() ? "" : ",", field.bit_offset / 8, hex_digits(field.bytes),
          as_json(field.path), as_json(field.value), field.bit_offset, field.bit_length,
          field.is_text ? R"(,"is_text":true)" : "");
    });
  } catch (const Error& error) {
    if (fields.empty()) throw;
    json["error"] = error_json(error);
  }
  std::string text = to_text(json, -1);
  text.pop_back();
  return text.append(R"(,"fields":[)").append(fields).append("]}");
}

}  // namespace

std::string name_of_kind(Kind kind, const Options& options) {
  return kind == Kind::custom ? options.read.type : std::string(name_of(kind));
}

Bytes call_transcode(ByteView input, const std::string& to, const Options& options,
                     Diagnostics& diagnostics) {
  const auto parsed = Spec::parse(to);
  if (!parsed) {
    throw Error(ErrorCategory::usage, "found \"" + printable(to) + "\", expected " + Spec::form());
  }
  const Spec spec = *parsed;
  const Input source(input, options.read);
  const Format target{spec.kind.value_or(source.format().kind),
                      spec.encoding.value_or(Encoding::standard)};
  if (options.wrapping && target.encoding != Encoding::standard) {
    throw Error(ErrorCategory::usage, "CBEFF holds records in their standard encoding only");
  }
  Bytes output = source.transcode(target, diagnostics, options.convert);
  return options.wrapping ? wrap({std::move(output)}, *options.wrapping, diagnostics, options.read)
                          : std::move(output);
}

std::string call_inspect(ByteView input, const Options& options, Diagnostics& diagnostics) {
  if (options.fields) return list_fields(Input(input, options.read), options, diagnostics);
  return inspect(input, diagnostics, options.read,
                 {"input", !options.text, options.convert.source_in_millimetres});
}

std::string call_validate(ByteView input, const Options& options, Diagnostics& /*diagnostics*/) {
  const Report report = validate(input, options.read, options.validate);
  return to_text(report_json("input", name_of_kind(report.format.kind, options), report), -1);
}

std::string call_render(ByteView input, const Options& options, Diagnostics& diagnostics) {
  const Record record = Input(input, options.read).decode(diagnostics);
  return render_svg(options.convert.source_in_millimetres
                        ? convert(record, Kind::full, diagnostics, options.convert)
                        : record,
                    options.render);
}

std::string call_diff(ByteView left, ByteView right, const Options& options,
                      Diagnostics& diagnostics) {
  const Input first(left, options.read);
  ReadOptions other = options.read;
  if (other.type.empty()) other.kind = first.format().kind;
  if (options.second) other.encoding = options.second->encoding;
  if (options.second && options.second->kind) other.kind = options.second->kind;
  return to_text(differences_json(diff(first, Input(right, other), diagnostics, diagnostics)), -1);
}

}  // namespace biocodec::frontend
