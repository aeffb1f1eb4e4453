#include "debug/build_cache.h"

#include <cstdlib>
#include <future>

#include "base/system.h"
#include "cli/program.h"
#include "debug/line_table.h"
#include "support/catch.h"

namespace plumbline::test {
namespace {

namespace fs = std::filesystem;

class EnvironmentVariable {
public:
    EnvironmentVariable(const char* name, const std::string& value) : name_(name) {
        if (const char* old = std::getenv(name)) old_ = old;
        setenv(name, value.c_str(), 1);
    }
    ~EnvironmentVariable() { old_ ? setenv(name_, old_->c_str(), 1) : unsetenv(name_); }
    EnvironmentVariable(const EnvironmentVariable&) = delete;
    EnvironmentVariable& operator=(const EnvironmentVariable&) = delete;

private:
    const char* name_;
    std::optional<std::string> old_;
};

/// A cache whose name a shell would mangle, and a compiler that counts its runs.
class CacheUnderTest : public Workspace {
public:
    // Reading the standard library would take most of each link.
    CacheUnderTest() { setCompiler(R"(exec c++ -nostdlib "$@")"); }

    void setCompiler(const std::string& script) const {
        fs::permissions(write("my compiler", "#!/bin/sh\nprintf x >>\"$0.runs\"\n" + script + "\n"),
                        fs::perms::owner_all);
    }
    std::size_t compilerRuns() const { return read("my compiler.runs").size(); }
    fs::path cache() const { return *this / kHome / "plumbline"; }

    static DebugLibraries build(int answer) {
        return buildForDebugger(
            "extern \"C\" int answer() { return " + std::to_string(answer) + "; }", {"-fPIC"});
    }

private:
    static constexpr const char* kHome = "a b;$(false)'\"";
    EnvironmentVariable home_ = {"XDG_CACHE_HOME", toUtf8(*this / kHome)};
    EnvironmentVariable compiler_ = {"CXX", toUtf8(*this / "my compiler")};
};

int answerOf(const fs::path& library) {
    void* symbol = system::findSymbol(library.c_str(), "answer");
    return symbol != nullptr ? reinterpret_cast<int (*)()>(symbol)() : -1;
}

}  // namespace

TEST_CASE("a build is kept until its source or its compiler changes") {
    const CacheUnderTest test;
    const DebugLibraries first = test.build(1);
    CHECK(answerOf(first.withSymbols) == 1);
    CHECK(answerOf(first.stripped) == 1);
    CHECK(fs::status(test.cache()).permissions() == fs::perms::owner_all);

    const std::size_t runs = test.compilerRuns();
    CHECK(test.build(1).withSymbols == first.withSymbols);
    CHECK(test.compilerRuns() == runs);

    fs::remove(first.stripped);
    CHECK(fs::exists(test.build(1).stripped));
    CHECK(answerOf(test.build(2).withSymbols) == 2);
    test.setCompiler(R"(exec c++ -nostdlib -O0 "$@")");
    CHECK(test.build(1).withSymbols != first.withSymbols);
}

TEST_CASE("several runs can build the same source at once") {
    const CacheUnderTest test;
    std::array<std::future<DebugLibraries>, 3> runs;
    for (auto& run : runs) run = std::async(std::launch::async, CacheUnderTest::build, 3);
    for (auto& run : runs) CHECK(answerOf(run.get().withSymbols) == 3);
    for (const auto& entry : fs::recursive_directory_iterator(test.cache()))
        CHECK_FALSE(contains(toUtf8(entry.path().filename()), "scratch"));
}

TEST_CASE("a cache that others could write to is refused") {
    const CacheUnderTest test;
    fs::create_directories(test.cache());
    fs::permissions(test.cache(), fs::perms::all);
    CHECK(contains(errorOf([&] { test.build(1); }), "that only you can write to"));
    fs::remove(test.cache());
    fs::create_directory_symlink(test.path(), test.cache());
    CHECK(contains(errorOf([&] { test.build(1); }), "that only you can write to"));
}

TEST_CASE("only the user's lines stay in the line table, each with the flag that it had") {
    const std::string files = R"(.file 1 "/a b" "Wall.shader"
.file 2 "/usr/include/plumbline/hlsl/vector.h"
.file 3 "(built in)/Core.hlsl"
)";
    CHECK(withOnlyShaderLines(files + ".loc 1 5 2 is_stmt 0\n.loc 2 9 1 is_stmt 1\nret\n"
                                      ".loc 3 4 0\n.loc 1 6 0\nret") ==
          files + ".loc 1 5 2 is_stmt 0\nret\n.loc 1 6 0 is_stmt 1\nret");
}

TEST_CASE("a compiler's failure is shown, and is not kept") {
    const CacheUnderTest test;
    test.setCompiler("echo 'no such option'; exit 1");
    for (std::size_t runs = 1; runs <= 2; ++runs) {
        const std::string error = errorOf([&] { test.build(1); });
        CHECK(contains(error, "no such option"));
        CHECK(contains(error, "--html"));
        CHECK(test.compilerRuns() == runs);
    }
    test.setCompiler("exit 0");
    CHECK(contains(errorOf([&] { test.build(1); }), "made no library"));
}

}  // namespace plumbline::test
