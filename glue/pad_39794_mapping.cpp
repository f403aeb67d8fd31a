// The mapping of the PAD data block of ISO/IEC 39794-1.

#include <PADDataBlock.h>

#include <array>

#include "base/diagnostics.hpp"
#include "glue/list_mapping.hpp"
#include "glue/mappings.hpp"

namespace biocodec::glue {
namespace {

constexpr std::string_view both_forms = "code extensionBlock";
constexpr auto block_members = std::to_array<Carried>({
    {"PADDataBlock",
     "decision scoreBlocks extendedDataBlocks captureContext supervisionLevel riskLevel "
     "criteriaCategory parameter challenges captureDateTimeBlock"},
    {"Decision", both_forms},
    {"DecisionExtension", "fallback"},
    {"Context", both_forms},
    {"ContextExtension", "fallback"},
    {"Supervision", both_forms},
    {"SupervisionExtension", "fallback"},
    {"Criteria", both_forms},
    {"CriteriaExtension", "fallback"},
    {"Failure", both_forms},
    {"FailureExtension", "fallback"},
    {"PADScoreBlock", "mechanismIdBlock scoreOrError"},
    {"ScoreOrFailure", "score error"},
    {"ExtendedDataBlock", "dataTypeIdBlock data"},
    {"Registered", "organization id"},
    {"Moment", "year month day hour minute second millisecond"},
});
constexpr std::span<const Carried> block_carried = block_members;

constexpr int as_code = 1;
// What is written, as passports allow no other.
constexpr int as_fallback = 2;

template <class Data, class Stored, class Pair>
void pair_codes(Data& data, Stored& stored, Pair pair) {
  pair(data.decision, stored.decision);
  pair(data.context, stored.captureContext);
  pair(data.supervision, stored.supervisionLevel);
  pair(data.criteria, stored.criteriaCategory);
}

template <class Time, class Stored, class Pair>
void pair_time(Time& time, Stored& stored, Pair pair) {
  pair(time.month, stored.month);
  pair(time.day, stored.day);
  pair(time.hour, stored.hour);
  pair(time.minute, stored.minute);
  pair(time.second, stored.second);
  pair(time.millisecond, stored.millisecond);
}

template <class Choice>
void set_code(Choice& choice, std::int64_t code) {
  choice.present = static_cast<decltype(choice.present)>(as_fallback);
  choice.choice.extensionBlock.fallback =
      code < 0 ? std::int64_t{DecisionCode_failureToAssess} : code;
}

std::uint16_t to_word(std::int64_t number) { return static_cast<std::uint16_t>(number); }

PadData get_block(const Value& value, const Limits& /*limits*/) {
  const auto& stored = value.as<PADDataBlock_t>();
  PadData data;
  pair_codes(data, stored, []<class T>(std::optional<T>& code, const auto* form) {
    if (form != nullptr) {
      code = static_cast<T>(form->present == as_code ? form->choice.code
                                                     : form->choice.extensionBlock.fallback);
    }
  });
  if (data.decision == PadDecision{DecisionCode_failureToAssess}) {
    data.decision = PadDecision::failure_to_compute;
  }
  get_list(data.scores, stored.scoreBlocks, [](const auto& block) {
    PadScore score{to_word(block.mechanismIdBlock.organization),
                   to_word(block.mechanismIdBlock.id)};
    if (block.scoreOrError.present == ScoreOrFailure_PR_score) {
      score.score = block.scoreOrError.choice.score;
    }
    return score;
  });
  get_list(data.extended_data, stored.extendedDataBlocks, [](const auto& block) {
    return PadExtendedData{to_word(block.dataTypeIdBlock.organization),
                           to_word(block.dataTypeIdBlock.id), copy_of(block.data)};
  });
  get_list(data.challenges, stored.challenges, text_of);
  if (stored.riskLevel != nullptr) data.risk_level = *stored.riskLevel;
  if (stored.parameter != nullptr) data.parameter = text_of(*stored.parameter);
  if (const Moment_t* moment = stored.captureDateTimeBlock) {
    pair_time(data.capture_time.emplace(DateTime{to_word(moment->year)}), *moment,
              []<class T>(std::optional<T>& part, const std::int64_t* number) {
                if (number != nullptr) part = static_cast<T>(*number);
              });
  }
  return data;
}

void set_block(const PadData& data, Value& value) {
  if (data.device || (data.capture_time && !data.capture_time->year)) {
    throw Error(
        ErrorCategory::unrepresentable,
        "39794-1 holds no capture device, and no time without a year; convert() drops them");
  }
  Arena& arena = value.arena;
  auto& stored = value.as<PADDataBlock_t>();
  pair_codes(data, stored, [&](const auto& code, auto*& form) {
    if (code) set_code(arena.make(form), static_cast<std::int64_t>(*code));
  });
  set_list(stored.scoreBlocks, data.scores, arena, [](auto& block, const PadScore& score) {
    block.mechanismIdBlock = {score.vendor, score.mechanism, {}};
    block.scoreOrError.present = score.score ? ScoreOrFailure_PR_score : ScoreOrFailure_PR_error;
    if (score.score) block.scoreOrError.choice.score = static_cast<std::int64_t>(*score.score);
    if (!score.score) set_code(block.scoreOrError.choice.error, FailureCode_failureToAssess);
  });
  set_list(stored.extendedDataBlocks, data.extended_data, arena,
           [](auto& block, const PadExtendedData& extended) {
             block.dataTypeIdBlock = {extended.vendor, extended.mechanism, {}};
             point_at(block.data, extended.data);
           });
  set_list(stored.challenges, data.challenges, arena,
           [](auto& string, const std::string& text) { point_at(string, as_bytes(text)); });
  if (data.risk_level) arena.make(stored.riskLevel) = static_cast<std::int64_t>(*data.risk_level);
  if (data.parameter) point_at(arena.make(stored.parameter), as_bytes(*data.parameter));
  if (data.capture_time) {
    arena.make(stored.captureDateTimeBlock).year = data.capture_time->year.value_or(0);
    pair_time(*data.capture_time, *stored.captureDateTimeBlock,
              [&](const auto& part, std::int64_t*& number) {
                if (part) arena.make(number) = *part;
              });
  }
}

void fit_block(PadData& data, Diagnostics& diagnostics) {
  if (data.device) {
    warn(diagnostics, "not-held",
         "the capture device is dropped, as 39794-1 has none in its PAD data");
  }
  data.device.reset();
  if (!data.capture_time || data.capture_time->year) return;
  warn(diagnostics, "not-held", "the capture time is dropped, as it has no year");
  data.capture_time.reset();
}

}  // namespace

extern const Mapping<PadData> pad_39794_mapping{get_block, set_block, block_carried, fit_block};

}  // namespace biocodec::glue
