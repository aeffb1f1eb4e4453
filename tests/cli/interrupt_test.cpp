#include <spawn.h>

#include <algorithm>
#include <csignal>

#include "cli/program.h"
#include "support/catch.h"

extern char** environ;

namespace plumbline::test {
namespace {

bool hasPartFile(const std::filesystem::path& folder) {
    return std::any_of(std::filesystem::directory_iterator(folder), {},
                       [](const auto& entry) { return entry.path().extension() == ".part"; });
}

/// Sends SIGINT to the program at a moment when it is held still with a hidden file in `folder`.
/// Returns the signal that ended it, or 0.
int interruptWhileWriting(const Workspace& work, const std::string& arguments, const char* folder) {
    std::string script = shellCommand({"cd", toUtf8(work.path())}) + " && exec " +
                         shellCommand({PLUMBLINE_PROGRAM}) + " " + arguments + " 2>/dev/null";
    std::string shell = "sh", flag = "-c";
    char* const words[] = {shell.data(), flag.data(), script.data(), nullptr};
    // A test run in the background would pass on an ignored SIGINT.
    const auto before = std::signal(SIGINT, SIG_DFL);
    pid_t child = 0;
    const int error = posix_spawnp(&child, "sh", nullptr, nullptr, words, environ);
    std::signal(SIGINT, before);
    REQUIRE(error == 0);

    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (!hasPartFile(work / folder)) continue;
        kill(child, SIGSTOP);
        waitpid(child, &status, WUNTRACED);
        if (!WIFSTOPPED(status)) break;
        if (hasPartFile(work / folder)) kill(child, SIGINT);
        kill(child, SIGCONT);
    }
    return WIFSIGNALED(status) ? WTERMSIG(status) : 0;
}

}  // namespace

TEST_CASE("Ctrl-C leaves no hidden file, and no scene or frame with only some of its files") {
    const Workspace work;
    for (int i = 0; i < 200; ++i) work.writeScene("scenes/" + std::to_string(i) + ".json");
    for (const char* command : {"test scenes --update --size 256x256 --golden out",
                                "render scenes/0.json --frames 200 --size 256x256 -o out"}) {
        CAPTURE(command);
        std::filesystem::remove_all(work / "out");
        std::filesystem::create_directory(work / "out");
        CHECK(interruptWhileWriting(work, command, "out") == SIGINT);
        CHECK_FALSE(hasPartFile(work / "out"));
        std::map<std::string, int> filesOfFrame;
        for (const auto& [name, bytes] : work.files("out")) {
            ++filesOfFrame[name.substr(0, name.rfind('.', name.size() - 5))];
        }
        for (const auto& [frame, count] : filesOfFrame) CHECK(count == 3);
    }
}

}  // namespace plumbline::test
