// Which member a failure is to be blamed on.
#pragma once

#include "interop/exchange.hpp"

namespace biocodec::interop {

/// A job that has been run.
struct Verdict {
  const Job* job;
  std::string_view cause;  ///< Empty if it passed.
  std::string member;      ///< As in Exchange.
  std::size_t input_size;
};

/// Sets the member of each failure.
void assign_blame(std::vector<Verdict>& verdicts);

}  // namespace biocodec::interop
