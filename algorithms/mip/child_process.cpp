#include "mip/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstring>
#include <system_error>
#include <thread>

namespace linerflow::mip {
namespace {

void write_all(int file, const void* data, std::size_t size) {
  const char* bytes = static_cast<const char*>(data);
  while (size > 0) {
    const ssize_t written = write(file, bytes, size);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) _exit(1);
    bytes += written;
    size -= written;
  }
}

/// Leaves by _exit, so that the parent's buffers, destructors and exit handlers do not run twice.
[[noreturn]] void be_child(pid_t parent, int pipe, const std::function<void(Parent&)>& work) {
  for (const int fatal : {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV}) std::signal(fatal, SIG_DFL);
  // With a standard stream closed, the pipe may have taken its number.
  const int channel = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  try {
    std::thread([parent] {
      while (getppid() == parent) std::this_thread::sleep_for(std::chrono::milliseconds(50));
      _exit(1);
    }).detach();
    Parent link(channel);
    work(link);
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

}  // namespace

void Parent::send(const Message& message) {
  const std::lock_guard lock(mutex_);
  const std::size_t size = message.size();
  write_all(pipe_, &size, sizeof size);
  write_all(pipe_, message.data(), size * sizeof(double));
}

bool Parent::wants_stop() {
  sigset_t pending;
  sigpending(&pending);
  return sigismember(&pending, SIGINT) == 1;
}

ChildProcess::ChildProcess(const std::function<void(Parent&)>& work) {
  // One fork at a time, or a child could inherit another's pipe and keep it open.
  static std::mutex forking;
  std::unique_lock lock(forking);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);

  // SIGINT stays blocked in the child: no library can take it over, and while it is pending it asks for a stop.
  sigset_t interrupt;
  sigset_t before;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &interrupt, &before);
  const pid_t parent = getpid();
  pid_ = fork();
  const int error = errno;
  if (pid_ == 0) {
    lock.unlock();
    close(ends[0]);
    be_child(parent, ends[1], work);
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  close(ends[1]);
  pipe_ = ends[0];
  if (pid_ < 0) {
    close(pipe_);
    throw std::system_error(error, std::generic_category(), "cannot start a process");
  }
}

ChildProcess::~ChildProcess() {
  if (!ended_) kill(pid_, SIGKILL);
  close(pipe_);
  while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void ChildProcess::ask_to_stop() const {
  if (!ended_) kill(pid_, SIGINT);
}

std::optional<Message> ChildProcess::receive(double seconds) {
  constexpr double kLongestWait = 3600;
  const auto milliseconds = static_cast<int>(1000 * std::clamp(seconds, 0.0, kLongestWait));
  std::array<char, 1 << 16> block{};
  while (!ended_) {
    if (std::optional<Message> message = take_message()) return message;
    pollfd watch{pipe_, POLLIN, 0};
    if (poll(&watch, 1, milliseconds) <= 0) break;
    const ssize_t count = read(pipe_, block.data(), block.size());
    if (count < 0) break;
    ended_ = count == 0;
    received_.insert(received_.end(), block.begin(), block.begin() + count);
  }
  return std::nullopt;
}

std::optional<Message> ChildProcess::take_message() {
  std::size_t size = 0;
  if (received_.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, received_.data(), sizeof size);
  const auto length = static_cast<std::ptrdiff_t>(sizeof size + size * sizeof(double));
  if (std::ssize(received_) < length) return std::nullopt;
  Message message(size);
  if (size > 0) std::memcpy(message.data(), received_.data() + sizeof size, size * sizeof(double));
  received_.erase(received_.begin(), received_.begin() + length);
  return message;
}

}  // namespace linerflow::mip
