// An option's value as a word on the command line.
#pragma once

#include <string>

#include "apps/cli/commands.hpp"

namespace biocodec::cli {

/// Its functions throw Failure. Those that read a file note it in Settings::option_files.
class ArgumentValue : public frontend::OptionValue {
 public:
  /// Of an option that was given several times, `text` has a line for each.
  ArgumentValue(std::string option, std::string text, Settings& settings)
      : option_(std::move(option)), text_(std::move(text)), settings_(settings) {}

  [[noreturn]] void refuse(const std::string& expected) const override;
  bool flag() const override { return true; }
  std::string text() const override;
  /// Decimal or 0x hexadecimal, perhaps with K, M or G for powers of 1024.
  std::size_t count(std::size_t least, std::size_t most) const override;
  double positive() const override;
  std::vector<std::string> list() const override { return frontend::split_list(text_, ','); }
  /// CHANNEL=NUMBER, several with commas between them.
  std::map<Channel, double> scales() const override;
  /// VENDOR:TYPE.
  std::pair<std::uint16_t, std::uint16_t> identifiers() const override;
  Bytes bytes() const override;
  std::string document() const override;
  Schema schema() const override;

  /// The values between the separators.
  std::vector<ArgumentValue> parts(char separator) const;

 private:
  std::string option_;
  std::string text_;
  Settings& settings_;
};

}  // namespace biocodec::cli
