#include "cli/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <filesystem>

#include "cli/messages.hpp"
#include "glue/limits.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view standard_output = "(standard output)";

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  int get() const { return number_; }
  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

bool write_all(int descriptor, ByteView bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes = bytes.subspan(static_cast<std::size_t>(written));
  }
  return true;
}

// Up to `most` bytes. A regular file's size saves the buffer from growing.
Bytes read_up_to(int descriptor, std::size_t most, std::size_t expected, const std::string& path) {
  constexpr std::size_t first_buffer = 65536;
  Bytes bytes(std::min(most, expected != 0 ? expected + 1 : first_buffer));
  std::size_t size = 0;
  while (size < most) {
    if (size == bytes.size()) bytes.resize(std::min(most, 2 * size));
    const ssize_t count = ::read(descriptor, bytes.data() + size, bytes.size() - size);
    if (count < 0 && errno != EINTR) throw io_failure(path, "read");
    size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    if (count == 0 || (expected != 0 && size == expected)) break;
  }
  bytes.resize(size);
  return bytes;
}

Bytes read_part(const std::string& path, std::size_t offset, std::optional<std::size_t> length,
                const Limits& limits) {
  const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                    : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.get() < 0 || ::fstat(file.get(), &status) != 0) throw io_failure(path, "open");
  const auto file_size =
      static_cast<std::size_t>(S_ISREG(status.st_mode) && path != "-" ? status.st_size : 0);
  const auto refuse_range = [&] {
    throw Failure(bad_input, path, "--offset and --length reach beyond the end of the input");
  };
  const auto check_size = [&](std::size_t size) {
    if (size <= limits.input_bytes) return;
    about_file(path,
               [&] { glue::exceed_limit("bytes of input", limits.input_bytes, "max-input-size"); });
  };
  if (offset != 0 && file_size != 0) {
    if (offset >= file_size) refuse_range();
    if (::lseek(file.get(), static_cast<off_t>(offset), SEEK_SET) < 0) {
      throw io_failure(path, "seek");
    }
  }
  for (std::size_t left = file_size != 0 ? 0 : offset; left != 0;) {
    const std::size_t skipped =
        read_up_to(file.get(), std::min<std::size_t>(left, 65536), 0, path).size();
    if (skipped == 0) refuse_range();
    left -= skipped;
  }
  const std::size_t expected = file_size != 0 ? file_size - offset : 0;
  check_size(std::min(expected, length.value_or(expected)));
  const std::size_t past_limit = std::max(limits.input_bytes, limits.input_bytes + 1);
  Bytes bytes =
      read_up_to(file.get(), std::min(past_limit, length.value_or(past_limit)), expected, path);
  check_size(bytes.size());
  if (length && bytes.size() < *length) refuse_range();
  return bytes;
}

// Through a temporary file in the same folder, since only there is a rename atomic.
void replace_file(const std::string& path, ByteView bytes, const struct stat* old,
                  const WriteRules& rules) {
  static const pid_t process = ::getpid();
  static std::atomic<unsigned> serial;
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  const std::string temporary = fmt::format("{}.biocodec-{}-{}.tmp", folder, process, serial++);
  const auto create = [&] {
    return ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                  old != nullptr ? 0600 : 0666);
  };
  int number = create();
  if (number < 0 && errno == ENOENT && rules.make_folders) {
    std::error_code reported_below;
    fs::create_directories(folder, reported_below);
    number = create();
  }
  if (number < 0) throw io_failure(path, "write");
  Descriptor file(number);
  if (write_all(number, bytes) && (old == nullptr || ::fchmod(number, old->st_mode & 0777) == 0) &&
      (!rules.sync || ::fsync(number) == 0) && file.close() &&
      ::rename(temporary.c_str(), path.c_str()) == 0) {
    return;
  }
  const int reason = errno;
  ::unlink(temporary.c_str());
  errno = reason;
  throw io_failure(path, "write");
}

}  // namespace

Bytes read_input(const std::string& path, const Settings& settings) {
  return read_part(path, settings.offset, settings.length, settings.read.limits);
}

Bytes read_whole_file(const std::string& path, const Limits& limits) {
  return read_part(path, 0, {}, limits);
}

void write_file(const std::string& path, ByteView bytes, const WriteRules& rules) {
  struct stat old {};
  if (::stat(path.c_str(), &old) != 0) {
    replace_file(path, bytes, nullptr, rules);
  } else if (!S_ISREG(old.st_mode)) {
    Descriptor device(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.get() < 0 || !write_all(device.get(), bytes) || !device.close()) {
      throw io_failure(path, "write");
    }
  } else if (rules.is_input && rules.is_input({old.st_dev, old.st_ino})) {
    throw Failure(usage_or_io, path, "this is an input, and will not be overwritten");
  } else {
    // A symbolic link stays one.
    std::error_code error;
    const fs::path target =
        fs::is_symlink(path, error) ? fs::canonical(path, error) : fs::path(path);
    replace_file(error ? path : target.string(), bytes, &old, rules);
  }
}

void print_output(std::string_view text) {
  if (!write_all(STDOUT_FILENO, glue::as_bytes(text))) throw io_failure(standard_output, "write");
}

void write_result(ByteView bytes, bool is_text, const Settings& settings) {
  if (settings.output.empty() || settings.output == "-" || settings.output == "/dev/stdout") {
    if (!is_text && ::isatty(STDOUT_FILENO) != 0) {
      throw Failure(usage_or_io, "", "the output is binary; name a file with -o, or redirect it");
    }
    print_output(glue::as_text(bytes));
    return;
  }
  const auto is_input = [&](FileIdentity identity) {
    return std::ranges::any_of(settings.inputs, [&](const std::string& input) {
      struct stat status {};
      const int result =
          input == "-" ? ::fstat(STDIN_FILENO, &status) : ::stat(input.c_str(), &status);
      return result == 0 && identity == FileIdentity{status.st_dev, status.st_ino};
    });
  };
  write_file(settings.output, bytes, {.is_input = is_input, .sync = true});
}

}  // namespace biocodec::cli
