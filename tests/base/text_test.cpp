#include "base/text.h"

#include "base/printable.h"
#include "plumbline/base/files.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

template <class Unit>
std::string unitBytes(std::basic_string_view<Unit> text, bool bigEndian) {
    std::string bytes;
    for (const Unit unit : text) {
        for (std::size_t i = 0; i < sizeof(Unit); ++i) {
            bytes += static_cast<char>(unit >> 8 * (bigEndian ? sizeof(Unit) - 1 - i : i));
        }
    }
    return bytes;
}

}  // namespace

TEST_CASE("every Unicode encoding decodes to the same text, with or without a byte-order mark") {
    const std::string clean = "{\"name\": \"砖一é😀\"}\n";
    CHECK(decodeText(clean) == clean);
    CHECK(decodeText("\xEF\xBB\xBF" + clean) == clean);
    CHECK(decodeText("\xEF\xBB\xBF\xEF\xBB\xBF" + clean) == clean);
    const std::u16string_view utf16 = u"\uFEFF{\"name\": \"砖一é😀\"}\r\n";
    const std::u32string_view utf32 = U"\uFEFF{\"name\": \"砖一é😀\"}\r\n";
    for (const bool bigEndian : {false, true}) {
        for (const int skipMark : {0, 1}) {
            CHECK(decodeText(unitBytes(utf16.substr(skipMark), bigEndian)) == clean);
            CHECK(decodeText(unitBytes(utf32.substr(skipMark), bigEndian)) == clean);
        }
    }
}

TEST_CASE("Windows and old Mac line ends become one line feed each") {
    CHECK(decodeText("a\r\nb\rc\n\r\n") == "a\nb\nc\n\n");
}

TEST_CASE("bytes that are not UTF-8 are marked, and the ASCII around them survives") {
    const std::string stray(kStrayCharacter);
    CHECK(decodeText("caf\xE9\" x") == "caf" + stray + "\" x");  // Windows-1252
    CHECK(decodeText("/* \xB7\xA8\xCF*/") == "/* " + stray + "*/");
    CHECK(decodeText("\xC0\xAF") == stray);      // An overlong slash.
    CHECK(decodeText("\xED\xA0\x80") == stray);  // A surrogate.
    CHECK(decodeText("x\xE4\xB8") == "x" + stray);
    CHECK(decodeText(std::string("\xFF\xFE\x00\xD8x\x00", 6)) == stray + "x");
}

TEST_CASE("a GBK character that ends in a backslash does not continue its line") {
    CHECK(decodeText("// \x81\\\r\nx") == "// " + std::string(kStrayCharacter) + "\nx");
    CHECK(decodeText("é\\\nx") == "é\\\nx");
}

TEST_CASE("a column counts characters, not bytes") {
    CHECK(placeInText("f", "ab\n砖墙x", 9) == "f:2:3");
    CHECK(placeInText("f", "", 0) == "f:1:1");
}

TEST_CASE("quoted text cannot control a terminal or flood it") {
    CHECK(inQuotes("a\x1B[0m\n") == R"("a\x1b[0m\x0a")");
    std::string wide = "x";
    for (int i = 0; i < 1000; ++i) wide += "砖";
    CHECK(inQuotes(wide).size() < 300);
    CHECK(decodeText(inQuotes(wide)) == inQuotes(wide));
}

TEST_CASE("the nearest name is found through typing mistakes, letter case and separators") {
    const std::vector<std::string> known = {"height", "look_at",  "position",   "fov",
                                            "far",    "_MainTex", "_MainTex_ST"};
    CHECK(nearestName("hieght", known) == "height");
    CHECK(nearestName("lookAt", known) == "look_at");
    CHECK(nearestName("pos", known) == "position");
    CHECK(nearestName("fow", known) == "fov");
    CHECK(nearestName("MainTexture", known) == "_MainTex");
    CHECK(nearestName("_MainTexST", known) == "_MainTex_ST");
    CHECK(nearestName("banana", known).empty());
    CHECK(didYouMean("FOV", known) == R"(; did you mean "fov"? Letter case matters)");
    CHECK(didYouMean("banana", {"x", "y", "z"}) == R"(; use "x", "y" or "z")");
}

TEST_CASE("names that look alike but compose their accents differently are explained") {
    CHECK(contains(didYouMean("cafe\u0301", {"cafe", "caf\u00E9"}), "\"caf\u00E9\"? Its accents"));
    CHECK(contains(didYouMean("caf\u00E9", {"cafe\u0301"}), "Unicode form"));
    CHECK(!contains(didYouMean("caf\u00E9", {"caf\u00E8"}), "Unicode form"));
}

TEST_CASE("a path may have backslashes, spaces and Chinese") {
    const TempDir folder;
    const auto file = folder.write("贴图/砖 墙.PNG", "");
    CHECK(resolvePath(folder.path(), "贴图\\砖 墙.PNG") == file);
    CHECK(resolvePath("elsewhere", toUtf8(file)) == file);
}

TEST_CASE("a path that is not found gets its cause") {
    const TempDir folder;
    folder.write("Textures/wall.png", "");
    const auto errorFor = [&](std::string_view written) {
        return errorOf([&] { resolvePath(folder.path(), written); });
    };
    CHECK(contains(errorFor("Textures/wal.png"), R"(did you mean "wall.png"?)"));
    CHECK(contains(errorFor("Textures\normal.png"), "backslash"));
    CHECK(contains(errorFor(std::string_view("Textures/wall.png\0x", 19)), "control character"));
    CHECK(contains(errorFor(""), "empty"));
    CHECK(contains(errorFor(std::string(5000, 'x')), "cannot find"));
    if (!std::filesystem::exists(folder / "TEXTURES")) {
        CHECK(contains(errorFor("textures/wall.png"), R"("Textures" only in another letter case)"));
        CHECK(contains(errorFor("Textures/wall.PNG"), R"("wall.png" only in another letter case)"));
    }
}

TEST_CASE("what could steer a terminal is spelled out, and other text is kept") {
    CHECK(printable("a\x1b]0;b\a\r\x7f\t\n") == R"(a\x1b]0;b\x07\x0d\x7f\x09\x0a)");
    CHECK(printable("\xc2\x9b \x9b \xe2\x80\xa8 \xe7\xa0") == R"(\u009b \x9b \u2028 \xe7\xa0)");
    std::string rightToLeft;
    appendUtf8(rightToLeft, 0x202e);
    CHECK(printable(rightToLeft) == R"(\u202e)");
    CHECK(printable("砖 é \\ \U0001F9F1") == "砖 é \\ \U0001F9F1");
    CHECK(printableLines("\tx = \x1b;\n\t    ^") == "\tx = \\x1b;\n\t    ^");
    CHECK(printableJson("\"\x7f\xc2\x9b\"") == R"("\u007f\u009b")");
}

}  // namespace plumbline::test
