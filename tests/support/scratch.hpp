// A temporary folder for a test's files, and a way to run the program in it.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace linerflow::testing {

struct Outcome {
  int status = 0;  ///< The exit status, or 128 plus the signal that ended the program.
  std::string out;
  std::string err;
};

class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  [[nodiscard]] std::filesystem::path operator/(std::string_view name) const { return folder_ / name; }
  std::filesystem::path write(std::string_view name, std::string_view bytes) const;
  /// Empty if there is no such file.
  [[nodiscard]] std::string read(std::string_view name) const;
  /// The names of the files in the folder, sorted.
  [[nodiscard]] std::vector<std::string> files() const;

  /// Runs linerflow with the folder as its working directory.
  [[nodiscard]] Outcome run(const std::vector<std::string>& arguments) const { return finish(start(arguments)); }
  [[nodiscard]] pid_t start(std::vector<std::string> arguments) const;
  /// What a program that was started has written to standard error so far.
  [[nodiscard]] std::string errors_so_far() const { return read("../err"); }
  [[nodiscard]] Outcome finish(pid_t process) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace linerflow::testing
