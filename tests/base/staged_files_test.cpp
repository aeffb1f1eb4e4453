#include "base/staged_files.h"

#ifndef _WIN32

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <functional>

#include "base/interrupts.h"
#include "plumbline/base/files.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

/// Runs `action` in a process of its own, and returns the signal that ended that, or 0.
int signalThatEnds(const std::function<void()>& action) {
    const pid_t child = fork();
    if (child == 0) {
        for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) std::signal(signal, SIG_DFL);
        action();
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

std::ptrdiff_t fileCount(const TempDir& folder) {
    return std::distance(std::filesystem::directory_iterator(folder.path()), {});
}

}  // namespace

TEST_CASE("an interrupt before a commit leaves the old files and no others") {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
        const TempDir folder;
        folder.write("a", "old");
        CHECK(signalThatEnds([&] {
                  cleanUpOnInterrupt();
                  StagedFiles files;
                  files.add(folder / "a", "new");
                  files.add(folder / "b", "new");
                  std::raise(signal);
                  files.commit();
              }) == signal);
        CHECK(readFile(folder / "a", 9) == "old");
        CHECK(fileCount(folder) == 1);
    }
}

TEST_CASE("an interrupt waits for the end of a delay, and no longer") {
    const TempDir folder;
    CHECK(signalThatEnds([&] {
              cleanUpOnInterrupt();
              {
                  const InterruptDelay delay;
                  std::raise(SIGINT);
                  std::filesystem::create_directory(folder / "during");
              }
              std::filesystem::create_directory(folder / "after");
          }) == SIGINT);
    CHECK(std::filesystem::exists(folder / "during"));
    CHECK(fileCount(folder) == 1);
}

TEST_CASE("a signal that was ignored, as under nohup, stays ignored") {
    CHECK(signalThatEnds([] {
              std::signal(SIGHUP, SIG_IGN);
              cleanUpOnInterrupt();
              std::raise(SIGHUP);
          }) == 0);
}

}  // namespace plumbline::test

#endif
