#include <fmt/core.h>

#include <set>

#include "cli/messages.hpp"
#include "cli/output.hpp"
#include "kit/kit.hpp"

namespace biocodec::cli {

int run_vectors(const Settings& settings) {
  std::set<std::string> written;
  about_file(settings.out_dir, [&] {
    kit::write_kit(settings.seed, settings.count, [&](const std::string& path, ByteView bytes) {
      // PAD's standard encoding and its DER are one file.
      if (written.insert(path).second) {
        write_file(settings.out_dir + "/" + path, bytes, {.make_folders = true});
      }
    });
  });
  print_error(fmt::format("biocodec: wrote {} files; {}/manifest.json lists them\n", written.size(),
                          display_name(settings.out_dir)));
  return done;
}

}  // namespace biocodec::cli
