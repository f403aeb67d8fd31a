// Reads PAD data in any encoding that shows its format from standard input, and prints it as XML.

#include <biocodec/biocodec.hpp>
#include <iostream>
#include <iterator>

int main() try {
  using namespace biocodec;
  const Bytes input(std::istreambuf_iterator<char>(std::cin), {});
  Warnings warnings;
  const Bytes xml = transcode(input, {Kind::pad, Encoding::xml}, warnings);
  for (const std::string& warning : warnings) std::cerr << "warning: " << warning << '\n';
  std::cout << std::string(xml.begin(), xml.end());
  return std::cout.flush() ? 0 : 1;
} catch (const biocodec::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
