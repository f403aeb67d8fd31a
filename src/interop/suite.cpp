// Makes a case for each aim: a value, or in each encoding the bytes of something that is none.

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "asn1/runtime/codecs.hpp"
#include "asn1/runtime/value/random.hpp"
#include "asn1/runtime/value/rules.hpp"
#include "interop/cases.hpp"
#include "interop/editions.hpp"
#include "interop/places.hpp"

namespace biocodec::interop {
namespace {

using runtime::Node;
using runtime::Pin;
using runtime::Value;
using Way = Aim::Way;

constexpr const char* no_value_found = "no such value was found";

// It owns the bytes that it was read from.
Value read_copy(const runtime::Type& type, Encoding encoding, ByteView bytes) {
  runtime::Arena copy;
  Value value = runtime::decode(
      {type, encoding, copy.copy(bytes), case_limits, 0, runtime::Derived::taken}, nullptr);
  value.arena.adopt(std::move(copy));
  return value;
}

class SuiteMaker {
 public:
  SuiteMaker(const glue::RecordType& type, std::uint64_t seed)
      : type_(type),
        own_(type.type()),
        later_(own_, Edition::Sort::later),
        lax_(own_, Edition::Sort::lax),
        random_(seed),
        suite_{aims_of(own_.root(), own_.has_layout())} {}

  Suite run(Case seeded) {
    suite_.outcomes.resize(suite_.aims.size());
    // The large ones last and in ascending order, so that all members have a share of the budget.
    constexpr std::size_t most_small_cost = 4000;
    const auto cost = [&](std::size_t k) {
      const std::size_t own = cost_of(suite_.aims[k], target_of(suite_.aims[k]));
      return own > most_small_cost ? own : 0;
    };
    std::vector<std::size_t> order(suite_.aims.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, cost);
    std::size_t budget = 1'000'000;
    for (const std::size_t k : order) {
      const Aim& aim = suite_.aims[k];
      if (cost(k) > budget) {
        suite_.outcomes[k].gap = "too large";
        continue;
      }
      budget -= cost(k);
      suite_.outcomes[k] = aim.way <= Way::text ? make_value(aim) : make_inputs(aim);
    }
    add_damaged(seeded.value);
    return std::move(suite_);
  }

 private:
  const Node& target_of(const Aim& aim) const { return aim.pin.target(own_.root()); }

  // It suits a file.
  std::string name_for(const Aim& aim) {
    constexpr std::size_t longest = 60;
    std::string name =
        fmt::format("{}_{}", target_of(aim).name.substr(0, longest), aim.label.substr(0, longest));
    std::ranges::replace(name, '.', '_');
    const int count = ++uses_of_names_[name];
    return count == 1 ? name : fmt::format("{}~{}", name, count);
  }

  // A valid value with the aim's place in it, and room there for the aim's text or size.
  std::optional<Value> value_around(const Aim& aim) {
    const Node& node = target_of(aim);
    Pin pin{aim.pin.path, aim.way == Way::number ? aim.pin.number : std::nullopt};
    if (aim.way == Way::absent) pin.path.pop_back();
    if (has_size(node) && aim.way != Way::number && aim.way != Way::absent && node.range.min <= 0) {
      const std::vector<BigInteger> sizes = edges_of(node);
      if (sizes.size() > 1) pin.number = sizes[1];
    }
    for (int tries = 0; tries < 20; ++tries) {
      std::optional<Value> value = random_.pinned(own_, pin);
      if (!value || has_place_for(aim, *value)) return value;
    }
    return std::nullopt;
  }

  Outcome make_value(const Aim& aim) {
    // Most places are there or missing in a case just before.
    constexpr std::size_t most_looked_at = 100;
    const std::size_t count = suite_.hard.size();
    for (std::size_t k = count;
         aim.way <= Way::absent && k > count - std::min(count, most_looked_at); --k) {
      Case& earlier = suite_.hard[k - 1];
      if (!earlier.is_large && has_place_for(aim, earlier.value) &&
          try_encode(own_, earlier.value, Encoding::cxer)) {
        return {k - 1};
      }
    }
    const Node& node = target_of(aim);
    std::optional<Value> value = value_around(aim);
    if (value && aim.way == Way::text) {
      void* at = place_at(aim.pin.path, *value);
      if (at == nullptr || !put(aim, node, at, value->arena)) value.reset();
    }
    if (!value || !try_encode(own_, *value, Encoding::der)) return {.gap = no_value_found};
    constexpr std::int64_t most_in_text = 4096;
    const bool is_large = has_size(node) && aim.pin.number > BigInteger(most_in_text) &&
                          std::ranges::count(range_ends_of(node), aim.pin.number) == 0;
    suite_.hard.push_back({name_for(aim), std::move(*value), {}, is_large, aim.member});
    return {count};
  }

  // By way of DER, which all the editions read alike.
  std::optional<Value> wrong_value(const Aim& aim, const Edition& edition) try {
    const Pin pin{edition.path_like(aim.pin.path)};
    if (aim.way == Way::breaks_rule) return random_.pinned(edition.type(), pin, 8);
    std::optional<Value> valid = value_around(aim);
    if (!valid) return std::nullopt;
    Value value =
        read_copy(edition.type(), Encoding::der, runtime::encode(own_, *valid, Encoding::der));
    const Node& node = pin.target(edition.type().root());
    void* parent = pin.path.empty()
                       ? nullptr
                       : place_at(std::span(pin.path).first(pin.path.size() - 1), value);
    void* at = place_at(pin.path, value);
    if (at == nullptr && parent != nullptr && node.default_value != nullptr) {
      at = std::memcpy(add_member(parent, node, value.arena), node.default_value, node.size);
    }
    if (at == nullptr) return std::nullopt;
    if (aim.way == Way::missing) {
      runtime::set_pointer_at(parent, node.offset, nullptr);
    } else if (aim.way == Way::addition) {
      fill_additions(node, at, value.arena);
    } else if (!put(aim, node, at, value.arena)) {
      return std::nullopt;
    }
    return value;
  } catch (const Error&) {
    return std::nullopt;
  }

  Outcome make_inputs(const Aim& aim) {
    Outcome outcome;
    std::vector<Encoding> wanted;
    for (const Encoding encoding : type_.encodings()) {
      const bool is_per = encoding == Encoding::uper || encoding == Encoding::aper;
      if (is_per && !fits_in_per(aim, target_of(aim), encoding == Encoding::aper)) continue;
      const bool is_written =
          encoding != Encoding::xml && runtime::codec_for(own_, encoding).write != nullptr;
      outcome.gaps[encoding] =
          is_written ? no_value_found : "only valid values are written in this encoding";
      if (is_written) wanted.push_back(encoding);
    }
    const std::string name = name_for(aim);
    const Edition& edition = aim.way == Way::missing ? lax_ : later_;
    // The inputs of one extension share a file of what they read as, and so one value.
    int tries = aim.topic == Topic::extensions ? 1 : 2;
    if (aim.way == Way::breaks_rule) tries = 40;
    for (; tries > 0 && !wanted.empty(); --tries) {
      const std::optional<Value> value = wrong_value(aim, edition);
      if (!value) continue;
      std::erase_if(wanted, [&](Encoding encoding) {
        const Attempt attempt = add_input(aim, name, encoding, edition.type(), *value);
        if (attempt == Attempt::added) outcome.gaps[encoding].clear();
        if (attempt == Attempt::has_no_form) outcome.gaps.erase(encoding);
        return attempt != Attempt::missed;
      });
    }
    return outcome;
  }

  enum class Attempt { added, missed, has_no_form };

  // Only what this library refuses or skips at that very place, lengths and counts aside.
  Attempt add_input(const Aim& aim, const std::string& name, Encoding encoding,
                    const runtime::Type& edition, const Value& value) try {
    InputCase input{name, encoding, runtime::codec_for(own_, encoding).write(edition, value),
                    InputCase::Duty::refuse, aim.member};
    const runtime::Trace trace =
        runtime::trace({own_, encoding, input.bytes, case_limits, 0, runtime::Derived::taken});
    if (trace.faults.empty()) return Attempt::missed;
    const runtime::Fault& fault = trace.faults.front();
    const Node* place = trace.fields[fault.field].node;
    const bool is_structural = aim.way == Way::missing || aim.way == Way::addition;
    // An inner constraint is checked where it stands, around the member.
    const bool is_at_rule = place != nullptr && has_checked_rules(*place) &&
                            (place == &own_.root() || std::ranges::count(aim.pin.path, place) > 0);
    const bool is_meant = is_structural || (fault.problem == runtime::Problem::bad_value &&
                                            (place == &target_of(aim) || is_at_rule));
    const bool is_read = std::ranges::all_of(trace.faults, &runtime::Fault::is_tolerable);
    if (!is_meant || fault.is_of_form()) return Attempt::missed;
    if (aim.topic == Topic::extensions) {
      if (!is_read && fault.category != ErrorCategory::unsupported) return Attempt::missed;
      input.duty = is_read ? InputCase::Duty::skip : InputCase::Duty::keep_or_refuse;
      input.has_unknown_value = target_of(aim).shape != runtime::Shape::sequence;
      if (is_read) input.value = std::make_shared<Value>(read_copy(own_, encoding, input.bytes));
    } else if (fault.is_tolerable()) {
      return Attempt::has_no_form;  // It is taken for an extension of what is around it.
    }
    input.path = trace.place_of(fault).path;
    input.reason = fault.sentence();
    suite_.inputs.push_back(std::move(input));
    return Attempt::added;
  } catch (const Error& error) {
    return error.category() == ErrorCategory::unrepresentable ? Attempt::has_no_form
                                                              : Attempt::missed;
  }

  void add_damaged(Value& value) {
    const auto add = [&](const char* name, Encoding encoding, const Bytes& bytes) {
      const runtime::Trace trace =
          runtime::trace({own_, encoding, bytes, case_limits, 0, runtime::Derived::taken});
      const auto fault = std::ranges::find_if_not(trace.faults, &runtime::Fault::is_tolerable);
      if (fault == trace.faults.end()) return;
      suite_.inputs.push_back({name, encoding, bytes, InputCase::Duty::refuse,
                               std::string(own_.root().name), trace.place_of(*fault).path,
                               fault->sentence()});
    };
    for (const Encoding encoding : type_.encodings()) {
      std::optional<Bytes> whole = try_encode(own_, value, encoding);
      if (!whole) continue;
      add("cut-short", encoding, {whole->begin(), whole->begin() + std::ssize(*whole) * 2 / 3});
      if (runtime::codec_for(own_, encoding).encoding != Encoding::der) continue;
      constexpr std::uint8_t class_bits = 0xC0;
      whole->front() ^= class_bits;
      add("wrong-tag", encoding, *whole);
    }
  }

  const glue::RecordType& type_;
  const runtime::Type& own_;
  Edition later_;
  Edition lax_;
  runtime::RandomValues random_;
  Suite suite_;
  std::map<std::string, int> uses_of_names_;
};

}  // namespace

Suite derive_suite(const glue::RecordType& type, std::uint64_t seed) {
  return SuiteMaker(type, seed).run(std::move(seeded_cases(type, seed, 1).front()));
}

}  // namespace biocodec::interop
