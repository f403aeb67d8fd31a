// Writes failures into folders, and results as XML.

#include "apps/cli/interop_files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>

#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {
namespace {

std::string xml_escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const bool is_plain = c != '&' && c != '<' && c != '>' && c != '"' && c != '\n';
    result += is_plain ? std::string(1, c) : fmt::format("&#{};", static_cast<int>(c));
  }
  // Valid UTF-8, and yet no characters of XML.
  for (const std::string_view odd : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (std::size_t at = result.find(odd); at != std::string::npos; at = result.find(odd)) {
      result.replace(at, odd.size(), "\ufffd");
    }
  }
  return result;
}

// Links are not followed.
std::vector<std::filesystem::path> entries_of(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> entries;
  std::error_code is_no_folder;
  for (const auto& entry : std::filesystem::directory_iterator(folder, is_no_folder)) {
    if (!entry.is_symlink()) entries.push_back(entry.path());
  }
  return entries;
}

void clear_failure(const std::filesystem::path& folder) {
  for (const std::filesystem::path& file : entries_of(folder)) {
    const bool is_ours = file.stem() == "input" || file.stem() == "ours" ||
                         file.stem() == "theirs" || file.filename() == "value.jer" ||
                         file.filename() == "explanation.txt";
    if (is_ours && std::remove(file.c_str()) != 0) throw io_failure(file.string(), "remove");
  }
  ::rmdir(folder.c_str());
}

}  // namespace

void clear_failures(const std::string& folder) {
  for (const std::filesystem::path& kind : entries_of(folder)) {
    bool had_failures = false;
    for (const std::filesystem::path& failure : entries_of(kind)) {
      std::error_code ignored;
      if (failure.extension().string().find("-to-") == std::string::npos ||
          !exists(failure / "explanation.txt", ignored)) {
        continue;
      }
      clear_failure(failure);
      had_failures = true;
    }
    if (had_failures) ::rmdir(kind.c_str());
  }
}

void save_failure(const std::string& folder, const PeerResult& result) {
  constexpr std::size_t longest_name = 200;  // A type's name may be longer than a file's can be.
  const std::string place =
      fmt::format("{}/{}/{}/", folder, result.kind.substr(0, longest_name), result.name);
  write_file(place + "explanation.txt", bytes_of(result.explanation), {.make_folders = true});
  for (const auto& [name, bytes] : result.evidence) write_file(place + name, bytes, {});
}

std::string junit_case(const PeerResult& result) {
  const char* element = result.outcome == PeerResult::Outcome::failed ? "failure" : "skipped";
  return fmt::format(
      "    <testcase classname=\"{}.{}\" name=\"{}\">{}</testcase>\n", xml_escaped(result.kind),
      name_of(result.encoding), xml_escaped(result.name),
      result.outcome == PeerResult::Outcome::passed
          ? ""
          : fmt::format(R"(<{} message="{}"/>)", element, xml_escaped(result.explanation)));
}

std::string junit_suite(const std::string& name, std::size_t tests, std::size_t failures,
                        const std::string& cases, const std::string& output) {
  return fmt::format(
      "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" skipped=\"{}\">\n{}    "
      "<system-out>{}</system-out>\n  </testsuite>\n",
      xml_escaped(name), std::max<std::size_t>(tests, 1), failures, tests == 0 ? 1 : 0, cases,
      xml_escaped(output));
}

std::string junit_document(const std::string& suites) {
  return "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<testsuites>\n" + suites + "</testsuites>\n";
}

}  // namespace biocodec::cli
