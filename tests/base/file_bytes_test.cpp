#include "base/file_bytes.h"

#include "base/text.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

/// Long enough to be mapped. Lines of an odd length put each of their bytes at some block's end.
std::string repeatedToTwoMegabytes(const std::string& line) {
    REQUIRE(line.size() % 2 == 1);
    std::string text;
    while (text.size() < (2 << 20)) text += line;
    return text;
}

}  // namespace

TEST_CASE("a large file's bytes are still there after a release, and after their owner has gone") {
    const TempDir folder;
    const std::string text = repeatedToTwoMegabytes("0123456");
    FileBytes part;
    {
        const FileBytes whole(folder.write("a", text), 1 << 22);
        CHECK((whole.view() == text));
        whole.release();
        CHECK((whole.view() == text));
        part = whole.part(whole.view().substr(700'001, 5));
    }
    part.countRead(1 << 30);
    CHECK(part.view() == "12345");
    CHECK(contains(errorOf([&] { FileBytes(folder / "a", 1 << 20); }), "over the limit"));
}

TEST_CASE("text that is decoded in blocks is the text that is decoded whole") {
    const TempDir folder;
    for (const char* line :
         {"a 砖 b\r\n", "ab \\\r\nc\r\n", "old mac \r", "\xD7\xA9\xCD \x81\\\nx\n"}) {
        CAPTURE(line);
        const std::string text = "\xEF\xBB\xBF" + repeatedToTwoMegabytes(line);
        const FileBytes bytes(folder.write("a", text), 1 << 22);
        std::string joined;
        int badEnds = 0;
        decodeTextInBlocks(bytes, [&](std::string_view lines) {
            joined += lines;
            badEnds += !lines.ends_with('\n') || lines.ends_with("\\\n");
        });
        CHECK((joined == decodeText(text)));
        CHECK(badEnds == 0);
    }
}

TEST_CASE("UTF-8 with Windows line ends is used where it lies, and other text is decoded") {
    const FileBytes windows("\xEF\xBB\xBF" + repeatedToTwoMegabytes("砖 a\r\n"));
    CHECK(static_cast<const void*>(decodeTextKeepingCrLf(windows).view().data()) ==
          &windows.view()[3]);
    CHECK(decodeTextKeepingCrLf(FileBytes("a\rb")).view() == "a\nb");
    CHECK(decodeTextKeepingCrLf(FileBytes("a\xE9")).view() == "a" + std::string(kStrayCharacter));
}

}  // namespace plumbline::test
