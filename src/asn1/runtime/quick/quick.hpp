// The entry to the quick codecs, which plan.hpp describes.
#pragma once

#include <mutex>

#include "asn1/runtime/quick/der_reader.hpp"
#include "asn1/runtime/quick/der_writer.hpp"
#include "asn1/runtime/quick/uper_reader.hpp"
#include "asn1/runtime/quick/uper_writer.hpp"
#include "asn1/runtime/schema/type.hpp"

namespace biocodec::runtime {

/// The plans of one type, each made at its first use. Threads may share it.
class QuickCodecs {
 public:
  /// For values in an arena, or else for a C++ type with that layout.
  explicit QuickCodecs(const Type& type, const binding::Layout* layout = nullptr)
      : type_(type), layout_(layout) {}

  bool can_read(Encoding encoding) const {
    return plan_for(encoding == Encoding::ber ? Encoding::der : encoding) != nullptr;
  }

  /// If it returns false, the value may be filled in part.
  template <class Store>
  bool read(Encoding encoding, ByteView input, const Limits& limits, Store store,
            void* value) const {
    if (const Plan* plan = plan_for(encoding == Encoding::ber ? Encoding::der : encoding)) {
      return encoding == Encoding::uper
                 ? QuickUperReader(store, input, limits).read_record(plan->root(), value)
                 : QuickDerReader(store, input, limits).read_record(plan->root(), value);
    }
    return false;
  }

  /// Absent also if the value breaks a constraint.
  template <class Store>
  std::optional<Bytes> write(Encoding encoding, Store store, void* value) const {
    if (const Plan* plan = plan_for(encoding)) {
      Ancestry ancestry;
      return encoding == Encoding::uper
                 ? QuickUperWriter(store, ancestry).write_record(plan->root(), value)
                 : QuickDerWriter(store, ancestry).write_record(plan->root(), value);
    }
    return std::nullopt;
  }

 private:
  struct Slot {
    std::atomic<const Plan*> ready = nullptr;
    std::mutex mutex;
    std::optional<Plan> plan;
  };

  // A type with a layout has derived members and samples, and fast paths of its own.
  const Plan* plan_for(Encoding encoding) const {
    const bool is_uper = encoding == Encoding::uper;
    if (type_.has_layout() || !type_.tables().encodings_left_out.empty() ||
        !(is_uper || encoding == Encoding::der || encoding == Encoding::standard)) {
      return nullptr;
    }
    Slot& slot = is_uper ? uper_ : der_;
    if (const Plan* plan = slot.ready.load(std::memory_order_acquire)) return plan;
    const std::lock_guard lock(slot.mutex);
    if (!slot.plan) {
      slot.ready = &slot.plan.emplace(type_.root(), is_uper ? Rules::uper : Rules::der, layout_);
    }
    return slot.ready;
  }

  const Type& type_;
  const binding::Layout* layout_;
  mutable Slot uper_;
  mutable Slot der_;
};

}  // namespace biocodec::runtime
