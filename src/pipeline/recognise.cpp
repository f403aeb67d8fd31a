#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "backends/xml.hpp"
#include "base/binary_text.hpp"
#include "base/diagnostics.hpp"
#include "base/strings.hpp"
#include "capture/capture_files.hpp"
#include "capture/text_input.hpp"
#include "capture/wrappers.hpp"
#include "glue/parameters.hpp"
#include "interop/diff.hpp"
#include "pipeline/source.hpp"

namespace biocodec {
namespace pipeline {
namespace {

constexpr std::array binary_encodings{Encoding::standard, Encoding::der, Encoding::uper,
                                      Encoding::aper, Encoding::ber};

bool starts_as_xml(ByteView bytes) {
  constexpr std::size_t probe_size = 1024;
  constexpr std::string_view declaration_in_ebcdic = "\x4C\x6F\xA7\x94";
  const auto start = capture::decode_text(bytes.first(std::min(bytes.size(), probe_size)), true);
  return (start && trim(*start).starts_with('<')) ||
         as_text(bytes).starts_with(declaration_in_ebcdic);
}

// To the text wrappers, a container is as good as a record.
std::optional<Kind> kind_of_wrapped(ByteView bytes) {
  return containers::is_tlv_container(bytes) ? Kind::full : containers::kind_by_content(bytes);
}

class Recogniser {
 public:
  Recogniser(ByteView bytes, const ReadOptions& options)
      : options_(options), stated_(options.encoding), source_{&options, options.limits, bytes} {
    if (bytes.size() > options.limits.input_bytes) {
      exceed_limit("bytes of input", options.limits.input_bytes, "max-input-size");
    }
    if (!options.type.empty()) {
      source_.type = &SchemaAccess::types(options.schema).of_type(options.type);
    } else if (options.kind) {
      use(*options.kind);
    }
    if (!SchemaAccess::is_own(options.schema)) return;
    Limits& limits = source_.limits;
    if (limits.xml_depth == Limits{}.xml_depth) limits.xml_depth = limits.own_schema_xml_depth;
    if (limits.json_depth == Limits{}.json_depth) limits.json_depth = limits.own_schema_json_depth;
  }

  Source run() && {
    // The usual case, ahead of all that follows.
    const auto shown =
        source_.type == nullptr && !stated_ ? glue::kind_by_signature(source_.bytes) : std::nullopt;
    if (shown && !glue::is_bare_data(glue::entry_of(*shown), source_.bytes)) {
      use(*shown);
      return std::move(source_);
    }
    const bool is_capture = stated_ && capture::is_capture_encoding(*stated_);
    const bool is_per = stated_ == Encoding::uper || stated_ == Encoding::aper ||
                        stated_ == Encoding::aper_unpadded;
    const bool is_xml = stated_ == Encoding::inkml || stated_ == Encoding::xer ||
                        stated_ == Encoding::cxer || stated_ == Encoding::xml;
    if (stated_ == Encoding::jer) {
      take_jer();
    } else if (!is_xml && !is_capture &&
               (starts_as_record() || (stated_ && source_.type != nullptr && reads_in(*stated_)))) {
      take_binary();
    } else if (is_xml ||
               (starts_as_xml(source_.bytes) &&
                (is_capture ? stated_ == Encoding::capture : !is_per && !fits_as_binary()))) {
      take_xml();
    } else {
      take_text(is_capture);
    }
    return std::move(source_);
  }

  Source run(const Source& container, std::size_t index) && {
    source_.container = container.container;
    source_.entry = &container.container->entries.at(index);
    source_.bytes = source_.entry->bytes;
    if (source_.type == nullptr) use(source_.entry->kind.value_or(Kind::full));
    stated_ = Encoding::standard;
    take_binary();
    return std::move(source_);
  }

 private:
  // Returns whether there is such a format.
  bool take_capture(const capture::CaptureProbe& probe) {
    const bool is_stated = stated_ && capture::is_capture_encoding(*stated_);
    source_.capture =
        stated_ && !is_stated ? nullptr : capture::find_capture_format(probe, stated_);
    if (source_.capture == nullptr) return false;
    if (is_custom() || options_.kind.value_or(Kind::full) != Kind::full) {
      throw Error(ErrorCategory::usage, "a capture file is read as the kind full");
    }
    use(Kind::full);
    source_.encoding = capture::encoding_of(*source_.capture);
    return true;
  }

  bool take_container(std::optional<containers::Container> container) {
    if (container) {
      source_.container = std::make_shared<const containers::Container>(std::move(*container));
    }
    return container.has_value();
  }

  // PER may start with any bytes.
  bool is_tlv_container() const {
    return !is_custom() && !source_.container &&
           stated_.value_or(Encoding::standard) == Encoding::standard &&
           containers::is_tlv_container(source_.bytes) &&
           (source_.type == nullptr || !fits_as_binary());
  }

  void use(Kind kind) { source_.type = &SchemaAccess::type(options_.schema, kind); }
  bool is_custom() const { return !options_.type.empty(); }
  bool starts_as_record() const {
    return !is_custom() && (glue::kind_by_signature(source_.bytes) || is_tlv_container());
  }

  // Bytes that happen to be text as well are taken as they are, if they read so.
  bool reads_in(Encoding encoding) const {
    constexpr std::size_t probe_size = 64;
    const bool may_be_text =
        capture::decode_text(source_.bytes.first(std::min(source_.bytes.size(), probe_size)), true)
            .has_value();
    return !may_be_text || runtime::fits(source_.in(encoding));
  }

  bool fits_as_binary() const {
    return source_.type != nullptr && !stated_ && !trim(as_text(source_.bytes)).ends_with('>') &&
           std::ranges::any_of(binary_encodings, [&](Encoding encoding) {
             return runtime::fits(source_.in(encoding));
           });
  }

  void own(Bytes bytes) {
    source_.storage = std::make_shared<const Bytes>(std::move(bytes));
    source_.bytes = *source_.storage;
  }

  [[noreturn]] void refuse_unknown() const {
    const ByteView bytes = source_.bytes;
    if (bytes.empty()) throw Error(ErrorCategory::truncated, "the input is empty", {"", 0});
    if (const auto embedded = glue::find_embedded_record(bytes)) {
      throw Error(
          ErrorCategory::unsupported,
          fmt::format("the input starts as no record, but a {} record seems to start at byte {}",
                      name_of(embedded->kind), embedded->offset),
          {"", embedded->offset}, "embedded-record");
    }
    throw Error(ErrorCategory::unsupported,
                "no known format starts with " +
                    to_hex(bytes.first(std::min<std::size_t>(bytes.size(), 4)), " "),
                {"", 0}, "unknown-format");
  }

  // The standard one, unless the input reads in another and not in that.
  Encoding fitting_encoding() const {
    std::optional<Encoding> found;
    for (const Encoding encoding : binary_encodings) {
      if (!runtime::fits(source_.in(encoding))) continue;
      // Bytes that have the structure of BER or of a layout are hardly PER by chance.
      if (!found && encoding != Encoding::uper) {
        return encoding == Encoding::ber && !source_.type->type().has_layout() ? Encoding::standard
                                                                               : encoding;
      }
      if (found && !interop::diff_values(decode(source_.in(*found), nullptr),
                                         decode(source_.in(encoding), nullptr))
                        .empty()) {
        throw Error(ErrorCategory::usage,
                    fmt::format("this reads as different values in {} and {}", name_of(*found),
                                name_of(encoding)),
                    {}, "encoding-needed");
      }
      found = found.value_or(encoding);
    }
    return found.value_or(Encoding::standard);
  }

  void take_binary() {
    const bool is_named = source_.type != nullptr;
    const std::optional<Kind> shown =
        is_custom()
            ? std::nullopt
            : (is_named ? glue::kind_by_signature : containers::kind_by_content)(source_.bytes);
    if (!shown && is_tlv_container() &&
        take_container(containers::read_tlv_container(source_.bytes))) {
      return;
    }
    if (!shown && !is_named && take_capture({source_.bytes})) return;
    if (!is_named && shown) use(*shown);
    const bool shows_kind = !stated_ || stated_ == Encoding::standard ||
                            (shown && (stated_ == Encoding::der || stated_ == Encoding::ber) &&
                             !source_.type->type().has_layout());
    if (!is_named && !shows_kind) {
      throw Error(ErrorCategory::usage, fmt::format("{} does not show its kind", name_of(*stated_)),
                  {}, "kind-needed");
    }
    if (source_.type == nullptr) refuse_unknown();
    source_.encoding = stated_                               ? *stated_
                       : shown == source_.type->entry().kind ? Encoding::standard
                                                             : fitting_encoding();
    if (source_.encoding != Encoding::standard ||
        !glue::is_bare_data(source_.type->entry(), source_.bytes)) {
      return;
    }
    if (options_.parameters.empty()) {
      throw Error(ErrorCategory::malformed,
                  "compact data cannot be read without its channel descriptions, which its "
                  "parameters object (B1) holds",
                  {"", 0}, "parameters-needed");
    }
    if (!SchemaAccess::is_own(options_.schema)) {
      glue::read_parameters(options_.parameters, options_.limits);
    }
    Bytes whole = options_.parameters;
    whole.insert(whole.end(), source_.bytes.begin(), source_.bytes.end());
    source_.prefix_size = options_.parameters.size();
    own(std::move(whole));
  }

  // XML under an XSD may have the same root as XER, but for its namespace.
  static std::optional<Encoding> encoding_of_root(const runtime::Type& type,
                                                  const backends::XmlRoot& root) {
    const runtime::XmlBinding* binding = type.binding();
    if (binding != nullptr && root.name == binding->name &&
        root.name_space == binding->name_space) {
      return Encoding::xml;
    }
    return root.name == type.root().name ? std::optional(Encoding::xer) : std::nullopt;
  }

  void take_xml() {
    if (source_.type != nullptr && (stated_ == Encoding::xer || stated_ == Encoding::cxer)) {
      source_.encoding = *stated_;
      return;
    }
    const backends::XmlRoot root = backends::xml_root(source_.bytes);
    if (!is_custom() &&
        (take_container(containers::read_xml_container(root.name, source_.bytes, source_.limits)) ||
         take_capture({source_.bytes, false, root.name}))) {
      return;
    }
    if (root.name == "SignatureSignTimeSeries" && !is_custom()) {
      throw Error(ErrorCategory::unsupported,
                  "this is the XML of ISO/IEC 19794-7, Amendment 1, which is not supported: we "
                  "lack its schema, and the programs that write it disagree",
                  {"", {}, 1});
    }
    if (stated_ == Encoding::capture) refuse_unknown();
    const auto is_candidate = [&](const glue::KindEntry& entry) {
      return root.name == entry.type ||
             SchemaAccess::type(options_.schema, entry.kind).type().binding() != nullptr;
    };
    // The likeliest first, which spares building the others.
    auto entry = std::ranges::find(glue::kinds(), root.name, &glue::KindEntry::type);
    for (auto other = glue::kinds().begin();
         entry == glue::kinds().end() && other != glue::kinds().end(); ++other) {
      if (is_candidate(*other) &&
          (stated_ == Encoding::xml ||
           encoding_of_root(SchemaAccess::type(options_.schema, other->kind).type(), root))) {
        entry = other;
      }
    }
    if (source_.type == nullptr && entry == glue::kinds().end()) {
      throw Error(ErrorCategory::unsupported,
                  fmt::format("no known record has the root element <{}>", printable(root.name)),
                  {"", {}, 1}, SchemaAccess::is_own(options_.schema) ? "type-needed" : "");
    }
    if (source_.type == nullptr) use(entry->kind);
    const runtime::Type& type = source_.type->type();
    source_.encoding =
        stated_ ? *stated_
                : encoding_of_root(type, root)
                      .value_or(type.binding() != nullptr ? Encoding::xml : Encoding::xer);
    // With no namespace to tell the two apart, the names of the members must.
    if (!stated_ && source_.encoding == Encoding::xml && root.name_space.empty() &&
        root.name == type.root().name && !runtime::fits(source_.in(Encoding::xml)) &&
        runtime::fits(source_.in(Encoding::xer))) {
      source_.encoding = Encoding::xer;
    }
  }

  // JER does not name its type, so it is of the kind that reads furthest.
  std::optional<Kind> kind_of_jer() const {
    std::optional<Kind> best;
    std::size_t best_score = 0;
    for (const glue::KindEntry& entry : glue::kinds()) {
      const runtime::Type& type = SchemaAccess::type(options_.schema, entry.kind).type();
      const runtime::Trace trace = runtime::trace(
          {type, Encoding::jer, source_.bytes, source_.limits, 0, runtime::Derived::recomputed});
      const auto fatal = std::ranges::find_if_not(trace.faults, &runtime::Fault::is_tolerable);
      const bool starts_well =
          trace.fields.size() > 1 && (trace.fields[1].node->optional || trace.fields.size() > 3);
      const std::size_t score = !starts_well ? 0
                                : fatal == trace.faults.end()
                                    ? SIZE_MAX
                                    : fatal->position.line * 1'000'000ULL + fatal->position.column;
      if (score > best_score) best = entry.kind;
      best_score = std::max(best_score, score);
    }
    return best;
  }

  // Unlike a capture file's, its strings must stay exactly as they are.
  bool take_jer() {
    const char* wide = wide_encoding(as_text(source_.bytes));
    if (const auto text =
            wide != nullptr ? recode_to_utf8(as_text(source_.bytes), wide) : std::nullopt) {
      own(to_bytes(*text));
    }
    if (const auto kind = source_.type == nullptr ? kind_of_jer() : std::nullopt) use(*kind);
    if (source_.type == nullptr && stated_) {
      throw Error(ErrorCategory::usage, "this JER does not show its kind", {}, "kind-needed");
    }
    source_.encoding = Encoding::jer;
    return source_.type != nullptr;
  }

  void take_text(bool is_capture) {
    const std::optional<std::string> text = capture::decode_text(source_.bytes);
    if (stated_ == Encoding::capture && !text && take_capture({source_.bytes})) return;
    if (is_capture && !text) throw Error(ErrorCategory::malformed, "this is not text", {"", 0});
    if (!text || trim(*text).empty()) return take_binary();
    const bool is_no_capture =
        stated_ ? !is_capture : is_custom() || options_.kind.value_or(Kind::full) != Kind::full;
    const bool may_be_jer = !stated_ && (trim(*text).starts_with('{') ||
                                         (is_custom() && runtime::fits(source_.in(Encoding::jer))));
    if (may_be_jer &&
        !(source_.type != nullptr && !trim(*text).ends_with('}') && fits_as_binary()) &&
        take_jer()) {
      return;
    }
    if (!is_capture) {
      auto unwrapped = capture::unwrap_text(*text, is_no_capture, kind_of_wrapped, source_.limits);
      // "sample x y", and the rows below it, are also base64 that starts like a compact record.
      const bool is_coincidence =
          unwrapped && !is_no_capture && glue::kind_by_signature(*unwrapped) == Kind::compact &&
          (!options_.import.columns.empty() || capture::is_column_text(*text));
      if (unwrapped && !is_coincidence && !fits_as_binary()) own(std::move(*unwrapped));
      if (is_no_capture || (unwrapped && !is_coincidence)) return take_binary();
    }
    own(to_bytes(*text));
    take_capture({source_.bytes, true});
  }

  const ReadOptions& options_;
  std::optional<Encoding> stated_;
  Source source_;
};

}  // namespace

Source recognise_outermost(ByteView bytes, const ReadOptions& options) {
  Source source = Recogniser(bytes, options).run();
  if (source.container || options.record.value_or(1) == 1) return source;
  throw Error(ErrorCategory::usage,
              fmt::format("there is no record {}, as this is no container", *options.record));
}

Source recognise_entry(const Source& container, std::size_t index) {
  return Recogniser({}, *container.options).run(container, index);
}

Source recognise(ByteView bytes, const ReadOptions& options) {
  Source source = recognise_outermost(bytes, options);
  if (!source.container) return source;
  const std::vector<std::size_t> chosen = chosen_entries(source);
  if (chosen.size() == 1) return recognise_entry(source, chosen.front());
  throw Error(ErrorCategory::usage,
              "this holds several records: " + list_of_entries(*source.container), {},
              "record-needed");
}

std::optional<Encoding> fitting_sibling(const Source& source) {
  const runtime::Type& type = source.type->type();
  const runtime::Codec& named = runtime::codec_for(type, source.encoding);
  for (const Encoding encoding : binary_encodings) {
    if (source.options->encoding && !named.is_text &&
        runtime::codec_for(type, encoding).encoding != named.encoding &&
        runtime::fits(source.in(encoding))) {
      return encoding;
    }
  }
  return std::nullopt;
}

}  // namespace pipeline

std::optional<Format> detect(ByteView input) try {
  if (const auto kind = glue::kind_by_signature(input)) return Format{*kind, Encoding::standard};
  const ReadOptions options;
  const pipeline::Source found = pipeline::recognise(input, options);
  if (found.encoding == Encoding::csv && !capture::is_column_text(as_text(found.bytes))) {
    return std::nullopt;
  }
  return found.format();
} catch (const Error& error) {
  if (error.category() == ErrorCategory::system) throw;
  return std::nullopt;
}

}  // namespace biocodec
