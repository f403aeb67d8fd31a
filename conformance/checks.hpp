#pragma once

#include <functional>
#include <string_view>

#include "biocodec/pad.hpp"
#include "conformance/ledger.hpp"

// The assertions that take more than a look at one field.
namespace biocodec::conformance {

void check_time_series(const Survey& survey, const Limits& limits, Ledger& ledger);
void check_processed(const Survey& survey, Ledger& ledger);
void check_capture(const Survey& survey, const Field& representation, Ledger& ledger);

/// `locate` finds the place for a path.
void check_pad_values(const PadData& data, const std::function<Place(std::string)>& locate,
                      Ledger& ledger);

}  // namespace biocodec::conformance
