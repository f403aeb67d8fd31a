// `biocodec interop`: its progress, its table of results, and the saved failures.

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <map>
#include <thread>

#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"
#include "apps/cli/peer_process.hpp"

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

class Results {
 public:
  explicit Results(const Settings& settings)
      : settings_(settings),
        folder_(settings.out_dir.empty() ? "interop-failures" : settings.out_dir) {}

  void add(const PeerResult& result) {
    if (kinds_.empty() || kinds_.back() != result.kind) {
      kinds_.push_back(result.kind);
      done_ = 0;
    }
    Cell& cell = cells_[result.encoding][result.kind];
    cell.passed += result.outcome == PeerResult::Outcome::passed ? 1 : 0;
    if (result.outcome == PeerResult::Outcome::failed) report_failure(result, ++cell.failed);
    const char* element = result.outcome == PeerResult::Outcome::failed ? "failure" : "skipped";
    cell.cases += fmt::format(
        R"(    <testcase classname="{}.{}" name="{}">{}</testcase>{})", xml_escaped(result.kind),
        name_of(result.encoding), xml_escaped(result.name),
        result.outcome == PeerResult::Outcome::passed
            ? ""
            : fmt::format(R"(<{} message="{}"/>)", element, xml_escaped(result.explanation)),
        "\n");
    if (result.outcome != PeerResult::Outcome::not_supported) {
      show_progress(result);
    } else if (!settings_.quiet) {
      print_error(
          fmt::format("biocodec: {}: {} is left out, as the peer refused every value tried; "
                      "--encoding shows what it says\n",
                      result.kind, name_of(result.encoding)));
    }
  }

  ExitStatus finish() const {
    std::size_t passed = 0;
    std::size_t failed = 0;
    std::string table = fmt::format("{:<{}}", "", width());
    std::string junit = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<testsuites>\n";
    for (const auto& [encoding, column] : cells_) table += fmt::format("{:>18}", name_of(encoding));
    for (const std::string& kind : kinds_) {
      table += fmt::format("\n{:<{}}", kind, width());
      for (const auto& [encoding, column] : cells_) {
        const Cell cell = column.contains(kind) ? column.at(kind) : Cell{};
        const std::size_t all = cell.passed + cell.failed;
        table += fmt::format("{:>18}", cell.text());
        passed += cell.passed;
        failed += cell.failed;
        if (cell.cases.empty()) continue;
        junit += fmt::format(
            "  <testsuite name=\"{}.{}\" tests=\"{}\" failures=\"{}\" skipped=\"{}\">\n{}  "
            "</testsuite>\n",
            xml_escaped(kind), name_of(encoding), std::max<std::size_t>(all, 1), cell.failed,
            all == 0 ? 1 : 0, cell.cases);
      }
    }
    print_output(
        fmt::format("{}\n{} passed, {} failed{}\n", table, passed, failed,
                    failed > 0 ? "; the failures are saved in " + display_name(folder_) : ""));
    if (!settings_.junit.empty()) {
      write_file(settings_.junit, bytes_of(junit + "</testsuites>\n"), {});
    }
    if (passed + failed == 0) {
      throw Failure(
          usage_or_io, "",
          "the peer supports none of these kinds and encodings; --encoding shows what it says");
    }
    return failed == 0 ? done : bad_input;
  }

 private:
  struct Cell {
    std::size_t passed = 0;
    std::size_t failed = 0;
    std::string cases{};

    std::string text() const {
      if (failed > 0) return fmt::format("{} of {} FAIL", failed, passed + failed);
      return passed == 0 ? "-" : fmt::format("{} ok", passed);
    }
  };

  std::size_t width() const {
    std::size_t longest = 0;
    for (const std::string& kind : kinds_) longest = std::max(longest, kind.size());
    return longest;
  }

  void show_progress(const PeerResult& result) {
    const bool is_last = ++done_ == result.cases_of_kind;
    if (is_terminal_) {
      print_error(
          is_last ? "\r\x1B[K"
                  : fmt::format("\r{}: {} of {} cases", result.kind, done_, result.cases_of_kind));
    } else if (!settings_.quiet && (is_last || done_ % 100 == 0)) {
      print_error(
          fmt::format("biocodec: {}: {} of {} cases\n", result.kind, done_, result.cases_of_kind));
    }
  }

  void report_failure(const PeerResult& result, std::size_t number) const {
    constexpr std::size_t most_shown = 5;
    const std::string place = fmt::format("{}/{}/{}/", folder_, result.kind, result.name);
    for (const auto& [name, bytes] : result.evidence) {
      write_file(place + name, bytes, {.make_folders = true});
    }
    write_file(place + "explanation.txt", bytes_of(result.explanation), {.make_folders = true});
    if (number > most_shown) return;
    std::string text = fmt::format("FAIL {} {}\n", result.kind, result.name);
    for (const char c : result.explanation) {
      text += (text.back() == '\n' ? "  " : "") + std::string(1, c);
    }
    if (is_terminal_) print_error("\r\x1B[K");
    print_output(text);
  }

  const Settings& settings_;
  std::string folder_;
  bool is_terminal_ = ::isatty(STDERR_FILENO) != 0;
  std::vector<std::string> kinds_;
  std::map<Encoding, std::map<std::string, Cell>> cells_;
  std::size_t done_ = 0;
};

}  // namespace

int run_interop(const Settings& settings) try {
  PeerOptions options = settings.peer;
  options.vectors.schema = settings.read.schema;
  options.vectors.type = settings.read.type;
  options.jobs = settings.jobs != 0 ? settings.jobs : std::thread::hardware_concurrency();
  Results results(settings);
  about_file("", [&] {
    test_peer(
        options,
        [&](const PeerRequest& request) {
          return ask_peer(settings.peer_command, request,
                          std::chrono::duration<double>(settings.timeout));
        },
        [&](const PeerResult& result) { results.add(result); });
  });
  return results.finish();
} catch (const Failure& failure) {
  print_error(error_line(failure));
  return usage_or_io;
}

}  // namespace biocodec::cli
