// asn1c writes into its working directory, so it gets a temporary one.

#include "asn1/emit/asn1c.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>

#include "asn1/compiler/compile.hpp"
#include "base/strings.hpp"

namespace biocodec::emit {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view advice = "; install the package asn1c, in version 0.9.28";

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::error_code error;
    path = fs::temp_directory_path(error) / "biocodec-XXXXXX";
    if (error || ::mkdtemp(path.data()) == nullptr) {
      throw Error(ErrorCategory::system, "there is no temporary folder for asn1c to work in");
    }
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }

  std::string path;
};

// Returns all that it printed. The caller goes by what it has made, since a host that ignores
// SIGCHLD gets no status.
std::string run_in(const std::string& folder, std::vector<const char*> arguments) {
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  ::posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "log", O_WRONLY | O_CREAT | O_TRUNC,
                                     S_IRUSR | S_IWUSR);
  ::posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  pid_t child = 0;
  const int failure = ::posix_spawnp(&child, arguments[0], &actions, nullptr,
                                     const_cast<char**>(arguments.data()), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw Error(ErrorCategory::system,
                "a C codec needs asn1c, which cannot be run" + std::string(advice));
  }
  while (::waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  return compiler::read_file(folder + "/log").value_or("");
}

}  // namespace

std::map<std::string, std::string> run_asn1c(const std::string& module) {
  const TemporaryFolder folder;
  if (run_in(folder.path, {"asn1c", "-v"}).find("v0.9.28") == std::string::npos) {
    throw Error(ErrorCategory::system,
                "this asn1c has another version than our patches are for" + std::string(advice));
  }
  if (!(std::ofstream(folder.path + "/Types.asn", std::ios::binary) << module).flush()) {
    throw Error(ErrorCategory::system, printable(folder.path) + ": cannot write");
  }
  const std::string log = run_in(folder.path, {"asn1c", "-R", "-gen-PER", "-fcompound-names",
                                               "-fincludes-quoted", "Types.asn"});
  std::vector<std::string> complaints;
  for (const std::string_view line : words(log, "\n")) {
    if (!line.starts_with("Compiled ") && !line.starts_with("WARNING") && complaints.size() < 3) {
      complaints.push_back(printable(line));
    }
  }
  if (!complaints.empty()) {
    throw Error(ErrorCategory::unsupported, "asn1c refuses these types: " + join(complaints, "; "));
  }
  std::map<std::string, std::string> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder.path)) {
    files[entry.path().filename()] = compiler::read_file(entry.path()).value_or("");
  }
  return files;
}

}  // namespace biocodec::emit
