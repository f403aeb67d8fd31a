// Searches folders for a batch's inputs.

#include "apps/cli/input_list.hpp"

#include <algorithm>
#include <filesystem>

#include "apps/cli/messages.hpp"

namespace biocodec::cli {

namespace fs = std::filesystem;

InputList::InputList(const std::vector<std::string>& arguments, const std::string& skipped_folder) {
  for (const std::string& argument : arguments) {
    std::error_code reported_on_reading;
    if (argument != "-" && fs::is_directory(argument, reported_on_reading)) {
      const std::string folder = argument.ends_with('/') ? argument : argument + '/';
      has_folders_ = true;
      search(folder, folder.size(), skipped_folder);
      continue;
    }
    const std::size_t name_start = argument.rfind('/') + 1;
    if (folders_.empty() || folders_.back().path != argument.substr(0, name_start) ||
        folders_.back().relative_from != name_start) {
      folders_.push_back({argument.substr(0, name_start), name_start});
    }
    add_file(std::string_view(argument).substr(name_start));
  }
  if (files_.empty()) throw Failure(usage_or_io, arguments.front(), "there are no files here");
}

void InputList::add_file(std::string_view name) {
  files_.push_back(
      {static_cast<std::uint32_t>(folders_.size() - 1), static_cast<std::uint32_t>(names_.size())});
  names_.append(name) += '\0';
}

void InputList::search(const std::string& folder, std::size_t relative_from,
                       const std::string& skipped_folder) {
  folders_.push_back({folder, relative_from});
  const auto first = static_cast<std::ptrdiff_t>(files_.size());
  std::vector<std::string> subfolders;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    std::error_code reported_on_reading;
    if (name.starts_with('.')) continue;
    // Links to folders are not followed, as they may lead in a circle. Pipes would block.
    if (!entry->is_directory(reported_on_reading)) {
      if (!entry->is_other(reported_on_reading)) add_file(name);
    } else if (!entry->is_symlink(reported_on_reading) &&
               !fs::equivalent(*entry, skipped_folder, reported_on_reading)) {
      subfolders.push_back(folder + name + '/');
    }
  }
  if (error) throw Failure(usage_or_io, folder, "cannot list: " + error.message());
  std::sort(files_.begin() + first, files_.end(),
            [&](const File& a, const File& b) { return name_of(a) < name_of(b); });
  std::ranges::sort(subfolders);
  for (const std::string& subfolder : subfolders) search(subfolder, relative_from, skipped_folder);
}

std::string InputList::path(std::size_t index) const {
  return folders_[files_[index].folder].path + std::string(name_of(files_[index]));
}

std::string InputList::relative_path(std::size_t index) const {
  return path(index).substr(folders_[files_[index].folder].relative_from);
}

}  // namespace biocodec::cli
