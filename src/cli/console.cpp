#include "cli/console.h"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <new>
#include <utility>

#include "base/printable.h"
#include "base/system.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto kQuietStart = 300ms;
constexpr auto kProgressInterval = 80ms;
constexpr std::size_t kBarCells = 24;
/// A bar that wraps cannot be drawn over.
constexpr std::size_t kLongestLabel = 44;

void put(std::FILE* stream, std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stream);
}

}  // namespace

Failure currentFailure() {
    try {
        throw;
    } catch (const InputError& error) {
        return {ExitCode::BadInput, error.what()};
    } catch (const EnvironmentError& error) {
        return {ExitCode::MachineLacks, error.what()};
    } catch (const std::bad_alloc&) {
        return {ExitCode::MachineLacks,
                "out of memory; try a smaller --size, smaller assets or fewer --threads"};
    } catch (const std::filesystem::filesystem_error& error) {
        return {ExitCode::BadInput, pathText(error.path1()) + ": " + error.code().message()};
    } catch (const std::exception& error) {
        return {ExitCode::MachineLacks, std::string("unexpected failure: ") + error.what()};
    } catch (...) {
        return {ExitCode::MachineLacks, "unexpected failure, perhaps in a plug-in"};
    }
}

double Stopwatch::lap() {
    const auto before = std::exchange(start_, std::chrono::steady_clock::now());
    return std::chrono::duration<double, std::milli>(start_ - before).count();
}

Console::Console(std::string program, bool wantsJson)
    : program_(std::move(program)),
      wantsJson_(wantsJson),
      nextProgress_(system::stderrIsTerminal() ? std::chrono::steady_clock::now() + kQuietStart
                                               : std::chrono::steady_clock::time_point::max()) {}

void Console::print(std::string_view text) const {
    if (!wantsJson_) put(stdout, printableLines(text));
}

void Console::message(std::string_view text) {
    const std::lock_guard lock(mutex_);
    clearProgress();
    put(stderr, printableLines(text) + "\n");
}

void Console::warn(std::string_view text) { message("warning: " + std::string(text)); }

void Console::fail(const Failure& failure) {
    message("error: " + failure.message);
    const std::lock_guard lock(mutex_);
    if (firstError_.empty()) firstError_ = failure.message;
}

void Console::progress(std::string_view label, double done) {
    const std::lock_guard lock(mutex_);
    const auto now = std::chrono::steady_clock::now();
    if (now < nextProgress_) return;
    nextProgress_ = now + kProgressInterval;

    const auto percent = static_cast<std::size_t>(std::clamp(done, 0.0, 1.0) * 100);
    const std::size_t filled = percent * kBarCells / 100;
    std::string line = "[" + std::string(filled, '#') + std::string(kBarCells - filled, '.') +
                       "] " + std::to_string(percent) + "% ";
    if (const std::string shown = printable(label); shown.size() <= kLongestLabel) line += shown;
    line.resize(std::max(line.size(), progressWidth_), ' ');
    progressWidth_ = line.size();
    put(stderr, "\r" + line);
}

void Console::clearProgress() {
    if (progressWidth_ != 0) put(stderr, "\r" + std::string(progressWidth_, ' ') + "\r");
    progressWidth_ = 0;
}

int Console::finish(ExitCode code) {
    clearProgress();
    if (wantsJson_) {
        json_.set("ok", code == ExitCode::Success).set("exit_code", static_cast<int>(code));
        if (!firstError_.empty()) json_.set("error", firstError_);
        put(stdout, printableJson(json_.dump()) + "\n");
    }
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
        code = ExitCode::MachineLacks;
        fail({code, "cannot write to standard output; check the free space where it goes"});
    }
    return static_cast<int>(code);
}

}  // namespace plumbline::cli
