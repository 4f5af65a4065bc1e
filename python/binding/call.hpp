// Calling the library without the GIL, so that other threads run and Ctrl-C is heard.
//
// Python handles signals only on its main thread, and only between its own instructions. So a call
// from there runs on a thread of its own, while the main thread waits and looks for signals.
#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "katspp/io.hpp"
#include "python/binding/binding.hpp"

namespace katspp::python {

/// What passes between Python and a running call.
struct Call {
  /// Set once a signal's handler has raised an exception.
  std::atomic<bool> stop = false;
  /// They become warnings when the call ends.
  std::vector<std::string> notices;

  NoticeSink notice_sink() {
    return [this](const std::string& sentence) { notices.push_back(sentence); };
  }
};

/// For work that is over too soon to be worth a thread.
void call_at_once(const std::function<void()>& work);

/// Work that does not heed `stop` is left to finish in the background, so it must own all that it
/// uses. It is destroyed under the GIL.
void call_until_signal(std::function<void(Call&)> work);

/// The same for work with a result.
template <typename Work>
auto result_of(Work work) {
  const auto result = std::make_shared<std::optional<std::invoke_result_t<Work, Call&>>>();
  call_until_signal([result, work = std::move(work)](Call& call) { *result = work(call); });
  return std::move(*result).value();
}

}  // namespace katspp::python
