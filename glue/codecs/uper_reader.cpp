#include <fmt/core.h>

#include <climits>
#include <exception>

#include "glue/codecs/asn1_codecs.hpp"
#include "glue/constraints.hpp"
#include "glue/limits.hpp"
#include "glue/path.hpp"
#include "glue/text/strings.hpp"
#include "glue/text/time.hpp"

namespace biocodec::glue {
namespace {

// What the mended runtime gives for an enumeration value of a later module.
constexpr long unknown_enumeration = LONG_MIN;

// Follows asn1c's decoder through the hooks of cmake/Asn1cRuntime.cmake, and checks each member as
// soon as it is decoded.
class UperSession : asn_codec_ctx_t {
 public:
  UperSession(const Limits& limits, Warnings* warnings, std::string_view wanted_path = {})
      : asn_codec_ctx_t{0, &hook_table},
        limits_(limits),
        warnings_(warnings),
        wanted_(wanted_path) {}

  Value run(const Node& type, ByteView input) {
    asn_per_data_t bits{.buffer = input.data(),
                        .nboff = 0,
                        .nbits = 8 * input.size(),
                        .moved = 0,
                        .refill = nullptr,
                        .refill_key = nullptr};
    void* root = nullptr;
    steps_.push_back({&type});
    decode_member(this, type.descriptor, nullptr, &root, &bits);
    Value value(type, root);
    if (thrown_) std::rethrow_exception(thrown_);
    // X.691, 11.1: zero bits fill the last byte.
    const std::size_t left = bits.nbits - bits.nboff;
    if (left >= 8 || per_get_few_bits(&bits, static_cast<int>(left)) != 0) {
      throw Error(ErrorCategory::malformed,
                  left >= 8
                      ? fmt::format("found {} more bytes, expected the end of the input", left / 8)
                      : "found padding bits that are not zero",
                  {"", input.size() - std::max<std::size_t>(left / 8, 1)});
    }
    return value;
  }

  std::optional<std::size_t> wanted_offset() const { return wanted_offset_; }

 private:
  struct Step {
    const Node* node;
    std::size_t index = 0;
    std::size_t items = 0;
  };

  Place place(std::size_t bit) const {
    Place result{"", bit / 8};
    for (const Step& step : std::span(steps_).subspan(1)) {
      extend_path(result.path, *step.node, step.index);
    }
    return result;
  }

  void warn(std::size_t bit, const std::string& text) const {
    if (warnings_ != nullptr) warnings_->push_back(at_place(place(bit), text));
  }

  // An exception must not pass through asn1c's frames.
  template <class Action>
  bool guarded(Action action) {
    try {
      if (!thrown_) action();
    } catch (...) {
      thrown_ = std::current_exception();
    }
    return !thrown_;
  }

  // X.691, 13.1: a number outside the root range must be marked as such.
  void check_root_range(const Node& node, long number, std::size_t bit) const {
    if (number <= node.range.max) return;
    throw Error(ErrorCategory::malformed, number_mismatch(node, std::to_string(number)).sentence(),
                place(bit));
  }

  void check(const Node& node, void*& value, std::size_t bit) const {
    if (node.shape == Shape::enumerated && number_at(value) == unknown_enumeration) {
      if (!node.optional) {
        throw Error(ErrorCategory::unsupported, "found a value that this edition lacks",
                    place(bit));
      }
      warn(bit, "skipped a value that this edition lacks");
      node.descriptor->free_struct(node.descriptor, std::exchange(value, nullptr), 0);
      return;
    }
    if (const auto mismatch = check_own_constraints(node, value)) {
      throw Error(node.layout.fixed.empty() ? ErrorCategory::malformed : ErrorCategory::unsupported,
                  mismatch->sentence(), place(bit));
    }
    if (node.shape != Shape::time) return;
    const std::string_view text = as_text(bytes_of(string_at(value)));
    if (has_pad_time_form(text)) return;
    const auto time = normalize_time(text);
    if (!time) throw Error(ErrorCategory::malformed, time_mismatch(text).sentence(), place(bit));
    warn(bit, time_mismatch(text).sentence() + (time->loss.empty() ? "" : "; ") + time->loss);
    if (OCTET_STRING_fromString(&string_at(value), time->text.c_str()) != 0) throw std::bad_alloc();
  }

  static void enter_member(asn_codec_ctx_t* context, const asn_TYPE_member_t* member) {
    auto& self = *static_cast<UperSession*>(context);
    Step& parent = self.steps_.back();
    self.entering_ = {&parent.node->children[member - parent.node->descriptor->elements],
                      parent.items++};
  }

  static asn_dec_rval_t decode_member(asn_codec_ctx_t* context, asn_TYPE_descriptor_t* type,
                                      asn_per_constraints_t* constraints, void** value,
                                      asn_per_data_t* bits) {
    auto& self = *static_cast<UperSession*>(context);
    const std::size_t start = bits->moved;
    if (!self.guarded([&] { self.begin_step(start); })) return {RC_FAIL, 0};
    asn_per_data_t ahead = *bits;
    const bool is_extension =
        self.steps_.back().node->range.extensible && per_get_few_bits(&ahead, 1) == 1;
    const asn_dec_rval_t result = type->uper_decoder(context, type, constraints, value, bits);
    const bool ok = self.guarded([&] {
      if (result.code == RC_WMORE) {
        throw Error(ErrorCategory::truncated, "the input ends inside this", self.place(start));
      }
      if (result.code == RC_FAIL) {
        throw Error(ErrorCategory::malformed,
                    fmt::format("this is no UPER encoding of {}", type->name), self.place(start));
      }
      const Node& node = *self.steps_.back().node;
      if (node.shape == Shape::integer && !is_extension) {
        self.check_root_range(node, number_at(*value), start);
      }
      self.check(node, *value, start);
    });
    self.steps_.pop_back();
    return ok ? result : asn_dec_rval_t{RC_FAIL, 0};
  }

  void begin_step(std::size_t bit) {
    if (entering_.node == nullptr) return;  // The root.
    const bool unbounded = entering_.node->is_item && steps_.back().node->range.max == Range{}.max;
    steps_.push_back(entering_);
    if (unbounded && ++items_ > limits_.samples) exceed_sample_limit(limits_.samples, place(bit));
    if (!wanted_.empty() &&
        wanted_.ends_with(entering_.node->is_item ? "]" : entering_.node->name) &&
        place(bit).path == wanted_) {
      wanted_offset_ = bit / 8;
    }
  }

  static void skipped_extension(asn_codec_ctx_t* context, const asn_per_data_t* bits) {
    auto& self = *static_cast<UperSession*>(context);
    self.guarded([&] { self.warn(bits->moved, "skipped a member that this edition lacks"); });
  }

  static constexpr asn_uper_hooks_t hook_table{decode_member, enter_member, skipped_extension};

  const Limits& limits_;
  Warnings* warnings_;
  std::string_view wanted_;
  std::optional<std::size_t> wanted_offset_;
  std::vector<Step> steps_;
  Step entering_{nullptr};
  std::size_t items_ = 0;
  std::exception_ptr thrown_;
};

}  // namespace

Value read_uper(const Node& type, ByteView input, const Limits& limits, Warnings* warnings) {
  return UperSession(limits, warnings).run(type, input);
}

Place locate_in_uper(const Node& type, ByteView input, const Limits& limits,
                     std::string_view path) {
  UperSession session(limits, nullptr, path);
  session.run(type, input);
  return {std::string(path), session.wanted_offset()};
}

}  // namespace biocodec::glue
