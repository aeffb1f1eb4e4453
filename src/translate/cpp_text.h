// A shader's words as C++. Whatever they hold, they stay text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace plumbline::translate {

/// Stands before a name of urp/, which is qualified only if the shader has that name too.
inline constexpr char kUrpMark = '\1';

std::string stringLiteral(std::string_view text);
/// One `//` comment, which cannot continue on the next line.
std::string commentText(std::string_view text);
/// As it was `written`, if C++ reads that as the same float.
std::string floatLiteral(float value, std::string_view written = {});

/// Whether the generated code or its headers need the name everywhere.
bool isReserved(std::string_view name);
/// Whether it is a function of the language, which a member of that name would hide.
bool isLanguageFunction(std::string_view name);
/// Whether some system's headers may have it as a macro.
bool mayBeMacro(std::string_view name);
/// The name, or one like it that is an identifier and is not reserved.
std::string identifierFor(std::string_view name);
/// "_MAIN_LIGHT" and "main light" give "mainLight", or "MainLight".
std::string camelCase(std::string_view words, bool startsWithCapital);

/// Whether the code has the name, and not as a member's after a dot.
bool mentions(std::string_view code, std::string_view name);
/// In brackets if a macro would take it for two arguments.
std::string macroArgument(const std::string& code);
std::string joined(const std::vector<std::string>& parts, std::string_view between = ", ");
/// One line of code, with its indentation, as lines of up to 100 columns where it can be broken.
std::string wrapped(const std::string& line);

}  // namespace plumbline::translate
