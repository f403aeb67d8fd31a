// Writes PAD data with the added member, as XML under the edited XSD.

#include <iostream>

#include "PADDataFormatModule.hpp"

int main() {
  using namespace PADDataFormatModule;
  const PADData pad{.padDecision = PADDecision::attack, .site = "Gate 4"};
  const biocodec::Bytes xml = biocodec::encode(pad, biocodec::Encoding::xml);
  std::cout << std::string(xml.begin(), xml.end());
  return biocodec::decode<PADData>(xml, biocodec::Encoding::xml) == pad ? 0 : 1;
}
