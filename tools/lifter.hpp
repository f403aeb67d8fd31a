#pragma once

#include <map>
#include <string>
#include <vector>

namespace biocodec::tools {

struct LiftedInstruction {
  std::string target;
  std::string keyword;
  std::string arguments;
  int line = 0;
};

/// A module with its encoding instructions taken out. Both texts keep the source's line numbers.
struct LiftedModule {
  std::string file;
  std::string plain;      ///< For any ASN.1 compiler.
  std::string for_asn1c;  ///< Also has each SET as a SEQUENCE, as asn1c has no PER for SET.
  std::vector<LiftedInstruction> instructions;
  std::map<std::string, int> lines;  ///< Where each "Type" and "Type.member" is defined.
};

/// Knows tokens and braces, no more of ASN.1. Throws std::runtime_error with file and line.
LiftedModule lift(const std::string& file, const std::string& text);

}  // namespace biocodec::tools
