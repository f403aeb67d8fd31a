// The mapping of each kind, for the table of kinds. Each is defined in the file of its name.
#pragma once

#include "glue/mapping.hpp"

namespace biocodec::glue {

extern const Mapping<Signature> full_mapping, full_2007_mapping, compressed_mapping;
extern const Mapping<Signature> compact_mapping;
extern const Mapping<ProcessedSignature> processed_mapping;
extern const Mapping<PadData> pad_mapping;
extern const Mapping<PadData> pad_39794_mapping;

}  // namespace biocodec::glue
