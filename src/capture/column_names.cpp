// The spellings of channels and units that headers and keys have.

#include "capture/column_names.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numbers>

#include "base/strings.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::capture {
namespace {

struct Aliases {
  Channel channel;
  std::string_view names;
  std::string_view lesser_names{};  ///< In the order of their ranks.
  PenRole role = PenRole::none;
};

constexpr auto aliases = std::to_array<Aliases>({
    {Channel::x, " x posx xpos positionx xposition xcoord xcoordinate coordx penx splinex ",
     " offsetx locationx clientx pagex screenx "},
    {Channel::y, " y posy ypos positiony yposition ycoord ycoordinate coordy peny spliney ",
     " offsety locationy clienty pagey screeny "},
    {Channel::z, " z posz zpos positionz zposition zcoord zcoordinate coordz "},
    {Channel::vx, " vx velx velocityx xvelocity "},
    {Channel::vy, " vy vely velocityy yvelocity "},
    {Channel::ax, " ax accx accelerationx xacceleration "},
    {Channel::ay, " ay accy accelerationy yacceleration "},
    {Channel::t, " t time timestamp tstamp ts elapsed elapsedtime sensortimestamp ",
     " seconds milliseconds ms eventtime utctimestamp timecount "},
    {Channel::dt, " dt deltat deltatime timedelta interval "},
    {Channel::f, " f p force pressure penpressure normalpressure sensorpressure ", " pres press "},
    {Channel::s, " s ", "", PenRole::segment},
    {Channel::s, " contact incontact isdown ", "", PenRole::contact},
    {Channel::s, " buttons pen pendown penstate penstatus touch tip tipswitch ", " down sw ",
     PenRole::switch_state},
    {Channel::s, " buttonstatus ", " button ", PenRole::button},
    {Channel::s, " stroke strokeid strokeindex strokeno strokenumber ", " linenumber ",
     PenRole::stroke_index},
    {Channel::s, " end endpts endpoint endofstroke strokeend eos ", "", PenRole::stroke_end},
    {Channel::s, "", " eventtype type phase action actionmasked ", PenRole::event},
    {Channel::tx, " tx tiltx xtilt "},
    {Channel::ty, " ty tilty ytilt "},
    {Channel::a, " a azimuth azimuthangle sensorazimuth "},
    {Channel::e, " e altitude altitudeangle elevation sensoraltitude "},
    {Channel::r, " r rotation twist sensorrotation "},
});

struct Unit {
  std::string_view of;  ///< The channel's own unit.
  std::string_view names;
  double size;
};

constexpr auto known_units = std::to_array<Unit>({
    {"mm", " mm millimetre millimetres millimeter millimeters ", 1},
    {"mm", " cm ", 10},
    {"mm", " m ", 1000},
    {"mm", " um \u00b5m \u03bcm ", 1e-3},
    {"mm", " in inch inches ", 25.4},
    {"mm", " pt ", 25.4 / 72},
    {"mm", " pc ", 25.4 / 6},
    {"mm", " himetric ", 0.01},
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
});
constexpr std::string_view uncalibrated_units =
    " px pixel pixels count counts level levels ticks units dev ink au a.u. - % ";

ColumnMeaning meaning_of_name(std::string_view name) {
  const std::string plain = plain_name(name);
  for (const Aliases& entry : aliases) {
    if (has_word(entry.names, plain)) return {entry.channel, entry.role};
    if (!has_word(entry.lesser_names, plain)) continue;
    ColumnMeaning meaning{
        entry.channel, entry.role, {}, 1 + entry.lesser_names.find(" " + plain + " ")};
    // A time may be named after its unit.
    if (entry.channel == Channel::t) apply_unit(meaning, plain);
    return meaning;
  }
  return {};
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
  if (word == "raw" || word.empty() || has_word(uncalibrated_units, word)) return true;
  for (const Unit& candidate : known_units) {
    if (!meaning.channel || candidate.of != model::info(*meaning.channel).unit ||
        !has_word(candidate.names, word)) {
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
    if (meaning.is_used() && meaning.rank == 0 && apply_unit(meaning, header.substr(cut))) {
      return meaning;
    }
  }
  return {};
}

}  // namespace biocodec::capture

std::optional<biocodec::Channel> biocodec::parse_channel(std::string_view name) {
  return capture::meaning_of(name).channel;
}
