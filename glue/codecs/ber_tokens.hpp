#pragma once

#include <cstddef>
#include <string>

#include "glue/survey.hpp"

namespace biocodec::glue {

/// Offsets into the input.
struct BerElement {
  ber_tlv_tag_t tag = 0;
  bool constructed = false;
  bool is_der = false;  ///< Whether its tag and length have their shortest, definite form.
  std::size_t tag_size = 0;
  std::size_t start = 0;
  std::size_t content = 0;
  std::size_t content_end = 0;
  std::size_t end = 0;  ///< After the end-of-contents octets, if it has them.
};

/// Splits BER into elements (X.690, 8.1), and notes faults if there is a survey.
class BerTokens {
 public:
  BerTokens(ByteView input, Survey* survey) : input_(input), survey_(survey) {}

  ByteView input() const { return input_; }
  ByteView content_of(const BerElement& element) const {
    return input_.subspan(element.content, element.content_end - element.content);
  }

  /// Reads the element at `start`, which must not go past `limit`.
  bool next(std::size_t start, std::size_t limit, BerElement& element, int depth = 0) {
    // Nearly every element has a tag and a length of one byte each.
    if (limit - start < 2 || (input_[start] & 0x1F) == 0x1F ||
        input_[start + 1] > std::min<std::size_t>(0x7F, limit - start - 2)) {
      return next_in_any_form(start, limit, element, depth);
    }
    const unsigned first = input_[start];
    const std::size_t end = start + 2 + input_[start + 1];
    element = {
        (first & 0x1F) << 2 | first >> 6, (first & 0x20) != 0, true, 1, start, start + 2, end, end};
    return true;
  }

  /// Notes a tag or length that is not in DER's form. Returns whether reading may go on.
  bool check_form(const BerElement& element);
  /// The content of a constructed string (8.7.3).
  bool join_segments(const BerElement& string, Bytes& joined, int depth = 0);

  /// Returns whether reading may go on.
  template <class Describe>
  bool note(Problem problem, std::size_t offset, Describe describe,
            ErrorCategory category = ErrorCategory::malformed) {
    if (survey_ == nullptr) return false;
    // Each fault costs a hundred times the two bytes that can cause it.
    constexpr std::size_t max_faults = 1000;
    if (survey_->faults.size() >= max_faults) {
      throw Error(ErrorCategory::malformed, "more than 1000 departures from DER", {"", offset});
    }
    survey_->faults.push_back({problem, field, offset, describe(), category});
    return true;
  }

  std::uint32_t field = 0;  ///< Of the survey, to which faults are charged.

 private:
  bool next_in_any_form(std::size_t start, std::size_t limit, BerElement& element, int depth);
  bool find_end_of_contents(BerElement& element, std::size_t limit, int depth);
  bool stop(Problem problem, std::size_t offset, std::size_t limit, const Mismatch& mismatch);

  ByteView input_;
  Survey* survey_;
};

/// "[APPLICATION 98]", "[3]".
std::string tag_name(ber_tlv_tag_t tag);
void append_der(Bytes& out, ber_tlv_tag_t tag, bool constructed, ByteView content);

}  // namespace biocodec::glue
