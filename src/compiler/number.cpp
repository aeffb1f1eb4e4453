#include "compiler/number.h"

#include <charconv>
#include <limits>

namespace plumbline {
namespace {

std::string_view withoutSuffix(std::string_view text, std::string_view letters) {
    return text.substr(0, text.find_last_not_of(letters) + 1);
}

}  // namespace

std::optional<std::int64_t> integerValue(const Token& token) {
    if (token.kind != TokenKind::Number) return std::nullopt;
    std::string_view digits = withoutSuffix(token.text, "uUlL");
    const bool isHex = digits.starts_with("0x") || digits.starts_with("0X");
    const int base = isHex ? 16 : digits.starts_with('0') ? 8 : 10;
    if (isHex) digits.remove_prefix(2);
    std::int64_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto result = std::from_chars(digits.data(), end, value, base);
    if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
    return value;
}

std::optional<float> floatValue(const Token& token) {
    if (token.kind != TokenKind::Number) return std::nullopt;
    const std::string_view digits = withoutSuffix(token.text, "fFhH");
    if (digits == "1.#IN") return std::numeric_limits<float>::infinity();  // FXC's 1.#INF.
    const char* end = digits.data() + digits.size();
    float value = 0;
    const auto result = std::from_chars(digits.data(), end, value);
    if (result.ptr != end) return std::nullopt;
    if (result.ec == std::errc::result_out_of_range) {
        const bool isTiny = digits.find('-') != std::string_view::npos ||
                            (digits.find_first_of("eE") == std::string_view::npos &&
                             digits.find_first_not_of('0') == digits.find('.'));
        return isTiny ? 0.0f : std::numeric_limits<float>::infinity();
    }
    return value;
}

float readSignedNumber(TokenCursor& in) {
    const bool negative = in.accept("-");
    if (!negative) in.accept("+");
    const std::optional<float> value = floatValue(in.peek());
    if (!value) in.failExpecting("a number");
    in.take();
    return negative ? -*value : *value;
}

}  // namespace plumbline
