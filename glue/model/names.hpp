#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "biocodec/format.hpp"
#include "biocodec/time_series.hpp"

// The words for the model's enumerations, on the command line, in messages and in JSON.
namespace biocodec::glue {

template <class T>
struct Named {
  T value;
  std::string_view name;
};

inline constexpr std::array<Named<Kind>, 6> kind_names{{{Kind::full, "full"},
                                                        {Kind::full_2007, "full-2007"},
                                                        {Kind::compressed, "compressed"},
                                                        {Kind::compact, "compact"},
                                                        {Kind::processed, "processed"},
                                                        {Kind::pad, "pad"}}};

inline constexpr std::array<Named<Encoding>, 7> encoding_names{{{Encoding::standard, "standard"},
                                                                {Encoding::uper, "uper"},
                                                                {Encoding::der, "der"},
                                                                {Encoding::xer, "xer"},
                                                                {Encoding::xml, "xml"},
                                                                {Encoding::csv, "csv"},
                                                                {Encoding::json, "json"}}};

inline constexpr std::array<Named<Compression>, 8> compression_names{
    {{Compression::bzip2, "bzip2"},
     {Compression::lzw, "lzw"},
     {Compression::gzip, "gzip"},
     {Compression::deflate, "deflate"},
     {Compression::ppmd, "ppmd"},
     {Compression::lzma, "lzma"},
     {Compression::zip, "zip"},
     {Compression::smallest, "smallest"}}};

inline constexpr std::array<Named<Technology>, 5> technology_names{
    {{Technology::unknown, "unknown"},
     {Technology::electromagnetic, "electromagnetic"},
     {Technology::semiconductor, "semiconductor"},
     {Technology::acceleration_pen, "acceleration-pen"},
     {Technology::optical_pen, "optical-pen"}}};

inline constexpr std::string_view reserved_name = "reserved";

template <class T, std::size_t size>
constexpr std::string_view name_in(const std::array<Named<T>, size>& names, T value) {
  for (const Named<T>& entry : names) {
    if (entry.value == value) return entry.name;
  }
  return reserved_name;
}

template <class T, std::size_t size>
constexpr std::optional<T> value_in(const std::array<Named<T>, size>& names,
                                    std::string_view name) {
  for (const Named<T>& entry : names) {
    if (entry.name == name) return entry.value;
  }
  return std::nullopt;
}

constexpr std::string_view name_of(Kind kind) { return name_in(kind_names, kind); }
constexpr std::string_view name_of(Encoding encoding) { return name_in(encoding_names, encoding); }
constexpr std::string_view name_of(Compression value) { return name_in(compression_names, value); }
constexpr std::string_view name_of(Technology value) { return name_in(technology_names, value); }

/// With its dot.
constexpr std::string_view file_extension(Format format) {
  constexpr std::array<std::string_view, 6> by_kind{".sdi",     ".sdi", ".scd",
                                                    ".compact", ".spd", ".der"};
  constexpr std::array<std::string_view, 7> by_encoding{"",     ".uper", ".der", ".xer",
                                                        ".xml", ".csv",  ".json"};
  return format.encoding == Encoding::standard
             ? by_kind.at(static_cast<std::size_t>(format.kind))
             : by_encoding.at(static_cast<std::size_t>(format.encoding));
}

}  // namespace biocodec::glue
