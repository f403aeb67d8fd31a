// The one stage between any reader's table and numbers that are ready to become counts.
#pragma once

#include "capture/capture_table.hpp"

namespace biocodec::capture {

/// Chooses the columns, settles units and the direction of Y, corrects or refuses what cannot be
/// right, and finds the strokes. Says what it assumed.
Measurements to_measurements(CaptureTable table, const ImportOptions& options,
                             Diagnostics& warnings);

using ChosenColumns = std::map<Channel, CaptureColumn*>;

/// In faulty_values.cpp: negative pressure, counters that wrap, and outliers.
void correct_values(const CaptureTable& table, const ChosenColumns& chosen, Diagnostics& warnings);

/// In times.cpp. Guesses the unit, if the layout has a usual one and the file states none.
void settle_time_unit(const CaptureFacts& facts, CaptureColumn& time, Diagnostics& warnings);
/// Likewise: adds CaptureTable::time_origins. `scale` is the user's, in counts a second.
void add_time_origins(const CaptureTable& table, CaptureColumn& time, std::optional<double> scale);
/// Likewise: throws Error if the time restarts with a stroke. Any other step back breaks a rule of
/// the record, and is reported with those.
void refuse_restarts(const CaptureTable& table, const CaptureColumn& time,
                     const std::vector<CaptureColumn*>& pen);

/// In pen_state.cpp. Adds S, if any of the table's breaks or `pen` columns gives one.
void add_pen_state(const CaptureTable& table, const std::vector<CaptureColumn*>& pen,
                   Measurements& measurements, Diagnostics& warnings);

}  // namespace biocodec::capture
