// The second stage: finds the kind and encoding of unwrapped input, or that it is a container.

#include <fmt/core.h>

#include <algorithm>

#include "backends/xml.hpp"
#include "base/binary_text.hpp"
#include "base/codes.hpp"
#include "base/strings.hpp"
#include "containers/neighbours.hpp"
#include "pipeline/compact_data.hpp"
#include "pipeline/probes.hpp"
#include "pipeline/stages.hpp"

namespace biocodec::pipeline {
namespace {

void refuse_neighbour(const std::optional<std::string>& name) {
  if (!name) return;
  throw Error(ErrorCategory::unsupported,
              fmt::format("this is {}; it holds nothing that biocodec reads", *name), {},
              Code("other-format"));
}

[[noreturn]] void refuse_unknown(ByteView bytes) {
  constexpr std::size_t bytes_shown = 4;
  if (bytes.empty()) throw Error(ErrorCategory::truncated, "the input is empty", {"", 0});
  refuse_neighbour(containers::neighbour_by_content(bytes));
  if (const auto embedded = glue::find_embedded_record(bytes)) {
    throw Error(
        ErrorCategory::unsupported,
        fmt::format("the input starts as no record, but a {} record seems to start at byte {}",
                    name_of(embedded->kind), embedded->offset),
        {"", embedded->offset}, Code("embedded-record"));
  }
  throw Error(ErrorCategory::unsupported,
              "no known format starts with " +
                  to_hex(bytes.first(std::min(bytes.size(), bytes_shown)), " "),
              {"", 0}, Code("unknown-format"));
}

// Returns whether there is such a format.
bool take_as_capture_file(Source& source, const capture::CaptureProbe& probe) {
  const std::optional<Encoding> stated = source.options->encoding;
  if (stated && !capture::is_capture_encoding(*stated)) return false;
  source.capture = capture::find_capture_format(probe, stated);
  if (source.capture == nullptr) return false;
  if (source.is_own_type() || source.options->kind.value_or(Kind::full) != Kind::full) {
    throw Error(ErrorCategory::usage, "a capture file is read as the kind full");
  }
  source.set_kind(Kind::full);
  source.encoding = capture::encoding_of(*source.capture);
  return true;
}

OpenContainer opened(Source outer, containers::Container container) {
  return {std::move(outer), std::make_shared<const containers::Container>(std::move(container))};
}

// Where the options name a kind, its first bytes are all that is asked; else it may be tried.
std::optional<Kind> kind_shown(const Source& source) {
  if (source.is_own_type() || containers::is_wrapped_image_record(source.bytes)) {
    return std::nullopt;
  }
  return source.type != nullptr ? glue::kind_by_signature(source.bytes)
                                : containers::kind_by_content(source.bytes);
}

void take_shown_kind(Source& source, std::optional<Kind> shown) {
  if (shown) source.set_kind(*shown);
  const Encoding stated = source.options->encoding.value_or(Encoding::standard);
  const bool is_standard_ber = shown && (stated == Encoding::der || stated == Encoding::ber) &&
                               !source.type->type().has_layout();
  if (stated != Encoding::standard && !is_standard_ber) {
    throw Error(ErrorCategory::usage, fmt::format("{} does not show its kind", name_of(stated)), {},
                Code("kind-needed"));
  }
  if (!shown) refuse_unknown(source.bytes);
}

Recognised recognise_binary(Source source) {
  const std::optional<Kind> shown = kind_shown(source);
  if (!shown && is_tlv_container(source)) {
    return opened(source, containers::read_tlv_container(source.bytes));
  }
  if (source.type == nullptr) {
    if (!shown && take_as_capture_file(source, {source.bytes})) return source;
    take_shown_kind(source, shown);
  }
  if (source.options->encoding) {
    source.encoding = *source.options->encoding;
  } else if (shown != source.type->entry().kind) {
    source.encoding = fitting_encoding(source);
    // A look at the first bytes comes first, as the probe decodes the whole input again.
    const auto neighbour = containers::neighbour_by_content(source.bytes);
    if (neighbour && !source.is_own_type() && !fits_as_binary(source)) refuse_neighbour(neighbour);
  }
  complete_compact_data(source);
  return source;
}

Kind kind_of_root(const ReadOptions& options, const backends::XmlRoot& root) {
  // The likeliest first, which spares building the types of the others.
  const auto namesake = std::ranges::find(glue::kinds(), root.name, &glue::KindEntry::type);
  if (namesake != glue::kinds().end()) return namesake->kind;
  for (const glue::KindEntry& entry : glue::kinds()) {
    const runtime::Type& type = SchemaAccess::type(options.schema, entry.kind).type();
    if (type.binding() != nullptr &&
        (options.encoding == Encoding::xml || encoding_of_root(type, root))) {
      return entry.kind;
    }
  }
  throw Error(ErrorCategory::unsupported,
              fmt::format("no known record has the root element <{}>", printable(root.name)),
              {"", {}, 1},
              SchemaAccess::is_own(options.schema) ? Code("type-needed") : std::string());
}

Recognised recognise_xml(Source source) {
  const std::optional<Encoding> stated = source.options->encoding;
  if (source.type != nullptr && (stated == Encoding::xer || stated == Encoding::cxer)) {
    source.encoding = *stated;
    return source;
  }
  const backends::XmlRoot root = backends::xml_root(source.bytes);
  if (!source.is_own_type()) {
    if (auto container = containers::read_xml_container(root.name, source.bytes, source.limits)) {
      return opened(source, std::move(*container));
    }
    if (take_as_capture_file(source, {source.bytes, false, root.name})) return source;
    if (root.name == "SignatureSignTimeSeries") {
      throw Error(ErrorCategory::unsupported,
                  "this is the XML of ISO/IEC 19794-7, Amendment 1, which is not supported: we "
                  "lack its schema, and the programs that write it disagree",
                  {"", {}, 1});
    }
    refuse_neighbour(containers::neighbour_by_root(root));
  }
  if (stated == Encoding::capture) refuse_unknown(source.bytes);
  if (source.type == nullptr) source.set_kind(kind_of_root(*source.options, root));
  source.encoding = stated ? *stated : encoding_of_xml(source, root);
  return source;
}

Recognised recognise_form(Source source, Form form) {
  switch (form) {
    case Form::binary: return recognise_binary(std::move(source));
    case Form::xml: return recognise_xml(std::move(source));
    case Form::jer: source.encoding = Encoding::jer; break;
    case Form::capture_text:
      if (source.options->import.columns.empty()) {
        refuse_neighbour(containers::neighbour_by_content(source.bytes));
      }
      take_as_capture_file(source, {source.bytes, true});
      break;
    case Form::capture_binary:
      if (take_as_capture_file(source, {source.bytes})) break;
      throw Error(ErrorCategory::malformed, "this is not text", {"", 0});
  }
  return source;
}

}  // namespace

Recognised recognise(Unwrapped input) {
  const std::size_t wanted = input.source.options->record.value_or(1);
  Recognised found = recognise_form(std::move(input.source), input.form);
  if (wanted == 1 || std::holds_alternative<OpenContainer>(found)) return found;
  throw Error(ErrorCategory::usage,
              fmt::format("there is no record {}, as this is no container", wanted));
}

}  // namespace biocodec::pipeline
