// What a change of schema does to data that was written before or after it.
#pragma once

#include <string>
#include <vector>

#include "biocodec/format.hpp"
#include "biocodec/schema.hpp"

namespace biocodec {

/// What becomes of data that is read under another schema than it was written under.
enum class Readability {
  same,     ///< Every value reads as itself.
  partial,  ///< It reads, but what the reader's schema lacks is skipped, with a warning.
  broken,   ///< Some value is refused, or reads as another.
  unknown,  ///< No rule shows that it is safe, and no value was found that breaks.
};

struct EncodingEffect {
  Encoding encoding = Encoding::standard;
  Readability old_data = Readability::same;  ///< Under the new schema.
  Readability new_data = Readability::same;  ///< Under the old schema.
  /// A value that shows it, in JER, and what reading it gives. Empty if none was found.
  std::string old_example{};
  std::string new_example{};
};

struct SchemaChange {
  std::string path{};  ///< From the type, as in "PADData.riskLevel".
  std::string reason{};
  std::vector<EncodingEffect> effects{};  ///< For each encoding that the type has.
};

struct SchemaComparison {
  std::vector<std::string> types{};  ///< Those compared.
  std::vector<SchemaChange> changes{};
  std::vector<EncodingEffect> effects{};  ///< The worst for each encoding, with no examples.
};

/// Compares `type`, or else the types of `before` that no other uses, in the modules of `after`.
BIOCODEC_API SchemaComparison compare_schemas(const Schema& before, const Schema& after,
                                              const std::string& type = {});

}  // namespace biocodec
