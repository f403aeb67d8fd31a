// Reads a kit's manifest.json. Any other file of that name is left alone.

#include "apps/cli/kit_manifest.hpp"

#include <filesystem>
#include <map>
#include <mutex>

#include "apps/cli/input.hpp"
#include "apps/cli/messages.hpp"
#include "apps/frontend/json_forms.hpp"
#include "apps/frontend/names.hpp"

namespace biocodec::cli {
namespace {

namespace fs = std::filesystem;
using frontend::Json;
using KitFiles = std::map<std::string, KitFile>;

// Every release starts its manifests with this.
constexpr std::string_view kit_description = "Synthetic test vectors, written by biocodec";

void add_entry(const Json& entry, KitFiles& files) {
  const auto add = [&](const Json& file, const std::string& encoding_name) {
    const auto encoding = frontend::value_named<Encoding>(encoding_name);
    // A file that serves as two encodings is listed as the standard one first.
    if (encoding) {
      files.try_emplace(file.get<std::string>(),
                        KitFile{entry.at("kind").get<std::string>(), *encoding});
    }
  };
  const Json by_encoding = entry.value("files", Json::object());
  for (const auto& file : by_encoding.items()) add(file.value(), file.key());
  if (entry.contains("file")) add(entry["file"], entry.value("encoding", "standard"));
  if (entry.contains("expected")) add(entry["expected"], "jer");
}

KitFiles read_manifest(const fs::path& path) try {
  constexpr std::size_t most_bytes_before_description = 100;
  constexpr int most_levels = 5;
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return {};
  const Bytes bytes = read_whole_file(path, {});
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  if (text.find(kit_description) > most_bytes_before_description) return {};
  const auto is_shallow = [](int depth, Json::parse_event_t, Json&) {
    return depth <= most_levels;
  };
  const Json manifest = Json::parse(text, is_shallow);
  if (manifest.at("description") != kit_description) return {};
  KitFiles files;
  for (const char* part : {"valid", "hard", "extended", "malformed", "invalid"}) {
    for (const Json& entry : manifest.value(part, Json::array())) add_entry(entry, files);
  }
  return files;
} catch (const Json::exception&) {
  return {};
} catch (const Failure&) {
  return {};
}

}  // namespace

std::optional<KitFile> find_in_kit(const std::string& path) {
  std::error_code ignored;
  const fs::path file = fs::absolute(path, ignored).lexically_normal();
  const fs::path kit = file.parent_path().parent_path().parent_path();
  // A batch goes through one kit after the other, so the last is all that is worth keeping.
  static std::mutex mutex;
  static fs::path last_kit;
  static KitFiles files;
  const std::lock_guard lock(mutex);
  if (kit != last_kit) files = read_manifest(kit / "manifest.json");
  last_kit = kit;
  if (files.empty()) return std::nullopt;
  const auto found = files.find(file.lexically_relative(kit));
  return found == files.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace biocodec::cli
