// .shader files and their includes, as people save them.
#include "language/back_ends.h"

namespace plumbline::test {
namespace {

std::string asUtf16(std::string_view ascii, bool bigEndian) {
    std::string bytes = bigEndian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char c : ascii) bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

}  // namespace

TEST_CASE("a file reads the same however it was saved") {
    const std::string code = "float4 frag() : SV_Target { return 0.25; }";
    const std::string plain = shaderText("#define TWO_LINES \\\n" + code + "\nTWO_LINES");
    std::string crlf;
    for (const char c : plain) crlf += c == '\n' ? "\r\n" : std::string(1, c);
    const std::pair<const char*, std::string> forms[] = {
        {"byte-order mark", "\xEF\xBB\xBF" + plain},
        {"UTF-16LE", asUtf16(crlf, false)},
        {"UTF-16BE", asUtf16(plain, true)},
        {"CRLF", crlf},
        {"GBK, ending in the byte of a backslash",
         shaderText("// \xB7\xA8\xCF\xDF\x95\x5C\n" + code)},
        {"GBK in a label",
         shaderText(code, "[Header(\xB7\xA8)] _A (\"\xCF\xDF\x95\x5C\", Float) = 1")},
        {"GBK in a header, with the byte of a bracket",
         shaderText(code, "[Header(\xB7\xA8\x81\x5D)] _A (\"\", Float) = 1")},
        {"Windows-1252", shaderText("/* caf\xE9 */ " + code)}};
    for (const auto& [name, bytes] : forms) {
        INFO(name);
        FileUnderTest(bytes).checkColor({0.25f, 0.25f, 0.25f, 0.25f});
    }
}

TEST_CASE("an include is found from its own file or from the project, and is decoded too") {
    FileUnderTest test("");
    test.material().shader = toUtf8(test.folder.write("Assets/A/a.shader", shaderText(R"(
        #include "..\公用 files\Near.HLSL"
        #include "Assets/Far.hlsl"
        float4 frag() : SV_Target { return float4(kNear, kNested, kFar, 0); })")));
    test.folder.write("Assets/公用 files/Near.HLSL", "#include \"nested.hlsl\"\r\n#define kNear 1");
    test.folder.write("Assets/公用 files/nested.hlsl",
                      asUtf16("static const float kNested = 2;", false));
    test.folder.write("Assets/Far.hlsl", "#define kFar 3");
    test.checkColor({1, 2, 3, 0});
}

}  // namespace plumbline::test
