#pragma once

// The ASN.1 type of a whole record of each kind, as X(kind, type).
#define BIOCODEC_ROOT_TYPES(X)                \
  X(full, FullSignatureSignBlock)             \
  X(full_2007, Full2007SignatureSignBlock)    \
  X(compressed, CompressedSignatureSignBlock) \
  X(compact, CompactSignatureSignBlock)       \
  X(processed, SignatureSignDynamicBlock)     \
  X(pad, PADData)
