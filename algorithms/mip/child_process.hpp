// Runs work that cannot be trusted to stop, or not to crash, in a forked copy of this process.
#pragma once

#include <sys/types.h>

#include <functional>
#include <mutex>
#include <optional>
#include <vector>

namespace linerflow::mip {

using Message = std::vector<double>;

/// The child's view of its parent. Any of the child's threads may use it.
class Parent {
 public:
  explicit Parent(int pipe) : pipe_(pipe) {}

  void send(const Message& message);
  /// Whether the parent has called ask_to_stop(), or Ctrl-C was pressed.
  [[nodiscard]] static bool wants_stop();

 private:
  int pipe_;
  std::mutex mutex_;
};

/// The child ends with this object, and with this process however that ends. It writes nothing to the terminal. Only
/// the calling thread lives on in the child, so the work must not use TBB or any lock that another thread may hold.
class ChildProcess {
 public:
  /// Throws std::system_error if no process can be started.
  explicit ChildProcess(const std::function<void(Parent&)>& work);
  ~ChildProcess();
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// The next message, if it is complete within the time.
  [[nodiscard]] std::optional<Message> receive(double seconds);
  /// Whether the child has closed its end, and every whole message has been received.
  [[nodiscard]] bool has_ended() const { return ended_; }
  void ask_to_stop() const;

 private:
  [[nodiscard]] std::optional<Message> take_message();

  pid_t pid_ = 0;
  int pipe_ = -1;
  bool ended_ = false;
  std::vector<char> received_;
};

}  // namespace linerflow::mip
