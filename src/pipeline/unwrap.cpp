// The first stage: tells binary input from the sorts of text, and takes off hex and base64.

#include <fmt/core.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/text_input.hpp"
#include "capture/wrappers.hpp"
#include "containers/neighbours.hpp"
#include "pipeline/jer_likeness.hpp"
#include "pipeline/probes.hpp"
#include "pipeline/stages.hpp"

namespace biocodec::pipeline {
namespace {

// With all that the options alone tell.
Source start(ByteView bytes, const ReadOptions& options) {
  if (bytes.size() > options.limits.input_bytes) {
    exceed_limit("bytes of input", options.limits.input_bytes, "max-input-size");
  }
  Source source{&options, options.limits, bytes};
  if (source.is_own_type()) {
    source.type = &SchemaAccess::types(options.schema).of_type(options.type);
  } else if (options.kind) {
    source.set_kind(*options.kind);
  }
  if (SchemaAccess::is_own(options.schema)) source.limits = runtime::for_own_schema(source.limits);
  return source;
}

// Whether it starts as text. Digits, XML and JSON start with ASCII, unless they have a byte order
// mark or wide characters.
bool may_be_wrapped(ByteView bytes) {
  constexpr std::size_t probe_size = 64;
  const std::string_view start = as_text(bytes).substr(0, probe_size);
  const auto is_beyond_ascii = [](char c) { return static_cast<unsigned char>(c) > '~'; };
  const bool is_marked = start.starts_with("\ufeff") || wide_encoding(start) != nullptr;
  if (!is_marked && std::ranges::any_of(start.substr(0, 4), is_beyond_ascii)) return false;
  return capture::start_as_text(bytes, probe_size).has_value();
}

bool is_binary_record(const Source& source) {
  if (!source.is_own_type() &&
      (glue::kind_by_signature(source.bytes) || is_tlv_container(source))) {
    return true;
  }
  // Bytes that happen to be text as well are taken as they are, if they read so.
  const std::optional<Encoding> stated = source.options->encoding;
  return stated && source.type != nullptr &&
         (!may_be_wrapped(source.bytes) || runtime::fits(source.in(*stated)));
}

// Unlike a capture file's, its strings must stay exactly as they are. Returns whether it has a
// type.
bool take_as_jer(Source& source) {
  if (const char* wide = wide_encoding(as_text(source.bytes))) {
    if (const auto text = recode_to_utf8(as_text(source.bytes), wide)) {
      source.replace_bytes(to_bytes(*text));
    }
  }
  if (const auto kind = source.type == nullptr ? kind_of_jer(source) : std::nullopt) {
    source.set_kind(*kind);
  }
  const auto likeness = source.type == nullptr ? jer_likeness(source) : std::nullopt;
  if (likeness && likeness->path.empty()) source.set_kind(likeness->kind);
  if (likeness && !likeness->path.empty() && source.options->import.json_path.empty()) {
    throw Error(
        ErrorCategory::unsupported,
        fmt::format(
            "this value looks like the JER of a {} record, which is only read as a file of its own",
            name_of(likeness->kind)),
        {printable(likeness->path)});
  }
  return source.type != nullptr;
}

bool looks_like_jer(const Source& source, std::string_view text) {
  if (source.options->encoding) return false;
  const bool starts_so = text.starts_with('{') || text.starts_with("//") ||
                         text.starts_with("/*") ||
                         (source.type == nullptr && text.starts_with('[')) ||
                         (source.is_own_type() && runtime::fits(source.in(Encoding::jer)));
  return starts_so && (text.ends_with('}') || !fits_as_binary(source));
}

// The bytes of hex or base64, if they start like a record or container, or `any_content` is set.
std::optional<Bytes> take_off_digits(std::string_view text, bool any_content,
                                     const Limits& limits) {
  constexpr std::size_t shortest_record = 3;
  for (const capture::TextWrapping& wrapping : capture::text_wrappings()) {
    capture::WrappedBytes found = wrapping.read(text, limits);
    const bool is_container = containers::is_tlv_container(found.bytes);
    const auto kind = is_container ? std::nullopt : containers::kind_by_content(found.bytes);
    if (found.bad_line == 0 && found.bytes.size() >= shortest_record &&
        (is_container || kind || any_content || capture::starts_as_xml(found.bytes) ||
         containers::neighbour_by_content(found.bytes))) {
      return std::move(found.bytes);
    }
    // The one byte that starts a compact record is too little to go by.
    if (is_container || (kind && kind != Kind::compact)) {
      throw Error(
          ErrorCategory::malformed,
          fmt::format("this starts as a record in {}, but does not go on so", wrapping.name),
          {"", {}, std::max<std::size_t>(found.bad_line, 1)});
    }
  }
  return std::nullopt;
}

// Returns whether the text is a record, wrapped or not, and so no capture file.
bool unwrap_record(Source& source, const std::string& text) {
  const ReadOptions& options = *source.options;
  const bool must_be_record =
      options.encoding || source.is_own_type() || options.kind.value_or(Kind::full) != Kind::full;
  auto bytes = take_off_digits(text, must_be_record, source.limits);
  if (!bytes) return must_be_record;
  // "sample x y", and the rows below it, are also base64 that starts like a compact record.
  const bool is_coincidence = !must_be_record && glue::kind_by_signature(*bytes) == Kind::compact &&
                              (!options.import.columns.empty() || capture::is_column_text(text));
  if (is_coincidence) return false;
  if (!fits_as_binary(source)) source.replace_bytes(std::move(*bytes));
  return true;
}

Form unwrap_text(Source& source, bool is_stated_capture) {
  const std::optional<std::string> text = capture::decode_text(source.bytes);
  if (!text && source.options->encoding == Encoding::capture) return Form::capture_binary;
  if (!text && is_stated_capture) {
    throw Error(ErrorCategory::malformed, "this is not text", {"", 0});
  }
  if (!text || trim(*text).empty()) return Form::binary;
  if (looks_like_jer(source, trim(*text)) && take_as_jer(source)) return Form::jer;
  const ByteView before = source.bytes;
  if (!is_stated_capture && unwrap_record(source, *text)) {
    const bool was_wrapped = source.bytes.data() != before.data();
    return was_wrapped && !source.options->encoding && capture::starts_as_xml(source.bytes) &&
                   !fits_as_binary(source)
               ? Form::xml
               : Form::binary;
  }
  source.replace_bytes(to_bytes(*text));
  return Form::capture_text;
}

Form find_form(Source& source) {
  const std::optional<Encoding> stated = source.options->encoding;
  const auto is_stated = [&](std::initializer_list<Encoding> any_of) {
    return std::ranges::count(any_of, stated) > 0;
  };
  if (stated == Encoding::jer) {
    if (take_as_jer(source)) return Form::jer;
    throw Error(ErrorCategory::usage, "this JER does not show its kind", {}, Code("kind-needed"));
  }
  if (is_stated({Encoding::inkml, Encoding::xer, Encoding::cxer, Encoding::xml})) return Form::xml;
  if (stated && capture::is_capture_encoding(*stated)) {
    return stated == Encoding::capture && capture::starts_as_xml(source.bytes)
               ? Form::xml
               : unwrap_text(source, true);
  }
  if (is_binary_record(source)) return Form::binary;
  const bool is_per = is_stated({Encoding::uper, Encoding::aper, Encoding::aper_unpadded});
  if (!is_per && capture::starts_as_xml(source.bytes) && !fits_as_binary(source)) return Form::xml;
  return unwrap_text(source, false);
}

}  // namespace

Unwrapped unwrap(ByteView bytes, const ReadOptions& options) {
  Unwrapped input{start(bytes, options), Form::binary};
  input.form = find_form(input.source);
  return input;
}

}  // namespace biocodec::pipeline
