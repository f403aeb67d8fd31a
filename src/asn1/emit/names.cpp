// The reserved words, and the escapes of literals and comments.

#include "asn1/emit/names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/strings.hpp"

namespace biocodec::emit {
namespace {

constexpr std::string_view keywords =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t "
    "char32_t class "
    "co_await co_return co_yield compl concept const const_cast consteval constexpr constinit "
    "continue decltype "
    "default delete do double dynamic_cast else enum explicit export extern false float for friend "
    "goto if inline int "
    "long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected "
    "public register "
    "reinterpret_cast requires restrict return short signed sizeof static static_assert "
    "static_cast struct switch "
    "template this thread_local throw true try typedef typeid typename typeof union unsigned using "
    "virtual void "
    "volatile wchar_t while xor xor_eq";

constexpr std::string_view macros =
    "assert complex errno h_addr h_errno i386 imaginary linux math_errhandling noreturn offsetof "
    "s6_addr sa_handler "
    "sa_sigaction sched_priority si_addr si_pid si_status si_uid si_value st_atime st_ctime "
    "st_mtime stderr stdin "
    "stdout unix BIG_ENDIAN BUFSIZ BYTE_ORDER CHAR_BIT DEBUG DIR DOMAIN EOF FILE HUGE I INFINITY "
    "LITTLE_ENDIAN "
    "FALSE TRUE NULL FALSE TRUE NULL MAXFLOAT NAN NDEBUG NZERO OVERFLOW PAGE_SIZE PIPE_BUF SNAN "
    "UNDERFLOW WEOF WNOHANG M_E M_PI "
    "L_tmpnam P_tmpdir "
    "F_OK R_OK W_OK X_OK E2BIG EACCES EADV EAGAIN EALREADY EBADE EBADF EBADMSG EBADR EBUSY "
    "ECANCELED ECHILD ECOMM "
    "EDEADLK EDOM EDQUOT EEXIST EFAULT EFBIG EIDRM EILSEQ EINTR EINVAL EIO EISCONN EISDIR ELOOP "
    "EMFILE EMLINK ENFILE "
    "ENODATA ENODEV ENOENT ENOKEY ENOLINK ENOMEM ENOMSG ENONET ENOSPC ENOSR ENOSYS ENOTSUP ENXIO "
    "EOVERFLOW EPERM "
    "EPIPE EPROTO ERANGE EREMOTE ERESTART EROFS ESPIPE ESRCH ESTALE ETIME ETIMEDOUT EUSERS EXDEV "
    "SIGABRT SIGALRM "
    "SIGBUS SIGHUP SIGILL SIGINT SIGIO SIGKILL SIGPIPE SIGQUIT SIGSTOP SIGSYS SIGTERM SIGTRAP";

// The C library has whole families of macros.
bool is_in_a_family(std::string_view name) {
  if (std::ranges::any_of(name, [](char c) { return c >= 'a' && c <= 'z'; })) return false;
  return name.ends_with("_MAX") || name.ends_with("_MIN") ||
         std::ranges::any_of(
             words("ATOMIC_ BIOCODEC_ CLOCK_ EXIT_ FP_ LC_ PTHREAD_ SCHED_ SEEK_ SIG_ TIME_UTC"),
             [&](std::string_view start) { return name.starts_with(start); });
}

}  // namespace

std::string with_underscores(std::string_view name) {
  std::string result(name);
  std::ranges::replace(result, '-', '_');
  return result;
}

bool is_reserved(std::string_view identifier) {
  static const auto& all = *[] {
    auto* set = new std::set<std::string_view>;
    for (const std::string_view list : {keywords, macros}) {
      for (const std::string_view word : words(list)) set->insert(word);
    }
    return set;
  }();
  return all.contains(identifier) || is_in_a_family(identifier);
}

std::string Names::claim(std::string_view name) {
  std::string result = with_underscores(name);
  // A name that was put together from one that has gained an underscore would be reserved to the
  // compiler.
  for (std::size_t at = 0; (at = result.find("__")) != std::string::npos;) result.erase(at, 1);
  if (is_reserved(result)) result += '_';
  while (!taken_.insert(result).second) result += '_';
  return result;
}

std::string literal(std::string_view text, std::string_view line_break) {
  std::string result = "\"";
  for (const char c : text) {
    if (c == '\n' && !line_break.empty()) {
      result += fmt::format("\\n\"{}\"", line_break);
    } else if (c == '"' || c == '\\' ||
               (c == '?' && result.back() == '?')) {  // Two ? may start a trigraph.
      result += {'\\', c};
    } else if (c < ' ' || c > '~') {
      result += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    } else {
      result += c;
    }
  }
  return result + '"';
}

std::string comment_lines(std::string_view text, std::string_view prefix) {
  std::string result;
  for (const std::string_view raw : words(text, "\n")) {
    std::string line(raw);
    std::ranges::replace(line, '\t', ' ');
    line = printable(line);
    if (line.ends_with('\\') || line.ends_with('/')) {
      line += '.';  // Either may join it to the next.
    }
    result += fmt::format("{}{}\n", prefix, line);
  }
  return result;
}

}  // namespace biocodec::emit
