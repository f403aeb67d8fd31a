// The options that the command and all bindings share. Each is one row of `option_table`, from
// which follow the command's flag, the key in the C API's JSON, the TypeScript type and the
// manual's list.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "apps/frontend/names.hpp"
#include "biocodec/biocodec.hpp"

namespace biocodec::frontend {

/// All that the options say.
struct Options {
  ReadOptions read{};
  ConvertOptions convert{};
  ValidateOptions validate{};
  RenderOptions render{};
  AssessOptions assess{};
  std::optional<Spec> second{};  ///< The format of diff's second input.
  std::optional<Wrapping> wrapping{};
  bool fields = false;
  bool text = false;
};

/// What was given for one option: a word on the command line, or a value in JSON. Each function
/// takes it as that sort of value, or throws with the option's name.
class OptionValue {
 public:
  virtual ~OptionValue() = default;

  /// Says that `expected` was wanted in the place of this value.
  [[noreturn]] virtual void refuse(const std::string& expected) const = 0;
  virtual bool flag() const = 0;
  virtual std::string text() const = 0;
  virtual std::size_t count(std::size_t least, std::size_t most) const = 0;
  virtual double positive() const = 0;
  virtual std::vector<std::string> list() const = 0;
  /// Numbers by the names of channels.
  virtual std::map<Channel, double> scales() const = 0;
  /// Vendor and type.
  virtual std::pair<std::uint16_t, std::uint16_t> identifiers() const = 0;
  /// These three name a file or folder on the command line.
  virtual Bytes bytes() const = 0;
  virtual std::string document() const = 0;
  virtual Schema schema() const = 0;

  std::size_t positive_count() const { return count(1, SIZE_MAX); }
  /// Of two words, whether it is the first.
  bool is_first_of(const std::string& first, const std::string& second) const;
  Spec spec() const;
  DateTime date() const;

  template <class T>
  T name() const {
    const auto value = value_named<T>(text());
    if (!value) refuse("one of " + list_names<T>());
    return value.value_or(T{});
  }
};

/// The calls that an option is for. Those of the first three groups serve all that read input.
enum class OptionGroup {
  input,
  capture,
  limit,
  transcode,
  inspect,
  validate,
  render,
  diff,
  assess
};

struct OptionEntry {
  std::string_view key;  ///< "sample_rate" is --sample-rate, and sampleRate in JavaScript.
  OptionGroup group;
  std::string_view placeholder;  ///< For its value in the command's help. Empty for a flag.
  std::string_view typescript;   ///< Its type. Empty if the JavaScript package does not offer it.
  std::string help;
  void (*set)(Options& options, const OptionValue& value);
};

/// In the order of the help and of the manual.
std::span<const OptionEntry> option_table();
/// Null if there is none.
const OptionEntry* find_option(std::string_view key);

/// Only the WebAssembly build has this, in apps/js/schemas.cpp. Null if there is none.
const Schema* compiled_schema(std::size_t handle);

/// From a JSON object, or from no text at all. Throws a usage Error for a wrong key or value.
Options options_from_json(std::string_view json);

}  // namespace biocodec::frontend
