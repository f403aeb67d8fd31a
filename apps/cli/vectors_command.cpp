// `biocodec vectors`.

#include <fmt/core.h>

#include "apps/cli/messages.hpp"
#include "apps/cli/output.hpp"

namespace biocodec::cli {

int run_vectors(const Settings& settings) {
  VectorOptions options = settings.vectors;
  options.schema = settings.read.schema;
  options.type = settings.read.type;
  std::size_t written = 0;
  about_file("", [&] {
    write_vectors(options, [&](const std::string& path, ByteView bytes) {
      write_file(settings.out_dir + "/" + path, bytes, {.make_folders = true});
      ++written;
    });
  });
  if (settings.quiet) return done;
  print_error(fmt::format("biocodec: wrote {} files; {}/manifest.json lists them\n", written,
                          display_name(settings.out_dir)));
  return done;
}

}  // namespace biocodec::cli
