// `biocodec interop`: its progress, its findings, what it covered, and its table of results.

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <thread>

#include "apps/cli/interop_files.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"
#include "apps/cli/peer_process.hpp"
#include "apps/cli/signals.hpp"

namespace biocodec::cli {
namespace {

std::string indented(const std::string& lines) {
  std::string text;
  for (const char c : lines) {
    text += (text.empty() || text.back() == '\n' ? "  " : "") + std::string(1, c);
  }
  return text;
}

std::string finding_text(const PeerFinding& finding) {
  std::string encodings;
  for (const Encoding encoding : finding.encodings) {
    encodings += fmt::format(", {}", name_of(encoding));
  }
  return fmt::format("FAIL {} {}\n  {}: {} ({} case{}{})\n{}", finding.smallest.kind,
                     finding.smallest.name, finding.member, finding.cause, finding.count,
                     finding.count == 1 ? "" : "s", encodings,
                     indented(finding.smallest.explanation));
}

std::string shares_text(const Coverage& coverage) {
  std::string text;
  for (const auto& [topic, covered, total] : coverage.shares) {
    if (total > 0) {
      text += fmt::format("{}{} {}/{}", text.empty() ? "" : ", ", topic, covered, total);
    }
  }
  return text;
}

// A gap that several encodings have stands once.
std::string coverage_text(const PeerSummary& summary) {
  constexpr std::size_t most_gaps = 12;
  if (summary.coverage.empty()) {
    return summary.kind + ": the other cases were not tried, as the peer does not answer\n";
  }
  std::string text;
  std::map<std::string, std::string> gaps;
  for (const Coverage& coverage : summary.coverage) {
    text += fmt::format("{} in {} covers {}\n", summary.kind, name_of(coverage.encoding),
                        shares_text(coverage));
    for (const std::string& gap : coverage.gaps) {
      gaps[gap] += fmt::format("{}{}", gaps[gap].empty() ? "" : ", ", name_of(coverage.encoding));
    }
  }
  std::size_t shown = 0;
  for (const auto& [gap, encodings] : gaps) {
    if (shown++ < most_gaps) text += fmt::format("  not covered: {} ({})\n", gap, encodings);
  }
  return text + (shown > most_gaps
                     ? fmt::format("  and {} more, which --junit lists\n", shown - most_gaps)
                     : "");
}

class Results {
 public:
  explicit Results(const Settings& settings)
      : settings_(settings),
        folder_(settings.out_dir.empty() ? "interop-failures" : settings.out_dir) {
    // What an earlier run has left would be taken for this one's.
    clear_failures(folder_);
    std::error_code is_not_there;
    if (std::filesystem::is_regular_file(
            std::filesystem::symlink_status(settings.junit, is_not_there))) {
      std::filesystem::resize_file(settings.junit, 0, is_not_there);
    }
  }

  void add(const PeerSummary& summary) {
    if (is_terminal_) print_error("\r\x1B[K");
    for (const PeerFinding& finding : summary.findings) {
      save_failure(folder_, finding.smallest);
      print_output(finding_text(finding));
    }
    findings_ += summary.findings.size();
    print_output(coverage_text(summary));
    for (const Coverage& coverage : summary.coverage) {
      std::string& text = cells_[coverage.encoding][summary.kind].coverage;
      text = "covers " + shares_text(coverage) + '\n';
      for (const std::string& gap : coverage.gaps) text += "not covered: " + gap + '\n';
    }
  }

  void add(const PeerResult& result) {
    if (kinds_.empty() || kinds_.back() != result.kind) {
      kinds_.push_back(result.kind);
      done_ = 0;
    }
    Cell& cell = cells_[result.encoding][result.kind];
    cell.passed += result.outcome == PeerResult::Outcome::passed ? 1 : 0;
    cell.failed += result.outcome == PeerResult::Outcome::failed ? 1 : 0;
    if (result.outcome == PeerResult::Outcome::failed) save_failure(folder_, result);
    cell.cases += junit_case(result);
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
    std::string junit;
    for (const auto& [encoding, column] : cells_) table += fmt::format("{:>18}", name_of(encoding));
    for (const std::string& kind : kinds_) {
      table += fmt::format("\n{:<{}}", kind, width());
      for (const auto& [encoding, column] : cells_) {
        const Cell cell = column.contains(kind) ? column.at(kind) : Cell{};

        table += fmt::format("{:>18}", cell.text());
        passed += cell.passed;
        failed += cell.failed;
        if (cell.cases.empty()) continue;
        junit += junit_suite(fmt::format("{}.{}", kind, name_of(encoding)),
                             cell.passed + cell.failed, cell.failed, cell.cases, cell.coverage);
      }
    }
    print_output(fmt::format(
        "{}\n{} passed, {} failed{}\n", table, passed, failed,
        failed > 0 ? fmt::format(", in {} finding{}; the failures are saved in {}", findings_,
                                 findings_ == 1 ? "" : "s", display_name(folder_))
                   : ""));
    if (!settings_.junit.empty()) {
      write_file(settings_.junit, bytes_of(junit_document(junit)), {});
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
    std::string coverage{};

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

  const Settings& settings_;
  std::string folder_;
  bool is_terminal_ = ::isatty(STDERR_FILENO) != 0;
  std::vector<std::string> kinds_;
  std::map<Encoding, std::map<std::string, Cell>> cells_;
  std::size_t done_ = 0;
  std::size_t findings_ = 0;
};

}  // namespace

int run_interop(const Settings& settings) try {
  PeerOptions options = settings.peer;
  options.vectors.schema = settings.read.schema;
  options.vectors.type = settings.read.type;
  options.jobs = settings.jobs != 0 ? settings.jobs : std::thread::hardware_concurrency();
  options.jobs = std::min(options.jobs, most_process_groups - 1);
  Results results(settings);
  options.summarize = [&](const PeerSummary& summary) { results.add(summary); };
  PeerProcesses peer(settings.peer_command, settings.peer_takes_lines,
                     std::chrono::duration<double>(settings.timeout));
  about_file("", [&] {
    test_peer(
        options, [&](const PeerRequest& request) { return peer.ask(request); },
        [&](const PeerResult& result) { results.add(result); });
  });
  return results.finish();
} catch (const Failure& failure) {
  print_error(error_line(failure));
  return usage_or_io;
}

}  // namespace biocodec::cli
