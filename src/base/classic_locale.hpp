// Shields third-party code from the host's locale.
#pragma once

#include <clocale>

namespace biocodec {

/// Puts this thread in the "C" locale for a while. Other people's libraries call strtod, toupper
/// and the like, whose results would follow the host program's locale.
class ClassicLocale {
 public:
  ClassicLocale() : outer_(uselocale(classic())) {}
  ClassicLocale(const ClassicLocale&) = delete;
  ClassicLocale& operator=(const ClassicLocale&) = delete;
  ~ClassicLocale() { uselocale(outer_); }

 private:
  static locale_t classic() {
    static auto* const locale = newlocale(LC_ALL_MASK, "C", nullptr);
    return locale;
  }

  locale_t outer_;
};

}  // namespace biocodec
