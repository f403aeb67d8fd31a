#pragma once

#include "glue/survey.hpp"

// asn1c's BER decoder takes much that is not DER, reads an empty integer as zero and reports no
// position. So it only ever sees input that has passed this screen, which follows the same Nodes.
namespace biocodec::glue {

/// Whether `input` is exactly one DER value of `type` within all constraints and limits.
bool is_plain_der(const Node& type, ByteView input, const Limits& limits);

struct BerSurvey {
  Survey survey;
  Bytes der;  ///< The part of the value that is known and readable.
};

/// Throws only for a limit.
BerSurvey survey_ber(const Node& type, ByteView input, const Limits& limits);

}  // namespace biocodec::glue
