// The bits of "Type of Event" (19794-11, Table 7).
#pragma once

#include <array>

#include "biocodec/processed.hpp"

namespace biocodec::model {

inline constexpr unsigned pen_up_bit = 0x01;
inline constexpr unsigned pen_down_bit = 0x02;
/// For X. Those for Y and F are the next two up.
inline constexpr unsigned turn_bit = 0x04;
inline constexpr unsigned trough_bit = 0x20;
inline constexpr std::array turn_members{&Event::x_turn, &Event::y_turn, &Event::f_turn};

/// The byte that a record has for it.
inline unsigned event_type(const Event& event) {
  unsigned type = (event.pen_up ? pen_up_bit : 0) | (event.pen_down ? pen_down_bit : 0);
  for (unsigned k = 0; k < turn_members.size(); ++k) {
    if (event.*turn_members[k] != Turn::none) type |= turn_bit << k;
    if (event.*turn_members[k] == Turn::trough) type |= trough_bit << k;
  }
  return type;
}

/// The reverse.
inline void set_event_type(Event& event, unsigned type) {
  event.pen_up = (type & pen_up_bit) != 0;
  event.pen_down = (type & pen_down_bit) != 0;
  for (unsigned k = 0; k < turn_members.size(); ++k) {
    const Turn turn = (type & trough_bit << k) != 0 ? Turn::trough : Turn::peak;
    event.*turn_members[k] = (type & turn_bit << k) != 0 ? turn : Turn::none;
  }
}

}  // namespace biocodec::model
