// The mapping of the PAD data of ISO/IEC 30107-2.

#include <PADData.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/diagnostics.hpp"
#include "base/time.hpp"
#include "glue/list_mapping.hpp"
#include "glue/mappings.hpp"

namespace biocodec::glue {
namespace {

constexpr auto pad_members = std::to_array<Carried>({
    {"PADData",
     "padDecision padScoreBlockSequence padExtendedDataSequence captureContext supervisionLevel "
     "riskLevel criteriaCategory padParameter padChallenge padDataCaptureDateTime captureDevice"},
    {"PADScoreBlock", "vendorId mechanismId padScore"},
    {"PADExtendedDataBlock", "vendorId mechanismId data"},
    {"CaptureDevice", "vendorId modelId serialNumber"},
});
constexpr std::span<const Carried> pad_carried = pad_members;

std::uint16_t to_id(const Id_t& id) {
  return static_cast<std::uint16_t>(id.buf[0] << 8 | id.buf[1]);
}

void set_id(Id_t& id, std::uint16_t number, Arena& arena) {
  const std::array bytes{static_cast<std::uint8_t>(number >> 8), static_cast<std::uint8_t>(number)};
  point_at(id, arena.copy(bytes));
}

template <class Data, class Stored, class Pair>
void pair_numbers(Data& data, Stored& stored, Pair pair) {
  pair(data.decision, stored.padDecision);
  pair(data.context, stored.captureContext);
  pair(data.supervision, stored.supervisionLevel);
  pair(data.risk_level, stored.riskLevel);
  pair(data.criteria, stored.criteriaCategory);
}

std::string pad_time_of(const DateTime& time) {
  std::string text = to_digits(time) + 'Z';
  const auto parsed = parse_time(text);
  if (text.size() == 15 && parsed && parsed->utc == time) return text;
  throw Error(ErrorCategory::unrepresentable,
              "found " + to_iso_8601(time) +
                  ", expected all parts from the year to the second, and no other",
              {"padDataCaptureDateTime"});
}

PadData get_pad(const Value& value, const Limits& /*limits*/) {
  const auto& stored = value.as<PADData_t>();
  PadData data;
  pair_numbers(data, stored, []<class T>(std::optional<T>& number, const std::int64_t* member) {
    if (member != nullptr) number = static_cast<T>(*member);
  });
  get_list(data.scores, stored.padScoreBlockSequence, [](const PADScoreBlock_t& block) {
    PadScore score{to_id(block.vendorId), to_id(block.mechanismId)};
    if (block.padScore != PADScore_failure_to_compute) score.score = block.padScore;
    return score;
  });
  get_list(data.extended_data, stored.padExtendedDataSequence,
           [](const PADExtendedDataBlock_t& block) {
             return PadExtendedData{to_id(block.vendorId), to_id(block.mechanismId),
                                    copy_of(block.data)};
           });
  get_list(data.challenges, stored.padChallenge, text_of);
  if (stored.padParameter != nullptr) data.parameter = text_of(*stored.padParameter);
  if (stored.padDataCaptureDateTime != nullptr) {
    data.capture_time =
        parse_time(text_of(*stored.padDataCaptureDateTime)).value_or(ParsedTime{}).utc;
  }
  if (const auto* device = stored.captureDevice) {
    data.device = {to_id(device->vendorId), to_id(device->modelId)};
    if (device->serialNumber != nullptr) {
      data.device->serial_number = text_of(*device->serialNumber);
    }
  }
  return data;
}

void set_pad(const PadData& data, Value& value) {
  Arena& arena = value.arena;
  auto& stored = value.as<PADData_t>();
  pair_numbers(data, stored, [&](const auto& number, std::int64_t*& member) {
    if (number) arena.make(member) = static_cast<std::int64_t>(*number);
  });
  set_list(stored.padScoreBlockSequence, data.scores, arena,
           [&](auto& block, const PadScore& score) {
             set_id(block.vendorId, score.vendor, arena);
             set_id(block.mechanismId, score.mechanism, arena);
             block.padScore = score.score.value_or(PADScore_failure_to_compute);
           });
  set_list(stored.padExtendedDataSequence, data.extended_data, arena,
           [&](auto& block, const PadExtendedData& extended) {
             set_id(block.vendorId, extended.vendor, arena);
             set_id(block.mechanismId, extended.mechanism, arena);
             point_at(block.data, extended.data);
           });
  set_list(stored.padChallenge, data.challenges, arena,
           [](auto& string, const std::string& text) { point_at(string, as_bytes(text)); });
  if (data.parameter) point_at(arena.make(stored.padParameter), as_bytes(*data.parameter));
  if (data.capture_time) {
    point_at(arena.make(stored.padDataCaptureDateTime),
             arena.copy(as_bytes(pad_time_of(*data.capture_time))));
  }
  if (data.device) {
    auto& device = arena.make(stored.captureDevice);
    set_id(device.vendorId, data.device->vendor, arena);
    set_id(device.modelId, data.device->model, arena);
    if (data.device->serial_number) {
      point_at(arena.make(device.serialNumber), as_bytes(*data.device->serial_number));
    }
  }
}

void fit_pad(PadData& data, Diagnostics& diagnostics) {
  const auto drops = [&](const std::string& text, const char* what) {
    const auto is_printable = [](char c) {
      return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') ||
             std::string_view(" '()+,-./:=?").find(c) != std::string_view::npos;
    };
    if (std::ranges::all_of(text, is_printable)) return false;
    warn(diagnostics, "not-held",
         std::string(what) + quote(text) + " is dropped, as it is no PrintableString");
    return true;
  };
  if (data.parameter && drops(*data.parameter, "the parameter ")) data.parameter.reset();
  if (data.challenges &&
      std::erase_if(*data.challenges,
                    [&](const std::string& text) { return drops(text, "the challenge "); }) > 0 &&
      data.challenges->empty()) {
    data.challenges.reset();
  }
  if (!data.capture_time) return;
  DateTime& time = *data.capture_time;
  if (!time.year || !time.month || !time.day || !time.hour || !time.minute || !time.second ||
      !is_possible(time)) {
    warn(diagnostics, "not-held",
         "the capture time " + to_iso_8601(time) +
             " is dropped, as 30107-2 needs a whole date and time that exist");
    data.capture_time.reset();
  } else if (std::exchange(time.millisecond, std::nullopt) > 0) {
    warn(diagnostics, "not-held", "the milliseconds of the capture time are dropped");
  }
}

}  // namespace

extern const Mapping<PadData> pad_mapping{get_pad, set_pad, pad_carried, fit_pad};

}  // namespace biocodec::glue
