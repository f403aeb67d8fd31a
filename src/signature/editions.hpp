// The 2007 edition of 19794-7 measures lengths in metres, the 2014 edition in millimetres.
#pragma once

#include "biocodec/time_series.hpp"

namespace biocodec::signature {

/// These move the scales of the channels that measure lengths, and warn of what is rounded or
/// dropped.
void metres_to_millimetres(TimeSeries& series, Diagnostics& warnings);
void millimetres_to_metres(TimeSeries& series, Diagnostics& warnings);

/// Some 2007 writers state counts per millimetre all the same; this is how it shows.
void warn_if_larger_than_a_metre(const TimeSeries& series_in_metres, Diagnostics& warnings);

}  // namespace biocodec::signature
