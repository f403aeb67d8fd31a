// The table of hints, by diagnostic code.

#include "apps/cli/hints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace biocodec::cli {

std::string hint_for(const std::string& code, const Place& place) {
  static constexpr auto hints = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"ambiguous-padding", "; --from aper-unpadded reads it without"},
      {"bad-column-names", " (--columns)"},
      {"column-count", " (--columns)"},
      {"contact-assumed", "; if not, name it with --columns NAME=s or NAME=contact"},
      {"json-path-needed", "; choose one with --json-path"},
      {"layout-assumed", "; if not, name the columns with --columns"},
      {"record-needed", "; pick one with --record, or convert all with --out-dir"},
      {"time-unit-assumed", "; if not, name the unit with --columns, as in time=t(us)"},
      {"y-axis-assumed", "; say which with --y-axis"},
      {"derived-member", "; --recompute works out such numbers"},
      {"duplicate-column", "; skip one with --columns NAME=-"},
      {"encoding-needed", "; name one with --from"},
      {"implausible-size", "; if they are counts per millimetre, use --source-units mm"},
      {"kind-needed", "; use --from KIND:ENCODING"},
      {"no-header", "; if it has columns, name them with --columns (such as x,y,t(ms),f)"},
      {"no-time", "; --sample-rate can stand in for it"},
      {"not-compiled", "; biocodec compile makes one"},
      {"parameters-needed", "; give it with --parameters"},
      {"several-representations", "; pick one with --representation"},
      {"sibling-encoding", "; say so with --from"},
      {"time-unit-unknown", "; name one in the header or with --columns, as in t(ms)"},
      {"type-needed", "; name a type with --type"},
      {"unknown-format", "; PER and generic DER need --from KIND or KIND:ENCODING"},
  });
  if (code.starts_with("max-") && code != "max-nesting" && code != "max-xml-names") {
    return fmt::format(" (--{})", code);
  }
  if (code == "embedded-record") {
    return fmt::format("; read it with --offset {}, and --length if more follows it",
                       place.offset.value_or(0));
  }
  const auto* found = std::ranges::find(hints, code, &decltype(hints)::value_type::first);
  return found == hints.end() ? "" : std::string(found->second);
}

std::string hint_for(const Error& error) {
  // That error has had the code `malformed` since the first release, and so has none of its own.
  if (error.cause().ends_with("trailing bytes are allowed")) return " (--allow-trailing)";
  return hint_for(error.code(), error.place());
}

}  // namespace biocodec::cli
