// Turns an element of an unknown type from BER into DER, as far as its tags alone tell how.

#include <algorithm>

#include "asn1/runtime/ber/ber.hpp"
#include "asn1/runtime/ber/element.hpp"
#include "asn1/runtime/ber/length.hpp"

namespace biocodec::runtime {
namespace {

// X.690, 8.7.3 and 8.23.6: these may come as segments, each an OCTET STRING.
bool is_string_of_octets(Tag tag) {
  constexpr Tag numeric_string = 18;
  constexpr Tag character_string = 29;
  return tag == universal::octet_string || tag == universal::utf8_string ||
         (tag >= numeric_string && tag <= universal::bmp_string && tag != character_string);
}

class DerRedoer {
 public:
  explicit DerRedoer(ByteView input) : input_(input) {}

  // Returns false if the element is no BER.
  bool append(const Element& element, Bytes& out, std::size_t depth) const {
    const bool is_segmented = element.constructed && is_string_of_octets(element.tag);
    Bytes content;
    if (!append_content(element, is_segmented, content, depth)) return false;
    if (element.tag == universal::boolean && content.size() == 1 && content[0] != 0) {
      content[0] = 0xFF;
    }
    write_der_tag(std::back_inserter(out), element.tag, element.constructed && !is_segmented);
    std::ranges::copy(der_length(content.size()), std::back_inserter(out));
    out.insert(out.end(), content.begin(), content.end());
    return true;
  }

 private:
  bool append_content(const Element& element, bool joins, Bytes& out, std::size_t depth) const {
    if (!element.constructed) {
      const ByteView bytes = input_.subspan(element.content, element.content_end - element.content);
      out.insert(out.end(), bytes.begin(), bytes.end());
      return true;
    }
    Element inner;
    for (std::size_t at = element.content; at < element.content_end; at = inner.end) {
      if (depth == max_nesting || split_any_element(input_, at, element.content_end, inner)) {
        return false;
      }
      const bool is_sound =
          joins ? append_content(inner, true, out, depth + 1) : append(inner, out, depth + 1);
      if (!is_sound) return false;
    }
    return true;
  }

  ByteView input_;
};

}  // namespace

std::optional<Bytes> redone_as_der(ByteView element) {
  Element outer;
  Bytes der;
  if (split_any_element(element, 0, element.size(), outer) || outer.end != element.size() ||
      !DerRedoer(element).append(outer, der, 0) || std::ranges::equal(der, element)) {
    return std::nullopt;
  }
  return der;
}

}  // namespace biocodec::runtime
