// The fourth stage: reads a recognised input into a value, and from there into the typed model.

#include <fmt/core.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "biocodec/text.hpp"
#include "conformance/judge.hpp"
#include "pipeline/probes.hpp"
#include "pipeline/stages.hpp"

namespace biocodec::pipeline {
namespace {

Record import_capture_file(const Source& source, Diagnostics* diagnostics) {
  Diagnostics unheard;
  return Signature{
      {capture::read_capture_file(*source.capture, source.bytes, source.options->import,
                                  source.limits, diagnostics != nullptr ? *diagnostics : unheard)}};
}

void warn_of_sibling(const Source& source, std::size_t first_new, Diagnostics& diagnostics) {
  const auto said = std::span(diagnostics).subspan(first_new);
  if (std::ranges::count(said, "encoding-form", &Diagnostic::code) == 0) return;
  if (const auto sibling = fitting_sibling(source)) {
    warn(diagnostics, "sibling-encoding",
         fmt::format("it reads with no fault as {}", name_of(*sibling)));
  }
}

runtime::Value read_value(const Source& source, Diagnostics* diagnostics) try {
  if (diagnostics == nullptr) return runtime::decode(source.in(source.encoding), nullptr);
  if (source.unread != nullptr) source.unread->report(*diagnostics);
  if (source.was_signed) {
    warn(*diagnostics, "signature-dropped",
         "the container's signature block is not verified, and is dropped with the container");
  }
  const std::size_t first_new = diagnostics->size();
  runtime::Value value = runtime::decode(source.in(source.encoding), diagnostics);
  warn_of_sibling(source, first_new, *diagnostics);
  return value;
} catch (const Error& error) {
  const auto sibling = is_fault_of_input(error) ? fitting_sibling(source) : std::nullopt;
  if (!sibling) throw;
  throw Error(error.category(),
              fmt::format("{}; but it reads as {}", error.cause(), name_of(*sibling)),
              error.place(), Code("sibling-encoding"));
}

// The mapping knows the path of a fault, but only a trace knows where that lies in the input.
Record to_record(const Source& source, const runtime::Value& value) try {
  return source.type->to_record(value, source.limits);
} catch (const Error& error) {
  if (error.place().path.empty()) throw;
  throw moved(error, runtime::trace(source.in(source.encoding)).place_of(error.place().path));
}

}  // namespace

Decoded decode(const Source& source, Diagnostics* diagnostics) {
  if (source.is_capture_file()) return {.record = import_capture_file(source, diagnostics)};
  return {.value = read_value(source, diagnostics)};
}

void warn_of_forbidden_values(const Source& source, Decoded& decoded, Diagnostics& diagnostics) {
  const Record* record = decoded.record ? &*decoded.record : nullptr;
  const glue::RecordType& type =
      source.is_capture_file() ? glue::built_in_type(Kind::full) : *source.type;
  if (!decoded.value) decoded.value = type.to_value(decoded.record.value());
  const runtime::Source own = source.in(source.encoding);
  conformance::warn_of_forbidden_values(type, *decoded.value,
                                        source.encoding == Encoding::standard ? &own : nullptr,
                                        record, source.limits, diagnostics);
}

Record read_record(const Source& source, Diagnostics* diagnostics,
                   std::vector<glue::AddedMember>* added) {
  Decoded decoded = decode(source, diagnostics);
  if (decoded.value) decoded.record = to_record(source, *decoded.value);
  if (diagnostics != nullptr && decoded.value) {
    for (glue::AddedMember& member : glue::added_values(*source.type, *decoded.value)) {
      if (added != nullptr) {
        added->push_back(std::move(member));
      } else {
        warn(*diagnostics, "added-member-dropped",
             "the typed model has no place for this added member", {member.path});
      }
    }
  }
  if (diagnostics != nullptr) warn_of_forbidden_values(source, decoded, *diagnostics);
  return std::move(decoded.record).value();
}

}  // namespace biocodec::pipeline
