#include "translate/cpp_text.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

#include "base/printable.h"
#include "base/wording.h"
#include "ir/intrinsics.h"

namespace plumbline::translate {
namespace {

constexpr std::size_t kColumns = 100;

bool isLower(char c) { return c >= 'a' && c <= 'z'; }
bool isUpper(char c) { return c >= 'A' && c <= 'Z'; }
bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isInName(char c) { return isLower(c) || isUpper(c) || isDigit(c) || c == '_'; }

std::set<std::string_view> wordsOf(std::string_view text) {
    std::set<std::string_view> words;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find(' ', at), text.size());
        words.insert(text.substr(at, end - at));
        at = end + 1;
    }
    return words;
}

/// Those of C++, of compilers, of the C library's macros, and of our own headers.
bool hasReservedStart(std::string_view name) {
    for (const char* start : {"__", "_Float", "_Decimal", "_mm", "PL_", "PLUMBLINE_", "HWY_", "M_",
                              "PRI", "SCN", "INT32_", "L_", "P_tmp"}) {
        if (name.starts_with(start)) return true;
    }
    return false;
}

/// A place where a line may be broken.
struct Break {
    std::size_t at;  ///< Of the space that the break replaces.
    int cost;
    std::size_t alignment;  ///< Just after the bracket that it is in, or 0.
};

int costOfBreakAfter(std::string_view before) {
    int cost = 0;
    for (const char* ending : {";", ",", " ||", " &&", " ?", " :", " =", " +=", " -=", " *=", " /=",
                               " <", " >", " +", " -", " |", " &", " *", " /"}) {
        if (before.ends_with(ending)) return std::min(cost, 14) / 3;
        ++cost;
    }
    return -1;
}

std::vector<Break> breaksIn(const std::string& line) {
    std::vector<Break> breaks;
    std::vector<std::size_t> open = {0};
    for (std::size_t at = 0; at < line.size(); ++at) {
        const char c = line[at];
        if (c == '"') {
            while (++at < line.size() && line[at] != '"') at += line[at] == '\\' ? 1 : 0;
        } else if (c == '<' && at > 0 && isInName(line[at - 1])) {
            // A template's arguments stay together.
            at = std::min(line.find('>', at), line.size());
        } else if (c == '(' || c == '{' || c == '[') {
            open.push_back(at + 1);
        } else if ((c == ')' || c == '}' || c == ']') && open.size() > 1) {
            open.pop_back();
        } else if (c == ' ') {
            const bool isBetweenStrings = at > 0 && line[at - 1] == '"' && line[at + 1] == '"';
            const int cost =
                isBetweenStrings ? 0 : costOfBreakAfter(std::string_view(line).substr(0, at));
            if (cost >= 0) breaks.push_back({at, cost + 5 * int(open.size()), open.back()});
        }
    }
    return breaks;
}

}  // namespace

std::string stringLiteral(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        if (byte < ' ' || byte > '~') {
            literal += {'\\', char('0' + (byte >> 6)), char('0' + (byte >> 3 & 7)),
                        char('0' + (byte & 7))};
            continue;
        }
        // Two question marks may start a trigraph.
        if (c == '"' || c == '\\' || (c == '?' && literal.back() == '?')) literal += '\\';
        literal += c;
    }
    return literal + '"';
}

std::string commentText(std::string_view text) {
    std::string spaced(text);
    std::replace(spaced.begin(), spaced.end(), '\t', ' ');
    std::string comment = "//" + printable(spaced);
    comment.erase(comment.find_last_not_of(' ') + 1);
    if (comment.ends_with('\\') || comment.ends_with("?\?/")) comment += " //";
    return comment;
}

std::string floatLiteral(float value, std::string_view written) {
    if (!std::isfinite(value) || (value != 0 && !std::isnormal(value))) {
        return "std::bit_cast<float>(" + std::to_string(std::bit_cast<std::uint32_t>(value)) + "u)";
    }
    std::string text(written.substr(0, written.find_first_of("fFhHlLuU")));
    // C++ warns of a literal that is rounded to zero, and reads a leading 0 or 0x otherwise.
    const bool isWhole = text.find_first_of(".eE") == std::string::npos;
    const bool isKept = !text.empty() && text.find_first_of("xX#") == std::string::npos &&
                        (value != 0 || text.find_first_of("123456789") == std::string::npos) &&
                        !(isWhole && (text[0] == '0' || std::abs(value) > 0x1p24f));
    if (!isKept) text = shortestText(value);
    return text + (text.find_first_of(".eE") == std::string::npos ? ".0f" : "f");
}

bool isReserved(std::string_view name) {
    static const std::set<std::string_view> words = wordsOf(
        "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t "
        "char16_t char32_t class compl concept const consteval constexpr constinit const_cast "
        "continue co_await co_return co_yield decltype default delete do double dynamic_cast else "
        "enum explicit export extern false float for friend goto if import inline int long module "
        "mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected "
        "public register reinterpret_cast requires return short signed sizeof static static_assert "
        "static_cast struct switch template this thread_local throw true try typedef typeid "
        "typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq "
        "defined _Pragma _Bool _Complex _Atomic _Alignas _Alignof _Generic _Noreturn _Imaginary "
        "_Nonnull _Nullable _Static_assert _Thread_local _BitInt _ExtInt _Accum _Fract _Sat "
        // Macros that are not in capitals.
        "alloca assert errno stdin stdout stderr offsetof linux unix i386 math_errhandling "
        "issubnormal strdupa strndupa va_arg va_copy va_end va_start near far pascal cdecl "
        // What the generated code is written in.
        "Float Int Uint Bool Array Matrix UniformArray Sampler2D SamplerState TextureVariable "
        "TriangleStream MeshVertex About PassAbout PropertyType Discards float2 float3 float4 int2 "
        "int3 int4 uint2 uint3 uint4 bool2 bool3 bool4 float2x2 float2x3 float2x4 float3x2 "
        "float3x3 float3x4 float4x2 float4x3 float4x4 std lanes property uniform attribute urp "
        "select swizzle filled components element setElement toFloat toInt toUint toBool quotient "
        "modulo shiftLeft shiftRight wholePower constantPower withOneNan withoutDenormal unroll "
        "discard unfolded corrected isFrontFace plBranch plLoop plFunction plIteration plSwitch "
        "Coverage svCoverage");
    return words.contains(name) || hasReservedStart(name);
}

bool isLanguageFunction(std::string_view name) {
    static const std::set<std::string_view> words = wordsOf(
        "cross dst keyword isPass flat noperspective about pass queue fixedKeywords varyings "
        "vertexStage geometryStage fragmentStage maxVertexCount discards writesDepth isRefused "
        "choosesItsStop centroid");
    const bool samples =
        name.starts_with("tex2D") || name.starts_with("tex3D") || name.starts_with("texCUBE");
    return samples || words.contains(name) || ir::findIntrinsic(name) != nullptr;
}

bool mayBeMacro(std::string_view name) {
    return name.size() > 1 && std::none_of(name.begin(), name.end(), isLower);
}

std::string identifierFor(std::string_view name) {
    std::string identifier;
    for (const char c : name) {
        if (isInName(c)) identifier += c;
        if (!isInName(c) && !identifier.ends_with('_')) identifier += '_';
    }
    if (identifier.empty() || isDigit(identifier[0]) || hasReservedStart(identifier)) {
        return "the" + identifier;
    }
    return isReserved(identifier) ? identifier + "_" : identifier;
}

std::string camelCase(std::string_view words, bool startsWithCapital) {
    const bool isInCapitals = std::none_of(words.begin(), words.end(), isLower);
    std::string name;
    bool startsWord = true;
    for (const char c : words) {
        if (c == '_' || !isInName(c)) {
            startsWord = true;
            continue;
        }
        const bool wantsCapital = startsWord && (startsWithCapital || !name.empty());
        const bool wantsLower = !wantsCapital && (isInCapitals || name.empty());
        name += wantsCapital && isLower(c) ? char(c - 'a' + 'A')
                : wantsLower && isUpper(c) ? char(c - 'A' + 'a')
                                           : c;
        startsWord = false;
    }
    return identifierFor(name);
}

bool mentions(std::string_view code, std::string_view name) {
    for (std::size_t at = code.find(name); at != std::string::npos; at = code.find(name, at + 1)) {
        const std::size_t end = at + name.size();
        const bool starts = at == 0 || (!isInName(code[at - 1]) && code[at - 1] != '.');
        if (starts && (end == code.size() || !isInName(code[end]))) return true;
    }
    return false;
}

std::string macroArgument(const std::string& code) {
    int depth = 0;
    for (const char c : code) {
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        if (c == ',' && depth == 0) return "(" + code + ")";
    }
    return code;
}

std::string joined(const std::vector<std::string>& parts, std::string_view between) {
    std::string text;
    for (const std::string& part : parts) (text += &part == parts.data() ? "" : between) += part;
    return text;
}

std::string wrapped(const std::string& line) {
    if (line.size() <= kColumns) return line;
    const std::size_t indent = line.find_first_not_of(' ');
    const std::vector<Break> breaks = breaksIn(line);
    std::vector<std::size_t> columns(line.size() + 1);  // Where each character has landed.
    std::string text;
    std::size_t start = 0;
    std::size_t margin = 0;
    for (auto next = breaks.begin(); margin + line.size() - start > kColumns;) {
        // The cheapest that fits, and the last of those. A stub of a line costs more.
        const auto costOf = [&](const Break& one) {
            const bool restFits = indent + 4 + line.size() - one.at <= kColumns + 1;
            return one.cost + (one.at - start < 40 && !restFits ? 12 : 0);
        };
        if (next == breaks.end()) break;
        auto best = next;
        for (auto one = next; one != breaks.end() && margin + one->at - start <= kColumns; ++one) {
            if (costOf(*one) <= costOf(*best)) best = one;
        }
        for (std::size_t at = start; at <= best->at; ++at) columns[at] = margin + at - start;
        text += std::string(margin, ' ') + line.substr(start, best->at - start) + '\n';
        const std::size_t aligned = columns[best->alignment];
        margin = best->alignment != 0 && aligned <= 60 ? aligned : indent + 4;
        start = best->at + 1;
        next = best + 1;
    }
    return text + std::string(margin, ' ') + line.substr(start);
}

}  // namespace plumbline::translate
