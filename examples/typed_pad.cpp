// Writes PAD data as XML, through the types that `biocodec compile --emit cpp` makes.

#include <iostream>

#include "PADDataFormatModule.hpp"

int main() {
  using namespace PADDataFormatModule;
  const PADData pad{.padDecision = PADDecision::attack, .riskLevel = 7};
  const biocodec::Bytes xml = biocodec::encode(pad, biocodec::Encoding::xml);
  std::cout << std::string(xml.begin(), xml.end());
}
