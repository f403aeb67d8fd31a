#include "formats/column_names.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numbers>

#include "base/strings.hpp"
#include "model/channels.hpp"

namespace biocodec::formats {
namespace {

// Each list has a space at both ends.
bool is_listed(std::string_view list, const std::string& word) {
  return !word.empty() && list.find(" " + word + " ") != std::string_view::npos;
}

// In the order of Channel.
constexpr std::array<std::string_view, 16> channel_aliases{
    " x posx xpos positionx xposition xcoord xcoordinate coordx penx splinex ",
    " y posy ypos positiony yposition ycoord ycoordinate coordy peny spliney ",
    " z posz zpos positionz zposition zcoord zcoordinate coordz ",
    " vx velx velocityx xvelocity ",
    " vy vely velocityy yvelocity ",
    " ax accx accelerationx xacceleration ",
    " ay accy accelerationy yacceleration ",
    " t time timestamp ts elapsed elapsedtime sensortimestamp ",
    " dt deltat deltatime timedelta interval ",
    " f p force pressure penpressure normalpressure sensorpressure ",
    " s button buttons buttonstatus pen pendown penstate penstatus contact touch tip tipswitch ",
    " tx tiltx xtilt ",
    " ty tilty ytilt ",
    " a azimuth azimuthangle sensorazimuth ",
    " e altitude altitudeangle elevation sensoraltitude ",
    " r rotation twist sensorrotation "};
constexpr std::string_view stroke_aliases = " stroke strokeid strokeindex strokeno strokenumber ";

struct Unit {
  std::string_view of;  ///< The channel's own unit.
  std::string_view names;
  double size;
};

constexpr std::array<Unit, 17> units{{
    {"mm", " mm millimetre millimetres millimeter millimeters ", 1},
    {"mm", " cm ", 10},
    {"mm", " m ", 1000},
    {"mm", " um \u00b5m \u03bcm ", 1e-3},
    {"mm", " in inch inches ", 25.4},
    {"mm/s", " mm/s ", 1},
    {"mm/s", " m/s ", 1000},
    {"mm/s^2", " mm/s^2 mm/s2 mm/s\u00b2 ", 1},
    {"mm/s^2", " m/s^2 m/s2 m/s\u00b2 ", 1000},
    {"s", " s sec secs second seconds ", 1},
    {"s", " ms msec millis millisecond milliseconds ", 1e-3},
    {"s", " us \u00b5s \u03bcs usec microseconds ", 1e-6},
    {"s", " ns nanoseconds ", 1e-9},
    {"N", " n newton newtons ", 1},
    {"N", " mn ", 1e-3},
    {"deg", " deg degree degrees \u00b0 ", 1},
    {"deg", " rad radian radians ", 180 / std::numbers::pi},
}};
constexpr std::string_view uncalibrated_units =
    " px pixel pixels count counts level levels ticks units au a.u. - % ";

ColumnMeaning meaning_of_name(std::string_view name) {
  const std::string plain = plain_name(name);
  ColumnMeaning meaning{.is_stroke_index = is_listed(stroke_aliases, plain)};
  for (std::size_t k = 0; k < channel_aliases.size(); ++k) {
    if (is_listed(channel_aliases[k], plain)) meaning.channel = static_cast<Channel>(k);
  }
  return meaning;
}

}  // namespace

std::string plain_name(std::string_view header) {
  std::string name = lower_case(header);
  for (const std::string_view space : {"\u00a0", "\ufeff", "\u200b"}) {
    for (std::size_t at = 0; (at = name.find(space, at)) != std::string::npos;) {
      name.erase(at, space.size());
    }
  }
  // Letters outside ASCII stay, so that no foreign word shrinks to a channel's name.
  std::erase_if(name, [](char c) {
    return static_cast<unsigned char>(c) < 0x80 && !is_digit(c) && (c < 'a' || c > 'z');
  });
  return name;
}

bool apply_unit(ColumnMeaning& meaning, std::string_view unit) {
  const std::vector<std::string_view> inside = words(unit, "()[]");
  const std::string word = inside.empty() ? "" : lower_case(trim(inside.front()));
  if (word == "raw") meaning.calibration.as_stored = true;
  if (word == "raw" || word.empty() || is_listed(uncalibrated_units, word)) return true;
  for (const Unit& candidate : units) {
    if (!meaning.channel || candidate.of != model::info(*meaning.channel).unit ||
        !is_listed(candidate.names, word)) {
      continue;
    }
    meaning.calibration.unit = candidate.size;
    return true;
  }
  return false;
}

ColumnMeaning meaning_of(std::string_view header) {
  constexpr std::size_t longest_header = 100;
  header = trim(header);
  if (header.size() > longest_header) return {};
  if (const std::size_t bracket = header.find_first_of("(["); bracket != std::string_view::npos) {
    ColumnMeaning meaning = meaning_of_name(header.substr(0, bracket));
    if (!apply_unit(meaning, header.substr(bracket))) meaning.unknown_unit = header.substr(bracket);
    constexpr std::string_view hint = "scale=";
    double scale = 0;
    if (const std::size_t at = header.find(hint);
        at != std::string_view::npos &&
        std::from_chars(header.data() + at + hint.size(), header.data() + header.size(), scale)
                .ec == std::errc{}) {
      meaning.calibration.scale = scale;
      meaning.calibration.as_stored = true;
    }
    return meaning;
  }
  if (ColumnMeaning meaning = meaning_of_name(header); meaning.is_used()) return meaning;
  // A unit at the end: "time_ms", "x/mm", "timeMs". A name of one letter needs a separator.
  for (std::size_t cut = 2; cut < header.size(); ++cut) {
    ColumnMeaning meaning = meaning_of_name(header.substr(0, cut));
    if (meaning.is_used() && apply_unit(meaning, header.substr(cut))) return meaning;
  }
  return {};
}

}  // namespace biocodec::formats

std::optional<biocodec::Channel> biocodec::parse_channel(std::string_view name) {
  return formats::meaning_of(name).channel;
}
