// An input that has been recognised, and all that can be done with it.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "biocodec/codec.hpp"

namespace biocodec {

struct SummaryOptions {
  std::string name{};                  ///< What to call the input.
  bool json = false;                   ///< With all values, instead of text for people.
  bool source_in_millimetres = false;  ///< As in ConvertOptions.
};

/// A run of an input's bits, and what it means.
struct FieldPosition {
  std::string path{};
  std::string value{};
  std::size_t bit_offset = 0;
  std::size_t bit_length = 0;
  ByteView bytes{};      ///< Those that it touches. Valid during the call only.
  std::string header{};  ///< In BER: "tag [0], length 3".
  bool is_flag = false;
  /// Within a list of samples or other items: the item's index, and how many there are.
  std::size_t item = 0;
  std::size_t items = 0;
  bool is_text = false;  ///< A character string or a time.
};

/// Bytes whose format is known, out of any wrapping. They must outlive it.
class BIOCODEC_API Input {
 public:
  /// Throws if neither content nor options tell the format.
  explicit Input(ByteView bytes, const ReadOptions& options = {});

  /// One for each record that the options ask for: several only from a container.
  static std::vector<Input> each(ByteView bytes, const ReadOptions& options = {});

  /// Its kind and encoding, as they were named or recognised.
  Format format() const noexcept;
  /// In its container, from 1; 0 if it was in none.
  std::size_t record_number() const noexcept;
  /// Whether it is compact data that ReadOptions::parameters describes.
  bool uses_parameters() const noexcept;
  std::size_t size() const noexcept;

  /// As the functions of these names.
  Record decode(Diagnostics& diagnostics) const;
  Bytes transcode(Format target, Diagnostics& diagnostics,
                  const ConvertOptions& options = {}) const;

  /// What `biocodec inspect` prints.
  std::string summary(Diagnostics& diagnostics, const SummaryOptions& options = {}) const;

  /// In the order of the bytes; for text, of those of its standard encoding. A broken record is
  /// visited as far as it reads, and its Error thrown afterwards.
  void for_each_field(Diagnostics& diagnostics,
                      const std::function<void(const FieldPosition&)>& visit) const;

 private:
  friend struct InputAccess;
  explicit Input(std::shared_ptr<const void> source) : source_(std::move(source)) {}
  std::shared_ptr<const void> source_;
};

}  // namespace biocodec
