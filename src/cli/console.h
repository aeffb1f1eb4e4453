// Everything that the program prints. Messages go to stderr; stdout is for a command's product.
// No control character gets through but a text's own newlines and tabs.
#pragma once

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>

#include "base/json.h"

namespace plumbline::cli {

/// A batch exits with the highest that it met.
enum class ExitCode { Success = 0, Different = 1, BadInput = 2, MachineLacks = 3 };

struct Failure {
    ExitCode code = ExitCode::BadInput;
    std::string message;
};

/// Describes the exception that is being handled.
Failure currentFailure();

class Stopwatch {
public:
    /// Milliseconds since the last lap, or since it was made.
    double lap();

private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// `message`, `warn`, `fail` and `progress` may be called from any thread.
class Console {
public:
    /// `program` is the name by which the user started it.
    Console(std::string program, bool wantsJson);

    const std::string& program() const { return program_; }
    bool wantsJson() const { return wantsJson_; }

    /// The object that --json prints when the command has ended, however it ended.
    Json& json() { return json_; }
    /// Writes to stdout, unless --json has taken it.
    void print(std::string_view text) const;

    /// Each writes a line to stderr.
    void message(std::string_view text);
    void warn(std::string_view text);
    /// The first failure is also the JSON object's "error".
    void fail(const Failure& failure);

    /// Shows a bar if stderr is a terminal and the work has taken a while. `done` is from 0 to 1.
    void progress(std::string_view label, double done);

    /// Prints the JSON object, and returns the process's exit status.
    int finish(ExitCode code);

private:
    void clearProgress();

    std::string program_;
    bool wantsJson_;
    Json json_ = Json::object();
    std::string firstError_;

    std::mutex mutex_;
    std::chrono::steady_clock::time_point nextProgress_;
    std::size_t progressWidth_ = 0;
};

}  // namespace plumbline::cli
