// Random modules with a root type T, for property tests.
#pragma once

#include <map>
#include <regex>

#include "tests/unit/support.hpp"

namespace biocodec::test {

// A module is made from a list of numbers, each of which picks one wording at one place. An edit
// changes a number, so every choice that this class makes is also a sort of edit.
class RandomModule {
 public:
  RandomModule(std::uint64_t seed, std::map<std::string, std::uint64_t> edits)
      : seed_(seed), edits_(std::move(edits)) {}

  std::string text() {
    return "T ::= " + constructed("t", 0) + "\nU ::= " + type("u", 1) +
           "\nC ::= CLASS { &id INTEGER UNIQUE, &T }\nObjects C ::= { { &id 1, &T " + type("o", 2) +
           " }" + pick("objects", {"", " | { &id 2, &T BOOLEAN }", " | { &id 3, &T BOOLEAN }"}) +
           pick("more objects", {"", ", ..."}) + " }";
  }
  std::string tagging() { return pick("tagging", {"AUTOMATIC", "IMPLICIT", "EXPLICIT"}); }

  std::vector<std::string> places;

 private:
  std::size_t below(const std::string& place, std::size_t count) {
    places.push_back(place);
    std::uint64_t mixed = seed_;
    for (const char letter : place) mixed = (mixed ^ mixed >> 29) * 0x9E3779B97F4A7C15 + letter;
    const auto edit = edits_.find(place);
    return ((mixed * 0x9E3779B97F4A7C15 >> 40) + (edit != edits_.end() ? edit->second : 0)) % count;
  }
  std::string pick(const std::string& place, const Names& choices) {
    return choices[below(place, choices.size())];
  }

  std::string size(const std::string& at) {
    const std::string sizes =
        pick(at + " size", {"", "2", "3", "0..2", "0..3", "1..3", "1..4", "0..3, ...", "2, ...",
                            "1 | 3", "0..MAX", "1..MAX", "0..255", "0..256"});
    return sizes.empty() ? "" : " (SIZE (" + sizes + "))";
  }

  std::string integer(const std::string& at) {
    return "INTEGER " +
           pick(at + " range", {"", "(0..6)", "(0..7)", "(0..8)", "(1..7)", "(-1..7)",
                                "(0..7, ...)", "(0..6, ...)", "(0..254)", "(0..255)", "(0..256)",
                                "(0..65535)", "(0..65536)", "(0..MAX)", "(MIN..7)", "(0..2 | 6..7)",
                                "(0..7 EXCEPT 5)", "(0..255) (0..7, ...)", "{ one (1) } (0..7)"});
  }

  std::string enumeration(const std::string& at) {
    return "ENUMERATED { " + pick(at + " first", {"a", "a", "aRenamed", "a (7)"}) + ", b" +
           pick(at + " root", {"", ", c", ", c, d"}) +
           pick(at + " more",
                {"", ", ...", ", ..., e (10)", ", ..., e (10), f (11)", ", ..., f (11)"}) +
           " }";
  }

  std::string type(const std::string& at, int depth) {
    switch (below(at + " type", depth < 2 ? 14 : 9)) {
      case 0:
        return pick(at + " plain",
                    {"BOOLEAN", "NULL", "REAL", "REAL (0..5)", "OBJECT IDENTIFIER", "UTCTime"});
      case 1:
      case 2: return integer(at);
      case 3:
      case 4: return enumeration(at);
      case 5: return "OCTET STRING" + size(at);
      case 6:
        return "BIT STRING" + pick(at + " names", {"", " { p (0) }", " { q (1) }"}) + size(at);
      case 7:
        return pick(at + " text", {"IA5String", "VisibleString", "PrintableString", "NumericString",
                                   "UTF8String", "BMPString"}) +
               size(at) +
               pick(at + " alphabet",
                    {"", "", R"( (FROM ("0".."9")))", R"( (FROM ("0".."7")))",
                     R"( (FROM ("1".."9")))", R"( ("12" | "345"))", R"( ("12"))"});
      case 8: return "OCTET STRING (CONTAINING " + integer(at) + ")";
      case 9: return at[0] == 't' ? "U" : "SEQUENCE OF U";
      case 10: return "SEQUENCE { id [0] C.&id ({Objects}), content [1] C.&T ({Objects}{@.id}) }";
      default: return constructed(at, depth);
    }
  }

  std::string name(const std::string& at) {
    return at + pick(at + " name", {" ", " ", "Renamed "});
  }

  std::string member(const std::string& at, int depth, bool is_choice, int number) {
    const std::string own = type(at, depth + 1);
    std::string presence = is_choice ? ""
                                     : pick(at + " presence", {"", "", " OPTIONAL", " OPTIONAL",
                                                               " DEFAULT 1", " DEFAULT 2"});
    if (presence.starts_with(" DEFAULT") && !own.starts_with("INTEGER")) {
      presence = own.starts_with("ENUMERATED") ? " DEFAULT b" : " OPTIONAL";
    }
    const std::string tag = pick(
        at + " tag", {"[#] ", "[#] ", "[#] ", "[1#] ", "[#] EXPLICIT ", "[APPLICATION #] ", ""});
    return name(at) + std::regex_replace(tag, std::regex("#"), std::to_string(number)) + own +
           presence;
  }

  std::string constructed(const std::string& at, int depth) {
    const std::size_t sort = below(at + " sort", 5);
    if (sort == 0) {
      return pick(at + " list", {"SEQUENCE", "SET"}) + size(at) + " OF " +
             type(at + "i", depth + 1);
    }
    const bool is_choice = sort == 1;
    std::string members = pick(at + " order", {"AB", "AB", "BA", "ABC", "ACB", "A"}) +
                          pick(at + " more", {"", ".", ".", ".D", ".DE", ".E", ".ED", ".(DE)",
                                              ".(D)E", "D.", ".D.E"});
    std::string text;
    for (const char letter : members) {
      text += text.empty() || text.ends_with("[[") || letter == ')' ? " " : ", ";
      if (letter >= 'A') {
        text += member(at + static_cast<char>(letter - 'A' + 'a'), depth, is_choice, letter - 'A');
      }
      if (letter < 'A') {
        text += std::map<char, const char*>{{'.', "..."}, {'(', "[["}, {')', "]]"}}[letter];
      }
    }
    const std::string rule = pick(at + " rule", {"", "", "", "", "", "", "PRESENT", "ABSENT"});
    return (is_choice ? "CHOICE" : pick(at + " set", {"SEQUENCE", "SEQUENCE", "SET"})) + " {" +
           text + " }" +
           (rule.empty() ? "" : " (WITH COMPONENTS { ..., " + name(at + "a") + rule + " })");
  }

  std::uint64_t seed_;
  std::map<std::string, std::uint64_t> edits_;
};

}  // namespace biocodec::test
