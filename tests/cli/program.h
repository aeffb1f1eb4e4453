// Runs the program as a user would: from a shell, in a folder of their own.
#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <map>
#include <string>
#include <vector>

#include "base/json_node.h"
#include "base/quote.h"
#include "plumbline/base/files.h"
#include "support/helpers.h"

namespace plumbline::test {

struct ProgramRun {
    int status = 0;
    std::string out;
    std::string err;

    /// A value of the one JSON object on stdout, such as {"scenes", "0", "name"}.
    double number(const std::vector<std::string>& path) const {
        return read(path, &JsonNode::number);
    }
    std::string text(const std::vector<std::string>& path) const {
        return read(path, &JsonNode::string);
    }
    std::size_t length(const std::vector<std::string>& path) const {
        return read(path, &JsonNode::size);
    }

private:
    template <class T>
    T read(const std::vector<std::string>& path, T (JsonNode::*as)() const) const {
        const JsonDocument document(out, "stdout");
        JsonNode node = document.root();
        for (const std::string& key : path) node = node.child(key).value();
        return (node.*as)();
    }
};

class Workspace : public TempDir {
public:
    /// In `script`, "$P" is the program.
    ProgramRun shell(const std::string& script) const {
        const TempDir streams;
        const std::string command = shellCommand({"cd", toUtf8(path())}) +
                                    " && P=" + shellCommand({PLUMBLINE_PROGRAM}) + " && (" +
                                    script + ") >" + shellCommand({toUtf8(streams / "out")}) +
                                    " 2>" + shellCommand({toUtf8(streams / "err")});
        const int status = std::system(command.c_str());
        return {WEXITSTATUS(status), readFile(streams / "out", kLargest),
                readFile(streams / "err", kLargest)};
    }

    ProgramRun run(const std::string& arguments) const { return shell("\"$P\" " + arguments); }

    /// A 16x16 view of a flat-coloured quad, which covers the middle 8x8 pixels at 2 m.
    void writeScene(std::string_view name, const std::string& color = "[1, 0, 0, 1]") const {
        write(name, R"({"size": [16, 16], "camera": {"orthographic_size": 1, "near": 1, "far": 6},
            "materials": {"paint": {"shader": "unlit", "properties": {"_BaseColor": )" +
                        color + R"(}}},
            "objects": [{"mesh": "quad", "material": "paint"}]})");
    }

    std::string read(std::string_view name) const { return readFile(*this / name, kLargest); }

    /// The contents of each file in a folder, by name.
    std::map<std::string, std::string> files(std::string_view folder) const {
        std::map<std::string, std::string> contents;
        for (const auto& entry : std::filesystem::directory_iterator(*this / folder)) {
            contents[toUtf8(entry.path().filename())] = readFile(entry.path(), kLargest);
        }
        return contents;
    }

private:
    static constexpr std::int64_t kLargest = 1 << 26;
};

}  // namespace plumbline::test
