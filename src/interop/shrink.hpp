// Small values that show a peer's fault.
#pragma once

#include <functional>

#include "asn1/runtime/schema/type.hpp"

namespace biocodec::interop {

/// A smaller value for which `still_fails` holds, as it does for `value`, found in a bounded number
/// of tries. It borrows from `value`.
runtime::Value shrink(const runtime::Type& type, const runtime::Value& value,
                      const std::function<bool(runtime::Value&)>& still_fails);

}  // namespace biocodec::interop
