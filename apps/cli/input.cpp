// Reads a file, or a part of it, within the limit on input.

#include "apps/cli/input.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "apps/cli/descriptor.hpp"
#include "apps/cli/messages.hpp"

namespace biocodec::cli {
namespace {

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
    throw Failure(bad_input, path,
                  "more bytes of input than the limit of " + std::to_string(limits.input_bytes) +
                      " (--max-input-size)");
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

}  // namespace

Bytes read_input(const std::string& path, const Settings& settings) {
  return read_part(path, settings.offset, settings.length, settings.read.limits);
}

Bytes read_whole_file(const std::string& path, const Limits& limits) {
  return read_part(path, 0, {}, limits);
}

}  // namespace biocodec::cli
