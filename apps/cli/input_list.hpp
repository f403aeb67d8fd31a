// The files that a command's arguments name.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "apps/cli/commands.hpp"

namespace biocodec::cli {

/// The files that the arguments name, with folders searched in the order of their names. It holds
/// little more than each file's name, so that a batch's memory hardly grows with their number.
class InputList {
 public:
  /// Leaves out hidden files, and `skipped_folder` if that lies inside a folder being searched.
  explicit InputList(const std::vector<std::string>& arguments,
                     const std::string& skipped_folder = "");

  std::size_t size() const { return files_.size(); }
  bool has_folders() const { return has_folders_; }
  /// As it is to be opened.
  std::string path(std::size_t index) const;
  /// From the folder that was named, or just the name of a file that was.
  std::string relative_path(std::size_t index) const;

 private:
  struct Folder {
    std::string path;  ///< Empty, or with a slash at its end.
    std::size_t relative_from;
  };
  struct File {
    std::uint32_t folder;
    std::uint32_t name;  ///< In `names_`.
  };

  void add_file(std::string_view name);
  void search(const std::string& folder, std::size_t relative_from,
              const std::string& skipped_folder);
  std::string_view name_of(const File& file) const { return &names_[file.name]; }

  std::vector<Folder> folders_;
  std::deque<File> files_;
  std::string names_;  ///< Each with a zero byte after it.
  bool has_folders_ = false;
};

}  // namespace biocodec::cli
