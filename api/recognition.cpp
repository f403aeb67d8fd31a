#include <fmt/core.h>

#include "api/input.hpp"
#include "api/magic.hpp"
#include "api/text_input.hpp"
#include "api/wrappers.hpp"
#include "glue/codecs/xml_input.hpp"
#include "glue/limits.hpp"
#include "glue/model/mapping.hpp"
#include "glue/model/names.hpp"
#include "glue/schema/schemas.hpp"
#include "glue/text/binary_text.hpp"
#include "glue/text/strings.hpp"
#include "signature/capture/capture_files.hpp"

namespace biocodec {
namespace api {
namespace {

Input owning(Input input, Bytes bytes) {
  input.storage = std::make_shared<const Bytes>(std::move(bytes));
  input.bytes = *input.storage;
  return input;
}

[[noreturn]] void refuse_unknown(ByteView bytes) {
  if (bytes.empty()) throw Error(ErrorCategory::truncated, "the input is empty", {"", 0});
  if (const auto embedded = find_embedded_record(bytes)) {
    throw Error(ErrorCategory::unsupported,
                fmt::format("no record starts here, but a {0} record seems to start at byte {1}; "
                            "read it with --offset {1}, "
                            "and --length if more follows it",
                            glue::name_of(embedded->kind), embedded->offset),
                {"", 0});
  }
  throw Error(
      ErrorCategory::unsupported,
      fmt::format("no known format starts with {}; UPER and generic DER need --from KIND:ENCODING",
                  glue::to_hex(bytes.first(std::min<std::size_t>(bytes.size(), 4)), " ")),
      {"", 0});
}

Input recognise_binary(Input input, const ReadOptions& options) {
  const Encoding encoding = options.encoding.value_or(Encoding::standard);
  const std::optional<Kind> kind = options.kind ? options.kind : kind_by_magic(input.bytes);
  if (!options.kind && encoding != Encoding::standard &&
      !(encoding == Encoding::der && kind == Kind::pad)) {
    throw Error(ErrorCategory::usage, fmt::format("{0} does not show its kind; use --from KIND:{0}",
                                                  glue::name_of(encoding)));
  }
  if (!kind) refuse_unknown(input.bytes);
  input.format = {*kind, encoding};
  if (input.format != Format{Kind::compact, Encoding::standard} ||
      !is_bare_compact_data(input.bytes)) {
    return input;
  }
  if (options.parameters.empty()) {
    throw Error(ErrorCategory::malformed,
                "compact data cannot be read without its channel descriptions; give its parameters "
                "object (B1) with --parameters",
                {"", 0});
  }
  glue::read_parameters(options.parameters, options.limits);
  Bytes whole = options.parameters;
  whole.insert(whole.end(), input.bytes.begin(), input.bytes.end());
  input.prefix_size = options.parameters.size();
  return owning(input, std::move(whole));
}

Input recognise_xml(Input input, const ReadOptions& options) {
  const glue::XmlRoot root = glue::xml_root(input.bytes);
  if (root.name == "BIR") {
    return recognise_binary(owning(input, unwrap_bir(input.bytes, options.limits)), options);
  }
  std::optional<Format> format;
  for (const Kind kind : glue::all_kinds) {
    if (root.name == glue::root_tag(kind)) format = {kind, Encoding::xer};
  }
  // The two forms of PAD data have the same root, but for its namespace.
  const glue::XmlBinding& pad_root = glue::pad_xml_bindings().front();
  if (root.name == pad_root.name && root.name_space == pad_root.name_space) {
    format = {Kind::pad, Encoding::xml};
  }
  if (!format && (options.encoding == Encoding::xml || options.kind == Kind::pad)) {
    format = {Kind::pad, Encoding::xml};
  }
  if (!format) {
    throw Error(
        ErrorCategory::unsupported,
        fmt::format("no known record has the root element <{}>", glue::printable(root.name)),
        {"", {}, 1});
  }
  input.format = {options.kind.value_or(format->kind), options.encoding.value_or(format->encoding)};
  return input;
}

bool starts_as_xml(ByteView bytes) {
  constexpr std::size_t probe_size = 1024;
  constexpr std::string_view declaration_in_ebcdic = "\x4C\x6F\xA7\x94";
  const auto start = decode_text(bytes.first(std::min(bytes.size(), probe_size)), true);
  return (start && glue::trim(*start).starts_with('<')) ||
         glue::as_text(bytes).starts_with(declaration_in_ebcdic);
}

bool starts_as_json(std::string_view text) {
  text = glue::trim(text);
  // "[Title]" is not.
  return text.starts_with('{') || text.starts_with("//") || text.starts_with("/*") ||
         (text.starts_with('[') && glue::trim(text.substr(1)).find_first_of("[]{/") == 0);
}

}  // namespace

Input recognise(ByteView bytes, const ReadOptions& options) {
  if (bytes.size() > options.limits.input_bytes) {
    glue::exceed_limit("bytes of input", options.limits.input_bytes, "max-input-size");
  }
  Input input{{{}, bytes}};
  const std::optional<Encoding> stated = options.encoding;
  if (stated == Encoding::xer || stated == Encoding::xml) return recognise_xml(input, options);
  const bool is_capture = stated == Encoding::csv || stated == Encoding::json;
  if (!is_capture && kind_by_magic(bytes)) return recognise_binary(input, options);
  if (!is_capture && stated != Encoding::uper && starts_as_xml(bytes)) {
    return recognise_xml(input, options);
  }

  const std::optional<std::string> text = decode_text(bytes);
  if (is_capture && !text) throw Error(ErrorCategory::malformed, "this is not text", {"", 0});
  if (!text || glue::trim(*text).empty()) return recognise_binary(input, options);
  if (!is_capture) {
    const bool is_binary = stated || options.kind.value_or(Kind::full) != Kind::full;
    auto unwrapped = unwrap_text(*text, is_binary, options.limits);
    // "sample x y", and the rows below it, are also base64 that starts like a compact record.
    const bool is_coincidence =
        unwrapped && !is_binary && kind_by_magic(*unwrapped) == Kind::compact &&
        (!options.import.columns.empty() || signature::is_column_text(*text));
    if (unwrapped && !is_coincidence) {
      return recognise_binary(owning(input, std::move(*unwrapped)), options);
    }
    if (is_binary) return recognise_binary(input, options);
  }
  if (options.kind.value_or(Kind::full) != Kind::full) {
    throw Error(ErrorCategory::usage, "a capture file is read as the kind full");
  }
  input.format = {Kind::full,
                  stated.value_or(starts_as_json(*text) ? Encoding::json : Encoding::csv)};
  return owning(input, glue::to_bytes(*text));
}

}  // namespace api

std::optional<Format> detect(ByteView input) try {
  if (const auto kind = api::kind_by_magic(input)) return Format{*kind, Encoding::standard};
  const api::Input found = api::recognise(input, {});
  if (found.format.encoding == Encoding::csv &&
      !signature::is_column_text(glue::as_text(found.bytes))) {
    return std::nullopt;
  }
  return found.format;
} catch (const Error& error) {
  if (error.category() == ErrorCategory::system) throw;
  return std::nullopt;
}

}  // namespace biocodec
