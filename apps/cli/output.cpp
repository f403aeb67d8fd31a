// Writes a file by way of a temporary one, or in place where no new file could stand in for it.

#include "apps/cli/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "apps/cli/descriptor.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/signals.hpp"

namespace biocodec::cli {
namespace {

namespace fs = std::filesystem;

bool write_all(int descriptor, ByteView bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes = bytes.subspan(static_cast<std::size_t>(written));
  }
  return true;
}

struct Destination {
  fs::path path;
  int descriptor = -1;  ///< If the path names one of this process, as /dev/fd/3 does.
};

Destination follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int step = 0; step < most_links && fs::is_symlink(path, error); ++step) {
    if (fs::equivalent(path.parent_path(), "/proc/self/fd", error)) {
      return {path, std::stoi(path.filename())};
    }
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return {path};
}

// The ACL is one of them. Any that the folder has handed down must go.
bool copy_extended_attributes(const char* source, int target) {
  ::fremovexattr(target, "system.posix_acl_access");
  const ssize_t size = ::listxattr(source, nullptr, 0);
  if (size <= 0) return size == 0 || errno == ENOTSUP;
  std::string names(static_cast<std::size_t>(size), '\0');
  std::string value(XATTR_SIZE_MAX, '\0');
  if (::listxattr(source, names.data(), names.size()) != size) return false;
  for (const char* name = names.c_str(); *name != 0; name += std::strlen(name) + 1) {
    const ssize_t length = ::getxattr(source, name, value.data(), value.size());
    if (length < 0 || ::fsetxattr(target, name, value.data(), length, 0) != 0) return false;
  }
  return true;
}

// In the target's folder, since only there is a rename atomic.
class TemporaryFile {
 public:
  TemporaryFile(const fs::path& folder, mode_t mode) : file_(create(folder, mode)) {}
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    if (!name_.empty()) ::unlink(name_.c_str());
  }

  bool exists() const { return !name_.empty(); }

  bool imitate(const fs::path& path, const struct stat& old) const {
    return ::fchown(file_.get(), old.st_uid, old.st_gid) == 0 &&
           copy_extended_attributes(path.c_str(), file_.get()) &&
           ::fchmod(file_.get(), old.st_mode & ACCESSPERMS) == 0;
  }

  bool become(const fs::path& path, ByteView bytes, bool sync) {
    if (!exists() || !write_all(file_.get(), bytes) || (sync && ::fsync(file_.get()) != 0) ||
        !file_.close() || ::rename(name_.c_str(), path.c_str()) != 0) {
      return false;
    }
    name_.clear();
    return true;
  }

 private:
  int create(const fs::path& folder, mode_t mode) {
    static const pid_t process = ::getpid();
    static std::atomic<unsigned> serial;
    while (true) {
      std::string name = folder / fmt::format(".biocodec-{}-{}.tmp", process, serial++);
      const int number = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
      if (number >= 0) name_ = std::move(name);
      if (number >= 0 || errno != EEXIST) return number;
    }
  }

  std::string name_;
  Descriptor file_;
};

void create_file(const std::string& path, ByteView bytes, const WriteRules& rules) {
  const SignalDelay delay;
  const fs::path folder = path.substr(0, path.rfind('/') + 1);
  std::optional<TemporaryFile> temporary(std::in_place, folder, DEFFILEMODE);
  if (!temporary->exists() && errno == ENOENT && rules.make_folders) {
    std::error_code reported_below;
    fs::create_directories(folder, reported_below);
    temporary.emplace(folder, DEFFILEMODE);
  }
  if (!temporary->become(path, bytes, rules.sync)) throw io_failure(path, "write");
}

// The new end goes first, so that a full disk shows while the old content is still there.
bool overwrite(const fs::path& path, ByteView bytes, off_t old_size, bool sync) {
  Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  const auto write_at = [&](std::size_t offset, ByteView part) {
    return ::lseek(file.get(), static_cast<off_t>(offset), SEEK_SET) >= 0 &&
           write_all(file.get(), part);
  };
  const std::size_t shared = std::min(bytes.size(), static_cast<std::size_t>(old_size));
  if (file.get() < 0) return false;
  if (!write_at(shared, bytes.subspan(shared))) {
    const int reason = errno;
    if (::ftruncate(file.get(), old_size) == 0) errno = reason;
    return false;
  }
  return write_at(0, bytes.first(shared)) && ::ftruncate(file.get(), std::ssize(bytes)) == 0 &&
         (!sync || ::fsync(file.get()) == 0) && file.close();
}

void replace_file(const std::string& name, const fs::path& path, ByteView bytes,
                  const struct stat& old, bool sync) {
  if ((old.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0) {
    throw Failure(usage_or_io, name, "this file is read-only, and will not be replaced");
  }
  if (::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) throw io_failure(name, "write");
  const SignalDelay delay;
  TemporaryFile temporary(path.parent_path(), S_IRUSR | S_IWUSR);
  // A file that has further names, or that no new one can stand in for, is written in place.
  const bool renames = old.st_nlink == 1 && temporary.exists() && temporary.imitate(path, old);
  if (!(renames ? temporary.become(path, bytes, sync)
                : overwrite(path, bytes, old.st_size, sync))) {
    throw io_failure(name, "write");
  }
}

}  // namespace

bool InputIdentities::contains(FileIdentity identity) {
  std::call_once(gathered_, [&] {
    const auto add = [&](const std::string& path) {
      struct stat status {};
      if ((path == "-" ? ::fstat(STDIN_FILENO, &status) : ::stat(path.c_str(), &status)) == 0) {
        identities_.emplace_back(status.st_dev, status.st_ino);
      }
    };
    for (std::size_t i = 0; i < inputs_.size(); ++i) add(inputs_.path(i));
    std::ranges::for_each(settings_.option_files, add);
    std::ranges::sort(identities_);
  });
  return std::ranges::binary_search(identities_, identity);
}

void write_file(const std::string& path, ByteView bytes, const WriteRules& rules) {
  struct stat old {};
  if (::lstat(path.c_str(), &old) != 0) return create_file(path, bytes, rules);
  if (S_ISLNK(old.st_mode) && ::stat(path.c_str(), &old) != 0) {
    throw errno == ENOENT ? Failure(usage_or_io, path, "this link leads to no file")
                          : io_failure(path, "write");
  }
  if (S_ISREG(old.st_mode) && rules.inputs != nullptr &&
      rules.inputs->contains({old.st_dev, old.st_ino})) {
    throw Failure(usage_or_io, path, "this is an input, and will not be overwritten");
  }
  const Destination target = follow_links(path);
  if (S_ISREG(old.st_mode) && target.descriptor < 0) {
    return replace_file(path, target.path, bytes, old, rules.sync);
  }
  Descriptor stream(target.descriptor >= 0 ? ::dup(target.descriptor)
                                           : ::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (stream.get() < 0 || !write_all(stream.get(), bytes) || !stream.close()) {
    throw io_failure(path, "write");
  }
}

void print_output(std::string_view text) {
  if (!write_all(STDOUT_FILENO, bytes_of(text))) {
    throw io_failure("(standard output)", "write");
  }
}

void write_result(ByteView bytes, bool is_text, const Settings& settings) {
  if (settings.output.empty() || settings.output == "-" || settings.output == "/dev/stdout") {
    if (!is_text && ::isatty(STDOUT_FILENO) != 0) {
      throw Failure(usage_or_io, "", "the output is binary; name a file with -o, or redirect it");
    }
    print_output({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    return;
  }
  const InputList inputs(settings.inputs);
  InputIdentities identities(inputs, settings);
  write_file(settings.output, bytes, {.inputs = &identities, .sync = true});
}

}  // namespace biocodec::cli
