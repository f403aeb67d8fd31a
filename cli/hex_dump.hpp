#pragma once

#include <functional>
#include <string>

#include "glue/survey.hpp"

namespace biocodec::cli {

struct DumpLine {
  std::size_t offset;
  ByteView bytes;  ///< Those that the field touches, which a field of a few bits shares.
  std::string path;
  std::string value;
};

/// One for each field, each sample, and each tag and length.
void for_each_dump_line(const glue::Survey& survey,
                        const std::function<void(const DumpLine&)>& visit);

std::string to_text(const DumpLine& line);

}  // namespace biocodec::cli
