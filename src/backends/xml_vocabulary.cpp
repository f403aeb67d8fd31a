// Sorts the parts of an XML document into those of a vocabulary and those that stay unread.

#include "backends/xml_vocabulary.hpp"

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/strings.hpp"

namespace biocodec::backends {
namespace {

bool lists(std::string_view list, std::string_view name) {
  return list == "*" || list == name || has_word(list, name);
}

class VocabularyFilter : public XmlHandler {
 public:
  VocabularyFilter(std::span<const XmlTerm> vocabulary, XmlHandler& inner, std::size_t most_levels,
                   UnreadParts& unread)
      : vocabulary_(vocabulary), inner_(inner), most_levels_(most_levels), unread_(unread) {}

  void start(const XmlElement& element) override {
    if (skipped_levels_ > 0) {
      ++skipped_levels_;
      return;
    }
    const Place place = place_of(element.position);
    if (open_.empty()) name_space_ = element.name_space;
    const XmlTerm* term = term_of(element);
    if (term == nullptr) {
      unread_.add((open_.empty() ? "" : open_.back().name + "/") + std::string(element.name),
                  place);
      skipped_levels_ = 1;
      return;
    }
    if (open_.size() == most_levels_) {
      exceed_limit("levels of XML", most_levels_, "max-xml-depth", place);
    }
    inner_.start(element);
    if (term->content == XmlTerm::no_sample) {
      inner_.end();
      skipped_levels_ = 1;
      return;
    }
    open_.push_back({std::string(element.name), term, element.position});
    for (const XmlAttribute& attribute : element.attributes) {
      if (!lists(term->attributes, attribute.name) &&
          !lists("id lang space schemaLocation noNamespaceSchemaLocation", attribute.name)) {
        unread_.add(open_.back().name + "/@" + std::string(attribute.name), place);
      }
    }
  }

  void text(std::string_view text) override {
    if (skipped_levels_ > 0 || open_.empty()) return;
    if (open_.back().term->content == XmlTerm::text) return inner_.text(text);
    if (!trim(text).empty()) {
      unread_.add("text in " + open_.back().name, place_of(open_.back().position));
    }
  }

  void end() override {
    if (skipped_levels_ > 0) {
      --skipped_levels_;
      return;
    }
    open_.pop_back();
    inner_.end();
  }

 private:
  struct Open {
    std::string name;
    const XmlTerm* term;
    XmlPosition position;
  };

  const XmlTerm* term_of(const XmlElement& element) const {
    if (!element.name_space.empty() && element.name_space != name_space_) return nullptr;
    for (const XmlTerm& term : vocabulary_) {
      if (lists(term.names, element.name) &&
          lists(term.parents, open_.empty() ? "" : std::string_view(open_.back().name))) {
        return &term;
      }
    }
    return nullptr;
  }

  std::span<const XmlTerm> vocabulary_;
  XmlHandler& inner_;
  std::size_t most_levels_;
  UnreadParts& unread_;
  std::string name_space_;
  std::vector<Open> open_;
  std::size_t skipped_levels_ = 0;
};

}  // namespace

void parse_xml(ByteView document, std::span<const XmlTerm> vocabulary, XmlHandler& handler,
               const Limits& limits, UnreadParts& unread) {
  // What is skipped costs only the parser's own stack of names.
  constexpr std::size_t most_skipped_levels = 1000;
  VocabularyFilter filter(vocabulary, handler, limits.xml_depth, unread);
  parse_xml(document, filter, {.xml_depth = std::max(limits.xml_depth, most_skipped_levels)});
}

}  // namespace biocodec::backends
