// One person's signatures, from any files and of any kinds, for `assess`.
#pragma once

#include "apps/frontend/json_forms.hpp"
#include "apps/frontend/options.hpp"

namespace biocodec::frontend {

inline constexpr std::string_view assessment_note =
    "This judges suitability for enrolment only. It is no verifier and cannot tell who signed.";

/// Where one signature came from.
struct Origin {
  std::string file;
  std::size_t representation;
  bool is_one_of_several;
  bool is_estimate;  ///< It was made from a processed record.
};

class Enrolment {
 public:
  explicit Enrolment(const Options& options) : convert_(options.convert), assess_(options.assess) {}

  /// Adds each representation. Throws Error for one that cannot be assessed.
  void add(const std::string& file, const Record& record, Diagnostics& warnings);
  Assessment assess() const;
  const std::vector<Origin>& origins() const { return origins_; }

 private:
  ConvertOptions convert_;
  AssessOptions assess_;
  std::vector<TimeSeries> signatures_;
  std::vector<Origin> origins_;
};

/// What `assess --json` prints.
Json assessment_json(const Assessment& assessment, const std::vector<Origin>& origins);

}  // namespace biocodec::frontend
